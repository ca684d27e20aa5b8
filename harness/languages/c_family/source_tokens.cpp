#include "languages/c_family/source_tokens.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c_family/source.hpp"
#include "languages/language.hpp"

namespace tickmark {
namespace {

SourceToken::Kind kind_of_c_token(std::string_view text) {
  static const std::string words = replace_all(languages_assets().get("c_family/reserved.txt"), "\n", " ");
  static const std::vector<std::string_view> listed = split(words, ' ');
  static const std::set<std::string_view> reserved(listed.begin(), listed.end());
  if (text[0] == '"' || text[0] == '\'') return SourceToken::Kind::text;
  if (is_digit(text[0]) || (text.size() > 1 && is_digit(text[1]) && text[0] == '.')) return SourceToken::Kind::number;
  if (!is_word_character(text[0])) return SourceToken::Kind::symbol;
  return reserved.contains(text) ? SourceToken::Kind::keyword : SourceToken::Kind::name;
}

}  // namespace

std::vector<SourceToken> c_source_tokens(const std::string& source) {
  const CSource read(source);
  std::vector<SourceToken> tokens;
  tokens.reserve(read.tokens.all.size());
  for (const CodeToken& token : read.tokens.all)
    tokens.push_back({kind_of_c_token(token.text), token.span.begin, token.span.end});
  for (const Definition& definition : read.definitions) {
    if (definition.first < tokens.size()) tokens[definition.first].starts_definition = true;
  }
  for (const Span& line : read.tokens.directives)
    tokens.push_back({SourceToken::Kind::directive, line.begin, line.end});
  std::ranges::sort(tokens, {}, &SourceToken::begin);
  return tokens;
}

}  // namespace tickmark
