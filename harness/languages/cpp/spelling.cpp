#include "languages/cpp/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

bool passed_by_value(const Type& type) {
  const Kind kind = resolve(type).kind;
  return kind == Kind::int64 || kind == Kind::real || kind == Kind::boolean || kind == Kind::character ||
         is_enumeration(type);
}

}  // namespace

std::string identifier(const std::string& name) { return unreserved(name, c_family_reserved_words()); }

bool is_plain_struct(const Type& type) {
  return type.constructors.size() == 1 && type.constructors[0].name == type.name && !is_enumeration(type) &&
         !is_recursive(type);
}

bool is_handle(const Type& type) { return type.kind == Kind::data && !is_enumeration(type) && !is_plain_struct(type); }

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor) {
  const bool taken = is_handle(type) && (names_a_type(exam, constructor.name) || constructor.name == "Integer");
  return identifier(constructor.name) + (taken ? "_" : "");
}

std::vector<std::string> member_names(const Interface& exam, const Constructor& constructor) {
  std::vector<std::string> names = field_names(exam, constructor);
  std::ranges::transform(names, names.begin(), identifier);
  return names;
}

std::string type_name(const Type& type, const std::string& scope) {
  std::vector<std::string> parts;
  if (type.kind != Kind::synonym) {
    for (const Type* part : type.parts) parts.push_back(type_name(*part, scope));
  }
  switch (type.kind) {
    case Kind::int64: return "std::int64_t";
    case Kind::integer: return scope + "Integer";
    case Kind::real: return "double";
    case Kind::boolean: return "bool";
    case Kind::character: return "char";
    case Kind::list: return is_string(type) ? "std::string" : fmt::format("std::vector<{}>", parts[0]);
    case Kind::tuple: return fmt::format("std::{}<{}>", parts.size() == 2 ? "pair" : "tuple", join(parts, ", "));
    case Kind::maybe: return fmt::format("std::optional<{}>", parts[0]);
    case Kind::data:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return scope + identifier(type.name);
  }
  unreachable();
}

std::string parameter_type(const Type& type, const std::string& scope) {
  return passed_by_value(type) ? type_name(type, scope) : "const " + type_name(type, scope) + '&';
}

std::string prototype(const Function& function) {
  std::vector<std::string> parameters = parameter_names(function);
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    parameters[i] = parameter_type(*function.signature.parameters[i]) + ' ' + identifier(parameters[i]);
  }
  return fmt::format("{} {}({})", type_name(*function.signature.result), identifier(function.name),
                     join(parameters, ", "));
}

}  // namespace tickmark::cpp
