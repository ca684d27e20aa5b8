#include "exam/method.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {

bool MethodRule::names_construct() const {
  return word == construct::kRecursion || word == construct::kLoops || word == construct::kComprehensions ||
         word == construct::kMutation;
}

std::string MethodRule::text() const {
  if (word == construct::kMutation) return is_required ? "must change an argument" : "must not change an argument";
  return (is_required ? "must use " : "must not use ") + word;
}

const MethodRule* find_rule(const MethodRules& rules, std::string_view word, bool is_required) {
  const auto found = std::ranges::find_if(
      rules, [&](const MethodRule& rule) { return rule.word == word && rule.is_required == is_required; });
  return found == rules.end() ? nullptr : &*found;
}

std::string rules_sentence(std::string_view subject, const MethodRules& rules) {
  std::vector<std::string> clauses;
  for (const bool is_required : {true, false}) {
    std::vector<std::string> words;
    for (const MethodRule& rule : rules) {
      if (rule.is_required == is_required && rule.word != construct::kMutation) words.push_back(rule.word);
    }
    if (!words.empty())
      clauses.push_back(MethodRule{join_words(words, is_required ? "and" : "or"), is_required}.text());
    if (const MethodRule* rule = find_rule(rules, construct::kMutation, is_required)) clauses.push_back(rule->text());
  }
  return clauses.empty() ? "" : fmt::format("{} {}.", subject, join(clauses, ", and "));
}

}  // namespace tickmark
