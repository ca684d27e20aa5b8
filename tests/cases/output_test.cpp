#include "cases/run/output.hpp"

#include <gtest/gtest.h>

namespace tickmark {
namespace {

OutputRules rules_from(const std::string& group) {
  Diagnostics faults;
  const auto document = read_yaml("exam.yaml", group, faults);
  OutputRules rules(Field(&document->root, "a group", faults), {});
  EXPECT_EQ(faults.text(), "");
  return rules;
}

std::string difference(const OutputRules& rules, std::string_view expected, std::string_view printed) {
  EXPECT_FALSE(rules.accepts(expected, printed));
  CaseDetail detail;
  rules.explain(expected, printed, detail);
  return detail.expected + " | " + detail.returned + " | " + detail.detail;
}

TEST(Output, LinesIgnoreOnlyWhatEndsALineOrTheOutput) {
  const OutputRules lines;
  EXPECT_TRUE(lines.accepts("a b\n\nc\n", "a b \t\r\n \r\nc"));
  EXPECT_TRUE(lines.accepts("", " \n\n"));
  EXPECT_EQ(difference(lines, "a\nb\n", "a\n b\n"), R"("b" | " b" | line 2 differs; only white space differs)");
  EXPECT_EQ(difference(lines, "a\n", "\na\n"), R"("a" | "" | line 1 differs; only white space differs)");
  EXPECT_EQ(difference(lines, "Yes\n", "YES"), R"("Yes" | "YES" | line 1 differs; only letter case differs)");
  EXPECT_EQ(difference(lines, "a b", "AB"),
            R"("a b" | "AB" | line 1 differs; only white space and letter case differ)");
  EXPECT_EQ(difference(lines, "a\nb\n", "a\n"), R"("b" | (the end of the output) | the output ends before line 2)");
  EXPECT_EQ(difference(lines, "a\n", "a\nb"), R"((the end of the output) | "b" | the output should end before line 2)");
  EXPECT_EQ(difference(lines, "a\n", ""), R"("a" | (the end of the output) | it printed nothing)");
}

TEST(Output, ExactShowsTheLineEnds) {
  const OutputRules exact = rules_from("compare: exact");
  EXPECT_EQ(difference(exact, "a\n", "a"), R"("a\n" | "a" | line 1 differs; only white space differs)");
  EXPECT_EQ(difference(exact, "a\n", "a\r\n"), R"("a\n" | "a\r\n" | line 1 differs; only white space differs)");
}

TEST(Output, TheOffsetsPointAtAWholeCharacter) {
  CaseDetail detail;
  OutputRules().explain("\tcafé\n", "\tcafè\n", detail);
  EXPECT_EQ(detail.expected.substr(detail.expected_offset), "é\"");
  EXPECT_EQ(detail.returned.substr(detail.returned_offset), "è\"");
}

TEST(Output, WordsAllowAToleranceButNotBetweenWholeNumbers) {
  const OutputRules words = rules_from("{compare: words, tolerance: 0.01}");
  EXPECT_TRUE(words.accepts("mean 0.50\n3 -0\n", " mean\n.505 +3.0\t0"));
  EXPECT_FALSE(words.accepts("0.50", "0.52"));
  EXPECT_FALSE(words.accepts("1000000007", "1000000008"));
  EXPECT_FALSE(words.accepts("1e308", "inf"));
  EXPECT_FALSE(words.accepts("16", "0x10"));
  EXPECT_FALSE(words.accepts("1.0", "1.0,"));
  EXPECT_EQ(difference(words, "a b c", "a\nb d"), R"("a b c" | "b d" | line 2 has "d" where "c" was expected)");
}

TEST(Output, APatternComparesEveryMatchAndNothingElse) {
  const OutputRules numbers = rules_from(R"(compare: {pattern: '-?\d+(\.\d+)?'})");
  EXPECT_TRUE(numbers.accepts("Number? 1.5 and 2\n", "\xff> 1.5,2"));
  EXPECT_FALSE(numbers.accepts("1.5", "2.5"));
  EXPECT_EQ(difference(numbers, "1", "1 2"),
            R"((the end of the output) | "1 2" | "2" on line 1 is more than was expected)");
  EXPECT_EQ(difference(numbers, "is 1", "is one\n"), R"("is 1" | "is one\n" | "1" is missing from the output)");
  EXPECT_TRUE(numbers.misses("none"));
  EXPECT_TRUE(rules_from(R"(compare: {pattern: '^\d*$'})").accepts("1\n2\n", "1\r\nnot 3\r\n\r\n2"));
}

TEST(Output, NamedGroupsAloneAreCompared) {
  const OutputRules total = rules_from(R"(compare: {pattern: '(?i)(total|sum) is (?P<n>\d+)'})");
  EXPECT_TRUE(total.accepts("Total is 7", "SUM IS 7"));
  EXPECT_FALSE(total.accepts("Total is 7", "Total is 8"));
}

TEST(Output, APatternThatWouldMakeOthersBacktrackFinishes) {
  EXPECT_FALSE(rules_from("compare: {pattern: '(a+)+b'}").accepts("ab", std::string(100'000, 'a')));
}

}  // namespace
}  // namespace tickmark
