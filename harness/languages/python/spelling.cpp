#include "languages/python/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "languages/names.hpp"

namespace tickmark::python {
namespace {

/// The keywords, then the names that the starter and the declarations use.
constexpr std::string_view kReserved =
    "False None True and as assert async await break class continue def del elif else except finally for from global "
    "if import in is lambda nonlocal not or pass raise return try while with yield "
    "Just NotImplemented NotImplementedError Optional";

bool is_taken_at_top_level(const Interface& exam, const std::string& name) {
  for (const Type* type : exam.types) {
    const auto has_it = [&](const Constructor& each) { return constructor_name(exam, *type, each) == name; };
    if (identifier(exam, type->name) == name) return true;
    if (!is_enumeration(*type) && std::ranges::any_of(type->constructors, has_it)) return true;
  }
  return std::ranges::any_of(exam.functions, [&](const Function& function) {
    return function.role != Function::Role::examiner && identifier(exam, function.name) == name;
  });
}

}  // namespace

std::string identifier(const Interface& exam, const std::string& name) {
  return unreserved(exam.plain_name(name), kReserved);
}

bool is_in_driver(const Interface& exam, const Function& function) {
  return function.in_driver && exam.settings("python").driver;
}

bool is_method(const Interface& exam, const Function& function) {
  return function.owner != nullptr && function.form != Function::Form::constructor && !is_in_driver(exam, function);
}

bool is_setter(const Interface& exam, const Function& function) {
  const auto takes = [](const Function& each, std::size_t count) {
    return each.form == Function::Form::method && each.signature.parameters.size() == 1 + count;
  };
  return takes(function, 1) && resolve(*function.signature.result).kind == Kind::unit &&
         std::ranges::any_of(exam.functions, [&](const Function& getter) {
           return takes(getter, 0) && getter.owner == function.owner &&
                  resolve(*getter.signature.result).kind != Kind::unit &&
                  member_identifier(exam, getter) == member_identifier(exam, function);
         });
}

std::string top_level_name(const Interface& exam, const Function& function) {
  return identifier(exam,
                    function.owner == nullptr || is_in_driver(exam, function) ? function.name : function.owner->name);
}

std::string member_identifier(const Interface& exam, const Function& member) {
  return member.form == Function::Form::constructor ? "__init__" : unreserved(exam.member_name(member), kReserved);
}

std::string added_name(const Interface& exam, std::string name) {
  while (has_word(kReserved, name) || is_taken_at_top_level(exam, name)) name += '_';
  return name;
}

std::string string_literal(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) {
    const auto byte = static_cast<unsigned char>(c);
    literal += byte < ' ' || contains("\"\\?", {&c, 1}) ? fmt::format("\\{:03o}", byte) : std::string(1, c);
  }
  return literal + '"';
}

std::string list_literal(const std::vector<std::string>& texts) {
  std::string literal = "[";
  for (const std::string& text : texts) literal += string_literal(text) + ", ";
  return literal + ']';
}

std::string declarations_module(const Interface& exam) { return exam.file == "exam" ? "exam_types" : "exam"; }

std::vector<std::string> given_modules(const Interface& exam) {
  std::vector<std::string> modules;
  for (const SourceFile& file : exam.settings("python").given) {
    if (!file.name.ends_with(".py")) continue;
    const std::string name = file.name.substr(0, file.name.rfind('.'));
    const bool importable = !name.empty() && !is_digit(name[0]) && std::ranges::all_of(name, is_word_character);
    if (importable && name != declarations_module(exam)) modules.push_back(name);
  }
  return modules;
}

bool is_single_class(const Type& type) {
  return type.constructors.size() == 1 && type.constructors[0].name == type.name && !is_enumeration(type);
}

bool needs_just(const Type& type) {
  if (type.kind != Kind::maybe) return false;
  const Kind inner = resolve(*type.parts[0]).kind;
  return inner == Kind::maybe || inner == Kind::unit;
}

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor) {
  const bool taken =
      !is_enumeration(type) && !is_single_class(type) && names_a_type(exam, exam.plain_name(constructor.name));
  return identifier(exam, constructor.name) + (taken ? "_" : "");
}

std::vector<std::string> field_identifiers(const Interface& exam, const Constructor& constructor) {
  std::vector<std::string> names = field_names(exam, constructor);
  for (std::string& name : names) name = identifier(exam, name);
  return names;
}

}  // namespace tickmark::python
