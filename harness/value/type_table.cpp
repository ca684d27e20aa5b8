#include "value/type_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "value/type_reader.hpp"
#include "value/type_text.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostTypes = 20'000;
constexpr std::size_t kLongestSpelling = 4000;

bool fits_within(const Type& type, int& budget) {
  const auto fit = [&](const std::vector<const Type*>& types) {
    return std::ranges::all_of(types, [&](const Type* part) { return fits_within(*part, budget); });
  };
  return --budget >= 0 && fit(type.kind == Kind::data || type.kind == Kind::abstract ? type.arguments : type.parts);
}

}  // namespace

TypeTable::TypeTable(bool unicode) : unicode_(unicode) {}

bool TypeTable::fits(const Type& type) {
  int budget = kLargestType;
  return fits_within(type, budget);
}

Type* TypeTable::intern(Type type) {
  std::pair key{type.kind, type_text(type)};
  if (const auto known = types_.find(key); known != types_.end()) return known->second.get();
  if (key.second.size() > kLongestSpelling || types_.size() == kMostTypes) {
    throw SyntaxError{0, "a type is too large, or holds itself at ever larger types",
                      "simplify it, so that a recursive type repeats its own parameters"};
  }
  Type* made = (types_[std::move(key)] = std::make_unique<Type>(std::move(type))).get();
  if (made->declaration != nullptr) incomplete_.push_back(made);
  return made;
}

const Type* TypeTable::apply(Kind kind, std::vector<const Type*> arguments, const Type* declaration) {
  Type type{.kind = kind, .arguments = std::move(arguments), .declaration = declaration};
  type.parts = type.arguments;
  if (declaration != nullptr) {
    type.name = declaration->name;
    type.parts.assign(kind == Kind::synonym ? 1 : 0, apply(Kind::int64, {}));
  }
  if (kind == Kind::map) type.parts = {apply(Kind::tuple, type.arguments)};
  if (kind == Kind::maybe) type.constructors = {{"Nothing"}, {"Just", type.parts}};
  if (kind == Kind::either) type.constructors = {{"Left", {type.parts[0]}}, {"Right", {type.parts[1]}}};
  type.is_unicode = kind == Kind::character && unicode_;
  return intern(std::move(type));
}

const Type* TypeTable::substitute(const Type& type, const Bindings& bindings) {
  if (const auto bound = bindings.find(&type); bound != bindings.end()) return bound->second;
  if (type.arguments.empty()) return &type;
  std::vector<const Type*> arguments = type.arguments;
  for (const Type*& argument : arguments) argument = substitute(*argument, bindings);
  return apply(type.kind, std::move(arguments), type.declaration);
}

void TypeTable::complete() {
  try {
    for (std::size_t next = 0; next < incomplete_.size(); ++next) {
      Type& type = *incomplete_[next];
      const Type& declaration = *type.declaration;
      Bindings bindings;
      for (std::size_t i = 0; i < type.arguments.size(); ++i) bindings[declaration.arguments[i]] = type.arguments[i];
      std::vector<Constructor> constructors = declaration.constructors;
      for (Constructor& constructor : constructors) {
        for (const Type*& field : constructor.fields) field = substitute(*field, bindings);
      }
      type.constructors = std::move(constructors);
      if (type.kind == Kind::synonym) type.parts = {substitute(*declaration.parts[0], bindings)};
    }
  } catch (const SyntaxError&) {
    incomplete_.clear();
    throw;
  }
  incomplete_.clear();
}

const Type* TypeTable::make(Kind kind, std::vector<const Type*> arguments, const Type* declaration) {
  const std::scoped_lock lock(mutex_);
  const Type* type = apply(kind, std::move(arguments), declaration);
  complete();
  return type;
}

Signature TypeTable::instantiate(const Signature& signature, const Bindings& bindings) {
  const std::scoped_lock lock(mutex_);
  Signature instance{signature.parameters, substitute(*signature.result, bindings)};
  for (const Type*& parameter : instance.parameters) parameter = substitute(*parameter, bindings);
  complete();
  return instance;
}

const Type* TypeTable::read_type(TokenStream& tokens) {
  const std::scoped_lock lock(mutex_);
  Reader reader(*this, tokens, std::vector<const Type*>());
  const Token& first = tokens.peek();
  return reader.finish(reader.whole(), first);
}

const Type* TypeTable::read_type(std::string_view text) {
  TokenStream tokens(text);
  const Type* type = read_type(tokens);
  if (!tokens.at_end()) tokens.fail_expected("the end of the type");
  return type;
}

Signature TypeTable::read_signature(std::string_view text) {
  const std::scoped_lock lock(mutex_);
  TokenStream tokens(text);
  Reader reader(*this, tokens, std::nullopt);
  std::vector<Constraint> constraints = reader.context();
  const Token& first = tokens.peek();
  const Type* whole = reader.whole();
  if (!tokens.at_end()) tokens.fail_expected("\"->\" or the end of the type");
  Signature signature = signature_of(*reader.finish(whole, first));
  signature.constraints = std::move(constraints);
  return signature;
}

const Type* TypeTable::declaration_with(std::string_view constructor) const {
  const auto found = std::ranges::find_if(declared_, [&](const Type* type) {
    return std::ranges::count(type->constructors, constructor, &Constructor::name) > 0;
  });
  return found == declared_.end() ? nullptr : *found;
}

const Type* TypeTable::abstract_type(std::string_view name) const {
  const auto found = std::ranges::find(declared_, name, &Type::name);
  return found != declared_.end() && (*found)->kind == Kind::abstract ? *found : nullptr;
}

bool TypeTable::has_abstract_type() const { return std::ranges::count(declared_, Kind::abstract, &Type::kind) > 0; }

Fixity TypeTable::fixity(std::string_view name) const {
  const auto found = fixities_.find(name);
  return found != fixities_.end() ? found->second : Fixity{name == "%" || name == "/" ? 7 : 9};
}

std::string TypeTable::fixities_text() const {
  std::string text;
  for (const auto& [name, fixity] : fixities_) {
    const char* side = fixity.side == Fixity::Side::left ? "l" : fixity.side == Fixity::Side::right ? "r" : "";
    text += fmt::format("infix{} {} {}\n", side, fixity.precedence, is_operator(name) ? name : '`' + name + '`');
  }
  return text;
}

}  // namespace tickmark
