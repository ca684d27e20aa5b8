#include "languages/c/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c/function_names.hpp"
#include "languages/c_family/link.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::c {
namespace {

std::vector<const Type*> written_with(const Type& type) {
  return type.kind == Kind::data || type.kind == Kind::abstract ? type.arguments : type.parts;
}

/// The types that its name is made from.
std::vector<const Type*> named_after(const Type& type) {
  return type.kind == Kind::function ? signature_of(type).types() : written_with(type);
}

/// What stands in `instance` where `generic` has `variable`, or null.
const Type* type_for(const Type& variable, const Type& generic, const Type& instance) {
  if (&resolve(generic) == &variable) return &instance;
  const std::vector<const Type*> general = written_with(resolve(generic));
  const std::vector<const Type*> particular = written_with(resolve(instance));
  for (std::size_t i = 0; i < std::min(general.size(), particular.size()); ++i) {
    if (const Type* found = type_for(variable, *general[i], *particular[i])) return found;
  }
  return nullptr;
}

}  // namespace

std::string identifier(const std::string& name) {
  static const std::string reserved = std::string(languages_assets().get("c/reserved.txt")) + error_number_names();
  return unreserved(name, reserved);
}

std::string lack_of_form(const Type& type) {
  switch (type.kind) {
    case Kind::rational: return "C has no fractions";
    case Kind::set: return "C has no sets";
    case Kind::map: return "C has no maps";
    case Kind::abstract:
      for (const Type* inside : reachable_types(type.arguments)) {
        if (std::string lack = lack_of_form(*inside); !lack.empty()) return lack;
      }
      return "";
    case Kind::variable: return "C has no type variables";
    case Kind::function:
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::single:
    case Kind::boolean:
    case Kind::character:
    case Kind::unit:
    case Kind::list:
    case Kind::tuple:
    case Kind::maybe:
    case Kind::either:
    case Kind::data:
    case Kind::synonym: return "";
  }
  unreachable();
}

bool has_form(const Type& type) {
  return std::ranges::all_of(reachable_types({&type}), [](const Type* inside) {
    return lack_of_form(*inside).empty() && std::ranges::count(inside->arguments, Kind::variable, &Type::kind) == 0;
  });
}

bool is_boxed(const Type& type) { return resolve(type).kind == Kind::data && is_recursive(resolve(type)); }

bool is_declared_in_header(const Type& type) {
  switch (type.kind) {
    case Kind::list: return !is_string(type);
    case Kind::unit:
    case Kind::tuple:
    case Kind::maybe:
    case Kind::either:
    case Kind::data: return true;
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::single:
    case Kind::rational:
    case Kind::boolean:
    case Kind::character:
    case Kind::set:
    case Kind::map:
    case Kind::function:
    case Kind::abstract:
    case Kind::variable:
    case Kind::synonym: return false;
  }
  unreachable();
}

bool is_unit(const Type& type) { return resolve(type).kind == Kind::unit; }

const char* tuple_member(std::size_t position) {
  return std::array{"first", "second", "third", "fourth", "fifth", "sixth", "seventh"}.at(position);
}

Spelling::Spelling(const Interface& exam) : exam(exam), taken_{"Integer"} {
  for (const Type* type : exam.types) taken_.insert(identifier(type->name));
  for (const Type* type : exam.types) {
    for (const Constructor& constructor : type->constructors) {
      if (!is_enumeration(*type) && type->arguments.empty())
        makers_[constructor.name] = claim(identifier(constructor.name));
      tags_[constructor.name] = claim(exam.plain_name(type->name) + '_' + exam.plain_name(constructor.name));
    }
  }
  for (const Type* type : exam.types) {
    if (!has_form(*type)) continue;
    add(*type);
    add_fields(*type);
  }
  for (std::size_t position = 0; position < exam.functions.size(); ++position) {
    const Function& function = exam.functions[position];
    for (const Signature& signature : function.instances()) {
      for (const Type* type : signature.types()) add(*type);
      const std::string suffix = suffix_of(function.signature, signature);
      const std::vector<std::string> names = function_names(exam, function);
      const std::string stem = function.form == Function::Form::plain ? exam.plain_name(function.name) : names[0];
      instances_.push_back(
          {&function, position, signature, names[0], suffix.empty() ? names[0] : stem + suffix, suffix, names});
    }
  }
  for (const NamedValue& value : exam.values) {
    if (value.is_function()) add(*value.type);
  }
  // The list grows, as a type with parameters brings in its fields.
  for (std::size_t next = 0; next < types_.size();) add_fields(*types_[next++]);
  for (const Type* type : types_) {
    if (type->kind == Kind::abstract) add_destructor(*type);
  }
}

void Spelling::add_destructor(const Type& type) {
  static const Type unit{.kind = Kind::unit};
  const Type& owner = *type.declaration;
  const Signature signature{{&type}, &unit};
  Function& function = destructor_functions_.emplace_back(
      Function{.signature = signature, .form = Function::Form::method, .owner = &owner});
  for (const Type* other : types_) {
    if (other->declaration == &owner) function.examined_at.push_back({{other}, &unit});
  }
  const std::vector<std::string> names = destructor_names(exam, owner);
  const std::string name = names.empty() ? "" : names[0];
  const std::string suffix = suffix_of({{&owner}, &unit}, signature);
  destructors_.push_back({&function, exam.functions.size(), signature, name, name + suffix, suffix, names});
}

std::size_t Spelling::destructor(const Type& type) const {
  const auto is_its = [&](const Instance& one) { return same_type(*one.signature.parameters[0], type); };
  return static_cast<std::size_t>(std::ranges::find_if(destructors_, is_its) - destructors_.begin());
}

std::string Spelling::claim(std::string name) {
  while (!taken_.insert(name).second) name += '_';
  return name;
}

void Spelling::add_fields(const Type& type) {
  for (const Constructor& constructor : type.constructors) {
    for (const Type* field : constructor.fields) add(*field);
  }
}

void Spelling::add(const Type& type) {
  if (type.kind == Kind::synonym) return add(resolve(type));
  const std::string text = type_text(type, Synonyms::expand);
  if (indices_.contains(text)) return;
  for (const Type* part : named_after(type)) add(*part);
  std::string made = made_name(type);
  // After "type TokenList = [Token]" the two names are one.
  const auto is_this = [&](const Type* other) { return other->name == made && same_type(*other, type); };
  const bool is_made_up = (!named_after(type).empty() && !is_string(type)) || type.kind == Kind::unit;
  if (is_made_up && std::ranges::none_of(exam.types, is_this)) made = claim(made);
  indices_[text] = types_.size();
  types_.push_back(&type);
  names_.push_back(made);
}

std::string Spelling::made_name(const Type& type) const {
  std::vector<std::string> parts;
  for (const Type* part : named_after(type)) parts.push_back(name(*part));
  const std::string all = join(parts, "");
  switch (type.kind) {
    case Kind::list: return is_string(type) ? "String" : all + "List";
    case Kind::maybe: return all + "Maybe";
    case Kind::either: return all + "Either";
    case Kind::tuple:
      if (parts.size() > 3) return fmt::format("{}Tuple{}", all, parts.size());
      return all + (parts.size() == 2 ? "Pair" : "Triple");
    case Kind::function: return all.substr(0, all.size() - parts.back().size()) + "To" + parts.back();
    case Kind::abstract:
    case Kind::data: return parts.empty() ? identifier(type.name) : all + exam.plain_name(type.name);
    case Kind::unit: return "Unit";
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::single:
    case Kind::boolean:
    case Kind::character: return type_text(type);
    case Kind::rational:
    case Kind::set:
    case Kind::map:
    case Kind::variable:
    case Kind::synonym:
      throw InputError(fmt::format("{} cannot be written in C: {}", type_text(type), lack_of_form(type)));
  }
  unreachable();
}

std::string Spelling::suffix_of(const Signature& generic, const Signature& instance) const {
  const std::vector<const Type*> general = generic.types();
  const std::vector<const Type*> particular = instance.types();
  std::string suffix;
  for (const Type* variable : variables_of(generic)) {
    const Type* found = nullptr;
    for (std::size_t i = 0; i < general.size() && found == nullptr; ++i)
      found = type_for(*variable, *general[i], *particular[i]);
    if (found != nullptr && indices_.contains(type_text(*found, Synonyms::expand))) suffix += '_' + name(*found);
  }
  return suffix;
}

std::size_t Spelling::index(const Type& type) const { return indices_.at(type_text(type, Synonyms::expand)); }

std::string Spelling::declared(const Type& type) const {
  switch (type.kind) {
    case Kind::synonym: return type.arguments.empty() ? identifier(type.name) : declared(*type.parts[0]);
    case Kind::int64: return "int64_t";
    case Kind::real: return "double";
    case Kind::single: return "float";
    case Kind::boolean: return "bool";
    case Kind::character: return "char";
    case Kind::abstract: return fmt::format("struct {}*", name(type));
    case Kind::integer:
    case Kind::unit:
    case Kind::list:
    case Kind::tuple:
    case Kind::maybe:
    case Kind::either:
    case Kind::function:
    case Kind::rational:
    case Kind::set:
    case Kind::map:
    case Kind::variable:
    case Kind::data: return is_string(type) ? "const char*" : name(type) + (is_boxed(type) ? "*" : "");
  }
  unreachable();
}

std::string Spelling::function_typedef(const Type& function) const {
  const Signature signature = signature_of(function);
  std::vector<std::string> parameters;
  for (const Type* type : signature.parameters) {
    if (!is_unit(*type)) parameters.push_back(declared(resolve(*type)));
  }
  return fmt::format("typedef {} (*{})({});\n",
                     is_unit(*signature.result) ? "void" : declared(resolve(*signature.result)), name(function),
                     parameters.empty() ? "void" : join(parameters, ", "));
}

std::string Spelling::maker(const Type& type, const Constructor& constructor) const {
  return type.arguments.empty() ? makers_.at(constructor.name) : name(type) + '_' + exam.plain_name(constructor.name);
}

std::vector<std::string> Spelling::members(const Constructor& constructor) const {
  std::vector<std::string> names = field_names(exam, constructor);
  for (std::string& name : names) name = identifier(name);
  return names;
}

bool Spelling::is_taken(const std::string& name) const {
  return taken_.contains(name) || taken_.contains(name.substr(0, name.rfind('_')));
}

}  // namespace tickmark::c
