#include "verify/c_tokens.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "languages/c_family/scan.hpp"

namespace tickmark {
namespace {

std::size_t number_length(std::string_view rest) {
  std::size_t length = 1;
  while (length < rest.size()) {
    const char next = rest[length];
    const bool exponent_sign = (next == '+' || next == '-') && contains("eEpP", rest.substr(length - 1, 1));
    if (!is_word_character(next) && next != '.' && next != '\'' && !exponent_sign) break;
    ++length;
  }
  return length;
}

/// `rest` has blank literals. ">>" is left as two tokens, since it may close two templates.
std::size_t token_length(std::string_view rest) {
  if (is_digit(rest[0]) || (rest.size() > 1 && rest[0] == '.' && is_digit(rest[1]))) return number_length(rest);
  if (is_word_character(rest[0])) return word_at(rest, 0).size();
  if (rest[0] == '"' || rest[0] == '\'') return std::min(rest.find(rest[0], 1), rest.size() - 1) + 1;
  for (const std::size_t length : {3U, 2U}) {
    const CToken candidate{rest.substr(0, length)};
    if (candidate.is_one_of("<=> <<= >>= ... :: -> ++ -- << <= >= == != && || += -= *= /= %= &= |= ^="))
      return candidate.text.size();
  }
  return 1;
}

std::size_t directive_end(std::string_view code, std::size_t at) {
  while (at < code.size() && (code[at] != '\n' || code[at - 1] == '\\')) ++at;
  return at;
}

void pair_brackets(std::vector<CToken>& tokens) {
  std::vector<std::size_t> open;
  const auto drop_angles = [&] {
    while (!open.empty() && tokens[open.back()].text == "<") open.pop_back();
  };
  for (std::size_t i = 1; i < tokens.size(); ++i) {
    const CToken& token = tokens[i];
    // "T&&>" is a type, but "a < b && c > d" is not.
    const bool joins_conditions = token.is_one_of("&& ||") && !tokens[i + 1].is_one_of("> , ...");
    if (joins_conditions || token.is_one_of("; ? { ) ] }")) drop_angles();
    if (token.is_one_of("( [ {") || (token.text == "<" && tokens[i - 1].is_name())) open.push_back(i);
    if (open.empty() || !(token.is_one_of(") ] }") || (token.text == ">" && tokens[open.back()].text == "<"))) continue;
    tokens[i].partner = open.back();
    tokens[open.back()].partner = i;
    open.pop_back();
  }
}

CDefinition definition_at(const std::vector<CToken>& tokens, std::size_t first) {
  CDefinition definition{.first = first};
  bool named = false;
  bool ends_at_semicolon = false;
  std::size_t at = first;
  for (; at + 2 < tokens.size() && tokens[at].text != ";"; ++at) {
    const CToken& token = tokens[at];
    if (!named && token.is_one_of("operator ( [ = { :")) {
      named = true;
      ends_at_semicolon = !token.is_one_of("operator (");
      if (token.text != "operator" && tokens[at - 1].is_name()) definition.name = tokens[at - 1].text;
    }
    at = std::max(at, token.partner);
    if (token.text == "{" && !ends_at_semicolon && !tokens[at + 1].is_one_of(", {")) break;
  }
  definition.last = std::min(at, tokens.size() - 2);
  return definition;
}

}  // namespace

bool CToken::is_name() const { return !text.empty() && is_word_character(text[0]) && !is_digit(text[0]); }

bool CToken::is_one_of(std::string_view words) const { return std::ranges::count(split(words, ' '), text) > 0; }

std::vector<CToken> c_tokens(std::string_view source) {
  const std::string code = code_only(source);
  std::vector<CToken> tokens(1);
  for (std::size_t at = 0; at < code.size();) {
    if (is_space(code[at])) {
      ++at;
    } else if (code[at] == '#') {
      at = directive_end(code, at + 1);
    } else {
      tokens.push_back({source.substr(at, token_length(std::string_view(code).substr(at))), at});
      at = tokens.back().end();
    }
  }
  tokens.push_back({"", source.size()});
  pair_brackets(tokens);
  return tokens;
}

std::vector<CDefinition> c_definitions(const std::vector<CToken>& tokens) {
  std::vector<CDefinition> definitions;
  for (std::size_t at = 1; at + 1 < tokens.size(); ++at) {
    if (tokens[at].text == "namespace" || (tokens[at].text == "extern" && tokens[at + 1].text.starts_with('"'))) {
      while (at + 2 < tokens.size() && !tokens[at].is_one_of("{ ;")) ++at;
    } else if (!tokens[at].is_one_of("} ;")) {
      at = definitions.emplace_back(definition_at(tokens, at)).last;
    }
  }
  return definitions;
}

}  // namespace tickmark
