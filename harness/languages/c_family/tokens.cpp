#include "languages/c_family/tokens.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kNone = std::string_view::npos;
/// This bounds the work done for each line.
constexpr std::size_t kLongestHeader = 300;
constexpr int kTabWidth = 8;

std::size_t line_end(std::string_view text, std::size_t at) { return std::min(text.find('\n', at), text.size()); }

std::vector<Span> find_unclosed_comments(std::string_view source) {
  std::vector<Span> found;
  for (const std::size_t at : block_comment_starts(source)) {
    const std::size_t close = source.find("*/", at + 2);
    if (close == kNone || source.find("/*", at + 2) < close - 1) found.push_back({at, line_end(source, at)});
  }
  return found;
}

}  // namespace

CodeTokens::CodeTokens(std::string_view source) {
  const std::string code = code_only(source);
  unclosed_comments = find_unclosed_comments(source);
  int left_out = 0;
  for (Span line; line.begin < code.size(); line.begin = line.end + 1) {
    line.end = line_end(code, line.begin);
    const std::string_view content = trim(std::string_view(code).substr(line.begin, line.end - line.begin));
    if (!content.starts_with('#')) {
      if (left_out == 0) read_line(code, line);
      continue;
    }
    while (code[line.end - 1] == '\\' && line.end < code.size()) line.end = line_end(code, line.end + 1);
    directives.push_back({code.find('#', line.begin), code.find_last_not_of(" \t\n", line.end) + 1});
    const std::string_view directive = trim(content.substr(1));
    if (directive == "if 0" || (left_out > 0 && directive.starts_with("if"))) ++left_out;
    if (left_out > 0 && (directive.starts_with("endif") || (left_out == 1 && directive.starts_with("el")))) --left_out;
  }
}

void CodeTokens::read_line(std::string_view code, Span line) {
  int indent = 0;
  bool first = true;
  // A raw string may have run on into this line.
  for (std::size_t at = std::max(line.begin, all.empty() ? 0 : all.back().span.end); at < line.end;) {
    const char c = code[at];
    if (is_space(c)) {
      if (first) indent += c == '\t' ? kTabWidth - indent % kTabWidth : 1;
      ++at;
      continue;
    }
    std::size_t end = at + std::max<std::size_t>(word_at(code, at).size(), 1);
    if (code.substr(at, 2) == "::" || code.substr(at, 2) == "->") end = at + 2;
    if (c == '"' || (c == '\'' && (at == 0 || !is_digit(code[at - 1])))) {
      const std::string_view reach = c == '"' && at > 0 && code[at - 1] == 'R' ? code : code.substr(0, line.end);
      end = std::min(reach.find(c, at + 1), reach.size() - 1) + 1;
    }
    all.push_back({std::string(code.substr(at, end - at)), {at, end}, indent, first});
    first = false;
    at = end;
  }
}

std::string_view CodeTokens::text(std::size_t index) const {
  return index < all.size() ? std::string_view(all[index].text) : "";
}

bool CodeTokens::is_name(std::size_t index) const {
  return index < all.size() && is_word_character(text(index)[0]) && !is_digit(text(index)[0]);
}

bool CodeTokens::is_among(std::size_t index, std::string_view words) const {
  return std::ranges::count(split(words, ' '), text(index)) > 0;
}

/// kNone if it is not closed within a header's reach.
std::size_t CodeTokens::after_group(std::size_t open, std::string_view closer) const {
  int depth = 0;
  for (std::size_t at = open; at < std::min(all.size(), open + kLongestHeader) && text(at) != ";"; ++at) {
    if (text(at) == text(open)) ++depth;
    if (text(at) == closer && --depth == 0) return at + 1;
  }
  return kNone;
}

std::size_t CodeTokens::after_qualifiers(std::size_t at) const {
  while (is_among(at, "const noexcept override final &")) ++at;
  if (!is_among(at, "-> : requires")) return at;
  // In a constructor's initialisers, a brace after a name does not open the body.
  const bool initialises = text(at) == ":";
  for (std::size_t end = at + 1; end < std::min(all.size(), at + kLongestHeader) && text(end) != ";"; ++end) {
    if (text(end) == "{" && (!initialises || is_among(end - 1, ") }"))) return end;
  }
  return at;
}

std::optional<CodeTokens::Header> CodeTokens::header_at(std::size_t first) const {
  std::size_t at = first;
  std::size_t names = 0;
  while (at < std::min(all.size(), first + kLongestHeader) && text(at) != "(") {
    if (is_among(at, "if else for while do switch case return throw catch new delete sizeof goto")) return std::nullopt;
    if (text(at) == "operator") {
      std::size_t open = at + 2;
      while (open < at + 5 && text(open) != "(") ++open;
      const std::size_t end = after_group(open, ")");
      return end == kNone ? std::nullopt : std::optional(Header{at, after_qualifiers(end), true});
    }
    if (is_among(at, "< [")) {
      at = after_group(at, text(at) == "<" ? ">" : "]");
    } else if (is_among(at, "decltype __attribute__")) {
      at = after_group(at + 1, ")");
      ++names;
    } else if (is_name(at) || is_among(at, "* & :: ~")) {
      if (is_name(at) && text(at + 1) != "::") ++names;
      ++at;
    } else {
      return std::nullopt;
    }
  }
  if (text(at) != "(" || at == first || !is_name(at - 1)) return std::nullopt;
  const std::size_t end = after_group(at, ")");
  if (end == kNone) return std::nullopt;
  return Header{at - 1, after_qualifiers(end), names > 1};
}

}  // namespace tickmark
