#include "languages/python/interface_module.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <map>
#include <set>

#include "base/errors.hpp"
#include "base/template.hpp"
#include "base/text.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"
#include "languages/python/hints.hpp"
#include "languages/python/spelling.hpp"

namespace tickmark::python {
namespace {

/// The description that each type variable stands for.
using Variables = std::map<const Type*, std::string>;

std::string_view truth(bool value) { return value ? "True" : "False"; }

/// A type in the form that tickmark_shapes.py reads. It follows the type as it is written, since that is what the
/// student wrote their code for: [a] is a list even where a is Char.
std::string describe(const Interface& exam, const Type& written, const Variables& variables) {
  const Type& type = resolve(written);
  const auto made_of = [&](const std::string& head, const std::vector<const Type*>& parts) {
    std::string text = '(' + head;
    for (const Type* part : parts) text += ", " + describe(exam, *part, variables);
    return text + ')';
  };
  switch (type.kind) {
    case Kind::list: return is_string(type) ? "'String'" : made_of("'list'", type.parts);
    case Kind::set: return made_of("'set'", type.arguments);
    case Kind::map: return made_of("'map'", type.arguments);
    case Kind::tuple: return made_of("'tuple'", type.parts);
    case Kind::maybe: return made_of(needs_just(type) ? "'data', 'just'" : "'maybe'", type.parts);
    case Kind::either: return made_of("'data', 'either'", type.parts);
    case Kind::data: return made_of("'data', " + string_literal(type.name), type.arguments);
    case Kind::function: return "'function'";
    case Kind::single: return "'Double'";
    case Kind::abstract: return fmt::format("('object', '{}')", identifier(exam, type.name));
    case Kind::variable: return variables.contains(&type) ? variables.at(&type) : "'Int'";
    case Kind::int64:
    case Kind::integer:
    case Kind::real:
    case Kind::rational:
    case Kind::boolean:
    case Kind::character:
    case Kind::unit:
    case Kind::synonym: return string_literal(type_text(type));
  }
  unreachable();
}

std::string describe_all(const Interface& exam, const std::vector<const Type*>& types, const Variables& variables) {
  std::string text = "[";
  for (const Type* type : types) text += describe(exam, *type, variables) + ", ";
  return text + ']';
}

void match_variables(const Interface& exam, const Type& written, const Type& instance, Variables& variables) {
  const Type& general = resolve(written);
  const Type& special = resolve(instance);
  if (general.kind == Kind::variable) variables.try_emplace(&general, describe(exam, special, {}));
  for (std::size_t i = 0; i < std::min(general.arguments.size(), special.arguments.size()); ++i)
    match_variables(exam, *general.arguments[i], *special.arguments[i], variables);
}

/// A variable that is anywhere a key or an item of a set is hashable everywhere, so that `x in items` works.
void make_keys_hashable(const Interface& exam, const Signature& signature, Variables& variables) {
  for (const Type* type : reachable_types(signature.types())) {
    if (type->kind != Kind::set && type->kind != Kind::map) continue;
    for (const Type* variable : variables_of({.result = type->arguments[0]}))
      variables[variable] = fmt::format("('hashable', {})", describe(exam, *variable, variables));
  }
}

std::vector<std::size_t> watched_positions(const Function& function, const Signature& instance) {
  std::vector<std::size_t> positions;
  const std::size_t first = function.form == Function::Form::method ? 1 : 0;
  for (std::size_t i = first; function.watches_arguments && i < instance.parameters.size(); ++i) {
    if (i != function.passing.in_place) positions.push_back(i);
  }
  return positions;
}

std::string_view form_of(const Interface& exam, const Function& function) {
  if (!is_method(exam, function)) return "function";
  if (function.form == Function::Form::static_method) return "static";
  return is_setter(exam, function) ? "setter" : "method";
}

std::string function_row(const Interface& exam, const Function& function, const Signature& instance) {
  const Signature& written = function.signature;
  Signature described = instance;
  std::ranges::copy(written.parameters, described.parameters.begin());
  std::vector<std::size_t> stops = closure_stops(written);
  // A result that is a variable may be a function at this instance.
  if (instance.parameters.size() == written.parameters.size()) {
    described.result = written.result;
  } else {
    stops.push_back(written.parameters.size());
  }
  Variables variables;
  const std::vector<const Type*> general = described.types();
  const std::vector<const Type*> special = instance.types();
  for (std::size_t i = 0; i < general.size(); ++i) match_variables(exam, *general[i], *special[i], variables);
  make_keys_hashable(exam, written, variables);

  const Passing& passing = function.passing;
  std::vector<std::string> names = parameter_names(function);
  for (std::string& name : names) name = identifier(exam, name);
  return fmt::format("    ({}, {}, '{}', {}, {}, [{}], {}, [{}], {}, {}, [{}], '{}', '{}'),\n",
                     string_literal(top_level_name(exam, function)), string_literal(prototype(exam, function)),
                     is_in_driver(exam, function)             ? "driver"
                     : function.role == Function::Role::given ? "given"
                                                              : "solution",
                     describe_all(exam, described.parameters, variables), describe(exam, *described.result, variables),
                     fmt::join(stops, ", "), passing.in_place ? std::to_string(*passing.in_place) : "None",
                     fmt::join(passing.tuples, ", "), truth(passing.generator), list_literal(names),
                     fmt::join(watched_positions(function, instance), ", "), form_of(exam, function),
                     is_method(exam, function) ? member_identifier(exam, function) : "");
}

std::string data_type_row(const Interface& exam, const Type& type) {
  Variables positions;
  for (std::size_t i = 0; i < type.arguments.size(); ++i) positions[type.arguments[i]] = std::to_string(i);
  std::string text = fmt::format("    {}: ('{}', [", string_literal(type.name), identifier(exam, type.name));
  for (const Constructor& constructor : type.constructors) {
    const bool has_names = !constructor.field_names.empty() || exam.field_names.contains(constructor.name);
    text += fmt::format("('{}', {}, {}, {}), ", constructor_name(exam, type, constructor),
                        list_literal(field_identifiers(exam, constructor)), truth(has_names),
                        describe_all(exam, constructor.fields, positions));
  }
  return text + "]),\n";
}

}  // namespace

std::string interface_module(const Interface& exam) {
  std::vector<const Type*> roots = exam.types_in_use();
  std::ranges::copy(exam.types, std::back_inserter(roots));
  const std::vector<const Type*> all = reachable_types(roots);
  const auto uses = [&](Kind kind) { return std::ranges::count(all, kind, &Type::kind) > 0; };
  std::string types;
  for (const Type* type : exam.types) {
    if (type->kind == Kind::data) types += data_type_row(exam, *type);
  }
  if (uses(Kind::either)) {
    types += fmt::format("    'either': ('{}', [('{}', ['value'], False, [0]), ('{}', ['value'], False, [1])]),\n",
                         added_name(exam, "Either"), added_name(exam, "Left"), added_name(exam, "Right"));
  }
  if (std::ranges::any_of(all, [](const Type* type) { return needs_just(*type); }))
    types += "    'just': ('Just', [('Just', ['value'], False, [0])]),\n";
  std::string values;
  for (const NamedValue& value : exam.values) {
    if (!value.sources.contains("python")) continue;
    values += fmt::format("    {}: {},\n", string_literal(value.name),
                          string_literal('(' + value.sources.at("python") + "\n)"));
  }
  std::string functions;
  std::set<std::string> classes;
  for (const Function& function : exam.functions) {
    if (function.owner != nullptr && !is_in_driver(exam, function)) classes.insert(top_level_name(exam, function));
    for (const Signature& instance : function.instances()) functions += function_row(exam, function, instance);
  }
  const auto& driver = exam.settings("python").driver;
  return fill_template(
      languages_assets().get("python/interface.py.in"),
      {{"solution", exam.file},
       {"declarations", declarations_module(exam)},
       {"given", list_literal(given_modules(exam))},
       {"driver", string_literal(driver ? driver->name : "")},
       {"unicode", std::string(truth(exam.unicode))},
       {"equal_results", std::string(truth(exam.equal_results))},
       {"uses_fractions", std::string(truth(uses(Kind::rational)))},
       {"watches_arguments", std::string(truth(std::ranges::any_of(exam.functions, &Function::watches_arguments)))},
       {"classes", list_literal({classes.begin(), classes.end()})},
       {"types", types},
       {"values", values},
       {"functions", functions}});
}

}  // namespace tickmark::python
