#include "report/formats.hpp"

#include <fmt/format.h>

#include "base/diagnostics.hpp"
#include "report/directives.hpp"
#include "report/github.hpp"
#include "report/html.hpp"
#include "report/json.hpp"
#include "report/markdown.hpp"
#include "report/test_points.hpp"
#include "report/upload.hpp"

namespace tickmark {
namespace {

/// GitHub refuses a step's whole summary if it is over 1 MiB.
constexpr std::size_t kLargestStepSummary = 900 * kKiB;

Rendered as_text(const Gradebook& book, const RenderOptions& options) {
  return {options.whole_class ? summary_text(book, options.text)
                              : feedback_text(book.run.exam, book.students.at(0), options.text)};
}

Rendered as_csv(const Gradebook& book, const RenderOptions& options) { return {marks_csv(book, options.csv)}; }

Rendered as_json(const Gradebook& book, const RenderOptions& /*options*/) {
  return {report_json(book.run.exam, book.students)};
}

Rendered as_junit(const Gradebook& book, const RenderOptions& /*options*/) { return {junit_xml(book)}; }

Rendered as_tap(const Gradebook& book, const RenderOptions& /*options*/) { return {tap_text(book)}; }

Rendered as_markdown(const Gradebook& book, const RenderOptions& options) {
  return {options.whole_class ? summary_markdown(book) : feedback_markdown(book.run.exam, book.students.at(0))};
}

Rendered as_html(const Gradebook& book, const RenderOptions& options) {
  const std::string page = options.whole_class ? class_page(book) : student_page(book.run.exam, book.students.at(0));
  return {without_directives(page, "&#91;", "&#58;")};
}

Rendered as_github(const Gradebook& book, const RenderOptions& options) {
  if (options.whole_class)
    return {summary_text(book) + summary_annotations(book), summary_markdown(book, kLargestStepSummary)};
  const MarkedStudent& student = book.students.at(0);
  return {feedback_text(book.run.exam, student) + feedback_annotations(book.run.exam, student),
          feedback_markdown(book.run.exam, student, kLargestStepSummary)};
}

Rendered as_gradescope(const Gradebook& book, const RenderOptions& /*options*/) {
  if (book.students.size() != 1) throw InputError("the gradescope format holds one student; choose one with --student");
  return {gradescope_json(book.run.exam, book.students.front())};
}

constexpr Format kFormats[] = {
    {"text", as_text},
    {"csv", as_csv},
    {"json", as_json},
    {"junit", as_junit},
    {"tap", as_tap},
    {"markdown", as_markdown},
    {"github", as_github},
    {"gradescope", as_gradescope},
    {"html", as_html},
    {"moodle", as_moodle, true},
    {"moodle-feedback", as_moodle_feedback, true},
    {"canvas", as_canvas, true},
    {"blackboard", as_blackboard, true},
};

}  // namespace

std::vector<std::string> format_names(bool with_uploads) {
  std::vector<std::string> names;
  for (const Format& format : kFormats) {
    if (with_uploads || !format.is_upload) names.emplace_back(format.name);
  }
  return names;
}

const Format& find_format(std::string_view name) {
  for (const Format& format : kFormats) {
    if (format.name == name) return format;
  }
  throw InputError(fmt::format("unknown format \"{}\"; {}", name, suggest(name, format_names())));
}

}  // namespace tickmark
