#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "report/failures.hpp"
#include "report/html/index.hpp"
#include "report/html/parts.hpp"

namespace tickmark::html {
namespace {

constexpr std::size_t kMostUnfolded = 12;
constexpr std::size_t kLongestValue = 200;
constexpr std::size_t kLongestHeadline = 50;

/// Students who go wrong in one way in one question.
struct Cluster {
  std::size_t question;
  Students students;
};

/// A failure that cost marks, or null if there is none.
const CaseDetail* example(const MarkedStudent& student, std::size_t question) {
  const auto& groups = student.result.questions.at(question).groups;
  for (std::size_t g = 0; g < groups.size(); ++g) {
    const GroupScore& score = student.score.questions.at(question).groups.at(g);
    if (const CaseDetail* smallest = standing_smallest(groups[g], score)) return smallest;
    if (const auto standing = standing_failures(groups[g], score); !standing.empty()) return standing.front();
  }
  return nullptr;
}

void add_clusters(std::vector<Cluster>& clusters, std::size_t question, const Students& marked) {
  std::map<std::string_view, Students> by_diagnosis;
  std::map<std::string_view, Students> by_answers;
  for (const MarkedStudent* student : marked) {
    const QuestionResult& result = student->result.questions.at(question);
    if (std::ranges::none_of(student->score.questions.at(question).groups, &GroupScore::failed)) continue;
    if (result.diagnosis) {
      by_diagnosis[result.diagnosis->name].push_back(student);
    } else if (!result.fingerprint.empty()) {
      by_answers[result.fingerprint].push_back(student);
    }
  }
  for (auto& [name, students] : by_diagnosis) clusters.push_back({question, std::move(students)});
  for (auto& [fingerprint, students] : by_answers) {
    if (students.size() > 1) clusters.push_back({question, std::move(students)});
  }
}

Markup describe(const ExamOutline& exam, const Cluster& cluster, Pages pages) {
  const QuestionOutline& question = exam.questions[cluster.question];
  const MarkedStudent& first = *cluster.students.front();
  View view;
  view.text("question", question.id).text("count", counted(cluster.students.size(), "student"));
  view.markup("links", student_links(cluster.students, pages, "#q" + std::to_string(cluster.question + 1)));
  if (const auto& diagnosis = first.result.questions[cluster.question].diagnosis) {
    view.text("diagnosis", diagnosis->name).text("advice", diagnosis->advice);
  }
  if (const CaseDetail* failure = example(first, cluster.question)) {
    view.text("verdict", verdict_text(failure->verdict)).text("call", abbreviate(failure->call, kLongestValue));
    view.text("short_call", abbreviate(failure->call, kLongestHeadline));
    view.text("expected", abbreviate(failure->expected, kLongestValue));
    view.text("returned", abbreviate(failure->returned, kLongestValue));
  }
  return view.render("mistake");
}

}  // namespace

Markup shared_mistakes(const ExamOutline& exam, const Students& marked, Pages pages) {
  std::vector<Cluster> clusters;
  for (std::size_t q = 0; q < exam.questions.size(); ++q) add_clusters(clusters, q, marked);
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
