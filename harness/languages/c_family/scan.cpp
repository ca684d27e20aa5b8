#include "languages/c_family/scan.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

std::size_t after(std::string_view source, std::size_t from, std::string_view closer) {
  const std::size_t found = source.find(closer, from);
  return found == std::string_view::npos ? source.size() : found + closer.size();
}

/// A literal that is never closed ends with its line, as it does for the compiler.
std::size_t escaped_text_end(std::string_view source, std::size_t at, char closer) {
  for (++at; at < source.size() && source[at] != '\n'; ++at) {
    if (source[at] == closer) return at + 1;
    if (source[at] == '\\') ++at;
  }
  return std::min(at, source.size());
}

std::string blank_comments_and_literals(std::string_view source, std::vector<std::size_t>& block_comments) {
  std::string code(source);
  const auto blank = [&](std::size_t from, std::size_t to) {
    for (std::size_t i = from; i < to; ++i) code[i] = source[i] == '\n' ? '\n' : ' ';
    return to;
  };
  const auto blank_literal = [&](std::size_t from, std::size_t to) {
    blank(from + 1, to);
    if (source[to - 1] == source[from]) code[to - 1] = source[from];
    return to;
  };
  for (std::size_t at = 0; at < source.size();) {
    const std::string_view rest = source.substr(at);
    const std::string_view word = word_at(source, at);
    if (rest.starts_with("//")) {
      at = blank(at, escaped_text_end(source, at, '\n'));
    } else if (rest.starts_with("/*")) {
      block_comments.push_back(at);
      at = blank(at, after(source, at + 2, "*/"));
    } else if (rest[0] == '"' || rest[0] == '\'') {
      at = blank_literal(at, escaped_text_end(source, at, rest[0]));
    } else if (is_digit(rest[0])) {
      // An apostrophe inside a number separates digits.
      while (at < source.size() && (is_word_character(source[at]) || source[at] == '\'')) ++at;
    } else if ((word == "R" || word == "u8R" || word == "LR") && rest.substr(word.size()).starts_with('"')) {
      at += word.size();
      const std::string_view delimiter = source.substr(at + 1, after(source, at, "(") - at - 2);
      at = blank_literal(at, after(source, at + 1, ')' + std::string(delimiter) + '"'));
    } else {
      at += std::max<std::size_t>(word.size(), 1);
    }
  }
  return code;
}

}  // namespace

std::string_view word_at(std::string_view code, std::size_t offset) {
  const std::string_view rest = code.substr(std::min(offset, code.size()));
  return {rest.begin(), std::ranges::find_if_not(rest, is_word_character)};
}

std::string code_only(std::string_view source) {
  std::vector<std::size_t> starts;
  return blank_comments_and_literals(source, starts);
}

std::vector<std::size_t> block_comment_starts(std::string_view source) {
  std::vector<std::size_t> starts;
  blank_comments_and_literals(source, starts);
  return starts;
}

std::string outside_bodies(std::string_view code) {
  std::string kept;
  int depth = 0;
  int namespaces = 0;
  for (const char c : code) {
    if (c == '{' && depth == 0) {
      const std::string_view statement = std::string_view(kept).substr(kept.find_last_of(";{})") + 1);
      ++(mentions(statement, "namespace") || contains(statement, "extern \"") ? namespaces : depth);
    } else if (c == '{' || c == '}') {
      (depth > 0 ? depth : namespaces) += c == '{' ? 1 : -1;
    }
    if (namespaces < 0) break;
    if (depth == 0) kept += c;
  }
  return depth == 0 && namespaces == 0 ? kept : std::string(code);
}

bool mentions(std::string_view code, std::string_view name) {
  for (auto at = code.find(name); at != std::string_view::npos; at = code.find(name, at + 1)) {
    const std::string_view before = code.substr(0, at);
    if (word_at(code, at) != name || (at > 0 && is_word_character(before.back()))) continue;
    const std::string_view type = trim(before);
    const bool follows_type =
        !type.empty() && (is_word_character(type.back()) || contains("&*>", type.substr(type.size() - 1)));
    const std::size_t opener = before.find_last_of("();{}");
    const bool in_brackets = opener != std::string_view::npos && before[opener] == '(';
    if (follows_type && in_brackets && trim(code.substr(at + name.size())).find_first_of("),=") == 0) continue;
    if (!before.ends_with('.') && !before.ends_with("->") && !before.ends_with("std::")) return true;
  }
  return false;
}

std::vector<std::string> defined_macros(std::string_view code) {
  std::vector<std::string> names;
  for (std::string_view line : split_lines(code)) {
    line = trim(line);
    if (!line.starts_with('#')) continue;
    line = trim(line.substr(1));
    if (word_at(line, 0) != "define") continue;
    const std::string_view name = word_at(trim(line.substr(6)), 0);
    if (!name.empty() && !is_digit(name[0])) names.emplace_back(name);
  }
  return names;
}

std::vector<std::string> defined_functions(std::string_view code) {
  std::vector<std::string> names;
  std::string_view word;
  std::string_view called;
  int depth = 0;
  char previous = ' ';
  for (std::size_t at = 0; at < code.size(); ++at) {
    const char c = code[at];
    if (is_space(c)) continue;
    if (is_word_character(c)) {
      word = word_at(code, at);
      at += word.size() - 1;
    }
    if (depth == 0 && c == '(') called = is_word_character(previous) ? word : "";
    if (depth == 0 && c == '{' && previous == ')' && !called.empty()) names.emplace_back(called);
    if (c == '(' || c == '{') ++depth;
    if ((c == ')' || c == '}') && depth > 0) --depth;
    previous = c;
  }
  return names;
}

std::string_view word_at(std::string_view code, int line, int column) {
  const auto lines = split_lines(code);
  if (line < 1 || line > std::ssize(lines) || column < 1) return "";
  return word_at(lines[static_cast<std::size_t>(line - 1)], static_cast<std::size_t>(column - 1));
}

}  // namespace tickmark
