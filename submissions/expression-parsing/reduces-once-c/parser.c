#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "exam.h"

// Pushes an operator after at most one reduction, so a+b*c-d becomes a+((b*c)-d).

const char* const ops = "+-*/^()$";

static CharIntAssociativityPairPair opRows[] = {
    {'$', {0, Associativity_N}}, {'(', {1, Associativity_N}}, {')', {1, Associativity_N}},
    {'+', {6, Associativity_L}}, {'-', {6, Associativity_L}}, {'*', {7, Associativity_L}},
    {'/', {7, Associativity_L}}, {'^', {8, Associativity_R}}};

const CharIntAssociativityPairPairList opTable = {.length = 8, .items = opRows};

int64_t stringToInt(const char* digits) { return strtoll(digits, NULL, 10); }

const char* prettyExpr(Expr* expr) {
  if (expr->kind == Expr_ENum) return exam_format("%lld", (long long)expr->ENum.value);
  if (expr->kind == Expr_EVar) return expr->EVar.name;
  return exam_format("(%s%c%s)", prettyExpr(expr->EApp.left), expr->EApp.op, prettyExpr(expr->EApp.right));
}

Precedence precedence(Operator op) {
  for (size_t i = 0; i < opTable.length; ++i)
    if (opTable.items[i].first == op) return opTable.items[i].second.first;
  return -1;
}

Associativity associativity(Operator op) {
  for (size_t i = 0; i < opTable.length; ++i)
    if (opTable.items[i].first == op) return opTable.items[i].second.second;
  return Associativity_N;
}

bool supersedes(Operator a, Operator b) {
  if (a == '(' || b == '(') return true;
  if (precedence(a) != precedence(b)) return precedence(a) > precedence(b);
  return associativity(a) == Associativity_R;
}

TokenList tokenise(const char* text) {
  TokenList tokens = {0};
  while (*text != '\0') {
    const char* start = text;
    if (isspace(*text)) {
      ++text;
    } else if (isdigit(*text)) {
      while (isdigit(*text)) ++text;
      TokenList_append(&tokens, TNum(stringToInt(start)));
    } else if (isalpha(*text)) {
      while (isalnum(*text)) ++text;
      TokenList_append(&tokens, TVar(exam_substring(start, text - start)));
    } else {
      TokenList_append(&tokens, TOp(*text++));
    }
  }
  return tokens;
}

StringList allVars(const char* text) {
  const TokenList tokens = tokenise(text);
  StringList names = {0};
  for (size_t i = 0; i < tokens.length; ++i) {
    if (tokens.items[i].kind != Token_TVar) continue;
    size_t at = 0;
    while (at < names.length && strcmp(names.items[at], tokens.items[i].TVar.name) != 0) ++at;
    if (at == names.length) StringList_append(&names, tokens.items[i].TVar.name);
  }
  return names;
}

// Here the top of `exprs` is its last item.
static void applyTop(ExprStack* exprs, OpStack* ops) {
  Expr* right = ExprList_pop(exprs);
  Expr* left = ExprList_pop(exprs);
  ExprList_append(exprs, EApp(*(*ops)++, left, right));
}

Expr* parse(TokenList tokens, ExprStack exprStack, OpStack ops) {
  ExprStack exprs = {0};
  while (exprStack.length > 0) ExprList_append(&exprs, ExprList_pop(&exprStack));
  for (size_t i = 0; i < tokens.length; ++i) {
    const Token token = tokens.items[i];
    if (token.kind == Token_TNum) ExprList_append(&exprs, ENum(token.TNum.value));
    if (token.kind == Token_TVar) ExprList_append(&exprs, EVar(token.TVar.name));
    if (token.kind != Token_TOp) continue;
    const Operator op = token.TOp.op;
    if (op == ')') {
      while (ops[0] != '(') applyTop(&exprs, &ops);
      ++ops;
      continue;
    }
    if (!supersedes(op, ops[0])) applyTop(&exprs, &ops);
    ops = exam_format("%c%s", op, ops);
  }
  while (exprs.length > 1) applyTop(&exprs, &ops);
  return exprs.items[0];
}

Expr* parseExpr(const char* text) { return parse(tokenise(text), (ExprStack){0}, "$"); }
