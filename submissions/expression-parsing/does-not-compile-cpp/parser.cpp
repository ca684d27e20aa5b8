#include "exam.hpp"

// Right, but for a misspelt name in allVars.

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
    if (!std::isspace(c)) result.push_back(TOp{c});
  }
  return result;
}

std::vector<std::string> allVars(const std::string& text) {
  std::vector<std::string> names;
  for (const Token& token : tokenise(text)) {
    if (!token.is<TVar>()) continue;
    const std::string name = token.as<TVar>().name;
    if (std::count(names.begin(), names.end(), name) == 0) nmaes.push_back(name);
  }
  return names;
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
