#include "verify/mutate.hpp"

#include <algorithm>
#include <limits>
#include <map>

#include "base/text.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

using Swaps = std::map<std::string_view, std::vector<std::string>>;

const Swaps& swaps_anywhere() {
  static const Swaps swaps{{"==", {"!="}},         {"!=", {"=="}},      {"<=", {"<", ">"}},
                           {">=", {">", "<"}},     {"||", {"&&"}},      {"+=", {"-="}},
                           {"-=", {"+="}},         {"*=", {"+="}},      {"/=", {"*="}},
                           {"%=", {"/="}},         {"++", {"--"}},      {"--", {"++"}},
                           {"/", {"*"}},           {"%", {"/"}},        {"!", {""}},
                           {"true", {"false"}},    {"false", {"true"}}, {"break", {"continue"}},
                           {"continue", {"break"}}};
  return swaps;
}

/// For symbols that have other meanings too.
const Swaps& swaps_between_operands() {
  static const Swaps swaps{{"<", {"<=", ">="}}, {">", {">=", "<="}}, {"+", {"-"}},
                           {"-", {"+"}},        {"*", {"+"}},        {"&&", {"||"}}};
  return swaps;
}

std::vector<std::string> other_numbers(std::string_view text) {
  const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
  const std::string suffix(text.substr(digits.size()));
  const bool decimal =
      (digits.size() == 1 || !digits.starts_with('0')) && suffix.find_first_not_of("uUlL") == std::string::npos;
  const auto value = parse_integer(digits);
  if (!decimal || !value || *value == std::numeric_limits<std::int64_t>::max())
    return {"(" + std::string(text) + " + 1)"};
  std::vector<std::string> others{std::to_string(*value + 1) + suffix};
  if (*value > 0) others.push_back(std::to_string(*value - 1) + suffix);
  return others;
}

/// The next character, which finds the ends of ranges too.
std::string other_character(std::string_view literal) {
  const bool plain = literal.size() == 3 && literal[1] >= ' ' && literal[1] < '~';
  return show_character(plain ? static_cast<char>(literal[1] + 1) : '?');
}

class Mutator {
 public:
  Mutator(std::string_view source, const std::vector<CToken>& tokens) : source_(source), tokens_(tokens) {}

  void visit(std::size_t at) {
    if (tokens_[at - 1].text == "operator") return;
    if (starts_statement(at)) drop_statement(at);
    if (tokens_[at].is_one_of("if while")) negate_condition(at + 1);
    for (const std::string& replacement : replacements(at)) add(at, at, replacement);
  }

  std::vector<Mutation> mutations;

 private:
  [[nodiscard]] std::string_view between(std::size_t first, std::size_t last) const {
    return source_.substr(tokens_[first].offset, tokens_[last].end() - tokens_[first].offset);
  }

  void add(std::size_t first, std::size_t last, const std::string& replacement) {
    if (!contains(between(first, last), "\n"))
      mutations.push_back({tokens_[first].offset, tokens_[last].end(), replacement});
  }

  /// Whether the token is the ")" of a heading that starts with one of `keywords`.
  [[nodiscard]] bool closes_heading(std::size_t at, std::string_view keywords) const {
    return tokens_[at].text == ")" && tokens_[at].partner > 0 && tokens_[tokens_[at].partner - 1].is_one_of(keywords);
  }

  [[nodiscard]] bool ends_operand(std::size_t at) const {
    const CToken& token = tokens_[at];
    if (token.is_name()) return !token.is_one_of("return case else auto const char int long double void");
    if (token.text.empty() || closes_heading(at, "if while for")) return false;
    return token.is_one_of(") ] ++ --") || is_word_character(token.text.back()) || token.text[0] == '\'';
  }

  [[nodiscard]] bool is_binary(std::size_t at) const {
    const CToken& token = tokens_[at];
    const CToken& next = tokens_[at + 1];
    if (token.partner != 0 || !ends_operand(at - 1) || next.is_one_of("> , ) ...") || next.text.starts_with('"'))
      return false;
    // "T* x" and "T &&x" declare.
    const bool even = (tokens_[at - 1].end() == token.offset) == (token.end() == next.offset);
    return even || !token.is_one_of("* &&");
  }

  [[nodiscard]] std::vector<std::string> replacements(std::size_t at) const {
    const std::string_view text = tokens_[at].text;
    if (is_digit(text[0])) return other_numbers(text);
    if (text[0] == '\'') return {other_character(text)};
    if (swaps_anywhere().contains(text)) return swaps_anywhere().at(text);
    if (swaps_between_operands().contains(text) && is_binary(at)) return swaps_between_operands().at(text);
    if (text == "-" && !ends_operand(at - 1)) return {""};
    if (tokens_[at].is_one_of("min max") && tokens_[at - 1].text == "::") return {text == "min" ? "max" : "min"};
    return {};
  }

  /// For conditions in which no operator can be changed to the same effect.
  void negate_condition(std::size_t open) {
    const std::size_t close = tokens_[open].partner;
    if (tokens_[open].text != "(" || close == 0) return;
    for (std::size_t at = open + 1; at < close; at = std::max(at, tokens_[at].partner) + 1) {
      if (tokens_[at].partner == 0 && tokens_[at].is_one_of("== != < <= > >= ! && || = ; true false")) return;
    }
    add(open, close, "(!" + std::string(between(open, close)) + ")");
  }

  /// The bracket that holds the token, or 0.
  [[nodiscard]] std::size_t enclosing(std::size_t at) const {
    for (--at; at > 0 && tokens_[at].partner < at; --at) {
      if (tokens_[at].partner != 0) at = tokens_[at].partner;
    }
    return at;
  }

  [[nodiscard]] bool starts_statement(std::size_t at) const {
    const bool follows = tokens_[at - 1].is_one_of("; { } else") || closes_heading(at - 1, "if while for");
    return follows && tokens_[enclosing(at)].text == "{";
  }

  /// Without any other "return" or "throw", a function could run off its end, and then anything may happen.
  [[nodiscard]] bool is_early_exit(std::size_t first, std::size_t last) const {
    if (closes_heading(first - 1, "if")) return tokens_[last + 1].text != "else";
    const std::size_t block = enclosing(first);
    return closes_heading(block - 1, "if") && tokens_[tokens_[block].partner + 1].text != "else";
  }

  [[nodiscard]] bool is_declaration(std::size_t at) const {
    if (!tokens_[at].is_name()) return false;
    while (tokens_[at + 1].text == "::" && !tokens_[at + 2].text.empty()) at += 2;
    return tokens_[at + 1].is_name() || tokens_[at + 1].is_one_of("< * & &&");
  }

  void drop_statement(std::size_t first) {
    const CToken& start = tokens_[first];
    if (!start.is_name() && !start.is_one_of("++ -- * (")) return;
    if (start.is_one_of("if else while for do switch case default try catch auto public private protected")) return;
    // A release of memory or a check of our own changes no answer.
    if (start.is_one_of("assert static_assert free delete")) return;
    std::size_t last = first;
    while (!tokens_[last].text.empty() && !tokens_[last].is_one_of("; }"))
      last = std::max(last, tokens_[last].partner) + 1;
    if (tokens_[last].text != ";") return;
    const bool exits = start.is_one_of("return throw exam_fail");
    if (exits ? is_early_exit(first, last) : !is_declaration(first)) add(first, last, ";");
  }

  std::string_view source_;
  const std::vector<CToken>& tokens_;
};

}  // namespace

std::vector<Mutation> mutations_of(std::string_view source, const std::vector<CToken>& tokens,
                                   const CDefinition& definition) {
  Mutator mutator(source, tokens);
  for (std::size_t at = definition.first; at <= definition.last; ++at) mutator.visit(at);
  return std::move(mutator.mutations);
}

}  // namespace tickmark
