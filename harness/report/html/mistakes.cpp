#include <algorithm>
#include <map>
#include <set>

#include "base/hash.hpp"
#include "base/text.hpp"
#include "feedback/failures.hpp"
#include "report/html/index.hpp"
#include "report/html/parts.hpp"

namespace tickmark::html {
namespace {

constexpr std::size_t kMostUnfolded = 12;
constexpr std::size_t kLongestValue = 200;
constexpr std::size_t kLongestHeadline = 50;

/// Students who go wrong in one way.
struct Cluster {
  Students students;
  /// The positions of the questions where it shows.
  std::set<std::size_t> questions;
  /// Where the first of the students first shows it.
  std::size_t example_question = 0;

  void add(const MarkedStudent* student, std::size_t question) {
    if (students.empty()) example_question = question;
    if (students.empty() || students.back() != student) students.push_back(student);
    questions.insert(question);
  }
};

/// A failure that cost marks, if there is one.
std::optional<CaseDetail> example(const ExamOutline& exam, const MarkedStudent& student, std::size_t question) {
  const auto& groups = student.result.questions.at(question).groups;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    const GroupScore& score = student.score.questions.at(question).groups.at(g);
    if (const CaseDetail* smallest = standing_smallest(groups[g], score)) return *smallest;
    if (const auto standing = standing_failures(groups[g], score); !standing.empty()) return *standing.front();
    if (auto unstored = unstored_failure(exam.questions[question].groups[g], groups[g], score)) return unstored;
  }
  return std::nullopt;
}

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

/// An error's first line, without the place in the student's file: "KeyError: 3" for "KeyError: 3 (lists.py:9, in f)".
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

std::vector<Cluster> clusters_of(const Students& marked) {
  std::map<std::string_view, Cluster> by_diagnosis;
  std::map<std::pair<std::size_t, std::string>, Cluster> by_answers;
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
  std::vector<Cluster> clusters;
  clusters.reserve(by_diagnosis.size());
  for (auto& [name, cluster] : by_diagnosis) clusters.push_back(std::move(cluster));
  for (auto& [answers, cluster] : by_answers) {
    if (cluster.students.size() > 1) clusters.push_back(std::move(cluster));
  }
  return clusters;
}

Markup describe(const ExamOutline& exam, const Cluster& cluster, Pages pages) {
  const MarkedStudent& first = *cluster.students.front();
  std::vector<std::string> questions;
  questions.reserve(cluster.questions.size());
  for (const std::size_t q : cluster.questions) questions.push_back("Q" + exam.questions[q].id);
  const std::string fragment = questions.size() == 1 ? "#q" + std::to_string(cluster.example_question + 1) : "";
  View view;
  view.text("questions", join(questions, ", ")).text("count", counted(cluster.students.size(), "student"));
  view.markup("links", student_links(cluster.students, pages, fragment));
  if (const auto& diagnosis = first.result.questions[cluster.example_question].diagnosis) {
    view.text("diagnosis", diagnosis->name).text("advice", diagnosis->advice);
  }
  if (const auto failure = example(exam, first, cluster.example_question)) {
    view.text("verdict", verdict_text(failure->verdict)).text("call", abbreviate(failure->call, kLongestValue));
    view.text("short_call", abbreviate(failure->call, kLongestHeadline));
    view.text("expected", abbreviate(failure->expected, kLongestValue));
    view.text("returned", abbreviate(failure->returned, kLongestValue));
    view.text("cause", abbreviate(trim(error_without_place(failure->detail)), kLongestValue));
  }
  return view.render("mistake");
}

}  // namespace

Markup shared_mistakes(const ExamOutline& exam, const Students& marked, Pages pages) {
  std::vector<Cluster> clusters = clusters_of(marked);
  std::ranges::stable_sort(clusters, std::greater(), [](const Cluster& cluster) { return cluster.students.size(); });
  Markup commonest;
  Markup rest;
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    (i < kMostUnfolded ? commonest : rest).html += describe(exam, clusters[i], pages).html;
  }
  View view;
  view.markup("commonest", commonest).markup("rest", rest);
  return view.number("folded", clusters.size() - std::min(clusters.size(), kMostUnfolded)).render("mistakes");
}

}  // namespace tickmark::html
