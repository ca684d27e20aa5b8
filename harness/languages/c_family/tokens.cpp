#include "languages/c_family/tokens.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark {
namespace {

/// This bounds the work done for each line.
constexpr std::size_t kLongestHeader = 300;
constexpr int kTabWidth = 8;
constexpr std::string_view kSpecifiers =
    "typedef static extern inline const constexpr volatile register thread_local _Thread_local _Noreturn virtual "
    "explicit friend unsigned signed long short";

std::size_t line_end(std::string_view text, std::size_t at) { return std::min(text.find('\n', at), text.size()); }

std::size_t number_length(std::string_view rest) {
  std::size_t length = 1;
  for (; length < rest.size(); ++length) {
    const char next = rest[length];
    const bool exponent_sign = (next == '+' || next == '-') && contains("eEpP", rest.substr(length - 1, 1));
    if (!is_word_character(next) && next != '.' && next != '\'' && !exponent_sign) break;
  }
  return length;
}

/// Of any token but a literal.
std::size_t token_length(std::string_view rest) {
  if (is_digit(rest[0]) || (rest.size() > 1 && rest[0] == '.' && is_digit(rest[1]))) return number_length(rest);
  if (is_word_character(rest[0])) return word_at(rest, 0).size();
  for (const std::string_view symbol : {"<=>", "<<=", ">>=", "...", "::", "->", "++", "--", "<<", "<=", ">=", "==",
                                        "!=",  "&&",  "||",  "+=",  "-=", "*=", "/=", "%=", "&=", "|=", "^="}) {
    if (rest.starts_with(symbol)) return symbol.size();
  }
  return 1;
}

}  // namespace

CodeTokens::CodeTokens(std::string_view source) {
  const std::string code = code_only(source);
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
  pair_brackets();
}

void CodeTokens::pair_brackets() {
  std::vector<std::size_t> open;
  for (std::size_t at = 0; at < all.size(); ++at) {
    // "T&&>" is a type, but "a < b && c > d" is not.
    const bool joins_conditions = is_among(at, "&& ||") && !is_among(at + 1, "> , ...");
    while (!open.empty() && text(open.back()) == "<" && (joins_conditions || is_among(at, "; ? { ) ] }")))
      open.pop_back();
    if (is_among(at, "( [ {") || (text(at) == "<" && is_name(at - 1))) open.push_back(at);
    if (open.empty() || !(is_among(at, ") ] }") || (text(at) == ">" && text(open.back()) == "<"))) continue;
    all[at].partner = open.back();
    all[open.back()].partner = at;
    open.pop_back();
  }
}

std::size_t CodeTokens::partner(std::size_t index) const { return index < all.size() ? all[index].partner : kNoToken; }

bool CodeTokens::opens_group(std::size_t index) const {
  return partner(index) != kNoToken && has_word("() [] {} <>", all[index].text + all[partner(index)].text) &&
         partner(index) > index;
}

std::size_t CodeTokens::skip(std::size_t index) const {
  return (partner(index) == kNoToken ? index : std::max(index, partner(index))) + 1;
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
    std::size_t end = at + token_length(code.substr(at));
    if (c == '"' || c == '\'') {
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

bool CodeTokens::is_among(std::size_t index, std::string_view words) const { return has_word(words, text(index)); }

/// kNoToken if it is not closed within a header's reach.
std::size_t CodeTokens::after_group(std::size_t open, std::string_view closer) const {
  int depth = 0;
  for (std::size_t at = open; at < std::min(all.size(), open + kLongestHeader) && text(at) != ";"; ++at) {
    if (text(at) == text(open)) ++depth;
    if (text(at) == closer && --depth == 0) return at + 1;
  }
  return kNoToken;
}

std::size_t CodeTokens::after_qualifiers(std::size_t at) const {
  while (is_among(at, "const noexcept override final & &&")) ++at;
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
      return end == kNoToken ? std::nullopt : std::optional(Header{at, after_qualifiers(end), true});
    }
    if (is_among(at, "< [")) {
      at = after_group(at, text(at) == "<" ? ">" : "]");
    } else if (is_among(at, "decltype __attribute__")) {
      at = after_group(at + 1, ")");
      ++names;
    } else if (is_name(at) || is_among(at, "* & && :: ~")) {
      if (is_name(at) && text(at + 1) != "::") ++names;
      ++at;
    } else {
      return std::nullopt;
    }
  }
  if (text(at) != "(" || at == first || !is_name(at - 1)) return std::nullopt;
  const std::size_t end = after_group(at, ")");
  if (end == kNoToken) return std::nullopt;
  return Header{at - 1, after_qualifiers(end), names > 1};
}

bool CodeTokens::starts_declaration(std::size_t first) const {
  if (text(first) == "[" && text(first + 1) == "[") return true;
  // After a method's parameters, "const" is a qualifier.
  if (is_among(first, kSpecifiers)) return !is_among(first + 1, "{ ; noexcept override ->");
  if (is_among(first,
               "struct class enum union namespace template using int char double float bool void auto decltype "
               "static_assert _Static_assert __attribute__"))
    return true;
  if (!is_name(first) || is_among(first, "return else case goto new delete throw do requires noexcept override"))
    return false;
  std::size_t at = first + 1;
  while (text(at) == "::" || (text(at) == "<" && opens_group(at))) at = text(at) == "::" ? at + 2 : skip(at);
  while (is_among(at, "* & && const")) ++at;
  if (!is_name(at) || all[at].starts_line) return false;
  return at + 1 == all.size() || all[at + 1].starts_line || is_among(at + 1, "= ; ( [ { , ::");
}

bool CodeTokens::is_preamble(std::size_t first, std::size_t end) const {
  std::size_t at = first;
  while (at < end) {
    if (is_among(at, "template __attribute__ alignas") && opens_group(at + 1)) {
      at = skip(at + 1);
    } else if (text(at) == "[" && text(at + 1) == "[") {
      at = skip(at);
    } else if (text(at) == "requires") {
      for (++at; at < end && !all[at].starts_line;) at = skip(at);
    } else if (is_among(at, kSpecifiers) || (text(at).starts_with('"') && text(at - 1) == "extern")) {
      ++at;
    } else {
      return false;
    }
  }
  return true;
}

}  // namespace tickmark
