#include "exam.hpp"

// Makes the top of the stack the left operand.

const std::vector<std::pair<Operator, std::pair<Precedence, Associativity>>> opTable = {
    {'$', {0, Associativity::N}}, {'(', {1, Associativity::N}}, {')', {1, Associativity::N}},
    {'+', {6, Associativity::L}}, {'-', {6, Associativity::L}}, {'*', {7, Associativity::L}},
    {'/', {7, Associativity::L}}, {'^', {8, Associativity::R}}};

std::int64_t stringToInt(const std::string& digits) { return std::stoll(digits); }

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
  found.erase(std::unique(found.begin(), found.end()), found.end());
  return found;
}

Expr parse(std::vector<Token> tokens, ExprStack trees, OpStack waiting) {
  std::reverse(trees.begin(), trees.end());
  std::reverse(waiting.begin(), waiting.end());
  std::size_t i = 0;
  while (i < tokens.size() || waiting.back() != '$') {
    const Token token = i < tokens.size() ? tokens[i] : Token(TOp{'$'});
    if (auto number = token.get_if<TNum>()) {
      trees.push_back(ENum{number->value});
    } else if (auto variable = token.get_if<TVar>()) {
      trees.push_back(EVar{variable->name});
    } else if (token.as<TOp>().op == ')' && waiting.back() == '(') {
      waiting.pop_back();
    } else if (supersedes(token.as<TOp>().op, waiting.back())) {
      waiting.push_back(token.as<TOp>().op);
    } else {
      Expr top = trees.back();
      trees.pop_back();
      trees.back() = EApp{waiting.back(), top, trees.back()};
      waiting.pop_back();
      continue;
    }
    ++i;
  }
  return trees.back();
}

Expr parseExpr(const std::string& text) { return parse(tokenise(text), {}, {'$'}); }
