#include "exam.hpp"

#include <unordered_set>

// The model answer to Expression Parsing. Each function takes time in proportion to its input, and none is recursive,
// so an expression may nest to any depth.

const std::vector<std::pair<Operator, std::pair<Precedence, Associativity>>> opTable = {
    {'$', {0, Associativity::N}}, {'(', {1, Associativity::N}}, {')', {1, Associativity::N}},
    {'+', {6, Associativity::L}}, {'-', {6, Associativity::L}}, {'*', {7, Associativity::L}},
    {'/', {7, Associativity::L}}, {'^', {8, Associativity::R}}};

std::int64_t stringToInt(const std::string& digits) { return std::stoll(digits); }

// Question 1

static std::pair<Precedence, Associativity> lookUp(Operator op) {
  for (const auto& [symbol, properties] : opTable) {
    if (symbol == op) return properties;
  }
  throw std::invalid_argument("the operator is not in opTable");
}

Precedence precedence(Operator op) { return lookUp(op).first; }

Associativity associativity(Operator op) { return lookUp(op).second; }

// Question 2

bool supersedes(Operator a, Operator b) {
  // For question 5b: '(' is always pushed. Its low precedence then lets every arithmetic operator go on top of it.
  if (a == '(') return true;
  return precedence(a) > precedence(b) || (precedence(a) == precedence(b) && associativity(a) == Associativity::R);
}

// Question 3

static bool isAlphanumeric(unsigned char c) { return std::isalnum(c); }

static Token wordToken(const std::string& word) {
  if (std::isdigit(word.front())) return TNum{stringToInt(word)};
  return TVar{word};
}

std::vector<Token> tokenise(const std::string& text) {
  std::vector<Token> tokens;
  auto next = text.begin();
  while (next != text.end()) {
    if (isAlphanumeric(*next)) {
      const auto wordEnd = std::find_if_not(next, text.end(), isAlphanumeric);
      tokens.push_back(wordToken(std::string(next, wordEnd)));
      next = wordEnd;
    } else {
      if (!std::isspace(static_cast<unsigned char>(*next))) tokens.push_back(TOp{*next});
      ++next;
    }
  }
  return tokens;
}

// Question 4

std::vector<std::string> allVars(const std::string& text) {
  std::vector<std::string> names;
  std::unordered_set<std::string> seen;
  for (const Token& token : tokenise(text)) {
    const TVar* variable = token.get_if<TVar>();
    if (variable && seen.insert(variable->name).second) names.push_back(variable->name);
  }
  return names;
}

// Question 5

// The stacks in this part have their top at the back, where pushing and popping take constant time.
template <typename Stack>
static typename Stack::value_type top(const Stack& stack) {
  if (stack.empty()) throw std::invalid_argument("the expression is not well formed");
  return stack.back();
}

template <typename Stack>
static typename Stack::value_type pop(Stack& stack) {
  auto item = top(stack);
  stack.pop_back();
  return item;
}

// Applies the top operator to the top two operands. The right one was pushed last, so it comes off first.
static void reduce(ExprStack& operands, OpStack& operators) {
  const Expr right = pop(operands);
  const Expr left = pop(operands);
  operands.push_back(EApp{pop(operators), left, right});
}

Expr parse(const std::vector<Token>& tokens, const ExprStack& exprStack, const OpStack& opStack) {
  // The stacks arrive as lists, top first.
  ExprStack operands(exprStack.rbegin(), exprStack.rend());
  OpStack operators(opStack.rbegin(), opStack.rend());
  for (const Token& token : tokens) {
    if (const TNum* number = token.get_if<TNum>()) {
      operands.push_back(ENum{number->value});
    } else if (const TVar* variable = token.get_if<TVar>()) {
      operands.push_back(EVar{variable->name});
    } else if (const Operator op = token.as<TOp>().op; op == ')') {
      while (top(operators) != '(') reduce(operands, operators);
      pop(operators);
    } else {
      while (!supersedes(op, top(operators))) reduce(operands, operators);
      operators.push_back(op);
    }
  }
  while (top(operators) != '$') reduce(operands, operators);
  return top(operands);
}

// Given, like opTable and stringToInt

Expr parseExpr(const std::string& text) { return parse(tokenise(text), {}, {'$'}); }

std::string prettyExpr(const Expr& expr) {
  std::string text;
  // What is left to write. Punctuation waits here in the form of a variable, which is written as it stands.
  ExprStack pending = {expr};
  while (!pending.empty()) {
    const Expr next = pop(pending);
    if (const EApp* app = next.get_if<EApp>()) {
      pending.insert(pending.end(), {EVar{")"}, app->right, EVar{{app->op}}, app->left, EVar{"("}});
    } else {
      text += next.is<ENum>() ? std::to_string(next.as<ENum>().value) : next.as<EVar>().name;
    }
  }
  return text;
}
