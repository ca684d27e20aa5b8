#include "cases/call/call_set.hpp"

#include <fmt/format.h>

#include "cases/call/expect.hpp"
#include "cases/call/needs.hpp"
#include "cases/comparison.hpp"

namespace tickmark {

std::set<std::size_t> CallSet::examined() const {
  std::set<std::size_t> functions;
  for (const ListedCall& one : listed) functions.insert(one.call.function);
  for (const GeneratedCalls& calls : generated) functions.insert(calls.function);
  return functions;
}

std::size_t CallSet::stated_count() const {
  std::size_t count = listed.size();
  for (const GeneratedCalls& calls : generated) count += calls.generation.count.value_or(0);
  return count;
}

std::string CallSet::rules_text() const {
  return fmt::format("{} {}", rules.open_ended, comparison_text(rules.comparison));
}

CaseNeeds CallSet::needs(const Interface& interface, const Grammar& grammar) const {
  return needs_of(*this, interface, grammar);
}

CalledFunctions CallSet::functions(const Interface& interface, const Grammar& grammar) const {
  CalledFunctions called{examined()};
  for (const ListedCall& one : listed) {
    add_consulted(one.call.arguments, called);
    add_consulted(one.value, called);
  }
  for (std::size_t i = 0; i < generated.size() && !grammar.empty(); ++i)
    add_consulted(grammar, generated[i].generation.rule, interface.vocabulary(), called);
  if (const Function* judge = interface.find_function(rules.judge))
    called.consulted.insert(static_cast<std::size_t>(judge - interface.functions.data()));
  return called;
}

Cases CallSet::make(CaseMaking& making, const std::string& seed) const { return expect_calls(*this, making, seed); }

void CallSet::write(const Cases& cases, YamlWriter& yaml) const {
  if (rules.open_ended) yaml.key("accept").plain("severalAnswers");
  write_comparison(rules.comparison, yaml);
  yaml.key("cases").list([&] {
    for (const auto& one : cases) yaml.plain(one->literal());
  });
}

}  // namespace tickmark
