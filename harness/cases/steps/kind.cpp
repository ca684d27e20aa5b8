#include "cases/steps/kind.hpp"

#include <algorithm>

#include "cases/comparison.hpp"
#include "cases/steps/own_steps.hpp"
#include "cases/steps/step_set.hpp"
#include "exam/notation_faults.hpp"

namespace tickmark {
namespace {

constexpr std::int64_t kMostDrawnSteps = 200;

/// Any text at or under `node`.
bool has_steps(const YamlNode& node, const Interface& interface) {
  return involves_steps(node.text, interface) || std::ranges::count(node.keys, "steps", &YamlNode::text) > 0 ||
         std::ranges::any_of(node.items, [&](const YamlNode& item) { return has_steps(item, interface); });
}

std::size_t count_steps(std::string_view text) {
  std::size_t count = 1;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '"' || text.substr(at).starts_with("';'")) at = literal_end(text, at).value_or(text.size()) - 1;
    count += text[at] == ';' ? 1 : 0;
  }
  return count;
}

class StepReader {
 public:
  explicit StepReader(const CaseReading& reading) : reading_(reading) {}

  std::shared_ptr<const CaseSet> operator()(const Field& group) const {
    auto set = std::make_shared<StepSet>();
    set->comparison = read_comparison(group, reading_.comparison);
    if (group["accept"]) {
      group["accept"].error("a judge cannot be used where cases have steps or objects",
                            "compare what the steps return, or examine the object through a driver's function");
    }
    for (const Field& item : group["cases"].list()) read_listed(item.named("a case"), *set);
    for (const Field& item : group["generate"].list(true)) read_generated(item, *set);
    return set;
  }

 private:
  void read_listed(const Field& field, StepSet& set) const {
    const auto text = field.text();
    try {
      if (!text) return;
      std::vector<WrittenStep> steps = read_steps(*text, reading_.interface.vocabulary());
      for (const WrittenStep& step : steps) {
        const Function& function = reading_.interface.functions[step.call.function];
        if (function.role != Function::Role::examiner) continue;
        return field.error(function.name + " is the examiner's alone, so no case can examine it",
                           "remove \"examiner: true\" from it");
      }
      set.listed.push_back({field.place(), std::move(steps)});
    } catch (const SyntaxError& error) {
      if (!reading_.names_faulty_function(*text)) report(field, error);
    }
  }

  void read_generated(const Field& field, StepSet& set) const {
    const bool long_form =
        field.is(YamlNode::Shape::map) && field.has_keys({"call", "steps", "count", "size", "allow_errors"}, {"call"});
    const Field start = long_form ? field["call"] : field;
    const Field steps = field["steps"];
    GeneratedSteps generated{.generation = read_generation(field, kMostDrawnSteps),
                             .allows_errors = field["allow_errors"].boolean().value_or(false)};
    const auto text = start.text();
    if (!text || (!reading_.faulty_functions.empty() && field.faults().count() > 0)) return;
    if (steps && !generated.generation.count)
      return field["count"].error("there are too many sequences of steps to try them all", "give a number");
    if (!reading_.has_reference) return start.error("generated cases need a reference", "add \"reference\"");
    generated.place = (steps ? steps : start).place();
    generated.fixed = count_steps(*text);
    generated.generation.rule = steps ? reading_.grammar.read_steps(start, steps) : reading_.grammar.read_call(start);
    set.generated.push_back(std::move(generated));
  }

  CaseReading reading_;
};

class StepsKind : public CaseKind {
 public:
  [[nodiscard]] std::vector<std::string> case_keys() const override { return {"cases", "generate"}; }
  [[nodiscard]] std::vector<std::string> judging_keys() const override { return {"compare", "tolerance"}; }

  [[nodiscard]] bool claims_group(const Field& group, const Interface& interface) const override {
    return std::ranges::any_of(
        case_keys(), [&](const std::string& key) { return group[key] && has_steps(group[key].node(), interface); });
  }
  [[nodiscard]] bool claims_own_case(const Field& item, const Interface& interface) const override {
    return item.is(YamlNode::Shape::text) && involves_steps(item.node().text, interface);
  }

  [[nodiscard]] GroupReader reader(const CaseReading& reading) const override { return StepReader(reading); }

  [[nodiscard]] OwnCase read_own_case(const Field& item, const Interface& interface,
                                      std::span<const CaseSet* const> visible) const override {
    return read_own_steps(item, interface, visible);
  }
};

}  // namespace

const CaseKind& steps_kind() {
  static const StepsKind kind;
  return kind;
}

}  // namespace tickmark
