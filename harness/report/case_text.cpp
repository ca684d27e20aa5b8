#include "report/case_text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/directives.hpp"
#include "value/compare.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLabelWidth = 11;
constexpr std::size_t kValueWidth = 98;
/// A student needs the whole call to try it again, so it is cut much later than a value.
constexpr std::size_t kLongestCall = 2000;
constexpr std::size_t kLongestQuotedLine = 400;
constexpr std::size_t kDetailLines = 20;
constexpr std::size_t kOutputLines = 8;
constexpr std::size_t kInputLines = 40;

struct Excerpt {
  std::string text;
  std::size_t caret_column = CaseDetail::kNoPlace;
};

Excerpt excerpt(std::string value, std::size_t offset, bool cut) {
  if (offset > value.size()) return {log_line(abbreviate(value, 4 * kValueWidth))};
  if (cut) {
    // Without the padding a value that ends soon would be cut earlier than the other, and they would not line up.
    value.resize(std::max(value.size(), offset + kValueWidth / 2), ' ');
    value = cut_around(value, offset, kValueWidth);
    value.erase(value.find_last_not_of(' ') + 1);
  }
  return {log_line(value), display_width(log_line(std::string_view(value).substr(0, offset)))};
}

std::string caret_row(const Excerpt& value) {
  if (value.caret_column == CaseDetail::kNoPlace) return "";
  return std::string(kLabelWidth + value.caret_column, ' ') + "^\n";
}

std::string value_rows(const CaseDetail& detail) {
  const bool cut = std::max(detail.expected.size(), detail.returned.size()) > kValueWidth;
  const Excerpt expected = excerpt(detail.expected, detail.expected_offset, cut);
  const Excerpt returned = excerpt(detail.returned, detail.returned_offset, cut);
  if (detail.returned.empty()) return labelled("expected", expected.text);
  return labelled("expected", expected.text) +
         (expected.caret_column != returned.caret_column ? caret_row(expected) : "") +
         labelled(detail.command.empty() ? "returned" : "printed", returned.text) + caret_row(returned);
}

}  // namespace

std::string labelled(std::string_view label, std::string_view text) {
  std::string rows;
  for (const std::string_view line : split_lines(text)) {
    std::string start = rows.empty() ? std::string(label) + ':' : "";
    start.resize(std::max(kLabelWidth, start.size() + 1), ' ');
    rows += (line.empty() ? std::string(trim(start)) : start + printable(line)) + '\n';
  }
  return rows;
}

std::string quotation(std::string_view text, std::size_t most_lines) {
  const auto lines = split_lines(text);
  std::string quoted;
  for (std::size_t i = 0; i < std::min(lines.size(), most_lines); ++i) {
    std::string_view line = lines[i];
    if (line.ends_with('\r')) line.remove_suffix(1);
    quoted += (line.empty() ? "|" : "| ") + printable(abbreviate(line, kLongestQuotedLine)) + '\n';
  }
  return lines.size() > most_lines ? quoted + "| ...\n" : quoted;
}

std::string call_row(const CaseDetail& detail) {
  return labelled(detail.command.empty() ? "call" : "run", printable_line(abbreviate(detail.call, kLongestCall)));
}

std::string case_text(const CaseDetail& detail, std::string_view file) {
  const bool is_run = !detail.command.empty();
  std::string rows = is_run ? labelled("run", printable_line(abbreviate(detail.command, kLongestCall))) +
                                  labelled("input", quotation(detail.input, kInputLines))
                            : call_row(detail);
  rows += labelled("where", detail.definitions) + value_rows(detail);
  const bool values_say_it = detail.verdict == Verdict::wrong_answer && !detail.returned.empty();
  if (detail.verdict != Verdict::passed && !values_say_it) rows += labelled("verdict", verdict_text(detail.verdict));
  const bool one_line = !contains(trim(detail.detail), "\n");
  rows += labelled("detail",
                   one_line ? abbreviate(trim(detail.detail), kLongestCall) : quotation(detail.detail, kDetailLines));
  if (detail.line > 0) rows += labelled("at", fmt::format("{}:{}", printable_line(file), detail.line));
  return rows + labelled(is_run ? "stderr" : "printed", quotation(detail.output, kOutputLines));
}

}  // namespace tickmark
