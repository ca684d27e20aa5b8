#include "exam.hpp"

#include "combinators.hpp"

// The model answer to Monadic Parsing. Only item and the combinators look at the input: every other parser is made of
// smaller ones. Repetition is a loop, so only brackets and parse trees use the stack.

using Int = std::int64_t;

// Question 1

Parsed<char> item(Input input) {
  if (input.empty()) return std::nullopt;
  return std::pair(input.front(), input.substr(1));
}

static auto asString(auto characters) {
  return mapped(characters, [](const std::vector<char>& all) { return std::string(all.begin(), all.end()); });
}

Parsed<std::string> three(Input input) {
  return asString(prepend(item, prepend(item, prepend(item, pure(std::vector<char>())))))(input);
}

// One character that passes the test.
static auto sat(auto test) {
  return andThen(item, [=](char c) { return pureIf(test(static_cast<unsigned char>(c)), c); });
}

Parsed<char> digit(Input input) { return sat(::isdigit)(input); }
Parsed<char> lower(Input input) { return sat(::islower)(input); }
Parsed<char> upper(Input input) { return sat(::isupper)(input); }
Parsed<char> letter(Input input) { return sat(::isalpha)(input); }
Parsed<char> alphanum(Input input) { return sat(::isalnum)(input); }

static auto oneOf(std::string_view characters) {
  return sat([=](char c) { return characters.find(c) != std::string_view::npos; });
}

Parsed<char> charP(char wanted, Input input) { return oneOf({&wanted, 1})(input); }

Parsed<std::string> stringP(std::string_view wanted, Input input) {
  for (const char c : wanted) {
    const Parsed<char> result = charP(c, input);
    if (!result) return std::nullopt;
    input = result->second;
  }
  return std::pair(std::string(wanted), input);
}

static auto literal(std::string_view wanted) {
  return [=](Input input) { return stringP(wanted, input); };
}

Parsed<std::string> eitherString(std::string_view first, std::string_view second, Input input) {
  return orElse(literal(first), literal(second))(input);
}

// Arithmetic. Overflow is not examined, but it is undefined for signed numbers, so this works on unsigned ones.

static Int power(std::uint64_t base, Int exponent) {
  std::uint64_t result = 1;
  for (; exponent > 0; exponent /= 2, base *= base) {
    if (exponent % 2 == 1) result *= base;
  }
  return static_cast<Int>(result);
}

// C++ rounds a quotient towards zero, which is upwards if it is negative.
static Int divideRoundingDown(Int a, Int b) { return a / b - (a % b != 0 && (a < 0) != (b < 0) ? 1 : 0); }

static Int calculate(char op, Int a, Int b) {
  const auto wrapping = static_cast<std::uint64_t>(a);
  switch (op) {
    case '+': return static_cast<Int>(wrapping + b);
    case '-': return static_cast<Int>(wrapping - b);
    case '*': return static_cast<Int>(wrapping * b);
    case '/': return divideRoundingDown(a, b);
    default: return power(wrapping, b);
  }
}

// Question 2

Parsed<std::string> ident(Input input) { return asString(prepend(lower, many(alphanum)))(input); }

static Int decimal(const std::vector<char>& digits) {
  Int value = 0;
  for (const char c : digits) value = calculate('+', calculate('*', value, 10), c - '0');
  return value;
}

Parsed<Int> nat(Input input) { return mapped(some(digit), decimal)(input); }

Parsed<Int> intP(Input input) {
  return orElse(mapped(keepSecond(oneOf("-"), nat), [](Int n) { return calculate('-', 0, n); }), nat)(input);
}

static Parsed<std::vector<char>> whiteSpace(Input input) { return many(sat(::isspace))(input); }

Input space(Input input) { return whiteSpace(input)->second; }

static auto token(auto parser) { return keepSecond(whiteSpace, keepFirst(parser, whiteSpace)); }

Parsed<std::string> identifier(Input input) { return token(ident)(input); }
Parsed<Int> natural(Input input) { return token(nat)(input); }
Parsed<Int> integer(Input input) { return token(intP)(input); }
Parsed<std::string> symbol(std::string_view wanted, Input input) { return token(literal(wanted))(input); }

// Any one of these characters, as a token.
static auto punctuation(std::string_view characters) { return token(oneOf(characters)); }

Parsed<std::vector<Int>> nats(Input input) {
  const auto elements = prepend(natural, many(keepSecond(punctuation(","), natural)));
  return keepSecond(punctuation("["), keepFirst(elements, punctuation("]")))(input);
}

// Question 3

static auto bracketed(auto parser) { return keepSecond(punctuation("("), keepFirst(parser, punctuation(")"))); }

Parsed<Int> expr(Input input);
Parsed<Int> factor(Input input) { return orElse(bracketed(expr), natural)(input); }
Parsed<Int> term(Input input) { return chainRight(factor, punctuation("*"), calculate)(input); }
Parsed<Int> expr(Input input) { return chainRight(term, punctuation("+"), calculate)(input); }

// Question 4

std::optional<Input> comment(Input input) {
  const auto restOfLine = keepSecond(many(sat([](char c) { return c != '\n'; })), maybe(oneOf("\n")));
  const auto result = keepSecond(literal("--"), restOfLine)(input);
  if (!result) return std::nullopt;
  return result->second;
}

// Question 5

std::vector<Sum> sumTrees(const std::vector<Int>& numbers) {
  if (numbers.empty()) return {};
  if (numbers.size() == 1) return {Leaf{numbers.front()}};
  std::vector<Sum> trees;
  for (auto split = numbers.end() - 1; split != numbers.begin(); --split) {
    const std::vector<Sum> rights = sumTrees({split, numbers.end()});
    for (const Sum& left : sumTrees({numbers.begin(), split})) {
      for (const Sum& right : rights) trees.push_back(Plus{left, right});
    }
  }
  return trees;
}

Parsed<Expr> exprTree(Input input);

static Parsed<Factor> factorTree(Input input) {
  return orElse(mapped(bracketed(exprTree), [](const Expr& inside) -> Factor { return E{inside}; }),
                mapped(natural, [](Int value) -> Factor { return N{value}; }))(input);
}

static Parsed<Term> termTree(Input input) {
  const auto node = [](const Factor& first, const std::optional<Term>& rest) -> Term { return F{first, rest}; };
  return both(factorTree, maybe(keepSecond(punctuation("*"), termTree)), node)(input);
}

Parsed<Expr> exprTree(Input input) {
  const auto node = [](const Term& first, const std::optional<Expr>& rest) -> Expr { return T{first, rest}; };
  return both(termTree, maybe(keepSecond(punctuation("+"), exprTree)), node)(input);
}

// Question 6

// A division by zero or a negative power has no value. It cannot be an error at once, because the parser may yet back
// out of the text that holds it.
using Value = std::optional<Int>;

static Value combine(char op, Value a, Value b) {
  if (!a || !b) return std::nullopt;
  if (op == '/' && (*b == 0 || (*a == INT64_MIN && *b == -1))) return std::nullopt;
  if (op == '^' && *b < 0) return std::nullopt;
  return calculate(op, *a, *b);
}

static Int required(Value value) {
  if (!value) throw std::domain_error("the expression has no value");
  return *value;
}

// An integer, or a whole expression in brackets.
static auto atom(Parsed<Value> (*whole)(Input)) {
  return orElse(bracketed(whole), mapped(integer, [](Int n) { return Value(n); }));
}

static Parsed<Value> sumI(Input input);
static Parsed<Value> factorI(Input input) { return atom(sumI)(input); }
static Parsed<Value> termI(Input input) { return chainRight(factorI, punctuation("*/"), combine)(input); }
static Parsed<Value> sumI(Input input) { return chainRight(termI, punctuation("+-"), combine)(input); }

Parsed<Int> exprI(Input input) { return mapped(sumI, required)(input); }

// Question 7

static Parsed<Value> sumE(Input input);
static Parsed<Value> baseE(Input input) { return atom(sumE)(input); }
static Parsed<Value> factorE(Input input) { return chainRight(baseE, punctuation("^"), combine)(input); }
static Parsed<Value> termE(Input input) { return chainRight(factorE, punctuation("*/"), combine)(input); }
static Parsed<Value> sumE(Input input) { return chainRight(termE, punctuation("+-"), combine)(input); }

Parsed<Int> exprE(Input input) { return mapped(sumE, required)(input); }

// Question 8

Parsed<Int> exprSub(Input input) { return chainLeft(natural, punctuation("-"), calculate)(input); }

static Parsed<Value> sumL(Input input);
static Parsed<Value> factorL(Input input) { return atom(sumL)(input); }
static Parsed<Value> termL(Input input) { return chainLeft(factorL, punctuation("*/"), combine)(input); }
static Parsed<Value> sumL(Input input) { return chainLeft(termL, punctuation("+-"), combine)(input); }

Parsed<Int> exprL(Input input) { return mapped(sumL, required)(input); }

// Question 9

std::string display(const std::string& text) {
  const std::size_t width = 13;
  return text.size() > width ? text.substr(text.size() - width) : text;
}

static std::pair<std::string, Int> pressKeys(const std::string& keys, bool showsErrors) {
  std::string entry;
  std::string message;  // Follows the entry on the display, until the next key.
  Int beeps = 0;
  for (const char key : keys) {
    const auto isIn = [key](std::string_view group) { return group.find(key) != std::string_view::npos; };
    if (!message.empty()) {
      message.clear();
    } else if (isIn("qQ\x1b")) {
      break;
    } else if (isIn("dD\b\x7f")) {
      if (!entry.empty()) entry.pop_back();
    } else if (isIn("cC")) {
      entry.clear();
    } else if (isIn("0123456789+-*/() ")) {
      entry += key;
    } else if (!isIn("=\n")) {
      ++beeps;
    } else if (const auto result = sumL(entry); result && result->first && (showsErrors || result->second.empty())) {
      if (!result->second.empty()) message = " E:" + std::string(result->second);
      entry = std::to_string(*result->first);
    } else {
      ++beeps;
    }
  }
  return {display(entry + message), beeps};
}

std::pair<std::string, Int> calculator(const std::string& keys) { return pressKeys(keys, false); }
std::pair<std::string, Int> calculatorErr(const std::string& keys) { return pressKeys(keys, true); }
