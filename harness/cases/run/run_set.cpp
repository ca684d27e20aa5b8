#include "cases/run/run_set.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {
namespace {

class RunMaker {
 public:
  RunMaker(const RunSet& set, CaseMaking& making) : set_(set), making_(making) {}

  void add_listed() {
    const auto setting = setting_for({});
    std::vector<RunInput> inputs(set_.listed.size());
    std::ranges::transform(set_.listed, inputs.begin(), &ListedRun::input);
    const std::vector<Outcome> outcomes = making_.reference != nullptr ? ask(inputs) : std::vector<Outcome>();
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      const ListedRun& listed = set_.listed[i];
      const std::string name = listed.stem.empty() ? run_text(program_, listed.input) : listed.stem + ".in";
      ExpectedRun expected{listed.standard_output.value_or(""), listed.status.value};
      if (making_.reference != nullptr) {
        if (!is_usable(outcomes[i], listed.status, listed.place, name)) continue;
        expected = expected_from(outcomes[i], listed.status);
        if (!reconcile(listed, name, expected.standard_output)) continue;
      }
      cases.push_back(std::make_shared<RunCase>(setting, listed.input, expected, CaseOrigin{.place = listed.place}));
    }
  }

  void add_generated(const GeneratedRuns& generated, const std::string& seed) {
    std::vector<GeneratedInput> drawn;
    try {
      drawn = generate_inputs(making_.grammar, generated.generation, seed);
    } catch (const GenerationError& error) {
      return making_.faults.error(generated.place, error.cause, error.fix);
    }
    std::vector<RunInput> inputs;
    inputs.reserve(drawn.size());
    for (const GeneratedInput& one : drawn) {
      inputs.push_back(generated.plan.input_from(one.text));
      if (!contains(join(inputs.back().args, ""), {"\0", 1})) continue;
      return making_.faults.error(generated.place, "this yields an argument with a null character", "remove that");
    }
    const std::vector<Outcome> outcomes = ask(inputs);
    const auto setting = setting_for(generated.plan);
    const CaseOrigin origin{generated.generation.count ? CaseOrigin::Way::drawn : CaseOrigin::Way::enumerated};
    const StatedStatus& status = generated.plan.status;
    // Inputs run from small to large, so the first fault is the one worth showing.
    for (std::size_t i = 0; i < inputs.size(); ++i) {
      if (!is_usable(outcomes[i], status, generated.place, run_text(program_, inputs[i]))) return;
      cases.push_back(std::make_shared<RunCase>(setting, inputs[i], expected_from(outcomes[i], status), origin,
                                                std::move(drawn[i].derivation)));
    }
  }

  Cases cases;

 private:
  [[nodiscard]] std::shared_ptr<const RunSetting> setting_for(const RunPlan& plan) const {
    return std::make_shared<RunSetting>(RunSetting{program_, making_.grammar, set_.rules, plan});
  }

  std::vector<Outcome> ask(const std::vector<RunInput>& inputs) {
    std::vector<std::string> arguments(inputs.size());
    std::ranges::transform(inputs, arguments.begin(), &RunInput::encoded);
    std::vector<Request> requests;
    requests.reserve(inputs.size());
    for (const std::string& one : arguments) requests.push_back({&program_, one});
    return making_.reference->ask(requests);
  }

  bool is_usable(const Outcome& outcome, const StatedStatus& status, const Location& place, const std::string& name) {
    const std::string fault = fault_of_reference(outcome, status);
    if (fault.empty()) return true;
    // One missing program, or one loop, is one fault.
    const bool is_lacking = outcome.verdict == Verdict::not_implemented || outcome.verdict == Verdict::does_not_compile;
    if (outcome.verdict == Verdict::not_run || (is_lacking && !making_.lacking.insert(program_.name).second))
      return false;
    making_.faults.error(place, fmt::format("on {}, the reference {}", brief_text(name), fault),
                         "correct the reference, or change the run or the limits");
    return false;
  }

  /// Checks the reference's `output` against the spec's, and leaves there the one that students are held to.
  bool reconcile(const ListedRun& listed, const std::string& name, std::string& output) {
    if (!listed.standard_output) return true;
    const std::string& stated = *listed.standard_output;
    // A file does not show whether its last line was meant to end.
    if (!listed.stem.empty() && stated == output + '\n') return true;
    if (set_.rules.accepts(stated, output)) {
      output = stated;
      return true;
    }
    CaseDetail difference;
    set_.rules.explain(stated, output, difference);
    making_.faults.error(
        listed.place,
        fmt::format("on {}, {} has {} where the reference prints {}: {}", brief_text(name),
                    listed.stem.empty() ? "the spec" : listed.stem + ".out", brief_text(difference.expected),
                    brief_text(difference.returned), difference.detail),
        "correct the run or the reference, or compare in another way");
    return false;
  }

  const RunSet& set_;
  CaseMaking& making_;
  const Function& program_ = *making_.interface.find_program(making_.file);
};

}  // namespace

std::size_t RunSet::stated_count() const {
  std::size_t count = listed.size();
  for (const GeneratedRuns& runs : generated) count += runs.generation.count.value_or(0);
  return count;
}

Cases RunSet::make(CaseMaking& making, const std::string& seed) const {
  RunMaker maker(*this, making);
  maker.add_listed();
  for (std::size_t i = 0; i < generated.size() && !making.grammar.empty(); ++i)
    maker.add_generated(generated[i], fmt::format("{}\n{}", seed, i));
  return std::move(maker.cases);
}

void RunSet::write(const Cases& cases, YamlWriter& yaml) const {
  rules.write(yaml);
  yaml.key("runs").list([&] {
    for (const auto& one : cases) dynamic_cast<const RunCase&>(*one).write(yaml);
  });
}

}  // namespace tickmark
