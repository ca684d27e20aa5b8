#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "exam.h"

// Expression Parsing. Replace each not_implemented() with your answer. The types are in exam.h, and nothing needs to
// be freed:
//
//   Token token = TVar(exam_substring(text, 3));          // or TNum(7), TOp('+')
//   if (token.kind == Token_TVar) name = token.TVar.name;  // or token.TNum.value, token.TOp.op
//   Expr* sum = EApp('+', ENum(7), EVar("x"));            // sum->kind, sum->EApp.op, sum->EApp.left, sum->EApp.right
//   TokenList tokens = {0};                               // tokens.length, tokens.items[i]
//   TokenList_append(&tokens, token);                     // or TokenList_cons, TokenList_slice, TokenList_pop
//   OpStack pushed = exam_format("%c%s", op, opStack);    // an OpStack is a string

// Given: leave these as they are.

const char* const ops = "+-*/^()$";

static CharIntAssociativityPairPair opRows[] = {
    {'$', {0, Associativity_N}}, {'(', {1, Associativity_N}}, {')', {1, Associativity_N}}, {'+', {6, Associativity_L}},
    {'-', {6, Associativity_L}}, {'*', {7, Associativity_L}}, {'/', {7, Associativity_L}}, {'^', {8, Associativity_R}}};

const CharIntAssociativityPairPairList opTable = {.length = 8, .items = opRows};

int64_t stringToInt(const char* digits) { return strtoll(digits, NULL, 10); }

const char* prettyExpr(Expr* expr) {
  if (expr->kind == Expr_ENum) return exam_format("%lld", (long long)expr->ENum.value);
  if (expr->kind == Expr_EVar) return expr->EVar.name;
  return exam_format("(%s%c%s)", prettyExpr(expr->EApp.left), expr->EApp.op, prettyExpr(expr->EApp.right));
}

// Question 1 (2 marks). The operator is in opTable, whose items have a first, a second.first and a second.second.

Precedence precedence(Operator op) { not_implemented(); }

Associativity associativity(Operator op) { not_implemented(); }

// Question 2 (2 marks)

bool supersedes(Operator a, Operator b) { not_implemented(); }

// Question 3 (6 marks). The text is a well-formed expression.

TokenList tokenise(const char* text) { not_implemented(); }

// Question 4 (2 marks). The text is a well-formed expression.

StringList allVars(const char* text) { not_implemented(); }

// Question 5 (5 marks without brackets, and 3 more with them). The top of each stack is its first element.

Expr* parse(TokenList tokens, ExprStack exprStack, OpStack opStack) { not_implemented(); }

// Given: leave this as it is.

Expr* parseExpr(const char* text) { return parse(tokenise(text), (ExprStack){0}, "$"); }
