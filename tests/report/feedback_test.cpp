#include <gtest/gtest.h>

#include "base/text.hpp"
#include "report/directives.hpp"
#include "report/markdown.hpp"
#include "report/text.hpp"
#include "support/marked_exam.hpp"

namespace tickmark {
namespace {

using enum Verdict;

struct FeedbackText : testing::Test, MarkedExam {
  /// Without the heading.
  [[nodiscard]] std::string text() const {
    const std::string all = feedback_text(feedback());
    return all.substr(all.find("\n\n") + 1);
  }
};

TEST_F(FeedbackText, AFailureShowsTheCallBothValuesThePlaceAndTheHint) {
  add_group("1", {.marks = 1}, {passed});
  add_group("2", {.name = "odd lengths", .hint = "Count again.", .marks = 5},
            {passed, wrong_answer, crash, crash, not_run})
      .failures = {{1, wrong_answer, "f 1", "[1,2]", "[1,3]", 3, 3, "item 2 should be 2, not 3", "debug\n\x1b[2J"},
                   {.index = 2, .verdict = crash, .call = "f 2", .expected = "[]", .detail = "SIGSEGV", .line = 9},
                   {.index = 3, .verdict = crash, .call = "f 3", .expected = "[]", .detail = "SIGSEGV", .line = 9}};
  result.questions[1].diagnosis = {"off by one", "Start at 0."};
  EXPECT_EQ(text(), R"(
Question 1: 1 of 1 mark

Question 2: 1 of 5 marks
  Failed: odd lengths (1 of 5 marks; 1 of 5 cases passed)
    call:      f 1
    expected:  [1,2]
    returned:  [1,3]
                  ^
    detail:    item 2 should be 2, not 3
    printed:   | debug
               | \x1b[2J

    call:      f 2
    expected:  []
    verdict:   crash
    detail:    SIGSEGV
    at:        lists.py:9
    1 more case failed: crash.
    1 case not run, because the group had reached a limit.
    hint:      Count again.
  Likely mistake: off by one
    Start at 0.

Total: 2 of 6 marks
)");
}

TEST_F(FeedbackText, LongValuesAreCutSoThatTheirDifferenceLinesUp) {
  const std::string same(500, 'a');
  add_group("1", {.marks = 1}, {wrong_answer}).failures = {
      {0, wrong_answer, "f 0", same + 'X' + same, same + 'Y', 500, 500}};
  const std::string shown = text();
  const auto lines = split_lines(shown);
  const std::size_t column = lines.at(6).find('^');
  EXPECT_EQ(lines[4].find('X'), column);
  EXPECT_EQ(lines[5].find('Y'), column);
  EXPECT_LE(lines[4].size(), 120U);
}

TEST_F(FeedbackText, AGeneratedGroupShowsOnlyItsSmallestFailure) {
  GroupResult& group = add_group("1", {.marks = 1, .generated = true}, {wrong_answer, wrong_answer});
  group.failures = {{0, wrong_answer, "f 1000"}, {1, wrong_answer, "f 99"}};
  EXPECT_TRUE(contains(text(), "f 99") && !contains(text(), "f 1000"));
  group.smallest = {0, wrong_answer, "f 7"};
  EXPECT_TRUE(contains(text(), "f 7") && !contains(text(), "f 99"));
  adjustments = {{.action = Adjustment::Action::void_case, .question = "1", .case_id = "f 0"}};
  EXPECT_TRUE(contains(text(), "f 99") && !contains(text(), "f 7"));
}

TEST_F(FeedbackText, AStubThatFailsManyGroupsIsSaidOnce) {
  for (const char* question : {"1", "1", "1", "2"}) {
    add_group(question, {.name = "any", .hint = "Unhelpful.", .marks = 1}, std::vector(100, not_implemented))
        .failures = {{.verdict = not_implemented, .call = "f 0", .detail = "f is a stub"}};
  }
  EXPECT_EQ(text(), R"(
Question 1: 0 of 3 marks
  Not implemented: f
    | f is a stub

Question 2: 0 of 1 mark
  Not implemented: f

Total: 0 of 4 marks
)");
}

TEST_F(FeedbackText, AHiddenGroupShowsOnlyItsMarksAndHint) {
  add_group("1", {.name = "deep", .hint = "Think.", .marks = 2, .hidden = true}, {passed, crash}).failures = {
      {.index = 1, .verdict = crash, .call = "f 1", .output = "secret"}};
  EXPECT_EQ(text(), R"(
Question 1: 1 of 2 marks
  Failed: deep (1 of 2 marks; hidden)
    hint:      Think.

Total: 1 of 2 marks
)");
}

TEST_F(FeedbackText, AKitSaysWhatItCannotTell) {
  add_group("1", {.name = "any order", .marks = 2}, {passed, unjudged});
  add_group("2", {.marks = 3, .hidden = true, .withheld = true}, {});
  EXPECT_EQ(text(), R"(
Question 1: 1 of 1 visible mark
  Not judged: any order (1 mark)
    In 1 case, several answers may be right and yours is not the one listed here.

Question 2: 3 marks, all from hidden cases

Total: 1 of 1 visible mark
Hidden cases worth 3 of the 5 marks remain. They run only when your work is marked.
Answers worth 1 mark cannot be judged here, and count neither for nor against you.
)");
}

TEST_F(FeedbackText, ACompileErrorIsQuotedOnceWithWhatItCost) {
  add_group("1", {.marks = 2}, {passed});
  add_group("2", {.marks = 1}, {does_not_compile}, "g").failures = {
      {.verdict = does_not_compile, .detail = "lists.py:3: bad"}};
  exam.penalties.compilation = 1;
  result.compiled = false;
  result.build_problems = {{3, "g", "lists.py:3: bad\n"}};
  EXPECT_EQ(text(), R"(
lists.py does not compile:
  | lists.py:3: bad
Set aside, so that the rest could be marked: g

Question 1: 2 of 2 marks

Question 2: 0 of 1 mark
  Does not compile: g

Compilation penalty: 1 mark

Total: 1 of 3 marks
)");
}

TEST_F(FeedbackText, AFileThatCannotBeSalvagedBlamesNoFunction) {
  add_group("1", {.marks = 2}, {does_not_compile, does_not_compile});
  result.compiled = false;
  EXPECT_TRUE(contains(text(), "Question 1: 0 of 2 marks\n  Not run, because the file does not compile.\n\n"));
}

TEST_F(FeedbackText, MarkdownThatIsTooLongIsCutBetweenSections) {
  for (int q = 1; q <= 9; ++q) add_group(std::to_string(q), {.hint = std::string(500, 'h'), .marks = 1}, {crash});
  const std::string markdown = feedback_markdown(feedback(), 2000);
  EXPECT_LE(markdown.size(), 2000U);
  EXPECT_TRUE(markdown.ends_with("```\n\nThe rest is left out, to keep within the limit on size.\n"));
}

TEST(Directives, AreDisarmedAndOtherTextIsLeftAlone) {
  EXPECT_EQ(without_directives(" \xC2\xA0::error::x\na ##[group] ##vso[task] [[ATTACHMENT|x]]"),
            " \xC2\xA0\\x3a:error::x\na ##\\x5bgroup] ##vso\\x5btask] [\\x5bATTACHMENT|x]]");
  EXPECT_EQ(without_directives("std::vector [[1]] #[a]\n\n"), "std::vector [[1]] #[a]\n\n");
}

}  // namespace
}  // namespace tickmark
