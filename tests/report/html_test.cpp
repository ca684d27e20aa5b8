#include "report/html.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "base/text.hpp"
#include "report/html/tree.hpp"

namespace tickmark::html {
namespace {

CaseDetail wrong_answer(const std::string& expected, const std::string& returned) {
  const auto offset = static_cast<std::size_t>(std::ranges::mismatch(expected, returned).in1 - expected.begin());
  return {0, Verdict::wrong_answer, "f 1", expected, returned, offset, offset};
}

/// "label{child;child}", with * on each node that differs and ~ on each that moved.
std::string sketch(const Tree& tree) {
  std::vector<std::string> children(tree.children.size());
  std::ranges::transform(tree.children, children.begin(), sketch);
  const std::string mark = std::string(tree.differs ? "*" : "") + (tree.moved ? "~" : "");
  return mark + tree.label + (children.empty() ? "" : "{" + join(children, ";") + "}");
}

std::string sketches(const CaseDetail& failure) {
  const auto trees = compare_trees(failure);
  return trees ? sketch(trees->expected) + " | " + sketch(trees->returned) : "text";
}

std::string chain(std::size_t depth) {
  std::string text;
  for (std::size_t i = 0; i < depth; ++i) text += "S (";
  return text + "Z 0" + std::string(depth, ')');
}

/// The page of a student whose one group has these failures and no other case.
std::string page_with(std::vector<CaseDetail> failures, const std::string& source = "", bool generated = false) {
  GroupOutline outline{.marks = 1, .generated = generated};
  GroupResult group;
  for (CaseDetail& failure : failures) {
    failure.index = group.verdicts.size();
    outline.cases.push_back({failure.call, failure.call, "f"});
    group.verdicts.push_back(failure.verdict);
  }
  group.failures = failures;
  if (generated) group.smallest = CaseDetail{0, Verdict::wrong_answer, "f small", "1", "2"};
  const ExamOutline exam{.marks = 1, .questions = {{.id = "1", .marks = 1, .groups = {outline}}}};
  const StudentResult result{.status = Status::marked, .source = source, .questions = {{.id = "1", .groups = {group}}}};
  return student_page(feedback_for(exam, {result, score_student(exam, result, {})}, HiddenCases::shown));
}

std::size_t occurrences(const std::string& text, std::string_view part) {
  return (text.size() - replace_all(text, part, "").size()) / part.size();
}

TEST(HtmlTrees, AWrongLabelMarksOneNodeAndAWrongShapeMarksTheSubtree) {
  EXPECT_EQ(sketches(wrong_answer("B '+' (N 1) (N (-2))", "B '*' (N 1) (N (-2))")),
            "*B '+'{N 1;N (-2)} | *B '*'{N 1;N (-2)}");
  EXPECT_EQ(sketches(wrong_answer("T L 1 (T L 2 L)", "T L 1 L")), "T 1{L;*T 2{*L;*L}} | T 1{L;*L}");
}

TEST(HtmlTrees, IntactSubtreesAreShownAsMovedAndNotAsWrong) {
  EXPECT_EQ(
      sketches(wrong_answer("Sub (Add (N 2) (Mul (N 2) (N 3))) (N 4)", "Add (N 2) (Sub (Mul (N 2) (N 3)) (N 4))")),
      "*Sub{*Add{~N 2;~Mul{N 2;N 3}};~N 4} | *Add{~N 2;*Sub{~Mul{N 2;N 3};~N 4}}");
  EXPECT_EQ(sketches(wrong_answer("Sub (N 1) (N 2)", "Sub (N 2) (N 1)")), "Sub{~N 1;~N 2} | Sub{~N 2;~N 1}");
}

TEST(HtmlTrees, BracketsInsideTextAreNotStructure) {
  EXPECT_EQ(sketches(wrong_answer(R"x(Just (P (V ")\"(") (C ','),"[..."))x", "Nothing")),
            R"x(*Just{*( , ){*P{*V ")\"(";*C ','};*"[..."}} | *Nothing)x");
}

TEST(HtmlTrees, ListsMarkOnlyWhatHasNoPartner) {
  EXPECT_EQ(sketches(wrong_answer("[P A B]", "[P A B,P B A]")), "[ ]{P{A;B}} | [ ]{P{A;B};*P{*B;*A}}");
  CaseDetail unordered = wrong_answer("[P A B,P B A]", "[P B A,P B A]");
  unordered.expected_offset = unordered.returned_offset = CaseDetail::kNoPlace;
  EXPECT_EQ(sketches(unordered), "[ ]{*P{*A;*B};P{B;A}} | [ ]{P{B;A};*P{*B;*A}}");
}

TEST(HtmlTrees, ADoubleThatWasWithinToleranceIsNotMarked) {
  CaseDetail failure = wrong_answer("P (D 0.3) (D 1.0)", "P (D 0.30001) (D 2.0)");
  failure.expected_offset = failure.expected.find("1.0");
  failure.returned_offset = failure.returned.find("2.0");
  EXPECT_EQ(sketches(failure), "P{D 0.3;*D 1.0} | P{D 0.30001;*D 2.0}");
}

TEST(HtmlTrees, FlatCutAndDeepValuesStayText) {
  for (const char* flat : {"[N 1,O Plus]", "Just (1,\"a\")", "[[1],[2]]", "-1.0e-2"}) {
    EXPECT_EQ(sketches(wrong_answer(flat, "[]")), "text") << flat;
  }
  const std::string tree = "P (V \"ab\") [P (N 1) (N 2),N 3]";
  for (std::size_t cut = 0; cut < tree.size(); ++cut) {
    EXPECT_EQ(sketches(wrong_answer(tree, tree.substr(0, cut) + "...")), "text") << cut;
    EXPECT_EQ(sketches(wrong_answer("..." + tree.substr(cut), tree)), "text") << cut;
  }
  EXPECT_EQ(sketches(wrong_answer("error", tree)), "text");
  EXPECT_EQ(sketches(wrong_answer(tree, std::string(3000, '['))), "text");
  EXPECT_EQ(occurrences(page_with({wrong_answer(chain(2), chain(13))}), "<figure>"), 2);
  for (const std::size_t depth : {14, 900, 100'000}) {
    EXPECT_EQ(occurrences(page_with({wrong_answer(chain(2), chain(depth))}), "<figure>"), 0) << depth;
  }
}

TEST(HtmlPage, TheMarkCoversWhatDiffersInWholeWords) {
  const std::string page = page_with({wrong_answer("[1,234,5]", "[1,244,5]"), wrong_answer("[6,7]", "[6]")});
  for (const char* value :
       {"[1,<mark>234</mark>,5]", "[1,<mark>244</mark>,5]", "[6<mark>,7</mark>]", "[6<mark></mark>]"}) {
    EXPECT_TRUE(contains(page, value)) << value;
  }
}

TEST(HtmlPage, OfTwoDistantDifferencesOnlyTheFirstIsMarked) {
  const std::string between = ",1000000,1000000,1000000,1000000,";
  const std::string page = page_with({wrong_answer("[10" + between + "1]", "[20" + between + "2]")});
  EXPECT_TRUE(contains(page, "[<mark>20</mark>" + between + "2]"));
}

TEST(HtmlPage, OneCauseIsSaidOnceWithAllItsCalls) {
  const auto crash = [](const char* call, const char* cause) {
    return CaseDetail{.verdict = Verdict::crash, .call = call, .expected = "1", .detail = cause};
  };
  const std::string page = page_with({crash("f 1", "cause A"), crash("f 2", "cause B"), crash("f 3", "cause A")});
  for (const char* part : {"cause A", "cause B", ">f 1<", ">f 2<", ">f 3<"}) EXPECT_EQ(occurrences(page, part), 1);
}

TEST(HtmlPage, AGeneratedGroupShowsOnlyItsSmallestFailure) {
  const std::string page = page_with({wrong_answer("3", "4"), wrong_answer("5", "6")}, "", true);
  EXPECT_EQ(occurrences(page, ">f small<"), 1);
  EXPECT_EQ(occurrences(page, ">f 1<"), 0);
}

TEST(HtmlPage, ABlamedLineIsShownEvenInAHugeFileAndLinkedOnlyIfItExists) {
  const auto crash_at = [](int line) { return CaseDetail{.verdict = Verdict::crash, .line = line}; };
  const std::string page = page_with({crash_at(6001), crash_at(6002)}, std::string(6000, '\n') + "a<b\r\n");
  EXPECT_TRUE(contains(page, R"(<a href="#L6001">line 6001</a>)"));
  EXPECT_TRUE(contains(page, R"(<li id="L6001" value="6001" class="blamed">a&lt;b</li>)"));
  EXPECT_TRUE(contains(page, "Not shown: 1000 later lines."));
  EXPECT_TRUE(contains(page, " at line 6002"));
}

}  // namespace
}  // namespace tickmark::html
