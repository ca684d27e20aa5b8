#include "report/test_points.hpp"

#include <fmt/format.h>

#include "base/escape.hpp"
#include "base/text.hpp"
#include "report/text_blocks.hpp"

namespace tickmark {
namespace {

using State = TestPoint::State;

State state_of(GroupOutcome outcome) {
  if (outcome == GroupOutcome::passed) return State::passed;
  return outcome == GroupOutcome::failed ? State::failed : State::skipped;
}

}  // namespace

std::vector<TestPoint> test_points(const Feedback& feedback) {
  if (!was_run(feedback.status)) {
    return {{feedback.status == Status::missing ? State::skipped : State::error, "submission", "has a mark",
             total_line(feedback), total_line(feedback) + '\n' + caveats_block(feedback)}};
  }
  std::vector<TestPoint> points;
  if (!feedback.compiled())
    points.push_back({State::failed, "submission", "compiles", "does not compile", build_block(feedback)});
  for (const QuestionFeedback& question : feedback.questions) {
    if (question.by_hand) {
      points.push_back({question.marks.awaiting ? State::skipped : State::passed, "q" + printable_line(question.id),
                        printable_line(question.name), question.tally});
    }
    for (std::size_t g = 0; g < question.groups.size(); ++g) {
      const GroupFeedback& group = question.groups[g];
      const bool failed = group.outcome == GroupOutcome::failed;
      const std::string name =
          group.name.empty() ? question.name : fmt::format("{}, group {}: {}", question.name, g + 1, group.name);
      // Its reader may see no other point.
      const std::string explanation = (group.shares_cause ? causes_block(question) : "") +
                                      failures_block(group, question.file) + (failed ? advice_block(question) : "");
      points.push_back({state_of(group.outcome), "q" + printable_line(question.id), printable_line(name),
                        failed ? fmt::format("{} ({})", group.summary, tally_line(group)) : group.summary,
                        explanation});
    }
  }
  return points;
}

std::vector<RunProperty> named_marks(const Feedback& feedback) {
  std::vector<RunProperty> values{{"status", status_id(feedback.status)}};
  const auto add = [&](const std::string& name, const Marks& marks, Fraction Marks::*mark) {
    values.push_back({printable_line(name), mark_text(marks.*mark, marks.worth, marks.decimals)});
  };
  if (feedback.status == Status::marked) add("total", feedback.marks, &Marks::earned);
  if (was_run(feedback.status)) {
    add("max", feedback.marks, &Marks::worth);
    add("automatic", feedback.marks, &Marks::automatic);
  }
  for (const QuestionFeedback& question : feedback.questions) {
    if (!question.marks.awaiting) add("q" + question.id, question.marks, &Marks::earned);
  }
  if (feedback.marks.follow_through > 0) add("follow_through_marks", feedback.marks, &Marks::follow_through);
  if (!feedback.flags.empty()) values.push_back({"flags", printable_line(join(feedback.flags, " "))});
  return values;
}

}  // namespace tickmark
