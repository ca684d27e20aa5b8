#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/reading.hpp"
#include "value/inference.hpp"
#include "value/type_reader.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostFunctions = 500;
constexpr std::size_t kMostParameters = 16;

/// An operator may be written in brackets.
std::string function_name(const std::string& key) {
  const bool bracketed = key.starts_with('(') && key.ends_with(')') && is_operator(key.substr(1, key.size() - 2));
  return bracketed ? key.substr(1, key.size() - 2) : key;
}

bool check_function_name(const Field& key, const std::string& name, const Interface& interface) {
  if (interface.find_function(name) != nullptr) {
    key.error(fmt::format("two functions are called \"{}\"", name), "remove one");
  } else if (name == "error") {
    key.error("\"error\" marks a call that must fail, so it cannot name a function", "rename it");
  } else if (!is_operator(name) && contains(name, ".")) {
    return check_member_name(key, name, interface);
  } else if (!is_operator(name)) {
    return owner_named_in(name, interface) != nullptr || check_name(key, name, interface);
  } else if (name[0] == ':' || has_word("== = -> <- => | .. \\ @ ~", name) ||
             (name.starts_with("--") && !contains(name, ">"))) {
    key.error(fmt::format("\"{}\" cannot name a function", name), kUseADriver);
  } else {
    return true;
  }
  return false;
}

bool has_unordered_objects(const Type& type) {
  return std::ranges::any_of(reachable_types({&type}), [](const Type* inside) {
    return (inside->kind == Kind::set || inside->kind == Kind::map) && reaches(*inside, Kind::abstract);
  });
}

std::optional<Signature> read_signature(const Field& field, TypeTable& types) {
  const auto text = field.text();
  try {
    if (!text) return std::nullopt;
    Signature signature = types.read_signature(*text);
    if (reaches(*signature.result, Kind::function)) {
      field.error(
          fmt::format("its result, {}, holds a function, and those cannot be compared", type_text(*signature.result)),
          kUseADriver);
    } else if (has_unordered_objects(*signature.result)) {
      field.error("a result cannot hold objects in a Set or a Map", "return them in a list");
    } else if (signature.parameters.size() > kMostParameters) {
      field.error(fmt::format("a function may have at most {} parameters", kMostParameters), "group some in a tuple");
    } else {
      return signature;
    }
  } catch (const SyntaxError& error) {
    report(field, error);
  }
  return std::nullopt;
}

/// A parameter's name, or its number from 1.
std::optional<std::size_t> read_position(const Field& field, const Function& function) {
  const auto text = field.text();
  if (!text) return std::nullopt;
  const auto& names = function.parameter_names;
  if (const auto named = std::ranges::find(names, *text); named != names.end()) return named - names.begin();
  const std::int64_t number = parse_integer(*text).value_or(0);
  if (number >= 1 && number <= std::ssize(function.signature.parameters)) return number - 1;
  field.error(fmt::format("{} has no parameter \"{}\"", function.name, *text),
              "give its number, counting from 1, or its name in \"parameters\"");
  return std::nullopt;
}

Passing read_passing(const Field& field, const Function& function) {
  const auto& parameters = function.signature.parameters;
  Passing passing{.in_place = read_position(field["in_place"], function),
                  .generator = field["generator"].boolean().value_or(false)};
  if (passing.in_place && !same_type(*parameters[*passing.in_place], *function.signature.result)) {
    field["in_place"].error(
        fmt::format("this parameter is {}, so it cannot hold the result, {}", type_text(*parameters[*passing.in_place]),
                    type_text(*function.signature.result)),
        "give the result the parameter's type");
  }
  if (const Field out = field["out_parameter"]; out && passing.in_place) {
    out.error("a result cannot come back both in place and through another parameter", "keep one of the two");
  } else if (out) {
    const std::string& word = out.node().text;
    passing.out_parameter = word == "first" ? 0
                            : word == "last" || word == "true"
                                ? parameters.size()
                                : static_cast<std::size_t>(out.integer(1, std::ssize(parameters) + 1).value_or(1) - 1);
  }
  const Field tuples = field["tuples"];
  const bool is_switch = tuples.is(YamlNode::Shape::text) && has_word("true false", to_lower(tuples.node().text));
  for (std::size_t i = 0; is_switch && tuples.boolean() == true && i < parameters.size(); ++i) passing.tuples.insert(i);
  for (const Field& item : is_switch ? std::vector<Field>() : tuples.list(true)) {
    if (const auto position = read_position(item, function)) passing.tuples.insert(*position);
  }
  if (passing.tuples.contains(passing.in_place.value_or(SIZE_MAX)))
    tuples.error("a tuple cannot be changed in place", "list only the other parameters");
  return passing;
}

void read_instances(const Field& field, TypeTable& types, Function& function) {
  for (const Field& item : field.list(true)) {
    const auto stated = read_signature(item, types);
    if (!stated) continue;
    if (!is_polymorphic(*stated) && is_instance(*stated, {function.name, function.signature}, types)) {
      if (is_polymorphic(function.signature)) function.examined_at.push_back(*stated);
    } else {
      item.error(
          fmt::format("this is not {} with a type in the place of each variable", signature_text(function.signature)),
          "correct it, or remove it");
    }
  }
}

void read_role(const Field& field, Function& function) {
  if (field["given"].boolean().value_or(false)) function.role = Function::Role::given;
  if (field["examiner"].boolean().value_or(false)) {
    if (function.role == Function::Role::given)
      field["examiner"].error("a given function cannot be the examiner's alone", "keep one of the two");
    function.role = Function::Role::examiner;
  }
  function.in_driver = field["driver"].boolean().value_or(false);
  if (function.in_driver && function.role != Function::Role::examined)
    field["driver"].error("a driver's function is neither given nor the examiner's alone", "keep one of the two");
}

std::optional<Function> read_function(const Field::Entry& entry, const Interface& interface,
                                      const std::vector<std::string>& all_names) {
  const Field& value = entry.value;
  const std::string name = function_name(entry.name);
  const bool named = check_function_name(entry.key, name, interface);
  const bool long_form = value.is(YamlNode::Shape::map) &&
                         value.has_keys({"type", "parameters", "description", "given", "examiner", "uses", "driver",
                                         "in_place", "out_parameter", "tuples", "generator", "instances", "static",
                                         "require", "forbid", "broken_rules", "file", "stand_in"},
                                        {"type"});
  const auto signature = read_signature(long_form ? value["type"] : value, *interface.type_table);
  if (!signature || !named) return std::nullopt;

  Function function{name, *signature,
                    read_names(value["parameters"], signature->parameters.size(), "parameter", interface),
                    value["description"].text().value_or("")};
  function.place = (long_form ? value["type"] : value).place();
  function.passing = read_passing(value, function);
  if (!read_membership(long_form ? value["type"] : value, value["static"], interface, function)) return std::nullopt;
  read_role(value, function);
  read_instances(value["instances"], *interface.type_table, function);
  function.stand_in = static_cast<Function::StandsIn>(value["stand_in"].one_of(Function::kStandInWords).value_or(0));
  for (const Field& used : value["uses"].list(true)) {
    if (!used.text()) continue;
    const std::string& helper = function.uses.emplace_back(function_name(used.node().text));
    if (std::ranges::count(all_names, helper) == 0)
      used.error(fmt::format("unknown function \"{}\"", helper), suggest(helper, all_names));
  }
  return function;
}

}  // namespace

bool uses_declared_type(const std::vector<const Type*>& types) {
  return std::ranges::any_of(reachable_types(types), [](const Type* type) { return type->declaration != nullptr; });
}

void read_functions(const Field& field, bool faulty_types, Reading& reading) {
  Interface& interface = reading.exam.interface;
  const auto entries = field.entries();
  if (field.is(YamlNode::Shape::map) && (entries.empty() || entries.size() > kMostFunctions)) {
    return field.error(fmt::format("an exam has from 1 to {} functions", kMostFunctions),
                       "list each as \"name: type\"");
  }
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Field::Entry& entry : entries) names.push_back(function_name(entry.name));
  for (const Field::Entry& entry : entries) {
    auto function = read_function(entry, interface, names);
    if (function && !(faulty_types && uses_declared_type(function->signature.types()))) {
      function->file = read_known_file(entry.value["file"], reading);
      interface.functions.push_back(std::move(*function));
    } else {
      reading.faulty_functions.insert(function_name(entry.name));
    }
  }
}

}  // namespace tickmark
