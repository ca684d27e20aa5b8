#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/text.hpp"
#include "courses/gradescope/gradescope.hpp"
#include "feedback/automatic_part.hpp"
#include "report/json_text.hpp"
#include "report/text_blocks.hpp"

namespace tickmark {

Rendered as_gradescope(const Gradebook& gradebook, const RenderOptions& options) {
  if (gradebook.students.size() != 1)
    throw InputError("the gradescope format holds one student; choose one with --student");
  const Feedback feedback = only_feedback(automatic_part(gradebook), options);
  const int decimals = feedback.marks.decimals;
  Json json;
  if (feedback.status != Status::not_marked)
    json["score"] = json_mark(feedback.marks.earned, feedback.marks.worth, decimals);
  json["output"] = total_line(feedback) + '\n' + caveats_block(feedback) + moderation_block(feedback) +
                   notes_block(feedback) + build_block(feedback) + own_cases_block(feedback) +
                   by_hand_block(only_feedback(gradebook, options));
  // Gradescope's default would render a student's text as HTML.
  for (const char* key : {"output_format", "test_output_format", "test_name_format"}) json[key] = "text";
  // Gradescope would add up the questions of those files that could be marked, and call that the score.
  if (feedback.status == Status::not_marked) return {json_text(json)};
  for (const QuestionFeedback& question : feedback.questions) {
    const Fraction& available = question.marks.available;
    Json& test = json["tests"].emplace_back();
    test["number"] = repair_utf8(question.id);
    test["name"] = printable_line(question.name);
    test["score"] = json_mark(question.marks.earned, available, decimals);
    test["max_score"] = json_mark(available, available, decimals);
    test["status"] = question.failed ? "failed" : "passed";
    test["output"] = question.tally + '\n' + question_text(question);
  }
  return {json_text(json)};
}

}  // namespace tickmark
