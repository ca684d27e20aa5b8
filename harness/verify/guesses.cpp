// What can be earned without solving anything. No code is built: the answers are read from the key.
#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "base/text.hpp"
#include "verify/checks.hpp"

namespace tickmark {
namespace {

using Table = std::map<std::pair<const Function*, std::string_view>, const KeyCase*>;
using Constants = std::map<const Function*, std::string>;

Table listed_visible_cases(const AnswerKey& key) {
  Table table;
  for (const KeyQuestion& question : key.questions) {
    for (const auto& [group, cases] : question.groups) {
      for (const KeyCase& key_case : cases) {
        if (!group->hidden && !key_case.derivation) table[{key_case.function, key_case.arguments}] = &key_case;
      }
    }
  }
  return table;
}

/// The marks that each function would earn with each constant, beyond those that the table earns.
using Worth = std::map<const Function*, std::map<std::string, Fraction>>;

void add_worth(const KeyGroup& group, const Table& table, Worth& worth) {
  const Group& spec = *group.spec;
  std::vector<const KeyCase*> open;
  for (const KeyCase& key_case : group.cases) {
    if (!table.contains({key_case.function, key_case.arguments})) open.push_back(&key_case);
  }
  Constants needed;
  bool winnable = true;
  for (const KeyCase* key_case : open) {
    if (!key_case->expected) {
      winnable = false;
      continue;
    }
    const Type& type = *key_case->function->signature.result;
    const std::string value = canonical_order(type, *key_case->expected, spec.comparison);
    const std::string& first = needed.emplace(key_case->function, value).first->second;
    winnable = winnable && matches(type, value, first, spec.comparison);
    worth[key_case->function][value] += spec.scoring == Scoring::each ? spec.marks / std::ssize(group.cases) : 0;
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

Outcome guess(const KeyCase& key_case, const Table& table, const Constants& constants) {
  if (const auto listed = table.find({key_case.function, key_case.arguments}); listed != table.end()) {
    const std::optional<std::string>& value = listed->second->expected;
    return value ? Outcome{Verdict::passed, *value} : Outcome{Verdict::exception};
  }
  const auto constant = constants.find(key_case.function);
  return constant == constants.end() ? Outcome{Verdict::not_implemented} : Outcome{Verdict::passed, constant->second};
}

Score score_guesses(const Testbed& testbed, const Table& table) {
  const Constants constants = best_constants(testbed.key, table);
  Oracle oracle(testbed.context, false);
  StudentResult result{.status = Status::marked};
  for (const KeyQuestion& question : testbed.key.questions) {
    QuestionResult& answers = result.questions.emplace_back(QuestionResult{question.spec->id});
    for (const auto& [group, cases] : question.groups) {
      std::vector<Verdict>& verdicts = answers.groups.emplace_back().verdicts;
      for (const KeyCase& key_case : cases)
        verdicts.push_back(judge(testbed.exam.interface, *group, key_case, guess(key_case, table, constants), oracle));
    }
  }
  settle_expected_errors(testbed.key, result.questions);
  return score_student(testbed.outline, result, {});
}

std::string table_text(const Testbed& testbed, const std::vector<Baseline>& baselines) {
  const Exam& exam = testbed.exam;
  std::vector<std::vector<std::string>> columns{{"", "out of"}};
  for (const Question& question : exam.questions)
    columns.push_back({'q' + question.id, testbed.shown(question.marks, question.marks)});
  columns.push_back({"total", testbed.shown(exam.marks, exam.marks)});
  for (const auto& [name, score] : baselines) {
    columns[0].push_back(name);
    for (std::size_t q = 0; q < exam.questions.size(); ++q)
      columns[q + 1].push_back(testbed.shown(score.questions[q].final, exam.questions[q].marks));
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
