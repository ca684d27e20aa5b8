#include "generate/grammar_reader.hpp"
#include "value/show.hpp"
#include "value/type_text.hpp"

namespace tickmark {
namespace {

Rule number(std::int64_t low, std::int64_t high, int decimals = 0) {
  return {.form = Rule::Form::number, .low = low, .high = high, .decimals = decimals};
}

Rule printable_characters() {
  Rule rule;
  // Shrinking prefers the earlier ones.
  for (const auto& [first, last] :
       {std::pair{'a', 'z'}, {'A', 'Z'}, {'0', '9'}, {' ', '/'}, {':', '@'}, {'[', '`'}, {'{', '~'}}) {
    for (char c = first; c <= last; ++c) rule.alternatives.push_back({{show_character({&c, 1})}});
  }
  return rule;
}

}  // namespace

RuleId DefaultGenerators::add(Rule rule) {
  grammar_.push_back(std::move(rule));
  return grammar_.size() - 1;
}

RuleId DefaultGenerators::of(const Type& written) {
  const Type& type = resolve(written);
  if (const auto known = rules_.find(&type); known != rules_.end()) return known->second;
  // Its place is taken first, so that a recursive type can refer to it.
  const RuleId id = rules_[&type] = add({});
  Rule rule = make(type);
  rule.type = type_text(type);
  grammar_[id] = std::move(rule);
  return id;
}

Rule DefaultGenerators::make(const Type& type) {
  const auto applied = [&](const std::string& head, const std::vector<const Type*>& parts, const char* between,
                           const char* end) {
    Alternative alternative{.texts = {head}, .is_notation = true};
    for (const Type* part : parts) {
      if (!alternative.rules.empty()) alternative.texts.back() = between;
      alternative.rules.push_back(of(*part));
      alternative.texts.emplace_back(end);
    }
    return alternative;
  };
  switch (type.kind) {
    case Kind::int64: return number(-1000, 1000);
    case Kind::real: return number(-1'000'000, 1'000'000, 3);
    case Kind::single: return number(-10'000, 10'000, 2);
    case Kind::rational:
      return {.alternatives = {{{"", " % ", ""}, {add(number(-100, 100)), add(number(1, 100))}, 1, true}}};
    case Kind::unit: return {.alternatives = {{{"()"}}}};
    case Kind::boolean: return {.alternatives = {{{"False"}}, {{"True"}}}};
    case Kind::character: return printable_characters();
    case Kind::integer: {
      const RuleId digit = add(number(0, 9));
      const RuleId digits = add({.form = Rule::Form::repeat, .low = 1, .high = 30, .item = digit});
      return {.alternatives = {{{"", ""}, {digits}}, {{"-", ""}, {digits}}}};
    }
    case Kind::list:
    case Kind::set:
    case Kind::map: {
      const RuleId item = of(*type.parts[0]);
      const RuleId items = add({.form = Rule::Form::repeat, .high = Rule::kUpToSize, .item = item, .separator = ","});
      return {.alternatives = {{{type.kind == Kind::list ? "[" : "fromList [", "]"}, {items}}}};
    }
    case Kind::tuple: return {.alternatives = {applied("(", type.parts, ",", ")")}};
    case Kind::maybe: {
      Alternative just = applied("Just ", type.parts, "", "");
      just.weight = 3;
      return {.alternatives = {{{"Nothing"}}, std::move(just)}};
    }
    case Kind::either:
    case Kind::data:
    case Kind::abstract:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: break;
  }
  Rule rule;
  for (const Constructor& constructor : type.constructors) {
    const bool needs_brackets = is_operator(constructor.name) && !constructor.fields.empty();
    const std::string head = (needs_brackets ? "(" : "") + prefix_form(constructor.name);
    rule.alternatives.push_back(
        applied(head + (constructor.fields.empty() ? "" : " "), constructor.fields, " ", needs_brackets ? ")" : ""));
  }
  // A type whose declaration was faulty has none.
  if (rule.alternatives.empty()) rule.alternatives.emplace_back();
  return rule;
}

}  // namespace tickmark
