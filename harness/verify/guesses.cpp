// What can be earned without solving anything. No code is built: the answers are read from the key.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "marking/judge.hpp"
#include "marking/question.hpp"
#include "value/encoding.hpp"
#include "verify/checks.hpp"

namespace tickmark {
namespace {

using Table = std::map<Request, const Case*>;
/// By callee.
using Constants = std::map<std::string, std::string>;

Table listed_visible_cases(const AnswerKey& key) {
  Table table;
  for (const KeyQuestion& question : key.questions) {
    for (const KeyGroup& group : question.groups) {
      for (const auto& one : group.cases) {
        if (!group.spec->hidden && one->origin().way == CaseOrigin::Way::listed) table[one->request()] = one.get();
      }
    }
  }
  return table;
}

Outcome constant_answer(const Request& request, const Constants& constants) {
  Outcome answer;
  for (std::size_t step = 0; const Request& call : request.calls()) {
    const auto constant = constants.find(call.callee());
    if (constant == constants.end()) return {Verdict::not_implemented, answer.value};
    if (request.steps == nullptr) return {Verdict::passed, constant->second};
    const bool is_object = resolve(*call.signature().result).kind == Kind::abstract;
    append_counted(answer.value, is_object ? object_number(step, 0) : constant->second);
    ++step;
  }
  return answer;
}

/// The marks that each function would earn with each constant, beyond those that the table earns.
using Worth = std::map<std::string, std::map<std::string, Fraction>>;

void add_worth(const KeyGroup& group, const Table& table, Worth& worth) {
  const Group& spec = *group.spec;
  Constants needed;
  bool winnable = true;
  for (const auto& one : group.cases) {
    if (table.contains(one->request())) continue;
    winnable = winnable && !one->must_fail();
    if (one->must_fail()) continue;
    const Request request = one->request();
    const std::string right = one->canonical(one->right_outcome().value);
    const std::vector<std::string> values = request.steps != nullptr ? results_in(right) : std::vector{right};
    for (std::size_t i = 0; i < values.size(); ++i) {
      const std::string function = request.calls()[i].callee();
      needed.emplace(function, values[i]);
      worth[function][values[i]] += spec.scoring == Scoring::each ? spec.marks / std::ssize(group.cases) : 0;
    }
    winnable = winnable && one->judge(constant_answer(request, needed), nullptr) == Verdict::passed;
  }
  if (spec.scoring == Scoring::each || !winnable) return;
  for (const auto& [function, value] : needed) worth[function][value] += spec.marks / std::ssize(needed);
}

Constants best_constants(const AnswerKey& key, const Table& table) {
  Worth worth;
  for (const KeyQuestion& question : key.questions) {
    for (const KeyGroup& group : question.groups) add_worth(group, table, worth);
  }
  Constants constants;
  for (const auto& [function, values] : worth) {
    constants[function] = std::ranges::max_element(values, {}, [](const auto& one) { return one.second; })->first;
  }
  return constants;
}

/// Answers from the table where it can, and otherwise with the constant that earns most.
class Guesser : public Session {
 public:
  Guesser(const AnswerKey& key, Table table) : table_(std::move(table)), constants_(best_constants(key, table_)) {}

  void run(std::span<const Request> requests, const Receiver& receive) override {
    for (std::size_t i = 0; i < requests.size() && receive(i, guess(requests[i]));) ++i;
  }
  void forget() override {}
  std::optional<Outcome> load_failure() override { return std::nullopt; }

 private:
  [[nodiscard]] Outcome guess(const Request& request) const {
    if (const auto listed = table_.find(request); listed != table_.end()) return listed->second->right_outcome();
    return constant_answer(request, constants_);
  }

  Table table_;
  Constants constants_;
};

Score score_guesses(const Testbed& testbed, Table table) {
  Guesser guesser(testbed.key, std::move(table));
  ReferenceOracle oracle(testbed.reference);
  StudentResult result{.status = Status::marked};
  for (const KeyQuestion& question : testbed.key.questions)
    result.questions.push_back(run_question(question, testbed.exam.limits, guesser, {&oracle}));
  settle_expected_errors(testbed.key, result.questions);
  return score_student(testbed.outline, result, {});
}

std::string table_text(const Testbed& testbed, const std::vector<Baseline>& baselines) {
  const Exam& exam = testbed.exam;
  std::vector<std::vector<std::string>> columns{{"", "out of"}};
  std::vector<std::size_t> automatic;
  for (std::size_t q = 0; q < exam.questions.size(); ++q) {
    const Question& question = exam.questions[q];
    if (!question.rubric.empty()) continue;
    automatic.push_back(q);
    columns.push_back({'q' + question.id, testbed.shown(question.marks, question.marks)});
  }
  columns.push_back({"total", testbed.shown(exam.marks, exam.marks)});
  for (const auto& [name, score] : baselines) {
    columns[0].push_back(name);
    for (std::size_t column = 1; const std::size_t q : automatic)
      columns[column++].push_back(testbed.shown(score.questions[q].final, exam.questions[q].marks));
    columns.back().push_back(testbed.shown(score.total, exam.marks));
  }
  std::vector<std::string> lines(columns[0].size());
  for (const std::vector<std::string>& column : columns) {
    const std::size_t width = std::ranges::max_element(column, {}, &std::string::size)->size();
    for (std::size_t row = 0; row < lines.size(); ++row) {
      const std::string padding(width - column[row].size(), ' ');
      lines[row] += "  " + (&column == columns.data() ? column[row] + padding : padding + column[row]);
    }
  }
  return join(lines, "\n") + '\n';
}

}  // namespace

Section check_guesses(const Testbed& testbed, std::vector<Baseline> baselines) {
  Section section{"Guesses", "what can be earned without solving anything"};
  try {
    baselines.push_back({"constant answers", score_guesses(testbed, {})});
    baselines.push_back({"look-up table", score_guesses(testbed, listed_visible_cases(testbed.key))});
  } catch (const HarnessError& error) {
    section.fault({testbed.exam.path},
                  fmt::format("a student who guessed would not be marked, because {}", error.what()));
  }
  section.details = table_text(testbed, baselines);
  return section;
}

}  // namespace tickmark
