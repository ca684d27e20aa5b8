#include <gmock/gmock.h>

#include "kit/practice_key.hpp"
#include "support/fake_exam.hpp"

namespace tickmark {
namespace {

using testing::HasSubstr;
using testing::Not;

TEST(PracticeKey, HoldsNoHiddenCaseNoSeedAndNoFunctionOfTheExaminers) {
  const FakeExam exam(R"(seed: secret
questions:
  - id: 1
    marks: 3
    groups:
      - {name: shown, marks: 1, accept: near, cases: [quarter (half 4)]}
      - {name: drawn, marks: 1, generate: {call: half <small>, count: 1000}}
      - {name: tricky, marks: 1, hidden: true, cases: [half 0]})");
  const AnswerKey key = exam.key();
  const Practice practice(exam.key(Practice::seed_for(exam.exam)), HiddenInputs(key), {&exam.builder}, 1);
  const std::string text = practice_key_text(practice, "c");
  for (const char* part : {"- quarter 2 == 0\n", "drawn: true", "withheld: true"}) EXPECT_THAT(text, HasSubstr(part));
  for (const char* part : {"half 0 ", "tricky", "secret", "near"}) EXPECT_THAT(text, Not(HasSubstr(part)));
}

TEST(PracticeKey, AListedCaseThatIsAlsoHiddenDrawsAWarning) {
  const FakeExam exam(
      "questions: [{id: 1, marks: 1, cases: [half (half 8)]}, {id: 2, marks: 1, hidden: true, cases: [half 4]}]");
  const AnswerKey key = exam.key();
  EXPECT_THAT(Practice(key, HiddenInputs(key), {&exam.builder}, 1).warnings.at(0),
              HasSubstr("the visible case half (half 8) repeats a hidden input"));
}

}  // namespace
}  // namespace tickmark
