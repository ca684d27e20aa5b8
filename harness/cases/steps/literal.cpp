#include "cases/steps/literal.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "value/encoding.hpp"

namespace tickmark {
namespace {

std::string step_call_text(const Function& function, const Step& step, const ObjectNames& names, StepTypes types) {
  const Signature& signature = step.call.signature;
  if (types == StepTypes::stated && !function.examined_at.empty()) {
    const std::string typed = fmt::format("({} :: {})", prefix_form(function.name), signature_text(signature));
    return show_call(typed, signature, step.arguments, names);
  }
  if (function.form != Function::Form::method) return show_call(function.name, signature, step.arguments, names);
  std::string_view arguments = step.arguments;
  const std::string object =
      show(*signature.parameters[0], take_value(*signature.parameters[0], arguments), true, names);
  const Signature rest{{signature.parameters.begin() + 1, signature.parameters.end()}};
  return show_call(object + function.name.substr(function.owner->name.size()), rest, arguments, names);
}

/// An inner call stays inside its step unless that would change the order of the calls.
bool stays_inside(const std::vector<Step>& steps, const Step& inner) {
  return inner.is_inner && std::ranges::all_of(steps, [&](const Step& other) {
           return other.written != inner.written || !other.is_inner ||
                  resolve(*other.call.signature.result).kind == Kind::abstract;
         });
}

}  // namespace

bool says_something(const Type& result) {
  const Kind kind = resolve(result).kind;
  return kind != Kind::unit && kind != Kind::abstract;
}

std::string literal_steps(const Interface& interface, const Sequence& sequence, std::size_t count,
                          const std::vector<std::string>& expected, StepTypes types) {
  ObjectNames names = sequence.names;
  for (const Step& step : sequence.steps) {
    for (const Node& object : nodes_of(Kind::abstract, step.call.signature.parameters, step.arguments))
      names.emplace(object.content, fmt::format("object_{}", names.size() + 1));
  }
  std::vector<std::string> texts;
  for (std::size_t i = 0; i < count; ++i) {
    const Step& step = sequence.steps[i];
    const Type& type = *step.call.signature.result;
    const std::string call = step_call_text(interface.functions[step.call.function], step, names, types);
    if (i + 1 < count && stays_inside(sequence.steps, step)) {
      names[object_number(i, 0)] = contains(call, " ") ? '(' + call + ')' : call;
    } else if (i >= expected.size()) {
      texts.push_back(call);
    } else if (std::ranges::any_of(nodes_of(Kind::abstract, {&type}, expected[i]),
                                   [&](const Node& object) { return names.contains(object.content); })) {
      texts.push_back(show(type, expected[i], false, names) + " = " + call);
    } else {
      texts.push_back(says_something(type) ? call + " == " + show(type, expected[i]) : call);
    }
  }
  return join(texts, "; ");
}

}  // namespace tickmark
