#include "value/type_table.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/diagnostics.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

/// Counts the expansion of `type` against `budget`. A synonym that holds itself runs out too.
bool fits(const Type& type, int& budget) {
  return --budget >= 0 && std::ranges::all_of(type.parts, [&](const Type* part) { return fits(*part, budget); });
}

bool fits(const Type& type) {
  int budget = TypeTable::kLargestType;
  return fits(type, budget);
}

bool has_value(const Type& type, const std::set<const Type*>& data_with_values) {
  if (type.kind == Kind::data) return data_with_values.contains(&type);
  if (type.kind == Kind::list || type.kind == Kind::maybe) return true;
  return std::ranges::all_of(type.parts, [&](const Type* part) { return has_value(*part, data_with_values); });
}

std::set<const Type*> data_with_finite_values(const std::vector<const Type*>& declared) {
  std::set<const Type*> found;
  const auto can_build = [&](const Constructor& constructor) {
    return std::ranges::all_of(constructor.fields, [&](const Type* field) { return has_value(*field, found); });
  };
  for (bool grew = true; grew;) {
    grew = false;
    for (const Type* type : declared) {
      if (!found.contains(type) && std::ranges::any_of(type->constructors, can_build)) grew = found.insert(type).second;
    }
  }
  return found;
}

bool at_declaration(const TokenStream& tokens) {
  const std::string_view word = tokens.peek().text;
  return tokens.at_end() || word == "data" || word == "type" || word == "newtype";
}

void skip_to_declaration(TokenStream& tokens) {
  while (!at_declaration(tokens)) tokens.take();
}

const Token& take_name(TokenStream& tokens, std::string_view what) {
  if (tokens.peek().kind != TokenKind::upper_name)
    tokens.fail_expected(fmt::format("{} that starts with a capital", what));
  const Token& name = tokens.take();
  if (contains(name.text, "'")) tokens.fail(name, "most languages allow no prime in a name", "rename it");
  return name;
}

}  // namespace

TypeTable::TypeTable() {
  add("Int", {Kind::int64});
  add("Integer", {Kind::integer});
  add("Double", {Kind::real});
  add("Bool", {Kind::boolean});
  add("String", {.kind = Kind::list, .parts = {add("Char", {Kind::character})}});
}

Type* TypeTable::add(const std::string& name, Type type) {
  names_.push_back(name);
  return (types_[name] = std::make_unique<Type>(std::move(type))).get();
}

const Type* TypeTable::compound(Kind kind, std::vector<const Type*> parts) {
  Type type{.kind = kind, .parts = std::move(parts)};
  auto& slot = types_[type_text(type)];
  if (!slot) slot = std::make_unique<Type>(std::move(type));
  return slot.get();
}

const Type* TypeTable::read_bracketed(TokenStream& tokens, int depth) {
  const Token& open = tokens.take();
  if (tokens.peek().text == ")") tokens.fail(open, "the type () is not supported", "use a type with values to examine");
  std::vector<const Type*> parts;
  do {
    parts.push_back(read(tokens, false, depth + 1));
  } while (tokens.accept(","));
  if (tokens.peek().text == "->") {
    tokens.fail(tokens.peek(), "a function cannot be passed or returned", "examine it through a first-order function");
  }
  tokens.expect(")");
  if (parts.size() > kLargestTuple) {
    tokens.fail(open, fmt::format("a tuple may have at most {} parts", kLargestTuple), "declare a data type");
  }
  return parts.size() == 1 ? parts[0] : compound(Kind::tuple, std::move(parts));
}

const Type* TypeTable::read(TokenStream& tokens, bool as_argument, int depth) {
  const Token& first = tokens.peek();
  if (depth > kDeepestType)
    tokens.fail(first, fmt::format("a type may nest at most {} deep", kDeepestType), "simplify it");
  if (first.text == "(") return read_bracketed(tokens, depth);
  if (tokens.accept("[")) {
    const Type* item = read(tokens, false, depth + 1);
    tokens.expect("]");
    return compound(Kind::list, {item});
  }
  if (first.kind == TokenKind::lower_name && !at_declaration(tokens)) {
    const std::string meant = nearest(first.text, names_);
    tokens.fail(first, fmt::format("\"{}\" is a type parameter, and those are not supported yet", first.text),
                meant.empty() ? "use a concrete type, such as Int" : suggest(first.text, names_));
  }
  if (first.kind != TokenKind::upper_name) tokens.fail_expected("a type");
  if (tokens.accept("Maybe")) {
    if (as_argument) tokens.fail(first, "Maybe needs brackets here", "write it as in (Maybe Int)");
    return compound(Kind::maybe, {read(tokens, true, depth + 1)});
  }
  const auto known = types_.find(tokens.take().text);
  if (known == types_.end())
    tokens.fail(first, fmt::format("unknown type \"{}\"", first.text), suggest(first.text, names_));
  return known->second.get();
}

const Type* TypeTable::read_type(std::string_view text) {
  const Signature signature = read_signature(text);
  if (!signature.parameters.empty())
    throw SyntaxError{0, "expected the type of a value, not of a function", "remove the arrow"};
  return signature.result;
}

Signature TypeTable::read_signature(std::string_view text) {
  TokenStream tokens(text);
  Signature signature;
  do {
    const Token& first = tokens.peek();
    signature.parameters.push_back(read(tokens, false, 0));
    if (!fits(*signature.parameters.back())) tokens.fail(first, "this type is too large", "simplify it");
  } while (tokens.accept("->"));
  if (!tokens.at_end()) tokens.fail_expected("\"->\" or the end of the type");
  signature.result = signature.parameters.back();
  signature.parameters.pop_back();
  return signature;
}

Type* TypeTable::read_head(TokenStream& tokens) {
  const Kind kind = tokens.take().text == "type" ? Kind::synonym : Kind::data;
  const Token& token = take_name(tokens, "a type name");
  const std::string name(token.text);
  if (types_.contains(name) || name == "Maybe")
    tokens.fail(token, fmt::format("the type \"{}\" already exists", name), "rename it");
  if (declared_.size() == kMostDeclarations) {
    tokens.fail(token, fmt::format("there may be at most {} declarations", kMostDeclarations), "remove some");
  }
  Type* type = add(name, {kind, name});
  if (kind == Kind::synonym) type->parts = {types_["Int"].get()};
  declared_.push_back(type);
  return type;
}

void TypeTable::read_body(TokenStream& tokens, Type& type, std::vector<std::string>& constructor_names) {
  if (tokens.peek().kind == TokenKind::lower_name && !at_declaration(tokens)) {
    tokens.fail(tokens.peek(), "type parameters are not supported yet", "declare it for one concrete type");
  }
  tokens.expect("=");
  if (type.kind == Kind::synonym) type.parts = {read(tokens, false, 0)};
  while (type.kind == Kind::data && (type.constructors.empty() || tokens.accept("|"))) {
    const Token& name = take_name(tokens, "a constructor");
    if (std::ranges::count(constructor_names, name.text) > 0) {
      tokens.fail(name, fmt::format("the constructor \"{}\" already exists", name.text), "rename it");
    }
    if (type.constructors.size() == kMostConstructors) {
      tokens.fail(name, fmt::format("a type may have at most {} constructors", kMostConstructors), "split it");
    }
    constructor_names.emplace_back(name.text);
    Constructor& constructor = type.constructors.emplace_back(Constructor{std::string(name.text)});
    if (tokens.peek().text == "{") {
      tokens.fail(tokens.peek(), "records are not supported yet",
                  "list the fields' types, and name them under \"fields\"");
    }
    while (tokens.at_atom() && !at_declaration(tokens) && tokens.peek().text != "deriving") {
      constructor.fields.push_back(read(tokens, true, 0));
    }
  }
  // Every generated type can be compared and shown, so a pasted deriving clause changes nothing.
  if (type.kind == Kind::data && tokens.accept("deriving")) skip_to_declaration(tokens);
  if (!at_declaration(tokens)) tokens.fail_expected("the next \"data\" or \"type\" declaration");
}

std::vector<SyntaxError> TypeTable::declare(std::string_view text) {
  std::vector<SyntaxError> faults;
  const auto attempt = [&](const auto& step) {
    try {
      step();
    } catch (SyntaxError& fault) {
      faults.push_back(std::move(fault));
    }
  };
  // Names come first, so that a declaration may use later ones.
  std::vector<Type*> heads;
  attempt([&] {
    for (TokenStream tokens(text); !tokens.at_end(); skip_to_declaration(tokens)) {
      attempt([&] {
        if (!at_declaration(tokens)) tokens.fail_expected("a \"data\" or \"type\" declaration");
        heads.push_back(nullptr);
        heads.back() = read_head(tokens);
      });
    }
  });
  if (heads.empty()) return faults;

  TokenStream tokens(text);
  std::vector<std::string> constructor_names = {"True", "False", "Just", "Nothing"};
  std::map<const Type*, std::size_t> offsets;
  for (Type* type : heads) {
    skip_to_declaration(tokens);
    tokens.take();
    if (type == nullptr) continue;
    offsets[type] = tokens.offset(tokens.take());
    attempt([&] { read_body(tokens, *type, constructor_names); });
  }
  for (Type* type : heads) {
    if (type == nullptr || fits(*type)) continue;
    faults.push_back({offsets[type], fmt::format("the synonym \"{}\" holds itself or is too large", type->name),
                      "use a data declaration for a recursive type"});
    type->parts = {types_["Int"].get()};
  }
  if (!faults.empty()) return faults;
  const auto finite = data_with_finite_values(declared_);
  for (const Type* type : declared_) {
    if (type->kind != Kind::data || finite.contains(type)) continue;
    faults.push_back({offsets[type], fmt::format("the type \"{}\" has no finite value", type->name),
                      "add a constructor that does not hold it"});
  }
  return faults;
}

}  // namespace tickmark
