#include "exam.hpp"

// Right throughout, by plain recursion that copies its lists at every step, as one would write it in Haskell.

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

template <typename Item, typename List>
List cons(const Item& item, List list) {
  list.insert(list.begin(), item);
  return list;
}

template <typename List>
List drop(std::size_t count, const List& list) {
  return List(list.begin() + count, list.end());
}

std::size_t rowOf(Operator op, std::size_t row = 0) { return opTable[row].first == op ? row : rowOf(op, row + 1); }

Precedence precedence(Operator op) { return opTable[rowOf(op)].second.first; }

Associativity associativity(Operator op) { return opTable[rowOf(op)].second.second; }

bool supersedes(Operator a, Operator b) {
  if (a == '(' || b == '(') return true;
  if (precedence(a) != precedence(b)) return precedence(a) > precedence(b);
  return associativity(a) == Associativity::R;
}

std::vector<Token> tokenise(const std::string& text) {
  if (text.empty()) return {};
  if (std::isspace(text[0])) return tokenise(drop(1, text));
  if (!std::isalnum(text[0])) return cons(TOp{text[0]}, tokenise(drop(1, text)));
  std::size_t length = 1;
  while (std::isalnum(text[length])) ++length;
  const std::string word = text.substr(0, length);
  if (std::isalpha(text[0])) return cons(TVar{word}, tokenise(drop(length, text)));
  return cons(TNum{stringToInt(word)}, tokenise(drop(length, text)));
}

// Keeps the last use of each name.
std::vector<std::string> namesIn(const std::vector<Token>& tokens) {
  if (tokens.empty()) return {};
  const auto rest = namesIn(drop(1, tokens));
  if (!tokens[0].is<TVar>()) return rest;
  const std::string name = tokens[0].as<TVar>().name;
  return std::find(rest.begin(), rest.end(), name) == rest.end() ? cons(name, rest) : rest;
}

std::vector<std::string> allVars(const std::string& text) { return namesIn(tokenise(text)); }

Expr parse(const std::vector<Token>& tokens, const ExprStack& exprs, const OpStack& ops) {
  if (tokens.empty() && exprs.size() == 1) return exprs[0];
  if (!tokens.empty()) {
    const Token& token = tokens[0];
    const auto rest = drop(1, tokens);
    if (token.is<TNum>()) return parse(rest, cons(ENum{token.as<TNum>().value}, exprs), ops);
    if (token.is<TVar>()) return parse(rest, cons(EVar{token.as<TVar>().name}, exprs), ops);
    const Operator op = token.as<TOp>().op;
    if (op == ')' && ops[0] == '(') return parse(rest, exprs, drop(1, ops));
    if (supersedes(op, ops[0])) return parse(rest, exprs, cons(op, ops));
  }
  return parse(tokens, cons(EApp{ops[0], exprs[1], exprs[0]}, drop(2, exprs)), drop(1, ops));
}

Expr parseExpr(const std::string& text) { return parse(tokenise(text), {}, {'$'}); }
