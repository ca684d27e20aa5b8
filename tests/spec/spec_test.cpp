#include <gtest/gtest.h>

#include "base/text.hpp"
#include "support/spec_text.hpp"
#include "yaml/tree.hpp"

namespace tickmark {
namespace {

const std::string kQuestion = "questions: [{id: 1, marks: 1, cases: [add 1 2]}]\n";

/// Each fault as "line:column: cause", without its fix unless `with_fixes`.
std::string faults(const std::string& rest, bool with_fixes = false) {
  const std::string text = read_spec_ending(rest).faults.text();
  std::string brief;
  for (const std::string_view line : split_lines(text)) {
    if (!line.starts_with(' ')) brief += replace_all(line.substr(line.find("exam.yaml:") + 10), " error:", "") + '\n';
    if (line.starts_with(' ') && with_fixes) brief.append(line) += '\n';
  }
  return brief;
}

TEST(Spec, AllFaultsComeInOneRunWithPlaceCauseAndFix) {
  EXPECT_EQ(faults(R"yaml(marks: 9
questions:
  - id: 1
    makrs: 1
    cases:
      - dept Leaf
      - "depth (Node Laef 1 Leaf)"
      - add 1 'x'
      - add 1
    id: 2
)yaml",
                   true),
            R"(11:5: unknown key "makrs" in a question
  fix: did you mean "marks"?
13:9: unknown function "dept"
  fix: did you mean "depth"?
14:22: unknown constructor "Laef" for type Tree
  fix: did you mean "Leaf"?
15:15: expected a value of type Int, but found 'x'
  fix: write a value such as 42 or (-1)
16:14: add takes 2 arguments, but is given 1
  fix: follow its type, Int -> Int -> Int, with spaces between arguments
17:5: the key "id" is repeated
  fix: keep this one or the one on line 10
)");
}

TEST(Spec, MarksMustAddUp) {
  EXPECT_EQ(faults("marks: 3\nquestions:\n- id: 1\n  marks: 2\n  groups: [{name: a, marks: 1/3, cases: [add 1 2]}]\n"),
            "8:8: the exam has 3 marks, but its questions add up to 2\n11:10: question 1 has 2 marks, but its groups "
            "add up to 1/3\n");
}

TEST(Spec, ACaseThatYamlTakesApartIsToldToUseQuotes) {
  const std::string text =
      faults("questions:\n- id: 1\n  marks: 1\n  cases:\n  - length \"a: b\"\n  - length \"a #b\"\n", true);
  EXPECT_EQ(text, R"(12:5: a case must be text, but is a map
  fix: put it in quotes, as text that holds ": " or starts with [ or { needs them
13:12: this quote is never closed
  fix: YAML took " #" as the start of a comment; put the whole case in quotes
)");
}

TEST(Spec, ScalarsKeepTheirText) {
  const ReadExam read = read_spec_ending(
      "questions: [{id: 010, marks: 010, cases: [add 1 2]}, {id: no, title: Null, marks: 0, cases: [add 1 2]}]");
  ASSERT_EQ(read.faults.text(), "");
  EXPECT_EQ(read.exam.questions[0].id, "010");
  EXPECT_EQ(read.exam.marks.exact(), "10");
  EXPECT_EQ(read.exam.questions[1].id + read.exam.questions[1].title, "noNull");
  EXPECT_EQ(faults("questions: [{id: 1, marks: .nan, hidden: no, cases: [add 1 2]}]"),
            "8:28: \"marks\" must be a number that is not negative, but is \".nan\"\n8:42: \"hidden\" must be true or "
            "false, but is \"no\"\n");
}

TEST(Spec, YamlTrapsAreRefusedQuickly) {
  std::string bomb = kQuestion + "a0: &a0 [x, x, x, x, x, x, x, x]\n";
  for (int i = 1; i < 12; ++i)
    bomb += replace_all(replace_all("aN: &aN [*P, *P, *P, *P, *P, *P, *P, *P]\n", "N", std::to_string(i)), "P",
                        "a" + std::to_string(i - 1));
  EXPECT_TRUE(contains(faults(bomb), "over 500000 values"));
  EXPECT_EQ(faults("questions: &a [*a]"), "8:16: this alias is inside its own anchor\n");
  EXPECT_TRUE(contains(faults("questions: " + std::string(100'000, '[')), "may nest at most 64 deep"));
  EXPECT_EQ(faults(kQuestion + "---\nmore: 1\n"), "9:1: a second document starts here\n");
  EXPECT_TRUE(contains(faults(kQuestion + "seed: \"open\n"), "this is not valid YAML"));
  EXPECT_TRUE(contains(faults(kQuestion + std::string(1, '\0')), "9:1: the file holds a NUL byte"));
  EXPECT_EQ(faults(kQuestion + "seed:\ndecimals: 1"), "9:1: \"seed\" must be text, but is empty\n");
  EXPECT_TRUE(contains(faults(kQuestion + "<<: {a: 1}"), "unknown key \"<<\""));
  Diagnostics lone_comma;
  const auto document = read_yaml("f", ",", lone_comma);
  EXPECT_TRUE(!document || document->root.shape == YamlNode::Shape::nothing);
}

TEST(Spec, LimitsAndPenaltiesAreRead) {
  const ReadExam read =
      read_spec_ending(kQuestion +
                       "limits: {time: 1.5s, memory: 1 GB}\n"
                       "penalties: {late: {deadline: 2026-05-04 17:00 +01:00, penalty: 10%, per: 2 hours}}");
  ASSERT_EQ(read.faults.text(), "");
  EXPECT_EQ(read.exam.limits.case_ms, 1500);
  EXPECT_EQ(read.exam.limits.memory_bytes, 1024 * kMiB);
  EXPECT_EQ(read.exam.penalties.late->penalty.marks(20).exact(), "2");
  EXPECT_EQ(read.exam.penalties.late->period_seconds, 7200);
  EXPECT_EQ(faults(kQuestion + "limits: {memory: 256}"), "9:18: \"256\" is not a size from 16 MiB to 64 GiB\n");
}

TEST(Spec, AFaultyGrammarIsLocated) {
  EXPECT_EQ(faults("grammar:\n  loop: a<loop>\n  word: <leter+>\n  letter: {characters: z-a}\n"
                   "questions: [{id: 1, marks: 1, generate: length <loop>}]"),
            "9:3: the rule \"loop\" cannot end, so it yields nothing\n10:10: unknown rule \"leter\"\n"
            "11:24: expected ASCII characters and rising ranges of them\n");
}

TEST(Spec, AMistakeChangesExactlyOnePlaceInTheReference) {
  const std::string start = kQuestion + "mistakes: [{name: m, advice: a, change: {with: return 2, replace: ";
  EXPECT_EQ(read_spec_ending(start + "return 1}}]").exam.mistakes.at(0).solution->content, "return 0;\nreturn 2;\n");
  EXPECT_TRUE(contains(faults(start + "return}}]"), "more than once"));
  EXPECT_TRUE(contains(faults(start + "absent}}]"), "this text is not in"));
}

TEST(Spec, AComparisonMustSuitItsFunction) {
  EXPECT_EQ(faults("questions: [{id: 1, marks: 1, compare: unordered, accept: depth, cases: [add 1 2]}]"),
            "8:40: only lists can be unordered, and add gives Int\n8:59: depth cannot judge add\n");
}

}  // namespace
}  // namespace tickmark
