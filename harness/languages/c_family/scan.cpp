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
      const std::string closer = ')' + std::string(delimiter) + '"';
      const bool is_closed = source.find(closer, at + 1) != std::string_view::npos;
      at = blank_literal(at, is_closed ? after(source, at + 1, closer) : after(source, at, "\n"));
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

std::string_view word_at(std::string_view code, int line, int column) {
  const auto lines = split_lines(code);
  if (line < 1 || line > std::ssize(lines) || column < 1) return "";
  return word_at(lines[static_cast<std::size_t>(line - 1)], static_cast<std::size_t>(column - 1));
}

}  // namespace tickmark
