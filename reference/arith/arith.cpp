#include "exam.hpp"

// The model answer to The Arith Language. Text becomes tokens, the shunting yard puts those in postfix order, a stack
// turns them into a tree, and the tree is interpreted.

using Tokens = std::vector<Token>;

// Question 1

static bool isDigit(char c) { return c >= '0' && c <= '9'; }

static Token symbolToken(char c) {
  switch (c) {
    case '+': return TPlus{};
    case '-': return TMinus{};
    case '*': return TTimes{};
    case '(': return LParen{};
    case ')': return RParen{};
    default: throw std::invalid_argument("the text has a character that is not in the language");
  }
}

Tokens tokenize(const std::string& text) {
  Tokens tokens;
  auto next = text.begin();
  while (next != text.end()) {
    if (isDigit(*next)) {
      const auto numberEnd = std::find_if_not(next, text.end(), isDigit);
      tokens.push_back(TLit{Integer(std::string(next, numberEnd), 10)});
      next = numberEnd;
    } else {
      if (!std::isspace(static_cast<unsigned char>(*next))) tokens.push_back(symbolToken(*next));
      ++next;
    }
  }
  return tokens;
}

// The operator that a token stands for, if any.
static std::optional<Op> operatorOf(const Token& token) {
  if (token.is<TPlus>()) return Op::Plus;
  if (token.is<TMinus>()) return Op::Minus;
  if (token.is<TTimes>()) return Op::Times;
  return std::nullopt;
}

static char symbolOf(Op op) { return op == Op::Plus ? '+' : op == Op::Minus ? '-' : '*'; }

// Question 3, and question 4's shuntAssoc, of which shunt is a special case

static int precedence(const Token& token) {
  if (token.is<TLit>()) return 3;
  if (token.is<TTimes>()) return 2;
  if (token.is<TPlus>() || token.is<TMinus>()) return 1;
  return 0;
}

bool bindsTighter(const Token& a, const Token& b) { return precedence(a) > precedence(b); }

// Rule 5: whether the operator that is waiting on top of the stack leaves it before the incoming one is pushed.
static bool leavesFirst(const Token& waiting, const Token& incoming, const std::vector<Op>& rightGrouping) {
  const bool groupsRight = std::count(rightGrouping.begin(), rightGrouping.end(), operatorOf(incoming)) > 0;
  return groupsRight ? bindsTighter(waiting, incoming) : !bindsTighter(incoming, waiting);
}

// The stacks here have their top at the back.
template <typename Item>
static Item pop(std::vector<Item>& stack) {
  if (stack.empty()) throw std::invalid_argument("an operand or an opening bracket is missing");
  Item item = stack.back();
  stack.pop_back();
  return item;
}

Tokens shuntAssoc(const std::vector<Op>& rightGrouping, const Tokens& tokens) {
  Tokens output;
  Tokens stack;
  for (const Token& token : tokens) {
    if (token.is<TLit>()) {
      output.push_back(token);
    } else if (token.is<LParen>()) {
      stack.push_back(token);
    } else if (token.is<RParen>()) {
      for (Token top = pop(stack); !top.is<LParen>(); top = pop(stack)) output.push_back(top);
    } else {
      while (!stack.empty() && leavesFirst(stack.back(), token, rightGrouping)) output.push_back(pop(stack));
      stack.push_back(token);
    }
  }
  while (!stack.empty()) {
    const Token top = pop(stack);
    if (top.is<LParen>()) throw std::invalid_argument("a bracket is never closed");
    output.push_back(top);
  }
  return output;
}

Tokens shunt(const Tokens& tokens) { return shuntAssoc({}, tokens); }

// Question 5

Arith parsePostfix(const Tokens& tokens) {
  std::vector<Arith> trees;
  for (const Token& token : tokens) {
    if (const TLit* literal = token.get_if<TLit>()) {
      trees.push_back(Lit{literal->value});
    } else if (const std::optional<Op> op = operatorOf(token)) {
      // The right operand was pushed last, so it comes off first.
      const Arith right = pop(trees);
      const Arith left = pop(trees);
      trees.push_back(Bin{*op, left, right});
    } else {
      throw std::invalid_argument("postfix has no brackets");
    }
  }
  if (trees.size() > 1) throw std::invalid_argument("an operator is missing");
  return pop(trees);
}

// Question 6, and question 4's evalAssoc

Integer interp(const Arith& tree) {
  if (const Lit* literal = tree.get_if<Lit>()) return literal->value;
  const auto& [op, left, right] = tree.as<Bin>();
  const Integer a = interp(left);
  const Integer b = interp(right);
  if (op == Op::Plus) return a + b;
  if (op == Op::Minus) return a - b;
  return a * b;
}

Integer eval(const std::string& text) { return interp(parsePostfix(shunt(tokenize(text)))); }

Integer evalAssoc(const std::vector<Op>& rightGrouping, const std::string& text) {
  return interp(parsePostfix(shuntAssoc(rightGrouping, tokenize(text))));
}

// Question 2, which comes last because postfixText uses the rest

bool isPostfix(const std::string& text) {
  // How many whole expressions the words so far make up. An operator joins the last two into one.
  std::size_t expressions = 0;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find(' ', start), text.size());
    const std::string word = text.substr(start, end - start);
    if (!word.empty() && std::all_of(word.begin(), word.end(), isDigit)) {
      ++expressions;
    } else if ((word == "+" || word == "-" || word == "*") && expressions >= 2) {
      --expressions;
    } else {
      return false;
    }
    start = end + 1;
  }
  return expressions == 1;
}

static void appendPostfix(const Arith& tree, Tokens& output) {
  if (const Bin* node = tree.get_if<Bin>()) {
    appendPostfix(node->left, output);
    appendPostfix(node->right, output);
    output.push_back(symbolToken(symbolOf(node->op)));
  } else {
    output.push_back(TLit{tree.as<Lit>().value});
  }
}

Tokens toPostfix(const Arith& tree) {
  Tokens output;
  appendPostfix(tree, output);
  return output;
}

std::string postfixText(const std::string& text) {
  std::string words;
  // Going by way of the tree rejects what shunt alone lets through.
  for (const Token& token : toPostfix(parsePostfix(shunt(tokenize(text))))) {
    if (!words.empty()) words += ' ';
    words += token.is<TLit>() ? token.as<TLit>().value.get_str() : std::string{symbolOf(*operatorOf(token))};
  }
  return words;
}
