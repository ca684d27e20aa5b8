#include "marking/own_cases.hpp"

#include <fmt/format.h>

#include <chrono>

#include "base/text.hpp"
#include "cases/kinds.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

constexpr std::size_t kLargestOwnCases = 256 * kKiB;
constexpr std::size_t kMostOwnCases = 200;
constexpr std::size_t kLongestProblem = 4000;
constexpr int kMostCalls = 2000;
/// Of calls that reach a limit or use over half of one.
constexpr int kMostSlowCalls = 3;
constexpr std::chrono::seconds kLongestRun{60};

/// Those of the file that `item` names, if it names one.
std::vector<const CaseSet*> visible_sets(const Exam& exam, const Field& item) {
  std::vector<const CaseSet*> sets;
  for (const Question& question : exam.questions) {
    if (item["file"] && item["file"].node().text != question.file) continue;
    for (const Group& group : question.groups) {
      if (!group.hidden) sets.push_back(group.cases.get());
    }
  }
  return sets;
}

std::vector<OwnCase> read_cases(std::string_view bytes, const Exam& exam, Diagnostics& faults) {
  if (bytes.size() > kLargestOwnCases) {
    faults.error({kOwnCasesFile}, "the file is larger than " + size_text(kLargestOwnCases), "keep fewer cases");
    return {};
  }
  const auto document = read_yaml(kOwnCasesFile, bytes, faults);
  if (!document) return {};
  const Field root(&document->root, "the file", faults);
  std::vector<Field> items;
  const bool has_keys = root.is(Shape::map) && root.has_keys({"cases", "runs"});
  for (const Field& list : has_keys ? std::vector{root["cases"], root["runs"]} : std::vector{root}) {
    if (!list.is(Shape::nothing)) std::ranges::copy(list.list(true), back_inserter(items));
  }
  std::vector<OwnCase> cases;
  for (const Field& item : items) {
    if (cases.size() == kMostOwnCases) {
      item.error(fmt::format("only the first {} cases are run", kMostOwnCases), "keep fewer");
      break;
    }
    const std::vector<const CaseSet*> visible = visible_sets(exam, item);
    if (OwnCase own = kind_of_own_case(item, exam.interface).read_own_case(item, exam.interface, visible))
      cases.push_back(std::move(own));
  }
  return cases;
}

/// Asks the solution until the budget is spent, and then throws BudgetSpent.
class BudgetedRun {
 public:
  explicit BudgetedRun(std::unique_ptr<Session> session) : session_(std::move(session)) {}

  Outcome operator()(const Request& request) {
    if (slow_calls_ == kMostSlowCalls) throw BudgetSpent{fmt::format("{} calls at or near a limit", kMostSlowCalls)};
    if (++calls_ > kMostCalls) throw BudgetSpent{fmt::format("{} calls", kMostCalls)};
    if (std::chrono::steady_clock::now() > deadline_) throw BudgetSpent{fmt::format("{} s", kLongestRun.count())};
    Outcome outcome = session_->run_one(request);
    if (outcome.reached_limit() || outcome.near_limit) ++slow_calls_;
    return outcome;
  }

 private:
  std::unique_ptr<Session> session_;
  std::chrono::steady_clock::time_point deadline_ = std::chrono::steady_clock::now() + kLongestRun;
  int calls_ = 0;
  int slow_calls_ = 0;
};

void read_and_run(const Exam& exam, std::string_view bytes, const Runnable* solution, OwnCases& own) {
  Diagnostics faults;
  const std::vector<OwnCase> cases = read_cases(bytes, exam, faults);
  own.problem = abbreviate(faults.text(), kLongestProblem);
  if (cases.empty()) return;
  if (solution == nullptr) {
    own.problem += "None was run, because the solution does not compile.";
    return;
  }
  BudgetedRun run(solution->start(exam.limits));
  try {
    for (const OwnCase& one : cases) {
      own.cases.push_back(one(std::ref(run)));
      own.cases.back().index = own.cases.size() - 1;
    }
  } catch (const BudgetSpent& spent) {
    own.problem += fmt::format("{} not run, after {}.", counted(cases.size() - own.cases.size(), "case"), spent.cause);
  }
}

}  // namespace

std::optional<OwnCases> run_own_cases(const Exam& exam, const Submission& submission, const Runnable* solution) {
  OwnCases own{submission.own_cases_problem};
  try {
    if (submission.own_cases) read_and_run(exam, *submission.own_cases, solution, own);
  } catch (const std::exception& error) {
    own.problem += fmt::format("They could not all be run: {}", error.what());
  }
  if (own.problem.empty() && own.cases.empty()) return std::nullopt;
  return own;
}

}  // namespace tickmark
