#include "exam.hpp"

// Lets the library guess the base of a number, so 010 is eight.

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
    if (std::isdigit(word[0])) result.push_back(TNum{std::stol(word, nullptr, 0)});
    if (std::isalpha(word[0])) result.push_back(TVar{word});
    word.clear();
    if (!std::isspace(c)) result.push_back(TOp{c});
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
      trees.back() = EApp{waiting.back(), trees.back(), top};
      waiting.pop_back();
      continue;
    }
    ++i;
  }
  return trees.back();
}

Expr parseExpr(const std::string& text) { return parse(tokenise(text), {}, {'$'}); }
