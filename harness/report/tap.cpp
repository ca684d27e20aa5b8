#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/directives.hpp"
#include "report/test_points.hpp"
#include "report/text_blocks.hpp"
#include "yaml/writer.hpp"

namespace tickmark {
namespace {

using State = TestPoint::State;

/// prove gives up on a very long quoted value.
constexpr std::size_t kLongestValue = 2000;

// An unescaped "# TODO" would turn a failure into a pass.
std::string description(std::string_view text) { return replace_all(replace_all(text, "\\", "\\\\"), "#", "\\#"); }

std::string value(std::string_view text) { return yaml_string(abbreviate(text, kLongestValue)); }

std::string point_text(std::size_t number, const std::string& student, const TestPoint& point) {
  const std::string name = description(student + ": " + point.name);
  if (point.state == State::passed) return fmt::format("ok {} - {}\n", number, name);
  if (point.state == State::skipped)
    return fmt::format("ok {} - {} # SKIP {}\n", number, name, description(point.summary));
  // prove reads only a small part of YAML, so the explanation follows the block as comments.
  return fmt::format("not ok {} - {}\n  ---\n  severity: {}\n  message: {}\n  ...\n{}", number, name,
                     point.state == State::error ? "error" : "fail", value(point.summary),
                     replace_all(indent(point.explanation, "#   "), "\n\n", "\n#\n"));
}

}  // namespace

std::string tap_text(const Gradebook& gradebook, HiddenCases hidden) {
  std::string body;
  std::size_t count = 0;
  for (const MarkedStudent& student : gradebook.students) {
    const Feedback feedback = feedback_for(gradebook.run.exam, student, hidden);
    const std::string id = printable_line(feedback.student.id);
    for (const TestPoint& point : test_points(feedback)) {
      body += point_text(++count, id, point);
    }
    body += replace_all(indent(by_hand_block(feedback), "# "), "\n\n", "\n#\n");
    body += "# " + id + ':';
    for (const RunProperty& mark : named_marks(feedback))
      body += ' ' + mark.name + '=' + replace_all(mark.value, " ", ",");
    body += '\n';
  }
  return without_directives(
      fmt::format("TAP version 13\n1..{}{}\n{}", count, count == 0 ? " # SKIP no students" : "", body));
}

}  // namespace tickmark
