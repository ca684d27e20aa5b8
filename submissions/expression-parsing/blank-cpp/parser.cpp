#include "exam.hpp"

// Expression Parsing. Replace each not_implemented() with your answer. The types are in exam.hpp:
//
//   Token token = TVar{"x"};                            // or TNum{7}, TOp{'+'}
//   Expr sum = EApp{'+', ENum{7}, EVar{"x"}};
//   if (token.is<TVar>()) name = token.as<TVar>().name;  // a TNum has a value, and a TOp has an op
//   const auto& [op, left, right] = sum.as<EApp>();

// Given: leave these as they are.

const std::string ops = "+-*/^()$";

const std::vector<std::pair<Operator, std::pair<Precedence, Associativity>>> opTable = {
    {'$', {0, Associativity::N}}, {'(', {1, Associativity::N}}, {')', {1, Associativity::N}},
    {'+', {6, Associativity::L}}, {'-', {6, Associativity::L}}, {'*', {7, Associativity::L}},
    {'/', {7, Associativity::L}}, {'^', {8, Associativity::R}}};

std::int64_t stringToInt(const std::string& digits) { return std::stoll(digits); }

std::string prettyExpr(const Expr& expr) {
  if (expr.is<ENum>()) return std::to_string(expr.as<ENum>().value);
  if (expr.is<EVar>()) return expr.as<EVar>().name;
  const auto& [op, left, right] = expr.as<EApp>();
  return "(" + prettyExpr(left) + op + prettyExpr(right) + ")";
}

// Question 1 (2 marks). The operator is in opTable.

Precedence precedence(Operator op) { not_implemented(); }

Associativity associativity(Operator op) { not_implemented(); }

// Question 2 (2 marks)

bool supersedes(Operator a, Operator b) { not_implemented(); }

// Question 3 (6 marks). The text is a well-formed expression.

std::vector<Token> tokenise(const std::string& text) { not_implemented(); }

// Question 4 (2 marks). The text is a well-formed expression.

std::vector<std::string> allVars(const std::string& text) { not_implemented(); }

// Question 5 (5 marks without brackets, and 3 more with them). The top of each stack is its first element.

Expr parse(const std::vector<Token>& tokens, const ExprStack& exprStack, const OpStack& opStack) { not_implemented(); }

// Given: leave this as it is.

Expr parseExpr(const std::string& text) { return parse(tokenise(text), {}, {'$'}); }
