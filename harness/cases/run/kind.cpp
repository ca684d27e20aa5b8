#include "cases/run/kind.hpp"

#include <algorithm>

#include "base/text.hpp"
#include "cases/run/read.hpp"
#include "cases/student_oracle.hpp"

namespace tickmark {
namespace {

bool describes_runs(const YamlNode& node) {
  if (node.shape == YamlNode::Shape::list) return std::ranges::any_of(node.items, describes_runs);
  return node.find("stdin") != nullptr || node.find("args") != nullptr || node.find("files") != nullptr;
}

CaseDetail run_own_input(const ListedRun& listed, const std::shared_ptr<const RunSetting>& setting, const Ask& ask) {
  const auto expecting = [&](std::string output) {
    return RunCase(setting, listed.input, {std::move(output), listed.status.value}, {});
  };
  const Outcome outcome = ask(expecting("").request());
  // With no output stated, whatever it prints will do.
  const std::string_view printed = outcome.has_value() ? RunOutput::decode(outcome.value).standard_output : "";
  const RunCase own = expecting(listed.standard_output.value_or(std::string(printed)));
  CaseDetail detail = own.explain(outcome, own.judge(outcome, nullptr), nullptr);
  if (!listed.standard_output) detail.expected.clear();
  return detail;
}

/// Null if that is not clear.
const Function* program_named_in(const Field& item, const Interface& interface) {
  std::vector<std::string> files(interface.programs.size());
  std::ranges::transform(interface.programs, files.begin(), &Function::file);
  if (!item["file"] && files.size() == 1) return interface.programs.data();
  if (!item["file"])
    item.error("this run does not say which program it is for", "add \"file\", with " + join_words(files, "or"));
  const auto position = item["file"].one_of(files);
  return position ? &interface.programs[*position] : nullptr;
}

class RunKind : public CaseKind {
 public:
  [[nodiscard]] std::vector<std::string> case_keys() const override { return {"cases", "generate", "runs"}; }
  [[nodiscard]] std::vector<std::string> judging_keys() const override { return {"compare", "tolerance"}; }

  [[nodiscard]] bool claims_group(const Field& group, const Interface& /*interface*/) const override {
    return group["runs"] || (group["generate"] && describes_runs(group["generate"].node()));
  }
  [[nodiscard]] bool claims_own_case(const Field& item, const Interface& interface) const override {
    return !interface.programs.empty() &&
           (interface.functions.empty() || describes_runs(item.node()) || item["stdout"]);
  }

  [[nodiscard]] GroupReader reader(const CaseReading& reading) const override {
    return [reading](const Field& group) { return read_run_group(group, reading); };
  }

  [[nodiscard]] OwnCase read_own_case(const Field& item, const Interface& interface,
                                      std::span<const CaseSet* const> visible) const override {
    std::vector<ListedRun> listed = read_listed_runs(item.named("a run"), nullptr);
    const Function* program = listed.empty() ? nullptr : program_named_in(item, interface);
    if (program == nullptr) return nullptr;
    const auto first =
        std::ranges::find_if(visible, [](auto* set) { return dynamic_cast<const RunSet*>(set) != nullptr; });
    static const Grammar no_grammar;
    auto setting = std::make_shared<const RunSetting>(RunSetting{
        *program, no_grammar, first == visible.end() ? OutputRules() : dynamic_cast<const RunSet&>(**first).rules});
    return [run = std::move(listed[0]), setting](const Ask& ask) { return run_own_input(run, setting, ask); };
  }
};

}  // namespace

const CaseKind& run_kind() {
  static const RunKind kind;
  return kind;
}

}  // namespace tickmark
