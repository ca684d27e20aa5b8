#include "value/term.hpp"

#include <fmt/format.h>

#include <utility>

#include "base/text.hpp"

namespace tickmark {
namespace {

using Form = Term::Form;

bool is_infix(const Token& token) { return is_operator(token.text) && !has_word("== :: = -> => | .. \\", token.text); }

/// Keeps a stack of the open brackets in place of recursion, and another of the operators that wait for an operand.
class TermReader {
 public:
  TermReader(TokenStream& tokens, TypeTable* types, Terms& terms) : tokens_(tokens), types_(types), terms_(terms) {}

  const Term& read() {
    for (open_.emplace_back();;) {
      Term* operand = open_.back().operand;
      if (operand == nullptr || ((operand->form == Form::name || operand->form == Form::method) && tokens_.at_atom())) {
        begin_atom();
      } else if (is_infix(tokens_.peek()) || tokens_.peek().text == "`") {
        take_operator();
      } else if (Term& item = end_item(); open_.size() == 1) {
        return item;
      } else {
        after_item(item);
      }
    }
  }

 private:
  struct Bracket {
    /// Null for spare brackets, and for the whole.
    Term* holder = nullptr;
    /// How many operators were waiting when it opened.
    std::size_t outer_operators = 0;
    /// What has been read since the last operator or comma.
    Term* operand = nullptr;
  };
  struct Waiting {
    /// It has its left operand.
    Term* operation;
    Fixity fixity;
  };

  Term& add(Form form, const Token& token) { return terms_.emplace_back(Term{form, &token}); }

  void begin_atom() {
    const bool is_number = tokens_.peek(1).kind == TokenKind::number || has_word("Infinity NaN", tokens_.peek(1).text);
    if (is_number && tokens_.accept("-")) {
      Term& number = add(Form::literal, tokens_.take());
      number.is_negative = true;
      return got(number);
    }
    if (tokens_.peek().text == "\\")
      tokens_.fail(tokens_.peek(), "a case cannot hold a lambda", "give the function a name under \"values\"");
    if (!tokens_.at_atom() || tokens_.peek().text == "-") tokens_.fail_expected("a value");
    if (types_ != nullptr && types_->abstract_type(tokens_.peek().qualifier) != nullptr) tokens_.restore_qualifier();
    const Token& first = tokens_.take();
    if (first.text == "(" && is_operator(tokens_.peek().text) && tokens_.peek(1).text == ")") {
      Term& name = add(Form::name, tokens_.take());
      tokens_.take();
      return got(name);
    }
    if (first.text == "[") return open(&add(Form::list, first));
    if (first.text == "(")
      return open(first.opens_tuple || tokens_.peek().text == ")" ? &add(Form::tuple, first) : nullptr);
    if (first.kind == TokenKind::upper_name && tokens_.accept("{")) return open(&add(Form::record, first));
    const bool is_name = first.kind == TokenKind::upper_name || first.kind == TokenKind::lower_name;
    Term& leaf = add(is_name ? Form::name : Form::literal, first);
    leaf.is_bare_argument = open_.back().operand != nullptr;
    got(leaf);
  }

  static std::string_view closer_of(const Term* holder) {
    return holder == nullptr || holder->form == Form::tuple ? ")" : holder->form == Form::list ? "]" : "}";
  }

  void open(Term* holder) {
    if (holder != nullptr && tokens_.accept(closer_of(holder))) return got(*holder);
    open_.push_back({holder, waiting_.size()});
    begin_item(holder);
  }

  void begin_item(Term* holder) {
    if (holder == nullptr || holder->form != Form::record) return;
    if (tokens_.peek(1).text != "=") tokens_.fail_expected("a field's name and \"=\"");
    holder->labels.push_back(&tokens_.take());
    tokens_.take();
  }

  /// Whether ".push" comes next, with no space on either side of its dot.
  [[nodiscard]] bool at_method() const {
    const std::string_view dot = tokens_.peek().text;
    const Token& name = tokens_.peek(1);
    return dot == "." && !is_space(*(dot.data() - 1)) && name.text.data() == dot.data() + 1 &&
           (name.kind == TokenKind::lower_name || name.kind == TokenKind::upper_name) && types_ != nullptr &&
           types_->has_abstract_type();
  }

  Term& with_methods(Term& object) {
    Term* whole = &object;
    while (at_method()) {
      whole->after = &tokens_.take();
      Term& method = add(Form::method, tokens_.take());
      method.parts = {std::exchange(whole, &method)};
      method.is_bare_argument = open_.back().operand != nullptr;
    }
    return *whole;
  }

  void got(Term& start) {
    Term& atom = with_methods(start);
    if (atom.after == nullptr) atom.after = &tokens_.peek();
    Term*& operand = open_.back().operand;
    if (operand == nullptr) {
      operand = &atom;
      return;
    }
    if (operand->parts.empty()) operand->stated_head_type = operand->stated_type;
    operand->stated_type = nullptr;
    operand->parts.push_back(&atom);
    operand->after = &tokens_.peek();
  }

  /// Gives the last operator the operand that has just been read.
  void finish_operation() {
    Term* operation = waiting_.back().operation;
    waiting_.pop_back();
    operation->parts.push_back(std::exchange(open_.back().operand, operation));
    operation->after = &tokens_.peek();
  }

  void take_operator() {
    const bool quoted = tokens_.accept("`");
    const Token& name = tokens_.take();
    if (quoted) tokens_.expect("`");
    const Fixity fixity = types_ != nullptr ? types_->fixity(name.text) : Fixity();
    while (waiting_.size() > open_.back().outer_operators) {
      const Fixity before = waiting_.back().fixity;
      const bool is_level = before.precedence == fixity.precedence;
      if (is_level && (before.side != fixity.side || fixity.side == Fixity::Side::neither)) {
        tokens_.fail(
            name,
            fmt::format("{} cannot follow {} without brackets", name.text, waiting_.back().operation->token->text),
            "put one of them in ( )");
      }
      if (before.precedence < fixity.precedence || (is_level && fixity.side == Fixity::Side::right)) break;
      finish_operation();
    }
    Term& operation = add(Form::name, name);
    operation.parts = {std::exchange(open_.back().operand, nullptr)};
    waiting_.push_back({&operation, fixity});
  }

  Term& end_item() {
    while (waiting_.size() > open_.back().outer_operators) finish_operation();
    Term& item = *std::exchange(open_.back().operand, nullptr);
    if (types_ != nullptr && tokens_.accept("::")) item.stated_type = types_->read_type(tokens_);
    return item;
  }

  void after_item(Term& item) {
    Term* holder = open_.back().holder;
    if (holder != nullptr) holder->parts.push_back(&item);
    if (holder != nullptr && tokens_.accept(",")) return begin_item(holder);
    const std::string_view closer = closer_of(holder);
    if (holder != nullptr && tokens_.peek().text != closer)
      tokens_.fail_expected(fmt::format(R"("," or "{}")", closer));
    tokens_.expect(closer);
    open_.pop_back();
    got(holder != nullptr ? *holder : item);
  }

  TokenStream& tokens_;
  TypeTable* types_;
  Terms& terms_;
  std::vector<Bracket> open_;
  std::vector<Waiting> waiting_;
};

}  // namespace

const Term& read_term(TokenStream& tokens, TypeTable* types, Terms& terms) {
  return TermReader(tokens, types, terms).read();
}

}  // namespace tickmark
