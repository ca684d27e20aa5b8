#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kLongestRuleWord = 100;

/// Papers write "(++)", "sum()" and "<algorithm>".
std::string bare_rule_word(std::string_view text) {
  std::string word(trim(text));
  if (word.size() > 2 && word.ends_with("()")) word.resize(word.size() - 2);
  if (word.size() <= 2) return word;
  const bool is_header = word.front() == '<' && word.back() == '>' && is_word_character(word[1]);
  if (is_header || (word.front() == '(' && word.back() == ')')) return word.substr(1, word.size() - 2);
  return word.front() == '.' && is_word_character(word[1]) ? word.substr(1) : word;
}

bool is_rule_word(const std::string& word) {
  const auto is_allowed = [](char c) { return is_word_character(c) || c == '\'' || is_operator(std::string(1, c)); };
  return !word.empty() && word.size() <= kLongestRuleWord && std::ranges::all_of(word, is_allowed);
}

void read_rule_words(const Field& field, bool is_required, bool only_flags, MethodRules& rules) {
  for (const Field& item : field.list(true)) {
    const auto text = item.text();
    if (!text) continue;
    const std::string word = bare_rule_word(*text);
    if (!is_rule_word(word)) {
      item.error(fmt::format("\"{}\" is not a construct, or the name of a function or module",
                             abbreviate(*text, kLongestRuleWord)),
                 "write recursion, loops, comprehensions, mutation or one name, and put several in a list");
    } else if (find_rule(rules, word, !is_required) != nullptr) {
      item.error(fmt::format("\"{}\" is both required and forbidden", word), "remove one of the two");
    } else if (find_rule(rules, word, is_required) == nullptr) {
      rules.push_back({word, is_required, only_flags, item.place()});
    }
  }
}

void check_function_rule(const MethodRule& rule, const Function& function, const Interface& interface,
                         Diagnostics& faults) {
  if (function.role != Function::Role::examined) {
    faults.error(rule.place, fmt::format("students do not write {}, so it can have no rules", function.name),
                 "remove them");
  } else if (function.in_driver && rule.word != construct::kMutation) {
    faults.error(rule.place, fmt::format("{} is the driver's code, and not the student's", function.name),
                 "state the rule for the whole file, at the top of the spec");
  } else if (rule.is_required && find_rule(interface.method, rule.word, false) != nullptr) {
    faults.error(rule.place, fmt::format("\"{}\" is required here, but forbidden in the whole file", rule.word),
                 "forbid it in each of the other functions instead");
  } else if (rule.word == construct::kMutation && !rule.is_required && function.passing.in_place) {
    faults.error(rule.place, fmt::format("{} gives its result in place, so it must change an argument", function.name),
                 "remove this, or \"in_place\"");
  }
}

MethodRules read_method(const Field& field, const Field& spec) {
  const Field own = field["broken_rules"];
  const bool only_flags =
      own ? own.one_of({"fail", "flag"}) == 1 : spec["broken_rules"] && spec["broken_rules"].node().text == "flag";
  MethodRules rules;
  read_rule_words(field["require"], true, only_flags, rules);
  read_rule_words(field["forbid"], false, only_flags, rules);
  return rules;
}

}  // namespace

void read_methods(const Field& spec, Reading& reading) {
  Interface& interface = reading.exam.interface;
  interface.method = read_method(spec, spec);
  const auto names_mutation = [](const MethodRules& rules) {
    return std::ranges::count(rules, construct::kMutation, &MethodRule::word) > 0;
  };
  for (Function& function : interface.functions) {
    const Field plain = spec["functions"][function.name];
    function.method = read_method(plain ? plain : spec["functions"]['(' + function.name + ')'], spec);
    for (const MethodRule& rule : function.method) check_function_rule(rule, function, interface, reading.faults);
    function.watches_arguments = names_mutation(function.method) ||
                                 (function.role == Function::Role::examined && names_mutation(interface.method));
  }
}

}  // namespace tickmark
