#include "report/formats.hpp"

#include <fmt/format.h>

#include "report/directives.hpp"
#include "report/github.hpp"
#include "report/html.hpp"
#include "report/json.hpp"
#include "report/markdown.hpp"
#include "report/test_points.hpp"

namespace tickmark {
namespace {

/// GitHub refuses a step's whole summary if it is over 1 MiB.
constexpr std::size_t kLargestStepSummary = 900 * kKiB;

Rendered as_text(const Gradebook& book, const RenderOptions& options) {
  return {options.whole_class ? summary_text(book, options.text)
                              : feedback_text(only_feedback(book, options), options.text)};
}

Rendered as_csv(const Gradebook& book, const RenderOptions& options) { return {marks_csv(book, options.csv)}; }

Rendered as_json(const Gradebook& book, const RenderOptions& options) {
  return {report_json(book.run.exam, book.students, options.hidden)};
}

Rendered as_junit(const Gradebook& book, const RenderOptions& options) { return {junit_xml(book, options.hidden)}; }

Rendered as_tap(const Gradebook& book, const RenderOptions& options) { return {tap_text(book, options.hidden)}; }

Rendered as_markdown(const Gradebook& book, const RenderOptions& options) {
  return {options.whole_class ? summary_markdown(book) : feedback_markdown(only_feedback(book, options))};
}

Rendered as_html(const Gradebook& book, const RenderOptions& options) {
  const std::string page =
      options.whole_class ? class_page(book, options.hidden) : student_page(only_feedback(book, options));
  return {without_directives(page, "&#91;", "&#58;")};
}

Rendered as_github(const Gradebook& book, const RenderOptions& options) {
  if (options.whole_class)
    return {summary_text(book) + summary_annotations(book), summary_markdown(book, kLargestStepSummary)};
  const Feedback feedback = only_feedback(book, options);
  return {feedback_text(feedback) + feedback_annotations(feedback), feedback_markdown(feedback, kLargestStepSummary)};
}

}  // namespace

std::vector<Format> general_formats() {
  return {{"text", as_text}, {"csv", as_csv},           {"json", as_json},     {"junit", as_junit},
          {"tap", as_tap},   {"markdown", as_markdown}, {"github", as_github}, {"html", as_html}};
}

Feedback only_feedback(const Gradebook& gradebook, const RenderOptions& options) {
  return feedback_for(gradebook.run.exam, gradebook.students.at(0), options.hidden);
}

}  // namespace tickmark
