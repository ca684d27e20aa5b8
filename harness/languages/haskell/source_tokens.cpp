#include "languages/haskell/source_tokens.hpp"

#include "base/text.hpp"
#include "languages/haskell/tokens.hpp"

namespace tickmark::haskell {
namespace {

SourceToken::Kind shown_kind(const Token& token) {
  if (token.kind == Token::Kind::pragma) return SourceToken::Kind::directive;
  if (token.kind == Token::Kind::name)
    return has_word(kKeywords, token.text) ? SourceToken::Kind::keyword : SourceToken::Kind::name;
  if (is_digit(token.text[0])) return SourceToken::Kind::number;
  return token.text[0] == '"' || token.text[0] == '\'' ? SourceToken::Kind::text : SourceToken::Kind::symbol;
}

}  // namespace

std::vector<SourceToken> source_tokens(const std::string& source) {
  std::vector<SourceToken> tokens;
  // A signature and the equations after it start with one name, and are one definition.
  std::string_view defined;
  for (const Token& token : read_tokens(source)) {
    const SourceToken::Kind kind = shown_kind(token);
    const bool starts = token.column == 1 && (token.text != defined || kind == SourceToken::Kind::keyword);
    if (starts) defined = token.text;
    tokens.push_back({kind, token.offset, token.end(), starts});
  }
  return tokens;
}

}  // namespace tickmark::haskell
