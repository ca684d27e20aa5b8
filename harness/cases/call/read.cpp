#include "cases/call/read.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "cases/call/exceptions.hpp"
#include "cases/comparison.hpp"
#include "exam/notation_faults.hpp"
#include "value/term.hpp"

namespace tickmark {
namespace {

constexpr std::int64_t kLargestSize = 1000;

/// The name that a call with holes applies, whether it comes first or between its arguments.
std::string applied_name(const Rule& call, const Vocabulary& vocabulary) {
  std::string text = join(call.alternatives[0].texts, "0");
  try {
    TokenStream tokens(text);
    Terms terms;
    const Term& term = read_term(tokens, vocabulary.types, terms);
    if (term.form == Term::Form::name) return std::string(term.token->text);
  } catch (const SyntaxError&) {
    // Its holes may hold what makes it whole.
    return std::string(split(trim(text), ' ')[0]);
  }
  return text;
}

/// A judge gives True or False, or else Nothing or Just its reason.
bool can_judge(const Signature& judge, const Signature& examined) {
  const Type& verdict = resolve(*judge.result);
  return same_signature(judge, {examined.types(), judge.result}) &&
         (verdict.kind == Kind::boolean || (verdict.kind == Kind::maybe && is_string(*verdict.parts[0])));
}

class CallReader {
 public:
  explicit CallReader(const CaseReading& reading) : reading_(reading), vocabulary_(reading.interface.vocabulary()) {}

  std::shared_ptr<const CaseSet> operator()(const Field& group) const {
    auto set = std::make_shared<CallSet>();
    set->rules.comparison = read_comparison(group, reading_.comparison);
    for (const Field& item : group["cases"].list()) read_listed(item.named("a case"), *set);
    for (const Field& item : group["generate"].list(true)) read_generated(item, *set);
    read_judge(group, *set);
    return set;
  }

 private:
  [[nodiscard]] bool may_examine(const Field& field, std::size_t function) const {
    if (reading_.interface.functions[function].role != Function::Role::examiner) return true;
    field.error(vocabulary_.callables[function].name + " is the examiner's alone, so no case can examine it",
                "remove \"examiner: true\" from it");
    return false;
  }

  void read_listed(const Field& field, CallSet& set) const {
    const auto text = field.text();
    if (!text) return;
    try {
      ListedCall listed = read_listed_call(*text, vocabulary_);
      listed.place = field.place();
      const bool literal = listed.expects != ListedCall::Expects::reference &&
                           listed.call.arguments.inner_calls.empty() && listed.value.inner_calls.empty();
      if (!literal && !reading_.has_reference)
        return field.error("this case needs a reference to evaluate it", "add \"reference\", or write its values out");
      if (may_examine(field, listed.call.function)) set.listed.push_back(std::move(listed));
    } catch (const SyntaxError& error) {
      if (!reading_.names_faulty_function(*text)) report(field, error);
    }
  }

  void read_generated(const Field& field, CallSet& set) const {
    const bool long_form =
        field.is(YamlNode::Shape::map) && field.has_keys({"call", "steps", "count", "size", "allow_errors"}, {"call"});
    const Field call = long_form ? field["call"] : field;
    Generation generation = read_generation(field, kLargestSize);
    const bool allows_errors = field["allow_errors"].boolean().value_or(false);
    const auto text = call.text();
    if (!text || (reading_.names_faulty_function(*text) && field.faults().count() > 0)) return;
    generation.rule = reading_.grammar.read_call(call);
    if (!reading_.has_reference) return call.error("generated cases need a reference", "add \"reference\"");
    const auto function = find_function(call, applied_name(reading_.grammar.rule(generation.rule), vocabulary_));
    if (function && may_examine(call, *function))
      set.generated.push_back({call.place(), generation, *function, allows_errors});
  }

  [[nodiscard]] std::optional<std::size_t> find_function(const Field& field, std::string_view name) const {
    if (const auto found = std::ranges::find(vocabulary_.callables, name, &Callable::name);
        found != vocabulary_.callables.end())
      return found - vocabulary_.callables.begin();
    std::vector<std::string> names;
    names.reserve(vocabulary_.callables.size());
    for (const Callable& callable : vocabulary_.callables) names.push_back(callable.name);
    if (!reading_.names_faulty_function(name))
      field.error(fmt::format("unknown function \"{}\"", name), suggest(name, names));
    return std::nullopt;
  }

  /// Checks too that the rules suit every function that the group calls.
  void read_judge(const Field& group, CallSet& set) const {
    const auto judge_name = group["accept"].text();
    set.rules.open_ended = judge_name.has_value();
    const auto judge =
        judge_name && reading_.has_reference ? find_function(group["accept"], *judge_name) : std::nullopt;
    if (judge) set.rules.judge = *judge_name;
    // A generator's types are known only once the grammar is whole, so its function counts as it is written.
    std::vector<Callable> called;
    called.reserve(set.listed.size() + set.generated.size());
    for (const ListedCall& one : set.listed)
      called.push_back({vocabulary_.callables[one.call.function].name, one.call.signature});
    for (const GeneratedCalls& calls : set.generated) called.push_back(vocabulary_.callables[calls.function]);
    std::set<std::string> seen;
    for (const auto& [name, signature] : called) {
      if (!seen.insert(name + signature_text(signature)).second) continue;
      if (set.rules.comparison.unordered && resolve(*signature.result).kind != Kind::list) {
        group["compare"].error(
            fmt::format("only lists can be unordered, and {} gives {}", name, type_text(*signature.result)),
            "move its cases to another group, or use unordered-deep");
      }
      if (!judge || (!is_polymorphic(signature) && can_judge(vocabulary_.callables[*judge].signature, signature)))
        continue;
      group["accept"].error(
          fmt::format("{} cannot judge {}", *judge_name, name),
          !is_polymorphic(signature)
              ? fmt::format("give it the type {} -> Bool, or end that in Maybe String to give a reason",
                            signature_text(signature, Synonyms::expand))
              : "list the cases of a polymorphic function that has a judge, or give it concrete types");
      set.rules.judge.clear();
    }
  }

  CaseReading reading_;
  Vocabulary vocabulary_;
};

}  // namespace

ListedCall read_listed_call(std::string_view text, const Vocabulary& vocabulary) {
  TokenStream tokens(text);
  auto [call, call_end, value] = read_equation(tokens, vocabulary);
  ListedCall listed{.text = replace_all(trim(text.substr(0, call_end)), "\n", " "), .call = std::move(call)};
  if (value) {
    listed.expects = ListedCall::Expects::value;
    listed.value = std::move(*value);
  } else if (tokens.accept("==") && tokens.accept("error")) {
    listed.expects = ListedCall::Expects::error;
    listed.exceptions = read_exceptions(tokens);
  } else if (!tokens.at_end()) {
    tokens.fail_expected("\"==\" or the end of the case");
  }
  tokens.expect_end();
  return listed;
}

CaseKind::GroupReader call_reader(const CaseReading& reading) { return CallReader(reading); }

}  // namespace tickmark
