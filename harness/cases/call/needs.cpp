#include "cases/call/needs.hpp"

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

std::vector<GeneratedInput> samples_of(const GeneratedCalls& calls, const Grammar& grammar) {
  constexpr std::size_t kSamples = 200;
  Generation generation = calls.generation;
  if (generation.count) generation.count = std::max(kSamples, std::min(*generation.count, 5 * kSamples));
  return generate_inputs(grammar, generation, "samples");
}

void add_generated(const GeneratedCalls& calls, const Vocabulary& vocabulary, const Grammar& grammar,
                   CaseNeeds& needs) {
  if (!add_named_values(grammar, calls.generation.rule, vocabulary, needs)) return;
  const std::optional<Signature> instance = instance_of(calls, vocabulary, grammar);
  if (instance) needs.instances.emplace_back(calls.function, *instance);
  for (const GeneratedInput& sample : samples_of(calls, grammar))
    add_needs(read_call(sample.text, vocabulary, instance ? &*instance : nullptr), vocabulary, needs);
}

}  // namespace

void add_needs(const Expression& expression, const Vocabulary& vocabulary, CaseNeeds& needs) {
  // An expected value is shown in full, so its name gives nothing more away.
  needs.named_values.insert(expression.names.begin(), expression.names.end());
  for (const Call& inner : expression.inner_calls) {
    if (inner.result_name.empty()) add_needs(inner, vocabulary, needs);
  }
}

void add_needs(const Call& call, const Vocabulary& vocabulary, CaseNeeds& needs) {
  if (is_polymorphic(vocabulary.callables[call.function].signature))
    needs.instances.emplace_back(call.function, call.signature);
  add_needs(call.arguments, vocabulary, needs);
}

bool add_named_values(const Grammar& grammar, RuleId rule, const Vocabulary& vocabulary, CaseNeeds& needs) {
  bool names_polymorphic_function = false;
  for (const std::string& piece : notation_within(grammar, rule)) {
    for (TokenStream tokens(piece); !tokens.at_end();) {
      const std::string_view word = tokens.take().text;
      if (vocabulary.find_value(word) != nullptr) needs.named_values.emplace(word);
      const Callable* function = vocabulary.find_callable(word);
      names_polymorphic_function =
          names_polymorphic_function || (function != nullptr && is_polymorphic(function->signature));
    }
  }
  return names_polymorphic_function;
}

std::optional<Signature> instance_of(const GeneratedCalls& calls, const Vocabulary& vocabulary,
                                     const Grammar& grammar) {
  const Callable& function = vocabulary.callables[calls.function];
  if (!is_polymorphic(function.signature)) return std::nullopt;
  std::vector<std::string> texts;
  for (const GeneratedInput& sample : samples_of(calls, grammar))
    texts.push_back(typed_yield(grammar, sample.derivation));
  return common_instance(function, texts, vocabulary);
}

void add_consulted(const Expression& expression, CalledFunctions& called) {
  for (const Call& inner : expression.inner_calls) {
    if (!inner.result_name.empty()) continue;
    called.consulted.insert(inner.function);
    add_consulted(inner.arguments, called);
  }
}

void add_consulted(const Grammar& grammar, RuleId rule, const Vocabulary& vocabulary, CalledFunctions& called) {
  const std::string text = join(notation_within(grammar, rule), " ");
  std::string words = text;
  std::ranges::replace_if(
      words, [](char c) { return !is_word_character(c) && c != '\''; }, ' ');
  for (std::size_t i = 0; i < vocabulary.callables.size(); ++i) {
    const std::string& name = vocabulary.callables[i].name;
    if (has_word(is_operator(name) ? text : words, name)) called.consulted.insert(i);
  }
}

CaseNeeds needs_of(const CallSet& set, const Interface& interface, const Grammar& grammar) {
  const Vocabulary vocabulary = interface.vocabulary();
  CaseNeeds needs;
  for (const ListedCall& listed : set.listed) {
    add_needs(listed.call, vocabulary, needs);
    add_needs(listed.value, vocabulary, needs);
  }
  for (std::size_t i = 0; i < set.generated.size() && !grammar.empty(); ++i) {
    // Making the cases reports a faulty generator.
    try {
      add_generated(set.generated[i], vocabulary, grammar, needs);
    } catch (const GenerationError&) {
      continue;
    } catch (const SyntaxError&) {
      continue;
    }
  }
  return needs;
}

}  // namespace tickmark
