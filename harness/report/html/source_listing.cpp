#include <fmt/format.h>

#include "base/decode.hpp"
#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/html/cases.hpp"

namespace tickmark::html {
namespace {

// A page must open even if the solution holds a generated table. Blamed lines are shown wherever they are.
constexpr std::size_t kMostLines = 5000;
constexpr std::size_t kLongestLine = 2000;

}  // namespace

SourceListing::SourceListing(const std::string& source)
    : text_(clean_text(source)), line_count_(split_lines(text_).size()) {}

Markup SourceListing::blame(int line) {
  if (line <= 0) return {};
  const auto number = static_cast<std::size_t>(line);
  if (number > line_count_) return {fmt::format("line {}", number)};
  blamed_.insert(number);
  return {fmt::format(R"(<a href="#L{0}">line {0}</a>)", number)};
}

Markup SourceListing::render() const {
  if (line_count_ == 0) return {};
  Markup lines;
  std::size_t left_out = 0;
  std::size_t number = 0;
  for (const std::string_view line : split_lines(text_)) {
    const bool blamed = blamed_.contains(++number);
    if (!blamed && number > kMostLines) {
      ++left_out;
      continue;
    }
    lines.html += blamed ? fmt::format(R"(<li id="L{0}" value="{0}" class="blamed">)", number) : "<li>";
    lines.html.append(escape_html(abbreviate(line, kLongestLine))).append("</li>");
  }
  View view;
  view.markup("lines", lines).text("left_out", left_out == 0 ? "" : counted(left_out, "later line"));
  return view.render("source");
}

}  // namespace tickmark::html
