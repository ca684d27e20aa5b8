#include "report/test_points.hpp"

#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

using State = TestPoint::State;

State state_of(GroupOutcome outcome) {
  if (outcome == GroupOutcome::passed) return State::passed;
  return outcome == GroupOutcome::failed ? State::failed : State::skipped;
}

}  // namespace

std::vector<TestPoint> test_points(const ExamOutline& exam, const StudentResult& result, const Account& account) {
  if (result.status != Status::marked) {
    return {{result.status == Status::missing ? State::skipped : State::error, "submission", "has a mark",
             account.total, account.total + '\n' + account.caveats}};
  }
  std::vector<TestPoint> points;
  if (!result.compiled) points.push_back({State::failed, "submission", "compiles", "does not compile", account.build});
  for (std::size_t q = 0; q < account.questions.size(); ++q) {
    const QuestionAccount& question = account.questions[q];
    const std::string section = "q" + printable_line(exam.questions[q].id);
    for (std::size_t g = 0; g < question.groups.size(); ++g) {
      const GroupAccount& group = question.groups[g];
      const bool named = !exam.questions[q].groups[g].name.empty();
      points.push_back(
          {state_of(group.outcome), section,
           named ? fmt::format("{}, group {}: {}", question.name, g + 1, group.name) : question.name,
           group.outcome == GroupOutcome::failed ? fmt::format("{} ({})", group.summary, group.tally) : group.summary,
           explanation_of(group, question)});
    }
  }
  return points;
}

std::vector<NamedValue> named_marks(const ExamOutline& exam, const MarkedStudent& student) {
  const Score& score = student.score;
  std::vector<NamedValue> values{{"status", status_id(student.result.status)}};
  const auto add = [&](const std::string& name, const Fraction& mark, const Fraction& full) {
    values.push_back({printable_line(name), mark_text(mark, full, exam.decimals)});
  };
  if (student.result.status == Status::marked) {
    add("total", score.total, exam.marks);
    add("max", exam.marks, exam.marks);
    add("automatic", score.automatic, exam.marks);
  }
  for (std::size_t q = 0; q < score.questions.size(); ++q) {
    add("q" + exam.questions[q].id, score.questions[q].final, exam.questions[q].marks);
  }
  if (!score.flags.empty()) values.push_back({"flags", printable_line(join(score.flags, " "))});
  return values;
}

}  // namespace tickmark
