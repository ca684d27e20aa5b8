#include <ctype.h>
#include <stdlib.h>
#include <string.h>

#include "exam.h"

// Right throughout, by plain recursion that frees nothing, as one would write it in Haskell.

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

static size_t rowOf(Operator op, size_t row) { return opTable.items[row].first == op ? row : rowOf(op, row + 1); }

Precedence precedence(Operator op) { return opTable.items[rowOf(op, 0)].second.first; }

Associativity associativity(Operator op) { return opTable.items[rowOf(op, 0)].second.second; }

bool supersedes(Operator a, Operator b) {
  if (a == '(' || b == '(') return true;
  if (precedence(a) != precedence(b)) return precedence(a) > precedence(b);
  return associativity(a) == Associativity_R;
}

TokenList tokenise(const char* text) {
  if (text[0] == '\0') return (TokenList){0};
  if (isspace(text[0])) return tokenise(text + 1);
  if (!isalnum(text[0])) return TokenList_cons(TOp(text[0]), tokenise(text + 1));
  size_t length = 1;
  while (isalnum(text[length])) ++length;
  const char* word = exam_substring(text, length);
  if (isalpha(text[0])) return TokenList_cons(TVar(word), tokenise(text + length));
  return TokenList_cons(TNum(stringToInt(word)), tokenise(text + length));
}

static bool isAmong(const char* name, StringList names, size_t from) {
  return from < names.length && (strcmp(names.items[from], name) == 0 || isAmong(name, names, from + 1));
}

// Keeps the last use of each name.
static StringList namesIn(TokenList tokens, size_t from) {
  if (from == tokens.length) return (StringList){0};
  const StringList rest = namesIn(tokens, from + 1);
  const Token token = tokens.items[from];
  if (token.kind != Token_TVar || isAmong(token.TVar.name, rest, 0)) return rest;
  return StringList_cons(token.TVar.name, rest);
}

StringList allVars(const char* text) { return namesIn(tokenise(text), 0); }

Expr* parse(TokenList tokens, ExprStack exprs, OpStack ops) {
  if (tokens.length == 0 && exprs.length == 1) return exprs.items[0];
  if (tokens.length > 0) {
    const Token token = tokens.items[0];
    const TokenList rest = TokenList_slice(tokens, 1, tokens.length);
    if (token.kind == Token_TNum) return parse(rest, ExprList_cons(ENum(token.TNum.value), exprs), ops);
    if (token.kind == Token_TVar) return parse(rest, ExprList_cons(EVar(token.TVar.name), exprs), ops);
    const Operator op = token.TOp.op;
    if (op == ')' && ops[0] == '(') return parse(rest, exprs, ops + 1);
    if (supersedes(op, ops[0])) return parse(rest, exprs, exam_format("%c%s", op, ops));
  }
  Expr* tree = EApp(ops[0], exprs.items[1], exprs.items[0]);
  return parse(tokens, ExprList_cons(tree, ExprList_slice(exprs, 2, exprs.length)), ops + 1);
}

Expr* parseExpr(const char* text) { return parse(tokenise(text), (ExprStack){0}, "$"); }
