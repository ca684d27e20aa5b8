// Python's own parser runs only in confinement, and stops at the first fault, so showing source needs this much.
#include "languages/python/source_tokens.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark::python {
namespace {

constexpr std::string_view kHardKeywords =
    "False None True and as assert async await break class continue def del elif else except finally for from global "
    "if import in is lambda nonlocal not or pass raise return try while with yield";

bool is_in_a_word(char c) { return is_word_character(c) || (c & 0x80) != 0; }

/// `text` starts with the quote. One that is never closed ends with its line, or if it is triple with the file.
std::size_t quoted_length(std::string_view text) {
  const std::string triple(3, text[0]);
  const std::string_view quote = text.substr(0, text.starts_with(triple) ? 3 : 1);
  for (std::size_t at = quote.size(); at < text.size(); at += text[at] == '\\' ? 2 : 1) {
    if (text.substr(at).starts_with(quote)) return at + quote.size();
    if (text[at] == '\n' && quote.size() == 1) return at;
  }
  return text.size();
}

SourceToken token_at(std::string_view source, std::size_t at) {
  const std::string_view rest = source.substr(at);
  const bool is_number = is_digit(rest[0]);
  const std::string_view word(
      rest.begin(), std::ranges::find_if_not(rest, [&](char c) { return is_in_a_word(c) || (is_number && c == '.'); }));
  const std::string_view after = rest.substr(word.size());
  const bool is_prefix = word.size() <= 2 && word.find_first_not_of("rRbBfFuU") == std::string_view::npos;
  if (is_prefix && (after.starts_with('"') || after.starts_with('\'')))
    return {SourceToken::Kind::text, at, at + word.size() + quoted_length(after)};
  if (word.empty()) return {SourceToken::Kind::symbol, at, at + 1};
  if (is_number) return {SourceToken::Kind::number, at, at + word.size()};
  return {has_word(kHardKeywords, word) ? SourceToken::Kind::keyword : SourceToken::Kind::name, at, at + word.size()};
}

}  // namespace

std::vector<SourceToken> source_tokens(const std::string& source) {
  std::vector<SourceToken> tokens;
  int depth = 0;
  bool starts_statement = true;
  for (std::size_t at = 0; at < source.size();) {
    const char c = source[at];
    if (c == '#') {
      at = std::min(source.find('\n', at), source.size());
    } else if (is_space(c) || (c == '\\' && source[at + 1] == '\n')) {
      starts_statement = starts_statement || (c == '\n' && depth == 0);
      at += c == '\\' ? 2 : 1;
    } else {
      SourceToken token = token_at(source, at);
      token.starts_definition = starts_statement && (at == 0 || source[at - 1] == '\n');
      depth =
          std::max(depth + (c == '(' || c == '[' || c == '{' ? 1 : 0) - (c == ')' || c == ']' || c == '}' ? 1 : 0), 0);
      at = token.end;
      // A string that is a whole statement is a docstring, which is a comment to a reader.
      const std::size_t next = source.find_first_not_of(" \t", at);
      const bool ends_statement = next == std::string::npos || source[next] == '\n' || source[next] == '#';
      if (token.kind != SourceToken::Kind::text || !starts_statement || !ends_statement) tokens.push_back(token);
      starts_statement = false;
    }
  }
  return tokens;
}

}  // namespace tickmark::python
