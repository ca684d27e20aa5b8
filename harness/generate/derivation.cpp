#include "generate/derivation.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "value/lexer.hpp"
#include "value/show.hpp"

namespace tickmark {
namespace {

std::string number_text(std::int64_t number, int decimals) {
  std::string text = std::to_string(number);
  if (decimals == 0) return text;
  const std::size_t sign = number < 0 ? 1 : 0;
  const auto places = static_cast<std::size_t>(decimals);
  if (text.size() - sign <= places) text.insert(sign, places + 1 - (text.size() - sign), '0');
  text.insert(text.size() - places, 1, '.');
  while (text.ends_with('0') && text[text.size() - 2] != '.') text.pop_back();
  return text;
}

bool has_operator_outside_brackets(std::string_view notation) {
  int depth = 0;
  for (std::size_t at = 0; at < notation.size(); ++at) {
    const char c = notation[at];
    if (c == '"' || (c == '\'' && (at == 0 || !is_word_character(notation[at - 1]))))
      at = literal_end(notation, at).value_or(notation.size()) - 1;
    depth += c == '(' || c == '[' ? 1 : c == ')' || c == ']' ? -1 : 0;
    if (depth == 0 && c != '-' && c != '.' && (c == '`' || is_operator({&c, 1}))) return true;
  }
  return false;
}

bool needs_brackets(std::string_view notation) {
  if (notation.empty()) return false;
  if (!is_word_character(notation[0])) return notation[0] == '-' || has_operator_outside_brackets(notation);
  return !std::ranges::all_of(notation, [](char c) { return is_word_character(c) || c == '.'; });
}

void append_yield(const Grammar& grammar, const Derivation& derivation, bool typed, std::string& text) {
  const Rule& rule = grammar[derivation.rule];
  if (typed && !rule.type.empty()) {
    text += "(undefined :: " + rule.type + ')';
    return;
  }
  if (rule.form == Rule::Form::number) text += number_text(derivation.choice, rule.decimals);
  if (rule.form == Rule::Form::quote) text += show_string(yield(grammar, derivation.parts[0]), rule.is_unicode);
  if (rule.form == Rule::Form::repeat) {
    for (const Derivation& part : derivation.parts) {
      if (&part != derivation.parts.data()) text += rule.separator;
      append_yield(grammar, part, typed, text);
    }
  }
  if (rule.form == Rule::Form::choice) {
    const Alternative& alternative = rule.alternatives[static_cast<std::size_t>(derivation.choice)];
    text += alternative.texts[0];
    for (std::size_t i = 0; i < derivation.parts.size(); ++i) {
      const std::size_t start = text.size();
      append_yield(grammar, derivation.parts[i], typed, text);
      if (alternative.is_notation && needs_brackets(std::string_view(text).substr(start)))
        text.insert(start, 1, '(') += ')';
      text += alternative.texts[i + 1];
    }
  }
  if (text.size() > kLargestInput)
    throw GenerationError{"an input is larger than " + size_text(kLargestInput), "lower the size or the repetitions"};
}

}  // namespace

std::string yield(const Grammar& grammar, const Derivation& derivation) {
  std::string text;
  append_yield(grammar, derivation, false, text);
  return text;
}

std::string typed_yield(const Grammar& grammar, const Derivation& derivation) {
  std::string text;
  append_yield(grammar, derivation, true, text);
  return text;
}

std::int64_t origin_of(const Rule& range) { return std::clamp<std::int64_t>(0, range.low, range.high); }

}  // namespace tickmark
