// Reads the "types" of a spec.
#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"
#include "value/type_reader.hpp"

namespace tickmark {
namespace {

bool has_value(const Type& type, const std::set<const Type*>& data_with_values) {
  const auto has = [&](const Type* part) { return has_value(*part, data_with_values); };
  if (type.kind == Kind::data) return data_with_values.contains(&type);
  if (type.kind == Kind::either) return std::ranges::any_of(type.parts, has);
  return (type.kind != Kind::tuple && type.kind != Kind::synonym) || std::ranges::all_of(type.parts, has);
}

std::set<const Type*> data_with_finite_values(const std::vector<const Type*>& types) {
  std::set<const Type*> found;
  const auto can_build = [&](const Constructor& constructor) {
    return std::ranges::all_of(constructor.fields, [&](const Type* field) { return has_value(*field, found); });
  };
  for (bool grew = true; grew;) {
    grew = false;
    for (const Type* type : types) {
      if (!found.contains(type) && std::ranges::any_of(type->constructors, can_build)) grew = found.insert(type).second;
    }
  }
  return found;
}

bool is_infix_constructor(const Token& token) {
  return is_operator(token.text) && token.text[0] == ':' && token.text != "::";
}

}  // namespace

class TypeTable::Declarer {
 public:
  Declarer(TypeTable& table, std::string_view text) : table_(table), tokens_(text) {}

  std::vector<SyntaxError> read_all() {
    // Names come first, so that a declaration may use later ones.
    for (; !tokens_.at_end(); skip_to_declaration()) attempt([&] { read_head(); });
    for (const auto& [type, name, body] : heads_) {
      tokens_.go_to(*body);
      attempt([&, type = type] { read_body(*type); });
    }
    attempt([&] { table_.complete(); });
    check_sizes();
    if (!faults_.empty()) return faults_;
    const auto finite = data_with_finite_values(reachable_types(table_.declared_));
    for (const auto& [type, name, body] : heads_) {
      if (type->kind != Kind::data || finite.contains(type)) continue;
      faults_.push_back({tokens_.offset(*name), fmt::format("the type \"{}\" has no finite value", type->name),
                         "add a constructor that does not hold it"});
    }
    return faults_;
  }

 private:
  struct Head {
    Type* type;
    const Token* name;
    const Token* body;
  };

  template <typename Step>
  void attempt(const Step& step) {
    try {
      step();
    } catch (SyntaxError& fault) {
      faults_.push_back(std::move(fault));
    }
  }

  void skip_to_declaration() {
    while (!at_declaration(tokens_)) tokens_.take();
  }

  const Token& take_name(TokenKind kind, std::string_view what) {
    if (tokens_.peek().kind != kind) {
      tokens_.fail_expected(
          fmt::format("{} that starts with a {}", what, kind == TokenKind::upper_name ? "capital" : "small letter"));
    }
    return tokens_.take();
  }

  void read_fixity(std::string_view word) {
    Fixity fixity{.side = word == "infixl"   ? Fixity::Side::left
                          : word == "infixr" ? Fixity::Side::right
                                             : Fixity::Side::neither};
    if (tokens_.peek().kind == TokenKind::number && tokens_.peek().text.size() == 1)
      fixity.precedence = tokens_.take().text[0] - '0';
    do {
      const bool quoted = tokens_.accept("`");
      if (!quoted && !is_operator(tokens_.peek().text)) tokens_.fail_expected("an operator");
      table_.fixities_[std::string(tokens_.take().text)] = fixity;
      if (quoted) tokens_.expect("`");
    } while (tokens_.accept(","));
    expect_declaration();
  }

  void expect_declaration() const {
    if (!at_declaration(tokens_)) tokens_.fail_expected("the next \"data\" or \"type\" declaration");
  }

  void read_head() {
    if (!at_declaration(tokens_)) tokens_.fail_expected("a \"data\" or \"type\" declaration");
    const Token& word = tokens_.take();
    if (word.text.starts_with("infix")) return read_fixity(word.text);
    if (word.text == "class" || word.text == "instance") {
      tokens_.fail(word, fmt::format("a spec's types cannot hold \"{}\" declarations", word.text),
                   fmt::format("leave it to the starter, and {}", kUseADriver));
    }
    const Token& name = take_name(TokenKind::upper_name, "a type name");
    if (Reader::is_reserved(name.text) || std::ranges::count(table_.declared_, name.text, &Type::name) > 0)
      tokens_.fail(name, fmt::format("the type \"{}\" already exists", name.text), "rename it");
    if (heads_.size() == kMostDeclarations)
      tokens_.fail(name, fmt::format("there may be at most {} declarations", kMostDeclarations), "remove some");

    Type head{.kind = word.text == "type"       ? Kind::synonym
                      : word.text == "abstract" ? Kind::abstract
                                                : Kind::data,
              .name = std::string(name.text),
              .is_newtype = word.text == "newtype"};
    while (tokens_.peek().kind == TokenKind::lower_name && !at_declaration(tokens_) && tokens_.peek().text != "where") {
      const Token& parameter = tokens_.take();
      const Type* variable = table_.intern({Kind::variable, std::string(parameter.text)});
      if (std::ranges::count(head.arguments, variable) > 0)
        tokens_.fail(parameter, fmt::format("\"{}\" is a parameter twice", parameter.text), "rename one");
      head.arguments.push_back(variable);
    }
    if (head.kind == Kind::synonym) head.parts = {table_.apply(Kind::int64, {})};
    Type* type = table_.intern(std::move(head));
    type->declaration = table_.declared_.emplace_back(type);
    heads_.push_back({type, &name, &tokens_.peek()});
  }

  void read_body(Type& type) {
    if (type.kind == Kind::abstract) return expect_declaration();
    Reader reader(table_, tokens_, type.arguments);
    if (tokens_.peek().text == "where") {
      tokens_.fail(tokens_.peek(), "this style of declaration is not supported",
                   fmt::format("write it with = and |, or {}", kUseADriver));
    }
    tokens_.expect("=");
    if (type.kind == Kind::synonym) {
      type.parts = {reader.whole()};
      return expect_declaration();
    }
    do {
      if (type.constructors.size() == kMostConstructors) {
        tokens_.fail(tokens_.peek(), fmt::format("a type may have at most {} constructors", kMostConstructors),
                     "split it");
      }
      read_constructor(reader, type.constructors.emplace_back());
    } while (tokens_.accept("|"));
    if (type.is_newtype && (type.constructors.size() > 1 || type.constructors[0].fields.size() != 1))
      tokens_.fail(tokens_.peek(), "a newtype has one constructor, with one field", "write \"data\" in its place");
    if (tokens_.accept("deriving")) read_deriving(type.deriving.emplace());
    expect_declaration();
  }

  void read_deriving(std::vector<std::string>& classes) {
    const bool several = tokens_.accept("(");
    if (several && tokens_.accept(")")) return;
    do {
      classes.emplace_back(take_name(TokenKind::upper_name, "a class").text);
    } while (tokens_.accept(","));
    if (several) tokens_.expect(")");
  }

  /// Whether the constructor that begins here is written between its two fields.
  [[nodiscard]] bool at_infix_constructor() const {
    for (std::size_t ahead = 0;; ++ahead) {
      const Token& token = tokens_.peek(ahead);
      if (is_infix_constructor(token) || token.text == "`") return ahead > 0 && tokens_.peek(ahead - 1).text != "(";
      if (token.kind == TokenKind::end || has_word("| { = deriving infix infixl infixr", token.text)) return false;
    }
  }

  void name_constructor(Constructor& constructor, const Token& name) {
    if (has_word("True False Just Nothing", name.text) || table_.declaration_with(name.text) != nullptr)
      tokens_.fail(name, fmt::format("the constructor \"{}\" already exists", name.text), "rename it");
    constructor.name = name.text;
  }

  void read_constructor(Reader& reader, Constructor& constructor) {
    // Strictness changes no value.
    const auto strict = [&] { return tokens_.accept("!"); };
    if (at_infix_constructor()) {
      constructor.fields.push_back(strict() ? reader.atom() : reader.applied());
      const bool quoted = tokens_.accept("`");
      if (!quoted && !is_infix_constructor(tokens_.peek())) tokens_.fail_expected("an infix constructor");
      name_constructor(constructor, quoted ? take_name(TokenKind::upper_name, "a constructor") : tokens_.take());
      if (quoted) tokens_.expect("`");
      return constructor.fields.push_back(strict() ? reader.atom() : reader.applied());
    }
    const bool bracketed = is_infix_constructor(tokens_.peek(1)) && tokens_.accept("(");
    name_constructor(constructor, bracketed ? tokens_.take() : take_name(TokenKind::upper_name, "a constructor"));
    if (bracketed) tokens_.expect(")");
    if (tokens_.accept("{")) return read_record(reader, constructor);
    while (strict() || reader.at_atom()) constructor.fields.push_back(reader.atom());
  }

  void read_record(Reader& reader, Constructor& constructor) {
    if (tokens_.accept("}")) return;
    std::vector<std::string> names;
    do {
      do {
        // Not only Haskell's fields are described here, so one may have a capital.
        const bool capital = tokens_.peek().kind == TokenKind::upper_name;
        const Token& name = capital ? tokens_.take() : take_name(TokenKind::lower_name, "a field's name");
        if (std::ranges::count(names, name.text) > 0)
          tokens_.fail(name, fmt::format("this record has two fields called \"{}\"", name.text), "rename one");
        names.emplace_back(name.text);
      } while (tokens_.accept(","));
      tokens_.expect("::");
      tokens_.accept("!");
      constructor.fields.resize(names.size(), reader.whole());
      constructor.field_names = names;
    } while (tokens_.accept(","));
    tokens_.expect("}");
  }

  void check_sizes() {
    for (const auto& [type, name, body] : heads_) {
      if (type->kind != Kind::synonym || fits(*type)) continue;
      faults_.push_back({tokens_.offset(*name),
                         fmt::format("the synonym \"{}\" holds itself or is too large", type->name),
                         "use a data declaration for a recursive type"});
      const Type* stand_in = table_.apply(Kind::int64, {});
      for (auto& [spelling, made] : table_.types_) {
        if (made->declaration == type) made->parts = {stand_in};
      }
    }
    for (const auto& [type, name, body] : heads_) {
      for (Constructor& constructor : type->constructors) {
        if (std::ranges::all_of(constructor.fields, [](const Type* field) { return fits(*field); })) continue;
        faults_.push_back(
            {tokens_.offset(*name), fmt::format("a field of \"{}\" is too large", type->name), "simplify it"});
        constructor = {constructor.name};
      }
    }
  }

  TypeTable& table_;
  TokenStream tokens_;
  std::vector<Head> heads_;
  std::vector<SyntaxError> faults_;
};

std::vector<SyntaxError> TypeTable::declare(std::string_view text) {
  try {
    return Declarer(*this, text).read_all();
  } catch (SyntaxError& fault) {
    return {std::move(fault)};
  }
}

}  // namespace tickmark
