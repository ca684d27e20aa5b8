#include <algorithm>

#include "base/text.hpp"
#include "feedback/shared_mistakes.hpp"
#include "report/html/index.hpp"
#include "report/html/parts.hpp"

namespace tickmark::html {
namespace {

constexpr std::size_t kMostUnfolded = 12;
constexpr std::size_t kLongestValue = 200;
constexpr std::size_t kLongestHeadline = 50;

Markup describe(const ExamOutline& exam, const SharedMistake& cluster, Pages pages) {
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
  if (const auto failure = example_failure(exam, first, cluster.example_question)) {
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
  const std::vector<SharedMistake> clusters = find_shared_mistakes(marked);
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
