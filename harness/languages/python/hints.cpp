#include "languages/python/hints.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"
#include "languages/names.hpp"
#include "languages/python/spelling.hpp"

namespace tickmark::python {
namespace {

/// What stands for a list.
enum class ListForm { list, tuple, hashable, iterator };

/// `signature` up to the first synonym that hides further parameters, which becomes its result.
Signature first_stage(Signature signature) {
  for (const std::size_t stop : closure_stops(signature)) {
    if (stop == 0) continue;
    signature.result = signature.written;
    for (std::size_t i = 0; i < stop; ++i) signature.result = resolve(*signature.result).parts[1];
    signature.parameters.resize(stop);
    break;
  }
  return signature;
}

/// Python's alias takes its parameters in the order in which they appear.
bool serves_as_alias(const Type& synonym) {
  if (names_abstract_type(synonym)) return false;
  if (synonym.arguments.empty()) return true;
  const Type& body = *synonym.declaration->parts[0];
  return !is_string(synonym) && resolve(body).kind != Kind::variable &&
         variables_of({.result = &body}) == synonym.declaration->arguments;
}

std::string hint_in_form(const Interface& exam, const Type& type, ListForm form) {
  const auto hint = [&](const Type* part) { return hint_in_form(exam, *part, form); };
  const auto key = [&] { return hint_in_form(exam, *type.arguments[0], ListForm::hashable); };
  const auto hints = [&](const std::vector<const Type*>& parts) {
    std::vector<std::string> texts;
    std::ranges::transform(parts, std::back_inserter(texts), hint);
    return join(texts, ", ");
  };
  const auto applied = [&](const std::string& name) {
    return type.arguments.empty() ? name : fmt::format("{}[{}]", name, hints(type.arguments));
  };
  switch (type.kind) {
    case Kind::int64:
    case Kind::integer: return "int";
    case Kind::real:
    case Kind::single: return "float";
    case Kind::rational: return added_name(exam, "Fraction");
    case Kind::boolean: return "bool";
    case Kind::character: return "str";
    case Kind::unit: return "None";
    case Kind::list:
      if (is_string(type)) return "str";
      if (form == ListForm::list) return applied("list");
      return form == ListForm::iterator
                 ? fmt::format("{}[{}]", added_name(exam, "Iterator"), type_hint(exam, *type.parts[0]))
                 : fmt::format("tuple[{}, ...]", hint(type.parts[0]));
    case Kind::set: return fmt::format("{}[{}]", form == ListForm::hashable ? "frozenset" : "set", key());
    case Kind::map: return fmt::format("dict[{}, {}]", key(), hint(type.arguments[1]));
    case Kind::tuple: return fmt::format("tuple[{}]", hints(type.parts));
    case Kind::maybe: return fmt::format("Optional[{}]", needs_just(type) ? applied("Just") : hint(type.parts[0]));
    case Kind::either: return applied(added_name(exam, "Either"));
    case Kind::abstract: return applied(identifier(exam, type.name));
    case Kind::variable: return added_name(exam, capitalised(exam.plain_name(type.name)));
    case Kind::function: {
      const Signature stage = first_stage(signature_of(type));
      return fmt::format("{}[[{}], {}]", added_name(exam, "Callable"), hints(stage.parameters), hint(stage.result));
    }
    case Kind::synonym:
      if (!serves_as_alias(type) || (form != ListForm::list && hint(type.parts[0]) != type_hint(exam, *type.parts[0])))
        return hint(type.parts[0]);
      [[fallthrough]];
    // An enumeration cannot be generic.
    case Kind::data: return is_enumeration(type) ? identifier(exam, type.name) : applied(identifier(exam, type.name));
  }
  unreachable();
}

bool changes_in_place(const Function& function) {
  if (!function.passing.in_place) return false;
  const Type& type = resolve(*function.signature.parameters[*function.passing.in_place]);
  return type.kind == Kind::set || type.kind == Kind::map || (type.kind == Kind::list && !is_string(type));
}

}  // namespace

bool names_abstract_type(const Type& type) {
  const auto names_one = [](const Type* part) { return names_abstract_type(*part); };
  return type.kind == Kind::abstract || std::ranges::any_of(type.parts, names_one) ||
         std::ranges::any_of(type.arguments, names_one);
}

std::string type_hint(const Interface& exam, const Type& type) { return hint_in_form(exam, type, ListForm::list); }

std::vector<std::size_t> closure_stops(const Signature& signature) {
  std::vector<std::size_t> stops;
  const Type* rest = signature.written;
  for (std::size_t count = 0; rest != nullptr && resolve(*rest).kind == Kind::function; ++count) {
    if (rest->kind == Kind::synonym) stops.push_back(count);
    rest = resolve(*rest).parts[1];
  }
  return stops;
}

std::vector<std::string> hinted_parameters(const Interface& exam, const Function& function) {
  const std::size_t skipped = function.form == Function::Form::method && is_method(exam, function) ? 1 : 0;
  Function rest = function;
  rest.signature.parameters.erase(rest.signature.parameters.begin(),
                                  rest.signature.parameters.begin() + static_cast<std::ptrdiff_t>(skipped));
  std::vector<std::string> names = parameter_names(rest);
  if (skipped == 1 && !function.parameter_names.empty()) names.erase(names.begin());
  const Signature stage = first_stage(rest.signature);
  names.resize(stage.parameters.size());
  for (std::size_t i = 0; i < names.size(); ++i) {
    const ListForm form = function.passing.tuples.contains(i + skipped) ? ListForm::tuple : ListForm::list;
    names[i] = identifier(exam, names[i]) + ": " + hint_in_form(exam, *stage.parameters[i], form);
  }
  return names;
}

std::string result_hint(const Interface& exam, const Function& function) {
  const bool is_member = function.owner != nullptr && !is_in_driver(exam, function);
  if (changes_in_place(function) || (is_member && function.form == Function::Form::constructor)) return "None";
  const Type& result = *first_stage(function.signature).result;
  if (is_member && has_word("__iter__ __reversed__", member_identifier(exam, function)) &&
      (resolve(result).kind == Kind::list || resolve(result).kind == Kind::set))
    return fmt::format("typing.Iterator[{}]", type_hint(exam, *resolve(result).parts[0]));
  return hint_in_form(exam, result, function.passing.generator ? ListForm::iterator : ListForm::list);
}

std::string prototype(const Interface& exam, const Function& function) {
  std::vector<std::string> parameters = hinted_parameters(exam, function);
  const bool is_member = function.owner != nullptr && !is_in_driver(exam, function);
  if (is_member && function.form != Function::Form::static_method) parameters.insert(parameters.begin(), "self");
  return fmt::format("def {}({}) -> {}",
                     is_member ? member_identifier(exam, function) : identifier(exam, function.name),
                     join(parameters, ", "), result_hint(exam, function));
}

}  // namespace tickmark::python
