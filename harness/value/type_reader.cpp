#include "value/type_reader.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/diagnostics.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

struct BuiltIn {
  std::string_view name;
  Kind kind;
  std::size_t arguments = 0;
};

/// A spec may declare a type of its own under any name after Maybe.
constexpr BuiltIn kBuiltIn[] = {{"Int", Kind::int64},         {"Integer", Kind::integer},  {"Double", Kind::real},
                                {"Bool", Kind::boolean},      {"Char", Kind::character},   {"String", Kind::list},
                                {"Maybe", Kind::maybe, 1},    {"Either", Kind::either, 2}, {"Float", Kind::single},
                                {"Rational", Kind::rational}, {"Set", Kind::set, 1},       {"Map", Kind::map, 2}};

/// Haskell's own, which a spec's types cannot say.
constexpr std::string_view kUnsupportedTypes =
    "IO ST State StateT Reader Writer Array UArray Vector Seq IntMap IntSet NonEmpty Ratio Complex IORef ByteString "
    "Text Natural Word Ordering";

}  // namespace

bool at_declaration(const TokenStream& tokens) {
  // A field or a variable may be called "abstract".
  if (tokens.peek().text == "abstract") return tokens.peek(1).kind == TokenKind::upper_name;
  return tokens.at_end() || has_word("data type newtype class instance infix infixl infixr", tokens.peek().text);
}

bool TypeTable::Reader::is_reserved(std::string_view name) {
  return std::ranges::find(kBuiltIn, name, &BuiltIn::name) <= std::ranges::find(kBuiltIn, "Maybe", &BuiltIn::name);
}

std::vector<std::string> TypeTable::Reader::names() const {
  std::vector<std::string> all;
  for (const BuiltIn& one : kBuiltIn) all.emplace_back(one.name);
  for (const Type* type : table_.declared_) all.push_back(type->name);
  return all;
}

bool TypeTable::Reader::at_atom() const {
  return tokens_.at_atom() && !at_declaration(tokens_) && tokens_.peek().text != "deriving";
}

const Type* TypeTable::Reader::whole(int depth) {
  const Type* first = applied(depth);
  return tokens_.accept("->") ? table_.apply(Kind::function, {first, whole(depth + 1)}) : first;
}

const Type* TypeTable::Reader::applied(int depth) {
  const Token& first = tokens_.peek();
  if (first.kind == TokenKind::upper_name) return named(true, depth);
  const Type* type = atom(depth);
  if (type->kind == Kind::variable && at_atom())
    tokens_.fail(first, fmt::format("the variable \"{}\" is applied to a type, which is not supported", first.text),
                 fmt::format("put a concrete type in its place, or {}", kUseADriver));
  return type;
}

const Type* TypeTable::Reader::atom(int depth) {
  const Token& first = tokens_.peek();
  // Each parameter of a function counts as a level.
  if (depth > 2 * kDeepestType) tokens_.fail(first, "this type nests too deeply", "simplify it");
  if (first.text == "(") return bracketed(depth);
  if (tokens_.accept("[")) {
    const Type* item = whole(depth + 2);
    tokens_.expect("]");
    return table_.apply(Kind::list, {item});
  }
  if (first.kind == TokenKind::lower_name && at_atom()) return variable();
  if (first.kind != TokenKind::upper_name) tokens_.fail_expected("a type");
  return named(false, depth);
}

const Type* TypeTable::Reader::bracketed(int depth) {
  const Token& open = tokens_.take();
  if (tokens_.accept(")")) return table_.apply(Kind::unit, {});
  std::vector<const Type*> parts;
  do {
    parts.push_back(whole(depth + 2));
  } while (tokens_.accept(","));
  tokens_.expect(")");
  if (parts.size() > kLargestTuple)
    tokens_.fail(open, fmt::format("a tuple may have at most {} parts", kLargestTuple), "declare a data type");
  return parts.size() == 1 ? parts[0] : table_.apply(Kind::tuple, std::move(parts));
}

const Type* TypeTable::Reader::variable() {
  const Token& name = tokens_.take();
  if (name.text == "forall")
    tokens_.fail(name, "\"forall\" is not supported", fmt::format("remove it, or {}", kUseADriver));
  const Type* type = table_.intern({Kind::variable, std::string(name.text)});
  if (variables_ && std::ranges::count(*variables_, type) > 0) return type;
  // As a variable, "int" would let a slip examine a function at any type.
  const bool is_slip = has_word("int integer double float bool char string str", name.text);
  if (!variables_ && !is_slip) return type;
  tokens_.fail(name,
               is_slip ? fmt::format("\"{}\" would be a type variable, since it has no capital", name.text)
                       : fmt::format("the type variable \"{}\" stands for nothing here", name.text),
               is_slip               ? suggest(name.text == "str" ? "string" : name.text, names())
               : variables_->empty() ? "use a concrete type, such as Int"
                                     : "add it to the declaration's parameters");
}

const Type* TypeTable::Reader::named(bool with_arguments, int depth) {
  const Token& name = tokens_.take();
  const auto declared = std::ranges::find(table_.declared_, name.text, &Type::name);
  const Type* declaration = declared == table_.declared_.end() ? nullptr : *declared;
  const auto* built_in = std::ranges::find(kBuiltIn, name.text, &BuiltIn::name);
  if (declaration == nullptr && built_in == std::end(kBuiltIn)) {
    if (has_word(kUnsupportedTypes, name.text))
      tokens_.fail(name, fmt::format("the type {} is not supported", name.text),
                   fmt::format("use another type, or {}", kUseADriver));
    tokens_.fail(name, fmt::format("unknown type \"{}\"", name.text), suggest(name.text, names()));
  }
  if (name.text == "String") return table_.apply(Kind::list, {table_.apply(Kind::character, {})});

  std::vector<const Type*> arguments(declaration != nullptr ? declaration->arguments.size() : built_in->arguments);
  if (!arguments.empty() && !with_arguments) {
    tokens_.fail(name, fmt::format("{} needs brackets here", name.text),
                 fmt::format("write it as in ({}{})", name.text, arguments.size() == 1 ? " Int" : " Int ..."));
  }
  for (const Type*& argument : arguments) {
    if (!at_atom()) {
      tokens_.fail(name, fmt::format("{} needs {}", name.text, counted(arguments.size(), "type argument")),
                   "write them after it");
    }
    argument = atom(depth);
  }
  return table_.apply(declaration != nullptr ? declaration->kind : built_in->kind, std::move(arguments), declaration);
}

std::vector<Constraint> TypeTable::Reader::context() {
  std::size_t ahead = 0;
  while (tokens_.peek(ahead).kind != TokenKind::end && !has_word("=> -> = forall", tokens_.peek(ahead).text)) ++ahead;
  std::vector<Constraint> constraints;
  if (tokens_.peek(ahead).text != "=>") return constraints;
  const bool several = tokens_.accept("(");
  do {
    if (tokens_.peek().kind != TokenKind::upper_name) tokens_.fail_expected("the name of a class");
    const std::string type_class(tokens_.take().text);
    constraints.push_back({type_class, atom()});
  } while (several && tokens_.accept(","));
  if (several) tokens_.expect(")");
  tokens_.expect("=>");
  std::ranges::move(context(), std::back_inserter(constraints));
  return constraints;
}

const Type* TypeTable::Reader::finish(const Type* type, const Token& first) {
  table_.complete();
  // The size of each parameter is limited, and so is their number.
  const Type* rest = type;
  for (; rest->kind == Kind::function && fits(*rest->parts[0]); rest = rest->parts[1]) {
  }
  if (!fits(*rest)) tokens_.fail(first, "this type is too large", "simplify it");
  return type;
}

}  // namespace tickmark
