#include "languages/c_family/mutate.hpp"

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
  return show_character(std::string(1, plain ? static_cast<char>(literal[1] + 1) : '?'));
}

class Mutator {
 public:
  explicit Mutator(const CSource& source) : source_(source.text), tokens_(source.tokens) {}

  void visit(std::size_t at) {
    if (tokens_.text(at - 1) == "operator") return;
    if (starts_statement(at)) drop_statement(at);
    if (tokens_.is_among(at, "if while")) negate_condition(at + 1);
    for (const std::string& replacement : replacements(at)) add(at, at, replacement);
  }

  std::vector<Mutation> mutations;

 private:
  [[nodiscard]] Span span(std::size_t at) const { return tokens_.all[at].span; }

  [[nodiscard]] std::string_view between(std::size_t first, std::size_t last) const {
    return source_.substr(span(first).begin, span(last).end - span(first).begin);
  }

  void add(std::size_t first, std::size_t last, const std::string& replacement) {
    if (!contains(between(first, last), "\n")) mutations.push_back({span(first).begin, span(last).end, replacement});
  }

  /// Whether the token is the ")" of a heading that starts with one of `keywords`.
  [[nodiscard]] bool closes_heading(std::size_t at, std::string_view keywords) const {
    return tokens_.text(at) == ")" && tokens_.is_among(tokens_.partner(at) - 1, keywords);
  }

  [[nodiscard]] bool ends_operand(std::size_t at) const {
    const std::string_view text = tokens_.text(at);
    if (tokens_.is_name(at)) return !tokens_.is_among(at, "return case else auto const char int long double void");
    if (text.empty() || closes_heading(at, "if while for")) return false;
    return tokens_.is_among(at, ") ] ++ --") || is_word_character(text.back()) || text[0] == '\'';
  }

  [[nodiscard]] bool is_binary(std::size_t at) const {
    const std::string_view next = tokens_.text(at + 1);
    if (tokens_.partner(at) != kNoToken || !ends_operand(at - 1)) return false;
    if (next.empty() || has_word("> , ) ...", next) || next.starts_with('"')) return false;
    // "T* x" and "T &&x" declare.
    const bool even = (span(at - 1).end == span(at).begin) == (span(at).end == span(at + 1).begin);
    return even || !tokens_.is_among(at, "* &&");
  }

  [[nodiscard]] std::vector<std::string> replacements(std::size_t at) const {
    const std::string_view text = between(at, at);
    if (is_digit(text[0])) return other_numbers(text);
    if (text[0] == '\'') return {other_character(text)};
    if (swaps_anywhere().contains(text)) return swaps_anywhere().at(text);
    if (swaps_between_operands().contains(text) && is_binary(at)) return swaps_between_operands().at(text);
    if (text == "-" && !ends_operand(at - 1)) return {""};
    if (tokens_.is_among(at, "min max") && tokens_.text(at - 1) == "::") return {text == "min" ? "max" : "min"};
    return {};
  }

  /// For conditions in which no operator can be changed to the same effect.
  void negate_condition(std::size_t open) {
    const std::size_t close = tokens_.partner(open);
    if (tokens_.text(open) != "(" || close == kNoToken) return;
    for (std::size_t at = open + 1; at < close; at = tokens_.skip(at)) {
      if (tokens_.partner(at) == kNoToken && tokens_.is_among(at, "== != < <= > >= ! && || = ; true false")) return;
    }
    add(open, close, "(!" + std::string(between(open, close)) + ")");
  }

  /// The bracket that holds the token, or kNoToken.
  [[nodiscard]] std::size_t enclosing(std::size_t at) const {
    for (--at; at != kNoToken && tokens_.skip(at) == at + 1; --at) at = std::min(at, tokens_.partner(at));
    return at;
  }

  [[nodiscard]] bool starts_statement(std::size_t at) const {
    const bool follows = tokens_.is_among(at - 1, "; { } else") || closes_heading(at - 1, "if while for");
    return follows && tokens_.text(enclosing(at)) == "{";
  }

  /// Without any other "return" or "throw", a function could run off its end, and then anything may happen.
  [[nodiscard]] bool is_early_exit(std::size_t first, std::size_t last) const {
    if (closes_heading(first - 1, "if")) return tokens_.text(last + 1) != "else";
    const std::size_t block = enclosing(first);
    return closes_heading(block - 1, "if") && tokens_.text(tokens_.skip(block)) != "else";
  }

  [[nodiscard]] bool is_declaration(std::size_t at) const {
    if (!tokens_.is_name(at)) return false;
    while (tokens_.text(at + 1) == "::") at += 2;
    return tokens_.is_name(at + 1) || tokens_.is_among(at + 1, "< * & &&");
  }

  void drop_statement(std::size_t first) {
    if (!tokens_.is_name(first) && !tokens_.is_among(first, "++ -- * (")) return;
    if (tokens_.is_among(first, "if else while for do switch case default try catch auto public private protected"))
      return;
    // A release of memory or a check of our own changes no answer.
    if (tokens_.is_among(first, "assert static_assert free delete")) return;
    std::size_t last = first;
    while (last < tokens_.all.size() && !tokens_.is_among(last, "; }")) last = tokens_.skip(last);
    if (tokens_.text(last) != ";") return;
    const bool exits = tokens_.is_among(first, "return throw exam_fail");
    if (exits ? is_early_exit(first, last) : !is_declaration(first)) add(first, last, ";");
  }

  std::string_view source_;
  const CodeTokens& tokens_;
};

}  // namespace

std::vector<Mutation> mutations_of(const CSource& source, std::size_t definition) {
  Mutator mutator(source);
  const Definition& found = source.definitions[definition];
  for (std::size_t at = found.first; at < found.end; ++at) mutator.visit(at);
  return std::move(mutator.mutations);
}

}  // namespace tickmark
