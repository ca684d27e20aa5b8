#include "feedback/shared_mistakes.hpp"

#include <algorithm>
#include <map>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "feedback/failures.hpp"

namespace tickmark {
namespace {

/// Leaving a question out, or failing to compile it, is no mistake that two students can share.
bool shows_a_mistake(const QuestionResult& result, const QuestionScore& score) {
  for (std::size_t g = 0; g < result.groups.size(); ++g) {
    for (const Verdict verdict : failed_verdicts(result.groups[g], score.groups.at(g))) {
      if (!is_general(verdict) || verdict == Verdict::wrong_signature) return true;
    }
    // A concealed group has no verdicts.
    if (result.groups[g].verdicts.empty() && score.groups[g].failed && result.diagnosis) return true;
  }
  return false;
}

/// A fingerprint counts all errors as one answer, so that a known mistake shows in any language. This tells them apart.
std::string manner_of_failing(const QuestionResult& result) {
  Digest digest;
  digest.add(result.fingerprint);
  for (const GroupResult& group : result.groups) {
    std::string verdicts;
    for (const Verdict verdict : group.verdicts) verdicts += static_cast<char>(verdict);
    digest.add(verdicts);
    for (const CaseDetail& failure : group.failures) {
      if (failure.verdict == Verdict::exception || failure.verdict == Verdict::crash)
        digest.add(error_without_place(failure.detail));
    }
  }
  return digest.hex();
}

}  // namespace

std::optional<CaseDetail> example_failure(const ExamOutline& exam, const MarkedStudent& student, std::size_t question) {
  const auto& groups = student.result.questions.at(question).groups;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    const GroupScore& score = student.score.questions.at(question).groups.at(g);
    if (const CaseDetail* smallest = standing_smallest(groups[g], score)) return *smallest;
    if (const auto standing = standing_failures(groups[g], score); !standing.empty()) return *standing.front();
    if (auto unstored = unstored_failure(exam.questions[question].groups[g], groups[g], score)) return unstored;
  }
  return std::nullopt;
}

std::string error_without_place(std::string_view detail) {
  std::string kept;
  for (const std::string_view word : split(detail.substr(0, detail.find('\n')), ' ')) {
    const std::size_t colon = word.find(':', word.find('.'));
    const bool is_place = colon != std::string_view::npos && word.find_first_of("(0123456789", colon) == colon + 1;
    if (is_place && word.starts_with('(')) break;
    if (!is_place) kept.append(word).append(" ");
  }
  return kept;
}

std::vector<SharedMistake> find_shared_mistakes(const std::vector<const MarkedStudent*>& marked) {
  std::map<std::string_view, SharedMistake> by_diagnosis;
  std::map<std::pair<std::size_t, std::string>, SharedMistake> by_answers;
  for (const MarkedStudent* student : marked) {
    if (is_unattempted(student->result)) continue;
    for (std::size_t q = 0; q < student->score.questions.size(); ++q) {
      if (std::ranges::none_of(student->score.questions[q].groups, &GroupScore::failed)) continue;
      const QuestionResult& result = student->result.questions.at(q);
      if (!shows_a_mistake(result, student->score.questions[q])) continue;
      if (result.diagnosis) {
        by_diagnosis[result.diagnosis->name].add(student, q);
      } else if (!result.fingerprint.empty()) {
        by_answers[{q, manner_of_failing(result)}].add(student, q);
      }
    }
  }
  std::vector<SharedMistake> clusters;
  clusters.reserve(by_diagnosis.size());
  for (auto& [name, cluster] : by_diagnosis) clusters.push_back(std::move(cluster));
  for (auto& [answers, cluster] : by_answers) {
    if (cluster.students.size() > 1) clusters.push_back(std::move(cluster));
  }
  std::ranges::stable_sort(clusters, std::greater(),
                           [](const SharedMistake& cluster) { return cluster.students.size(); });
  return clusters;
}

}  // namespace tickmark
