#include "marking/own_cases.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <chrono>

#include "base/text.hpp"
#include "marking/judge.hpp"
#include "spec/read_case.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

constexpr std::size_t kLargestFile = 256 * kKiB;
constexpr std::size_t kMostOwnCases = 200;
constexpr std::size_t kLargestArguments = 32 * kMiB;
constexpr std::size_t kLongestProblem = 4000;
constexpr int kMostCalls = 2000;
/// Of calls that reach a limit or use over half of one.
constexpr int kMostSlowCalls = 3;
constexpr std::chrono::seconds kLongestRun{60};

struct BudgetSpent {
  std::string cause;
};

std::vector<ListedCase> read_cases(std::string_view bytes, const std::vector<Callable>& callables,
                                   Diagnostics& faults) {
  if (bytes.size() > kLargestFile) {
    faults.error({kOwnCasesFile}, "the file is larger than " + size_text(kLargestFile), "keep fewer cases");
    return {};
  }
  const auto document = read_yaml(kOwnCasesFile, bytes, faults);
  if (!document) return {};
  const Field root(&document->root, "the file", faults);
  const Field list = root.is(Shape::map) && root.has_keys({"cases"}) ? root["cases"] : root;
  std::vector<ListedCase> cases;
  for (const Field& item : list.is(Shape::nothing) ? std::vector<Field>() : list.list(true)) {
    if (cases.size() == kMostOwnCases) {
      item.error(fmt::format("only the first {} cases are run", kMostOwnCases), "keep fewer");
      break;
    }
    try {
      if (const auto text = item.named("a case").text()) cases.push_back(read_case(*text, callables));
    } catch (const SyntaxError& error) {
      report(item, error);
    }
  }
  return cases;
}

/// As the exam's first visible cases of that function are compared.
Comparison comparison_for(const Exam& exam, const Function& function) {
  const auto index = static_cast<std::size_t>(&function - exam.interface.functions.data());
  for (const Question& question : exam.questions) {
    for (const Group& group : question.groups) {
      if (group.hidden) continue;
      if (std::ranges::count(group.generations, index, &Generation::function) > 0 ||
          std::ranges::count(group.cases, index, [](const ListedCase& one) { return one.call.function; }) > 0) {
        return group.comparison;
      }
    }
  }
  return {};
}

class OwnRun {
 public:
  OwnRun(const ExamContext& context, const std::vector<Callable>& callables, const Plugin& plugin)
      : context_(context), callables_(callables), session_(context.runners, plugin) {}

  /// Throws BudgetSpent.
  CaseDetail run(const ListedCase& listed) {
    const Function& function = function_of(listed.call);
    const Group group{.comparison = comparison_for(context_.exam, function)};
    KeyCase key_case{.function = &function, .call = listed.text};
    Outcome stated = evaluate(listed.value);
    const Outcome outcome = stated.has_value() ? call(listed.call) : stated;
    const bool states_value = listed.expects == ListedCase::Expects::value;
    if (states_value && stated.has_value()) key_case.expected = std::move(stated.value);

    Oracle never_asked(context_, false);
    const bool compared = key_case.expected || (listed.expects == ListedCase::Expects::error && !inner_call_failed_);
    const Verdict verdict =
        compared ? judge(context_.exam.interface, group, key_case, outcome, never_asked) : outcome.verdict;
    CaseDetail detail = describe_case(group, key_case, outcome, verdict);
    if (!key_case.expected && listed.expects != ListedCase::Expects::error) detail.expected.clear();
    inner_call_failed_ = false;
    return detail;
  }

 private:
  [[nodiscard]] const Function& function_of(const Call& call) const {
    return *context_.exam.interface.find_function(callables_[call.function].name);
  }

  Outcome evaluate(const Expression& expression) {
    Outcome whole;
    std::size_t copied = 0;
    for (const Call& inner : expression.inner_calls) {
      Outcome part = call(inner);
      if (!part.has_value()) {
        if (!std::exchange(inner_call_failed_, true))
          part.detail += fmt::format(" (in the inner call of {})", callables_[inner.function].name);
        return part;
      }
      whole.value.append(expression.bytes, copied, inner.gap - copied).append(part.value);
      if (whole.value.size() > kLargestArguments) throw BudgetSpent{"values of over " + size_text(kLargestArguments)};
      copied = inner.gap;
    }
    whole.value.append(expression.bytes, copied);
    return whole;
  }

  Outcome call(const Call& call) {
    Outcome arguments = evaluate(call.arguments);
    if (!arguments.has_value()) return arguments;
    if (slow_calls_ == kMostSlowCalls) throw BudgetSpent{fmt::format("{} calls at or near a limit", kMostSlowCalls)};
    if (++calls_ > kMostCalls) throw BudgetSpent{fmt::format("{} calls", kMostCalls)};
    if (std::chrono::steady_clock::now() > deadline_) throw BudgetSpent{fmt::format("{} s", kLongestRun.count())};
    Outcome outcome = session_.run({&function_of(call), arguments.value});
    if (outcome.reached_limit() || outcome.near_limit) ++slow_calls_;
    return outcome;
  }

  const ExamContext& context_;
  const std::vector<Callable>& callables_;
  Session session_;
  std::chrono::steady_clock::time_point deadline_ = std::chrono::steady_clock::now() + kLongestRun;
  int calls_ = 0;
  int slow_calls_ = 0;
  /// In the case that is being run. That never satisfies "== error".
  bool inner_call_failed_ = false;
};

void read_and_run(const ExamContext& context, std::string_view bytes, const std::optional<Plugin>& plugin,
                  OwnCases& own) {
  std::vector<Callable> callables;
  for (const Function& function : context.exam.interface.functions) {
    if (function.role != Function::Role::examiner) callables.push_back({function.name, function.signature});
  }
  Diagnostics faults;
  const std::vector<ListedCase> cases = read_cases(bytes, callables, faults);
  own.problem = abbreviate(faults.text(), kLongestProblem);
  if (cases.empty()) return;
  if (!plugin) {
    own.problem += "None was run, because the solution does not compile.";
    return;
  }
  OwnRun run(context, callables, *plugin);
  try {
    for (const ListedCase& listed : cases) {
      own.cases.push_back(run.run(listed));
      own.cases.back().index = own.cases.size() - 1;
    }
  } catch (const BudgetSpent& spent) {
    own.problem += fmt::format("{} not run, after {}.", counted(cases.size() - own.cases.size(), "case"), spent.cause);
  }
}

}  // namespace

std::optional<OwnCases> run_own_cases(const ExamContext& context, const Submission& submission,
                                      const std::optional<Plugin>& plugin) {
  OwnCases own{submission.own_cases_problem};
  try {
    if (submission.own_cases) read_and_run(context, *submission.own_cases, plugin, own);
  } catch (const std::exception& error) {
    own.problem += fmt::format("They could not all be run: {}", error.what());
  }
  if (own.problem.empty() && own.cases.empty()) return std::nullopt;
  return own;
}

}  // namespace tickmark
