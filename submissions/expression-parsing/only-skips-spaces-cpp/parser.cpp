#include "exam.hpp"

// Takes every white-space character but the space for an operator.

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
  if (a == '(' || b == '(') return true;
  if (precedence(a) != precedence(b)) return precedence(a) > precedence(b);
  return associativity(a) == Associativity::R;
}

std::vector<Token> tokenise(std::string text) {
  std::vector<Token> result;
  std::string word;
  for (char c : text + " ") {
    if (std::isalnum(c)) {
      word += c;
      continue;
    }
    if (std::isdigit(word[0])) result.push_back(TNum{stringToInt(word)});
    if (std::isalpha(word[0])) result.push_back(TVar{word});
    word.clear();
    if (c != ' ') result.push_back(TOp{c});
  }
  return result;
}

std::vector<std::string> allVars(std::string text) {
  std::vector<std::string> found;
  for (auto t : tokenise(text))
    if (t.is<TVar>()) found.push_back(t.as<TVar>().name);
  std::sort(found.begin(), found.end());
  found.erase(std::unique(found.begin(), found.end()), found.end());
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
