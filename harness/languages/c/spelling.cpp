#include "languages/c/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::c {
namespace {

std::string suffix_for(const Type& type) {
  switch (type.kind) {
    case Kind::list: return "List";
    case Kind::maybe: return "Maybe";
    case Kind::tuple:
      if (type.parts.size() > 3) return fmt::format("Tuple{}", type.parts.size());
      return type.parts.size() == 2 ? "Pair" : "Triple";
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::boolean:
    case Kind::character:
    case Kind::data:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return "";
  }
  unreachable();
}

}  // namespace

std::string identifier(const std::string& name) {
  static const std::string reserved = std::string(languages_assets().get("c/reserved.txt")) + error_number_names();
  return unreserved(name, reserved);
}

bool is_boxed(const Type& type) { return resolve(type).kind == Kind::data && is_recursive(resolve(type)); }

bool is_struct(const Type& written) {
  const Type& type = resolve(written);
  switch (type.kind) {
    case Kind::data: return !is_enumeration(type) && !is_boxed(type);
    case Kind::list: return !is_string(type);
    case Kind::tuple:
    case Kind::maybe: return true;
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::boolean:
    case Kind::character:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return false;
  }
  unreachable();
}

const char* tuple_member(std::size_t position) {
  return std::array{"first", "second", "third", "fourth", "fifth", "sixth", "seventh"}.at(position);
}

Spelling::Spelling(const Interface& exam) : exam_(exam), taken_{"Integer"} {
  for (const Type* type : exam.types) taken_.insert(identifier(type->name));
  for (const Type* type : exam.types) {
    for (const Constructor& constructor : type->constructors) {
      if (!is_enumeration(*type)) makers_[constructor.name] = claim(identifier(constructor.name));
      tags_[constructor.name] = claim(type->name + '_' + constructor.name);
    }
  }
  for (const Type* type : exam.types) {
    add(*type);
    for (const Constructor& constructor : type->constructors) {
      for (const Type* field : constructor.fields) add(*field);
    }
  }
  for (const Function& function : exam.functions) {
    for (const Type* parameter : function.signature.parameters) add(*parameter);
    add(*function.signature.result);
  }
}

std::string Spelling::claim(std::string name) {
  while (!taken_.insert(name).second) name += '_';
  return name;
}

void Spelling::add(const Type& type) {
  if (type.kind == Kind::synonym) return add(resolve(type));
  const std::string text = type_text(type, Synonyms::expand);
  if (indices_.contains(text)) return;
  std::string made;
  for (const Type* part : type.parts) {
    add(*part);
    made += name(*part);
  }
  if (type.parts.empty()) {
    made = identifier(text);
  } else if (is_string(type)) {
    made = "String";
  } else {
    made += suffix_for(type);
    // After "type TokenList = [Token]" the two names are one.
    const auto is_this = [&](const Type* other) { return other->name == made && same_type(*other, type); };
    if (std::ranges::none_of(exam_.types, is_this)) made = claim(made);
  }
  indices_[text] = types_.size();
  types_.push_back(&type);
  names_.push_back(made);
}

std::size_t Spelling::index(const Type& type) const { return indices_.at(type_text(type, Synonyms::expand)); }

std::string Spelling::declared(const Type& type) const {
  switch (type.kind) {
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return identifier(type.name);
    case Kind::int64: return "int64_t";
    case Kind::real: return "double";
    case Kind::boolean: return "bool";
    case Kind::character: return "char";
    case Kind::integer:
    case Kind::list:
    case Kind::tuple:
    case Kind::maybe:
    case Kind::data: return is_string(type) ? "const char*" : name(type) + (is_boxed(type) ? "*" : "");
  }
  unreachable();
}

std::vector<std::string> Spelling::members(const Constructor& constructor) const {
  std::vector<std::string> names = field_names(exam_, constructor);
  std::ranges::transform(names, names.begin(), identifier);
  return names;
}

std::string Spelling::prototype(const Function& function) const {
  std::vector<std::string> parameters = parameter_names(function);
  for (std::size_t i = 0; i < parameters.size(); ++i)
    parameters[i] = fmt::format("{} {}", declared(*function.signature.parameters[i]), identifier(parameters[i]));
  return fmt::format("{} {}({})", declared(*function.signature.result), identifier(function.name),
                     parameters.empty() ? "void" : join(parameters, ", "));
}

}  // namespace tickmark::c
