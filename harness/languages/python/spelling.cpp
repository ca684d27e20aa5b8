#include "languages/python/spelling.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/names.hpp"

namespace tickmark::python {
namespace {

/// The keywords, then the names that the starter and the declarations use.
constexpr std::string_view kReserved =
    "False None True and as assert async await break class continue def del elif else except finally for from global "
    "if import in is lambda nonlocal not or pass raise return try while with yield "
    "Just NotImplemented NotImplementedError Optional";

}  // namespace

std::string identifier(const std::string& name) { return unreserved(name, kReserved); }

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

bool needs_just(const Type& type) { return type.kind == Kind::maybe && resolve(*type.parts[0]).kind == Kind::maybe; }

std::string constructor_name(const Interface& exam, const Type& type, const Constructor& constructor) {
  const bool taken = !is_enumeration(type) && !is_single_class(type) && names_a_type(exam, constructor.name);
  return identifier(constructor.name) + (taken ? "_" : "");
}

std::string type_hint(const Type& type) {
  std::vector<std::string> parts;
  parts.reserve(type.parts.size());
  for (const Type* part : type.parts) parts.push_back(type_hint(*part));
  switch (type.kind) {
    case Kind::real: return "float";
    case Kind::boolean: return "bool";
    case Kind::character: return "str";
    case Kind::list: return is_string(type) ? "str" : fmt::format("list[{}]", parts[0]);
    case Kind::tuple: return fmt::format("tuple[{}]", join(parts, ", "));
    case Kind::maybe: return fmt::format("Optional[{}]", needs_just(type) ? "Just[" + parts[0] + ']' : parts[0]);
    case Kind::data:
    case Kind::single:
    case Kind::rational:
    case Kind::unit:
    case Kind::set:
    case Kind::map:
    case Kind::either:
    case Kind::function:
    case Kind::variable:
    case Kind::synonym: return identifier(type.name);
    case Kind::int64:
    case Kind::integer: return "int";
  }
  unreachable();
}

std::string prototype(const Function& function) {
  std::vector<std::string> parameters = parameter_names(function);
  for (std::size_t i = 0; i < parameters.size(); ++i)
    parameters[i] = fmt::format("{}: {}", identifier(parameters[i]), type_hint(*function.signature.parameters[i]));
  return fmt::format("def {}({}) -> {}", identifier(function.name), join(parameters, ", "),
                     type_hint(*function.signature.result));
}

}  // namespace tickmark::python
