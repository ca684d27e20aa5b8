#include "exam.hpp"

// Sorts the names in allVars, but leaves the repeats in.

const std::vector<std::pair<Operator, std::pair<Precedence, Associativity>>> opTable = {
    {'$', {0, Associativity::N}}, {'(', {1, Associativity::N}}, {')', {1, Associativity::N}},
    {'+', {6, Associativity::L}}, {'-', {6, Associativity::L}}, {'*', {7, Associativity::L}},
    {'/', {7, Associativity::L}}, {'^', {8, Associativity::R}}};

std::int64_t stringToInt(const std::string& digits) { return std::stoll(digits); }

auto entry(char op) {
  return std::find_if(opTable.begin(), opTable.end(), [op](const auto& e) { return e.first == op; })->second;
}

int precedence(char op) { return entry(op).first; }

Associativity associativity(char op) { return entry(op).second; }

bool supersedes(Operator a, Operator b) {
  const int bonus = associativity(a) == Associativity::R ? 1 : 0;
  return a == '(' || precedence(a) + bonus > precedence(b);
}

std::vector<Token> tokenise(const std::string& text) {
  std::vector<Token> tokens;
  std::size_t i = 0;
  while (i < text.size()) {
    const std::size_t start = i;
    if (std::isspace(text[i])) {
      ++i;
    } else if (std::isdigit(text[i])) {
      while (std::isdigit(text[i])) ++i;
      tokens.push_back(TNum{stringToInt(text.substr(start, i - start))});
    } else if (std::isalpha(text[i])) {
      while (std::isalnum(text[i])) ++i;
      tokens.push_back(TVar{text.substr(start, i - start)});
    } else {
      tokens.push_back(TOp{text[i++]});
    }
  }
  return tokens;
}

std::vector<std::string> allVars(std::string text) {
  std::vector<std::string> found;
  for (auto t : tokenise(text))
    if (t.is<TVar>()) found.push_back(t.as<TVar>().name);
  std::sort(found.begin(), found.end());
  return found;
}

void applyTop(ExprStack& exprs, OpStack& ops) {
  const Expr tree = EApp{ops.at(0), exprs.at(1), exprs.at(0)};
  ops.erase(ops.begin());
  exprs.erase(exprs.begin());
  exprs[0] = tree;
}

Expr parse(const std::vector<Token>& tokens, ExprStack exprs, OpStack ops) {
  for (const Token& token : tokens) {
    if (token.is<TNum>()) exprs.insert(exprs.begin(), ENum{token.as<TNum>().value});
    if (token.is<TVar>()) exprs.insert(exprs.begin(), EVar{token.as<TVar>().name});
    if (!token.is<TOp>()) continue;
    const Operator op = token.as<TOp>().op;
    if (op == ')') {
      while (ops[0] != '(') applyTop(exprs, ops);
      ops.erase(ops.begin());
      continue;
    }
    while (!supersedes(op, ops[0])) applyTop(exprs, ops);
    ops.insert(ops.begin(), op);
  }
  while (exprs.size() > 1) applyTop(exprs, ops);
  return exprs[0];
}

Expr parseExpr(const std::string& text) { return parse(tokenise(text), {}, {'$'}); }
