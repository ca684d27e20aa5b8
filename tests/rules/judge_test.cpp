#include "rules/judge.hpp"

#include <gmock/gmock.h>

#include "rules/warnings.hpp"

namespace tickmark {
namespace {

using Use = CodeUse::Kind;
using enum Ruling::Standing;

CodeUse call_of(std::size_t target, bool is_sure = true) { return {Use::calls, "", target, 7, is_sure}; }
CodeUse use_of(Use kind, std::string name) { return {kind, std::move(name), 0, 9}; }

/// The exam's functions f and g are the first two definitions.
class Rules : public testing::Test {
 protected:
  Interface exam{.functions = {{.name = "f"}, {.name = "g"}}};
  CodeFacts facts{{{"f", "", 1}, {"g", "", 2}, {"helper", "", 3}}, {{"f", {0}}, {"g", {1}}}};
  std::vector<CodeUse>& f = facts.definitions[0].uses;
  std::vector<CodeUse>& g = facts.definitions[1].uses;
  std::vector<CodeUse>& helper = facts.definitions[2].uses;
  const CodeUse loop = use_of(Use::construct, "loops");

  Ruling rule_on_f(const MethodRule& rule) {
    exam.functions[0].method = {rule};
    return RuleJudge(exam, facts).judge(rule, exam.functions[0]);
  }
  Ruling::Standing forbid(std::string word) { return rule_on_f({std::move(word), false}).standing; }
  Ruling::Standing require(std::string word) { return rule_on_f({std::move(word), true}).standing; }
};

TEST_F(Rules, AHelperCountsOnlyIfItIsReached) {
  helper = {loop};
  EXPECT_EQ(forbid("loops"), kept);
  EXPECT_EQ(require("loops"), broken);
  f = {call_of(2)};
  EXPECT_EQ(require("loops"), kept);
  const Ruling ruling = rule_on_f({"loops"});
  EXPECT_EQ(ruling.reason, "helper, which it reaches, does on line 9");
  EXPECT_EQ(ruling.line, 9);
}

TEST_F(Rules, ALineOfAnotherFileIsNotBlamedOnTheSolutions) {
  f = {call_of(2)};
  helper = {loop};
  facts.definitions[2].file = "tools.py";
  EXPECT_THAT(rule_on_f({"loops"}).reason, testing::EndsWith("on line 9 of tools.py"));
  EXPECT_EQ(rule_on_f({"loops"}).line, 0);
}

TEST_F(Rules, DoubtNeitherBreaksNorKeepsARule) {
  f = {call_of(2, false)};
  helper = {loop};
  EXPECT_EQ(forbid("loops"), unsure);
  EXPECT_EQ(require("loops"), unsure);
  EXPECT_EQ(forbid("sum"), kept);
  helper = {use_of(Use::unknown, "eval")};
  EXPECT_EQ(forbid("sum"), unsure);
  f.push_back(loop);
  EXPECT_EQ(forbid("loops"), broken);
  facts.failure = "no dump";
  EXPECT_EQ(forbid("loops"), unsure);
}

TEST_F(Rules, RecursionIsACycleOfCalls) {
  f = {call_of(1), call_of(2)};
  g = {call_of(2)};
  EXPECT_EQ(require("recursion"), broken);
  helper = {{Use::needs, "", 0}};
  EXPECT_EQ(require("recursion"), broken);
  helper = {call_of(1)};
  EXPECT_EQ(require("recursion"), kept);
}

TEST_F(Rules, ACallOfAValueMayBeOfAnyReachedFunctionThatIsPassed) {
  f = {call_of(2)};
  helper = {use_of(Use::calls_value, "")};
  facts.definitions[1].is_passed = true;
  g = {call_of(0)};
  EXPECT_EQ(forbid("recursion"), kept);
  f.push_back({Use::needs, "", 1});
  EXPECT_EQ(forbid("recursion"), unsure);
}

TEST_F(Rules, ALongChainOfHelpersIsOrdinaryInput) {
  f = {call_of(3)};
  for (std::size_t next = 4; next < 200'000; ++next) facts.definitions.push_back({.uses = {call_of(next)}});
  facts.definitions.push_back({.uses = {call_of(0)}});
  EXPECT_EQ(require("recursion"), kept);
}

TEST_F(Rules, ANameMatchesWholeParts) {
  f = {use_of(Use::library, "std.ranges.sort"), use_of(Use::module, "Data.Map.Strict"),
       use_of(Use::module, "string.h")};
  for (const char* word : {"sort", "ranges::sort", "std", "Data.Map", "string.h"})
    EXPECT_EQ(forbid(word), broken) << word;
  for (const char* word : {"sorted", "ort", "Data.Ma", "string", "h"}) EXPECT_EQ(forbid(word), kept) << word;
}

TEST_F(Rules, AnotherQuestionsBreachIsChargedOnce) {
  f = {call_of(1)};
  g = {loop};
  EXPECT_EQ(forbid("loops"), broken);
  exam.functions[1].method = {{"loops", false, true}};
  EXPECT_EQ(forbid("loops"), broken);
  exam.functions[1].method = {{"loops"}};
  EXPECT_EQ(forbid("loops"), kept);
  exam.functions[1].method = {};
  exam.functions[0].uses = {"g"};
  EXPECT_EQ(forbid("loops"), kept);
}

TEST_F(Rules, TwoFunctionsThatCallEachOtherAreBothRecursive) {
  f = {call_of(1)};
  g = {call_of(0)};
  exam.functions[1].method = {{"recursion"}};
  EXPECT_EQ(forbid("recursion"), broken);
}

TEST_F(Rules, AGivenFunctionIsNotEnteredButCanBeNamed) {
  exam.functions[1].role = Function::Role::given;
  f = {call_of(1)};
  g = {loop, call_of(1)};
  EXPECT_EQ(forbid("loops"), kept);
  EXPECT_EQ(require("recursion"), broken);
  EXPECT_EQ(forbid("g"), broken);
}

TEST_F(Rules, TheExamsOwnVersionOfALibraryFunctionIsNotTheLibrarys) {
  f = {call_of(0), call_of(1)};
  EXPECT_EQ(forbid("f"), kept);
  EXPECT_EQ(forbid("g"), broken);
  exam.functions[0].uses = {"g"};
  EXPECT_EQ(forbid("g"), kept);
  EXPECT_EQ(require("g"), kept);
}

TEST_F(Rules, OverloadsMustAgree) {
  facts.entries["f"] = {0, 2};
  helper = {loop};
  EXPECT_EQ(forbid("loops"), unsure);
  f = {loop};
  EXPECT_EQ(forbid("loops"), broken);
  facts.entries.erase("f");
  EXPECT_EQ(forbid("loops"), unsure);
}

TEST_F(Rules, DeadCodeBreaksAFilesRuleButKeepsNone) {
  helper = {loop};
  EXPECT_EQ(RuleJudge(exam, facts).judge_file({"loops", false}).standing, broken);
  EXPECT_EQ(RuleJudge(exam, facts).judge_file({"loops", true}).standing, broken);
  g = {call_of(2)};
  EXPECT_EQ(RuleJudge(exam, facts).judge_file({"loops", true}).standing, kept);
}

TEST_F(Rules, OnlyLikelySlipsDrawAWarning) {
  for (const char* word : {"loop", "Loops", "lops", "for", "recursive", "recusion", "list-comprehension", "mutate"}) {
    exam.method = {{word}};
    EXPECT_EQ(near_misses(exam).size(), 1) << word;
  }
  for (const char* word :
       {"loops", "lookup", "log", "log2", "pop", "locals", "loads", "permutations", "reverse", "sum"}) {
    exam.method = {{word}};
    EXPECT_THAT(near_misses(exam), testing::IsEmpty()) << word;
  }
}

}  // namespace
}  // namespace tickmark
