#include "exam.hpp"

// Pushes an operator after at most one reduction, so a+b*c-d becomes a+((b*c)-d).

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

Precedence precedence(Operator op) {
  for (const auto& row : opTable)
    if (row.first == op) return row.second.first;
  return -1;
}

Associativity associativity(Operator op) {
  for (const auto& row : opTable)
    if (row.first == op) return row.second.second;
  return Associativity::N;
}

bool supersedes(Operator a, Operator b) {
  if (a == '(' || b == '(') return true;
  if (precedence(a) != precedence(b)) return precedence(a) > precedence(b);
  return associativity(a) == Associativity::R;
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

std::vector<std::string> allVars(const std::string& text) {
  std::vector<std::string> names;
  for (const Token& token : tokenise(text)) {
    if (!token.is<TVar>()) continue;
    const std::string name = token.as<TVar>().name;
    if (std::count(names.begin(), names.end(), name) == 0) names.push_back(name);
  }
  return names;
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
    if (!supersedes(op, ops[0])) applyTop(exprs, ops);
    ops.insert(ops.begin(), op);
  }
  while (exprs.size() > 1) applyTop(exprs, ops);
  return exprs[0];
}

Expr parseExpr(const std::string& text) { return parse(tokenise(text), {}, {'$'}); }
