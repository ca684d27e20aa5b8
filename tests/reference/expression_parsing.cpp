// The model answer to Expression Parsing, called directly rather than through the harness.
#include <gtest/gtest.h>

#include "exam.hpp"

std::int64_t stringToInt(const std::string& digits);
std::string prettyExpr(const Expr& expr);
Expr parseExpr(const std::string& text);
Precedence precedence(Operator op);
Associativity associativity(Operator op);
bool supersedes(Operator a, Operator b);
std::vector<Token> tokenise(const std::string& text);
std::vector<std::string> allVars(const std::string& text);
Expr parse(const std::vector<Token>& tokens, const ExprStack& exprStack, const OpStack& opStack);

namespace {

using Names = std::vector<std::string>;
using Tokens = std::vector<Token>;

constexpr int kDeep = 100'000;

std::string bracketed(const std::string& text) { return prettyExpr(parseExpr(text)); }

std::string deep(const std::string& piece) {
  std::string text;
  for (int i = 0; i < kDeep; ++i) text += piece;
  return text;
}

TEST(Operators, HaveThePrecedenceAndAssociativityOfThePaper) {
  using enum Associativity;
  std::vector<Precedence> precedences;
  std::vector<Associativity> associativities;
  for (const Operator op : std::string("$()+-*/^")) {
    precedences.push_back(precedence(op));
    associativities.push_back(associativity(op));
  }
  EXPECT_EQ(precedences, (std::vector<Precedence>{0, 1, 1, 6, 6, 7, 7, 8}));
  EXPECT_EQ(associativities, (std::vector{N, N, N, L, L, L, L, R}));
}

TEST(Operators, OutsideTheTableAreAnError) {
  EXPECT_THROW(precedence('%'), std::invalid_argument);
  EXPECT_THROW(associativity('%'), std::invalid_argument);
}

TEST(Supersedes, NeedsAHigherPrecedenceOrRightAssociativity) {
  const std::string all = "$+-*/^";
  Names superseded;
  for (const Operator a : all) {
    std::string& row = superseded.emplace_back();
    for (const Operator b : all) {
      if (supersedes(a, b)) row += b;
    }
  }
  EXPECT_EQ(superseded, (Names{"", "$", "$", "$+-", "$+-", "$+-*/^"}));
}

TEST(Supersedes, HoldsBothWaysForAnOpeningBracket) {
  for (const Operator op : std::string("(+-*/^")) EXPECT_TRUE(supersedes('(', op) && supersedes(op, '(')) << op;
}

TEST(Tokenise, EndsAWordAtAnOperatorOrBracket) {
  EXPECT_EQ(tokenise("(Rate2b-15)^x"),
            (Tokens{TOp{'('}, TVar{"Rate2b"}, TOp{'-'}, TNum{15}, TOp{')'}, TOp{'^'}, TVar{"x"}}));
}

TEST(Tokenise, SkipsAllSixWhiteSpaceCharacters) {
  EXPECT_EQ(tokenise(" \ta\n\v/\f1\r"), (Tokens{TVar{"a"}, TOp{'/'}, TNum{1}}));
}

TEST(Tokenise, ReadsNumbersAsDecimal) {
  EXPECT_EQ(tokenise("010+09*2147483647"), (Tokens{TNum{10}, TOp{'+'}, TNum{9}, TOp{'*'}, TNum{2147483647}}));
  EXPECT_EQ(stringToInt("000"), 0);
}

TEST(AllVars, GivesEachNameOnceInOrderOfFirstUse) {
  EXPECT_EQ(allVars("y*(x1+Y)-y/x+x1"), (Names{"y", "x1", "Y", "x"}));
  EXPECT_EQ(allVars("1+2"), Names{});
}

TEST(AllVars, TakesAHundredThousandDifferentNames) {
  Names names;
  std::string text = "0";
  for (int i = 0; i < kDeep; ++i) text += "+" + names.emplace_back("v" + std::to_string(i));
  EXPECT_TRUE(allVars(text) == names);
}

TEST(PrettyExpr, BracketsEveryApplicationAndNoLeaf) {
  EXPECT_EQ(prettyExpr(EVar{"x"}), "x");
  EXPECT_EQ(prettyExpr(EApp{'-', EApp{'^', EVar{"x"}, ENum{2}}, ENum{10}}), "((x^2)-10)");
}

TEST(Parse, PutsTheEarlierOperandOnTheLeft) { EXPECT_EQ(parseExpr("7-x"), Expr(EApp{'-', ENum{7}, EVar{"x"}})); }

TEST(Parse, GroupsByPrecedenceAndThenAssociativity) {
  EXPECT_EQ(bracketed("a+b*c^d"), "(a+(b*(c^d)))");
  EXPECT_EQ(bracketed("a-b+c/d*e"), "((a-b)+((c/d)*e))");
  EXPECT_EQ(bracketed("a^b^c"), "(a^(b^c))");
}

TEST(Parse, ReducesEverythingThatAnOperatorCompletes) { EXPECT_EQ(bracketed("a+b*c^d^e-f"), "((a+(b*(c^(d^e))))-f)"); }

TEST(Parse, TakesWhatIsInBracketsAsOneOperand) {
  EXPECT_EQ(bracketed("((x))"), "x");
  EXPECT_EQ(bracketed("(a^b)^c"), "((a^b)^c)");
  EXPECT_EQ(bracketed("a*(b+c*d)^e"), "(a*((b+(c*d))^e))");
}

TEST(Parse, TakesTheFirstElementOfEachStackAsItsTop) {
  EXPECT_EQ(prettyExpr(parse(tokenise("c"), {EVar{"b"}, EVar{"a"}}, {'*', '-', '$'})), "(a-(b*c))");
}

TEST(Parse, RaisesAnErrorWhenAStackRunsOut) {
  for (const char* text : {"", "1+", "*1", "(1", "1)", "1 2)", "()"}) {
    EXPECT_THROW(parseExpr(text), std::invalid_argument) << text;
  }
}

// EXPECT_EQ would print megabytes on a failure.
TEST(Parse, TakesAHundredThousandOperatorsHoweverTheyNest) {
  const std::string left = deep("(") + "x" + deep("-1)");
  const std::string right = deep("(2^") + "x" + deep(")");
  EXPECT_TRUE(bracketed("x" + deep("-1")) == left);
  EXPECT_TRUE(bracketed(deep("2^") + "x") == right);
  EXPECT_TRUE(bracketed(left) == left);
  EXPECT_TRUE(bracketed(right) == right);
}

}  // namespace
