#include "exam.hpp"
// The model answer to "Lists of Successes". The basic combinators are in the header.
#include "combinators.hpp"

using std::string;

bool isDigit(char c) { return c >= '0' && c <= '9'; }
bool isVar(char c) { return c >= 'a' && c <= 'z'; }

const auto kDigit = spot(isDigit);

// Question 1: basics

Results<char> noneP(const string& text) { return run(none<char>, text); }
Results<std::int64_t> succeedP(std::int64_t value, const string& text) { return run(succeed(value), text); }
Results<char> token(char wanted, const string& text) { return run(exactly(wanted), text); }
Results<char> bracket(const string& text) { return run(exactly('('), text); }
Results<char> dig(const string& text) { return run(kDigit, text); }

// Question 2: combinators

/// Adds the parse that stops here, and then those that read more.
void extend(const auto& p, const string& read, Input input, Parses<string>& parses) {
  parses.emplace_back(read, input);
  for (const auto& [next, rest] : p(input)) extend(p, read + next, rest, parses);
}

/// Any number of the characters that `p` reads, fewest first.
auto list(auto p) {
  return [=](Input input) {
    Parses<string> parses;
    extend(p, "", input, parses);
    return parses;
  };
}

const auto kDigits = list(kDigit);

Results<char> tokenOrDig(char wanted, const string& text) { return run(alt(exactly(wanted), kDigit), text); }
Results<std::pair<char, char>> digThenVar(const string& text) { return run(then(kDigit, spot(isVar), kBoth), text); }
Results<std::int64_t> digValue(const string& text) {
  return run(build(kDigit, [](char digit) -> std::int64_t { return digit - '0'; }), text);
}
Results<string> listDig(const string& text) { return run(kDigits, text); }
Results<std::pair<string, string>> twoLists(const string& text) { return run(then(kDigits, kDigits, kBoth), text); }

// Question 3: more combinators

const auto kEmpty = succeed(string());

auto neList(auto p) { return then(p, list(p), kJoined); }
auto optional(auto p) { return alt(kEmpty, then(kEmpty, p, kJoined)); }

/// `count` characters, each read by the parser that `parserAt` gives for its position.
auto sequence(std::int64_t count, auto parserAt) {
  return [=](Input input) {
    Parses<string> parses = count < 0 ? none<string>(input) : kEmpty(input);
    const auto soFar = [&](Input /*start*/) { return parses; };
    for (std::int64_t i = 0; i < count && !parses.empty(); ++i) parses = then(soFar, parserAt(i), kJoined)(input);
    return parses;
  };
}

auto nTimes(std::int64_t count, auto p) {
  return sequence(count, [=](std::int64_t /*position*/) { return p; });
}

auto spotWhile(auto test) {
  return [=](Input input) {
    const string read(input.begin(), std::find_if_not(input.begin(), input.end(), test));
    return succeed(read)(input.substr(read.size()));
  };
}

Results<string> neListDig(const string& text) { return run(neList(kDigit), text); }
Results<string> optionalDig(const string& text) { return run(optional(kDigit), text); }
Results<string> nTimesDig(std::int64_t count, const string& text) { return run(nTimes(count, kDigit), text); }
Results<string> tokenList(const string& wanted, const string& text) {
  return run(sequence(std::ssize(wanted), [&](std::int64_t i) { return exactly(wanted[i]); }), text);
}
Results<string> spotWhileDig(const string& text) { return run(spotWhile(isDigit), text); }

// Question 4: expressions

bool isAddOp(char c) { return c == '+' || c == '-'; }
bool isMulOp(char c) { return c == '*' || c == '/' || c == '%'; }
bool isOp(char c) { return isAddOp(c) || isMulOp(c); }

Ops charToOp(char symbol) {
  switch (symbol) {
    case '+': return Ops::Add;
    case '-': return Ops::Sub;
    case '*': return Ops::Mul;
    case '/': return Ops::Div;
    case '%': return Ops::Mod;
    default: throw std::invalid_argument("not an operator");
  }
}

Expr charlistToExpr(const string& text) {
  const bool negative = text.starts_with('~');
  const string digits = text.substr(negative ? 1 : 0);
  if (digits.empty() || !std::all_of(digits.begin(), digits.end(), isDigit)) throw std::invalid_argument("no literal");
  std::uint64_t value = 0;
  for (const char digit : digits) value = value * 10 + (digit - '0');
  return Lit{static_cast<std::int64_t>(negative ? -value : value)};
}

auto inBrackets(auto p) { return then(then(exactly('('), p, kRight), exactly(')'), kLeft); }

Expr applied(const Expr& left, const std::pair<char, Expr>& step) {
  return Op{charToOp(step.first), left, step.second};
}

// A function, unlike a constant, can be declared before it is defined. That is how a parser refers to itself.
Parses<Expr> expression(Input input);

const auto kVariable = build(spot(isVar), [](char name) -> Expr { return Var{name}; });
const auto kLiteral = build(then(optional(exactly('~')), neList(kDigit), kJoined), charlistToExpr);
const auto kOperation = inBrackets(then(expression, then(spot(isOp), expression, kBoth), applied));

Parses<Expr> expression(Input input) { return alt(alt(kLiteral, kVariable), kOperation)(input); }

Results<Expr> varParse(const string& text) { return run(kVariable, text); }
Results<Expr> litParse(const string& text) { return run(kLiteral, text); }
Results<Expr> opExpParse(const string& text) { return run(kOperation, text); }
Results<Expr> parser(const string& text) { return run(expression, text); }

// Question 5: the top level

auto toTheEnd(auto p) {
  return keep(p, [](const auto& /*value*/, Input rest) { return rest.empty(); });
}

auto topLevel(auto p, Input input) {
  const auto complete = toTheEnd(p)(input);
  if (complete.empty()) throw std::invalid_argument("no parse reads all of the input");
  return complete.front().first;
}

Expr topExpr(const string& text) { return topLevel(expression, text); }

// Dropping the unfinished second lists at once keeps the number of pairs linear.
std::pair<string, string> topSplit(const string& text) {
  return topLevel(then(kDigits, toTheEnd(kDigits), kBoth), text);
}

// Question 6: unbracketed expressions

/// A tree, and whether its text has an operator outside all brackets. Only such a text may be put in brackets.
struct Phrase {
  Expr tree;
  bool hasBareOperator = false;
};

/// Only the last parse of `p`. Here that is the longest, and no shorter one can be part of a whole expression.
auto longest(auto p) {
  return [=](Input input) {
    auto parses = p(input);
    if (!parses.empty()) parses = {parses.back()};
    return parses;
  };
}

/// An operand, and perhaps an operator and `more`. Reading the operand only once keeps deep brackets cheap.
auto chain(auto operand, auto isOperator, auto more) {
  using Step = std::optional<std::pair<char, Expr>>;
  const auto step = then(spot(isOperator), more, [](char op, const Phrase& right) { return Step({op, right.tree}); });
  return longest(then(operand, alt(succeed(Step()), step), [](const Phrase& left, const Step& next) {
    return next ? Phrase{applied(left.tree, *next), true} : left;
  }));
}

Parses<Phrase> sum(Input input);

const auto kEnclosed = inBrackets(keep(sum, [](const Phrase& inner, Input) { return inner.hasBareOperator; }));
const auto kAtom = alt(build(alt(longest(kLiteral), kVariable), [](const Expr& leaf) { return Phrase{leaf}; }),
                       build(kEnclosed, [](const Phrase& inner) { return Phrase{inner.tree}; }));

Parses<Phrase> product(Input input) { return chain(kAtom, isMulOp, product)(input); }
Parses<Phrase> sum(Input input) { return chain(product, isAddOp, sum)(input); }

Expr topUnbracketed(const string& text) { return topLevel(sum, text).tree; }

// Question 7: commands

const auto kEvaluation = build(expression, [](const Expr& tree) -> Command { return Eval{tree}; });
const auto kAssignment =
    then(then(spot(isVar), exactly(':'), kLeft), expression, [](char name, const Expr& tree) -> Command {
      return Assign{name, tree};
    });
const auto kCommand = alt(alt(kEvaluation, kAssignment), toTheEnd(succeed<Command>(Null{})));

Results<Command> commandParse(const string& text) { return run(kCommand, text); }
Command topCommand(const string& text) { return topLevel(kCommand, text); }
