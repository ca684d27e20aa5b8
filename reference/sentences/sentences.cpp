#include "exam.hpp"
// The model answer to "Sentences and Expressions". The basic combinators are in the header.
#include <cstdlib>

#include "combinators.hpp"

using std::string;

// Question 1: characters

bool isLetter(char c) { return std::isalpha(static_cast<unsigned char>(c)) != 0; }
bool isSpace(char c) { return std::isspace(static_cast<unsigned char>(c)) != 0; }
bool isDigit(char c) { return std::isdigit(static_cast<unsigned char>(c)) != 0; }

const auto kLetter = suchThat(character, isLetter);
const auto kSpace = suchThat(character, isSpace);
const auto kDigit = suchThat(character, isDigit);
const auto kAlphaNum = orElse(kLetter, kDigit);

auto oneOf(const string& choices) {
  return suchThat(character, [=](char c) { return choices.find(c) != string::npos; });
}

Result<char> anyChar(const string& text) { return run(character, text); }
Result<char> letter(const string& text) { return run(kLetter, text); }
Result<char> space(const string& text) { return run(kSpace, text); }
Result<char> digit(const string& text) { return run(kDigit, text); }
Result<char> alphaNum(const string& text) { return run(kAlphaNum, text); }
Result<char> lit(char wanted, const string& text) { return run(oneOf({wanted}), text); }

// Question 2: repetition

auto takeParse(auto p, std::int64_t count) {
  return suchThat(takeWhileParse(p, count), [=](const auto& values) { return std::ssize(values) == count; });
}

Result<std::int64_t> returnInt(std::int64_t value, const string& text) { return run(returnParse(value), text); }
Result<std::int64_t> failInt(const string& text) { return run(failParse<std::int64_t>, text); }
Result<string> takeLetters(std::int64_t count, const string& text) { return run(takeParse(kLetter, count), text); }
Result<string> takeWhileLetters(const string& text) { return run(takeWhileParse(kLetter), text); }

// Question 3: words

const auto kSpaces = takeWhileParse(kSpace);
const auto kAnyWord = takeWhileParse(suchThat(character, [](char c) { return !isSpace(c); }));

auto wholeWord(const string& wanted) {
  return followedBy(suchThat(kAnyWord, [=](const string& found) { return found == wanted; }), kSpaces, kFirst);
}

auto firstWordOf(const std::vector<string>& words) {
  return [=](Input input) {
    for (const string& wanted : words) {
      if (auto parsed = wholeWord(wanted)(input)) return parsed;
    }
    return failParse<string>(input);
  };
}

Result<string> word(const string& wanted, const string& text) { return run(wholeWord(wanted), text); }
Result<string> wordChoice(const std::vector<string>& words, const string& text) {
  return run(firstWordOf(words), text);
}

// Question 4: sentences

template <typename Leaf>
Parse leaf(const string& found) {
  return Leaf{found};
}

template <typename Node>
Parse node(const Parse& left, const Parse& right) {
  return Node{left, right};
}

Parse nounPhrase(const std::pair<Parse, Parse>& start, const Parse& end) { return NP{start.first, start.second, end}; }

const auto kName = into(firstWordOf({"scot", "chris"}), leaf<Name>);
const auto kDet = into(firstWordOf({"a", "the"}), leaf<Det>);
const auto kAdj = into(firstWordOf({"happy", "hungry", "blue"}), leaf<Adj>);
const auto kNoun = into(firstWordOf({"person", "cat"}), leaf<Noun>);
const auto kIVerb = into(firstWordOf({"sits", "jogs"}), leaf<IVerb>);
const auto kTVerb = into(firstWordOf({"eats", "watches"}), leaf<TVerb>);
const auto kNounPhrase = orElse(kName, followedBy(followedBy(kDet, kAdj, kPair), kNoun, nounPhrase));
const auto kVerbPhrase = orElse(kIVerb, followedBy(kTVerb, kNounPhrase, node<VP>));
const auto kSentence = followedBy(kNounPhrase, kVerbPhrase, node<S>);

Result<Parse> name(const string& text) { return run(kName, text); }
Result<Parse> det(const string& text) { return run(kDet, text); }
Result<Parse> adj(const string& text) { return run(kAdj, text); }
Result<Parse> noun(const string& text) { return run(kNoun, text); }
Result<Parse> iverb(const string& text) { return run(kIVerb, text); }
Result<Parse> tverb(const string& text) { return run(kTVerb, text); }
Result<Parse> np(const string& text) { return run(kNounPhrase, text); }
Result<Parse> vp(const string& text) { return run(kVerbPhrase, text); }
Result<Parse> sentence(const string& text) { return run(kSentence, text); }

// Question 5: atoms

auto spaced(auto p) { return followedBy(followedBy(kSpaces, p, kSecond), kSpaces, kFirst); }

const auto kDigits = followedBy(kDigit, takeWhileParse(kDigit), kText);
const auto kDecimal = followedBy(kDigits, followedBy(oneOf("."), kDigits, kText), kText);
// Plain digits also match the start of a decimal, so they must be tried second.
const auto kNumber = into(spaced(orElse(kDecimal, kDigits)), [](const string& found) -> Expr { return Const{found}; });
const auto kIdentifier = followedBy(kLetter, takeWhileParse(kAlphaNum), kText);
const auto kVariable = into(spaced(kIdentifier), [](const string& found) -> Expr { return Var{found}; });

Result<string> parseDigits(const string& text) { return run(kDigits, text); }
Result<Expr> number(const string& text) { return run(kNumber, text); }
Result<Expr> variable(const string& text) { return run(kVariable, text); }

// Question 6: expressions

Expr joined(const Expr& left, char op, const Expr& right) {
  switch (op) {
    case '+': return Add{left, right};
    case '-': return Sub{left, right};
    case '*': return Mul{left, right};
    case '/': return Div{left, right};
    default: throw std::invalid_argument("not an operator");
  }
}

Expr foldSeries(Expr tree, const std::vector<std::pair<char, Expr>>& steps) {
  for (const auto& [op, operand] : steps) tree = joined(tree, op, operand);
  return tree;
}

/// Operands with operators between them, grouped to the left. Each operand skips its own white space.
auto series(auto operand, const string& operators) {
  return followedBy(operand, takeWhileParse(followedBy(oneOf(operators), operand, kPair)), foldSeries);
}

// A function, unlike a constant, can be declared before it is defined. That is how a parser refers to itself.
Parsed<Expr> expression(Input input);

const auto kBracketed = spaced(followedBy(followedBy(oneOf("("), expression, kSecond), oneOf(")"), kFirst));
const auto kFactor = orElse(orElse(kNumber, kVariable), kBracketed);
const auto kTerm = series(kFactor, "*/");
const auto kSum = series(kTerm, "+-");

Parsed<Expr> expression(Input input) { return kSum(input); }

Result<Expr> factor(const string& text) { return run(kFactor, text); }
Result<Expr> term(const string& text) { return run(kTerm, text); }
Result<Expr> expr(const string& text) { return run(expression, text); }

// Question 7: evaluation

using Bindings = std::vector<std::pair<string, double>>;

double lookUp(const string& wanted, const Bindings& bindings) {
  for (const auto& [bound, value] : bindings) {
    if (bound == wanted) return value;
  }
  throw std::invalid_argument(wanted + " has no value");
}

double eval(const Expr& tree, const Bindings& bindings) {
  const auto valueOf = [&](const Expr& operand) { return eval(operand, bindings); };
  // Unlike std::stod, strtod gives Infinity for a number that is too large.
  if (const auto* constant = tree.get_if<Const>()) return std::strtod(constant->text.c_str(), nullptr);
  if (const auto* add = tree.get_if<Add>()) return valueOf(add->left) + valueOf(add->right);
  if (const auto* sub = tree.get_if<Sub>()) return valueOf(sub->left) - valueOf(sub->right);
  if (const auto* mul = tree.get_if<Mul>()) return valueOf(mul->left) * valueOf(mul->right);
  if (const auto* div = tree.get_if<Div>()) return valueOf(div->left) / valueOf(div->right);
  return lookUp(tree.as<Var>().name, bindings);
}

double evalString(const string& text, const Bindings& bindings) {
  const Parsed<Expr> parsed = expression(text);
  if (!parsed || !parsed->second.empty()) throw std::invalid_argument("not an expression");
  return eval(parsed->first, bindings);
}
