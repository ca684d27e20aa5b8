#include <fmt/format.h>

#include "base/decode.hpp"
#include "base/escape.hpp"
#include "base/files.hpp"
#include "base/text.hpp"
#include "report/html/cases.hpp"

namespace tickmark::html {
namespace {

// A page must open even if the solution holds a generated table. Blamed lines are shown wherever they are.
constexpr std::size_t kMostLines = 5000;
constexpr std::size_t kLongestLine = 2000;

/// "lists.py:12", or "Lists.hs:(12" as GHC starts a span.
struct NamedPlace {
  std::size_t start;
  std::size_t end;
  std::string file;
  std::size_t line;
};

std::optional<NamedPlace> place_at(std::string_view text, std::size_t colon) {
  std::size_t start = colon;
  while (start > 0 && (is_word_character(text[start - 1]) || contains(".-/", text.substr(start - 1, 1)))) --start;
  const std::size_t digits = colon + (text.substr(colon).starts_with(":(") ? 2 : 1);
  std::size_t end = digits;
  while (end < text.size() && is_digit(text[end])) ++end;
  const auto line = parse_integer(text.substr(digits, end - digits));
  const std::string file = to_lower(text.substr(start, colon - start));
  if (!line || !contains(file, ".")) return std::nullopt;
  return NamedPlace{start, end, file, static_cast<std::size_t>(*line)};
}

}  // namespace

SourceListing::SourceListing(const std::string& source, const std::string& file, std::string anchor)
    : text_(clean_text(source)),
      file_name_(to_lower(fs::path(file).filename().native())),
      anchor_(std::move(anchor)),
      line_count_(split_lines(text_).size()) {}

Markup SourceListing::blame(int line) {
  if (line <= 0) return {};
  const auto number = static_cast<std::size_t>(line);
  if (number > line_count_) return {fmt::format("line {}", number)};
  blamed_.insert(number);
  return {fmt::format(R"(<a href="#{1}{0}">line {0}</a>)", number, anchor_)};
}

Markup SourceListing::annotate(int line, std::string_view comment) {
  const auto number = static_cast<std::size_t>(line);
  if (line <= 0 || number > line_count_) return {};
  comments_[number] += fmt::format(R"(<p class="said">{}</p>)", escape_html(comment));
  return {fmt::format(R"(<a href="#{1}{0}">Line {0}</a>)", number, anchor_)};
}

Markup SourceListing::with_links(std::string_view message, int known_line) {
  Markup linked;
  std::size_t done = 0;
  for (std::size_t colon = message.find(':'); colon != std::string_view::npos; colon = message.find(':', colon + 1)) {
    const auto place = place_at(message, colon);
    if (!place || place->start < done || place->line == 0 || place->line > line_count_) continue;
    if (place->file != file_name_ && std::cmp_not_equal(place->line, known_line)) continue;
    blamed_.insert(place->line);
    linked.html +=
        fmt::format(R"({}<a href="#{}{}">{}</a>)", escape_html(message.substr(done, place->start - done)), anchor_,
                    place->line, escape_html(message.substr(place->start, place->end - place->start)));
    done = place->end;
  }
  linked.html += escape_html(message.substr(done));
  return linked;
}

Markup SourceListing::render() const {
  if (line_count_ == 0) return {};
  Markup lines;
  std::size_t left_out = 0;
  std::size_t number = 0;
  for (const std::string_view line : split_lines(text_)) {
    const bool blamed = blamed_.contains(++number);
    const bool linked = blamed || comments_.contains(number);
    if (!linked && number > kMostLines) {
      ++left_out;
      continue;
    }
    // Chromium miscounts the items that follow one with a value, so only those past the cut, which all have one, do.
    const std::string value = number > kMostLines ? fmt::format(R"( value="{}")", number) : "";
    lines.html += linked
                      ? fmt::format(R"(<li id="{}{}"{}{}>)", anchor_, number, value, blamed ? R"( class="blamed")" : "")
                      : "<li>";
    lines.html.append(escape_html(abbreviate(line, kLongestLine)));
    lines.html.append(comments_.contains(number) ? comments_.at(number) : "").append("</li>");
  }
  View view;
  view.markup("lines", lines).text("left_out", left_out == 0 ? "" : counted(left_out, "later line"));
  return view.render("source");
}

}  // namespace tickmark::html
