#include "languages/cpp/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/c_family/link.hpp"
#include "languages/cpp/library_types.hpp"
#include "languages/names.hpp"

namespace tickmark::cpp {
namespace {

enum class DataForm { none, enumeration, plain_struct, handle };

/// `Box Tree` may hold itself, but its form is that of `Box a`.
bool declares_recursion(const Type& declaration) {
  std::vector<const Type*> fields;
  for (const Constructor& constructor : declaration.constructors)
    fields.insert(fields.end(), constructor.fields.begin(), constructor.fields.end());
  return std::ranges::count(reachable_types(fields), &declaration, &Type::declaration) > 0;
}

DataForm form_of(const Type& type) {
  switch (type.kind) {
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::single:
    case Kind::rational:
    case Kind::boolean:
    case Kind::character:
    case Kind::unit:
    case Kind::list:
    case Kind::set:
    case Kind::map:
    case Kind::tuple:
    case Kind::maybe:
    case Kind::either:
    case Kind::function:
    case Kind::abstract:
    case Kind::variable:
    case Kind::synonym: return DataForm::none;
    case Kind::data: break;
  }
  if (is_enumeration(type)) return DataForm::enumeration;
  const bool is_its_constructor = type.constructors.size() == 1 && type.constructors[0].name == type.name;
  return is_its_constructor && !declares_recursion(*type.declaration) ? DataForm::plain_struct : DataForm::handle;
}

bool passed_by_value(const Type& type) {
  switch (type.kind) {
    case Kind::int64:
    case Kind::real:
    case Kind::single:
    case Kind::boolean:
    case Kind::character:
    case Kind::unit: return true;
    case Kind::integer:
    case Kind::rational:
    case Kind::list:
    case Kind::set:
    case Kind::map:
    case Kind::tuple:
    case Kind::maybe:
    case Kind::either:
    case Kind::function:
    case Kind::abstract:
    case Kind::variable: return false;
    case Kind::data: return is_enumeration(type);
    case Kind::synonym: return passed_by_value(resolve(type));
  }
  unreachable();
}

void add_template_variables(const Type& written, std::vector<const Type*>& found) {
  const Type& type = resolve(written);
  if (type.kind == Kind::variable && std::ranges::count(found, &type) == 0) found.push_back(&type);
  if (form_of(type) == DataForm::enumeration) return;
  for (const Type* argument : type.arguments) add_template_variables(*argument, found);
}

std::string variable_name(const Interface& exam, const Type& variable) {
  const std::string name = capitalised(exam.plain_name(variable.name));
  const bool taken = names_a_type(exam, name) || exam.type_table->declaration_with(name) != nullptr ||
                     exam.find_function(name) != nullptr;
  return taken ? name + '_' : identifier(exam, name);
}

}  // namespace

std::string identifier(const Interface& exam, const std::string& name) {
  return unreserved(exam.plain_name(name), c_family_reserved_words());
}

bool is_plain_struct(const Type& type) { return form_of(type) == DataForm::plain_struct; }

bool is_handle(const Type& type) { return form_of(type) == DataForm::handle; }

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor) {
  const std::string plain = exam.plain_name(constructor.name);
  const bool taken = is_handle(type) && (names_a_type(exam, plain) || is_library_name(exam, plain));
  return identifier(exam, constructor.name) + (taken ? "_" : "");
}

std::vector<std::string> member_names(const Interface& exam, const Constructor& constructor) {
  std::vector<std::string> names = field_names(exam, constructor);
  for (std::string& name : names) name = identifier(exam, name);
  return names;
}

std::vector<const Type*> template_variables(const std::vector<const Type*>& types) {
  std::vector<const Type*> found;
  for (const Type* type : types) add_template_variables(*type, found);
  return found;
}

std::vector<const Type*> struct_variables(const Type& declaration, const Constructor& constructor) {
  std::vector<const Type*> variables = declaration.arguments;
  if (is_plain_struct(declaration)) return variables;
  const std::vector<const Type*> used = template_variables(constructor.fields);
  std::erase_if(variables, [&](const Type* variable) { return std::ranges::count(used, variable) == 0; });
  return variables;
}

std::string Speller::type(const Type& type) const {
  const std::vector<const Type*>& held = type.arguments;
  switch (type.kind) {
    case Kind::int64: return "std::int64_t";
    case Kind::integer: return is_qualified ? "::mpz_class" : "Integer";
    case Kind::real: return "double";
    case Kind::single: return "float";
    case Kind::rational: return is_qualified ? "::mpq_class" : "Rational";
    case Kind::boolean: return "bool";
    case Kind::character: return "char";
    case Kind::unit: return "std::monostate";
    case Kind::list: return is_string(type) ? "std::string" : "std::vector" + arguments(held);
    case Kind::set: return "std::set" + arguments(held);
    case Kind::map: return "std::map" + arguments(held);
    case Kind::tuple: return (held.size() == 2 ? "std::pair" : "std::tuple") + arguments(held);
    case Kind::maybe: return "std::optional" + arguments(held);
    case Kind::either: return (is_qualified ? "::exam_support::Either" : "Either") + arguments(held);
    case Kind::function: {
      const Signature signature = signature_of(type);
      const std::string parameters = arguments(signature.parameters);
      return fmt::format("std::function<{}({})>", this->type(*signature.result),
                         parameters.substr(1, parameters.size() - 2));
    }
    case Kind::abstract: {
      if (!is_qualified) return identifier(exam, type.name) + arguments(held);
      const auto position = std::ranges::find(exam.types, type.declaration) - exam.types.begin();
      return fmt::format("::tickmark_binding::Object<{}{}", position,
                         held.empty() ? ">" : ", " + arguments(held).substr(1));
    }
    case Kind::variable: {
      const auto bound = bindings.find(type.name);
      return bound != bindings.end() ? this->type(*bound->second) : variable_name(exam, type);
    }
    case Kind::synonym:
      // Its arguments may be variables that it does not use, and so that no template declares.
      // One that names a student's class cannot be declared before it.
      if (template_variables({&type}).size() != template_variables(held).size() || reaches(type, Kind::abstract))
        return this->type(resolve(type));
      [[fallthrough]];
    case Kind::data:
      return (is_qualified ? kTypeScope : "") + identifier(exam, type.name) +
             (form_of(type) == DataForm::enumeration ? "" : arguments(held));
  }
  unreachable();
}

std::string Speller::parameter(const Type& type) const {
  // The starter's methods are not const, so they could not be called otherwise.
  const auto is_its_method = [&](const Function& function) {
    return function.form == Function::Form::method && function.owner == resolve(type).declaration;
  };
  if (!is_in_class && std::ranges::any_of(exam.functions, is_its_method)) return this->type(type) + '&';
  return passed_by_value(type) ? this->type(type) : "const " + this->type(type) + '&';
}

std::string Speller::arguments(const std::vector<const Type*>& types) const {
  std::vector<std::string> names;
  names.reserve(types.size());
  for (const Type* one : types) names.push_back(type(*one));
  return names.empty() ? "" : '<' + join(names, ", ") + '>';
}

std::string Speller::template_head(const std::vector<const Type*>& variables, const char* separator) const {
  if (variables.empty()) return "";
  return "template <typename " + replace_all(arguments(variables).substr(1), ", ", ", typename ") + separator;
}

std::size_t written_parameters(const Signature& signature, const Passing& passing) {
  std::size_t count = 0;
  for (const Type* type = signature.written; type != nullptr && type->kind == Kind::function; type = type->parts[1])
    ++count;
  return count == 0 || passing.in_place || passing.out_parameter ? signature.parameters.size() : count;
}

const Type& type_after(const Signature& signature, std::size_t parameters) {
  const Type* type = signature.written;
  for (; parameters > 0; --parameters) type = resolve(*type).parts[1];
  return *type;
}

Declared declare(const Speller& speller, const Signature& signature, const Passing& passing) {
  const std::size_t count = written_parameters(signature, passing);
  const Type& result = count < signature.parameters.size() ? type_after(signature, count) : *signature.result;
  const bool returns = !passing.in_place && !passing.out_parameter && resolve(result).kind != Kind::unit;
  Declared declared{.result = returns ? speller.type(result) : "void"};
  for (std::size_t i = 0; i < count; ++i) {
    const Type& type = *signature.parameters[i];
    declared.parameters.push_back(passing.in_place == i ? speller.type(type) + '&' : speller.parameter(type));
  }
  if (passing.out_parameter) {
    declared.parameters.insert(declared.parameters.begin() + static_cast<std::ptrdiff_t>(*passing.out_parameter),
                               speller.type(result) + '&');
  }
  return declared;
}

Declared declare_with_names(const Speller& speller, const Function& function) {
  Declared declared = declare(speller, function.signature, function.passing);
  std::vector<std::string> names = parameter_names(function);
  if (const auto out = function.passing.out_parameter)
    names.insert(names.begin() + static_cast<std::ptrdiff_t>(*out), unreserved("result", join(names, " ")));
  for (std::size_t i = 0; i < declared.parameters.size(); ++i)
    declared.parameters[i] += ' ' + identifier(speller.exam, names[i]);
  return declared;
}

std::string prototype(const Interface& exam, const Function& function, const char* separator) {
  const Speller speller{exam};
  const Declared declared = declare_with_names(speller, function);
  return fmt::format("{}{} {}({})", speller.template_head(template_variables(function.signature.types()), separator),
                     declared.result, identifier(exam, function.name), join(declared.parameters, ", "));
}

}  // namespace tickmark::cpp
