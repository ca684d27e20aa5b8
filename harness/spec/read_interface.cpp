#include <fmt/format.h>

#include <algorithm>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "spec/reading.hpp"
#include "value/type_table.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

constexpr std::size_t kMostFunctions = 500;
constexpr std::size_t kMostParameters = 16;

bool check_name(const Field& field, const std::string& name) {
  if (!name.empty() && is_lower(name[0]) && std::ranges::all_of(name, is_word_character)) return true;
  field.error(fmt::format("\"{}\" cannot be a name in every language", name),
              "start it with a lower-case letter, and use only letters, digits and _");
  return false;
}

/// Names for `count` things, all different; or none.
std::vector<std::string> read_names(const Field& field, std::size_t count, const std::string& thing) {
  std::vector<std::string> names = field.texts();
  bool sound = true;
  for (const std::string& name : names) sound = check_name(field, name) && sound;
  if (field && (names.size() != count || std::set(names.begin(), names.end()).size() != count)) {
    field.error(fmt::format("expected a different name for each of its {}", counted(count, thing)),
                "name each one once");
    sound = false;
  }
  return sound ? names : std::vector<std::string>();
}

void read_field_names(const Field& field, Interface& interface) {
  std::map<std::string, std::size_t> field_counts;
  std::vector<std::string> names;
  for (const Type* type : interface.types) {
    for (const Constructor& constructor : type->constructors)
      field_counts[names.emplace_back(constructor.name)] = constructor.fields.size();
  }
  for (const auto& [name, key, value] : field.entries()) {
    if (!field_counts.contains(name)) {
      key.error(fmt::format("unknown constructor \"{}\"", name), suggest(name, names));
    } else if (auto fields = read_names(value, field_counts[name], "field"); !fields.empty()) {
      interface.field_names[name] = std::move(fields);
    }
  }
}

std::optional<Signature> read_signature(const Field& field, TypeTable& types) {
  const auto text = field.text();
  try {
    if (!text) return std::nullopt;
    Signature signature = types.read_signature(*text);
    if (signature.parameters.size() <= kMostParameters) return signature;
    field.error(fmt::format("a function may have at most {} parameters", kMostParameters), "group some in a tuple");
  } catch (const SyntaxError& error) {
    report(field, error);
  }
  return std::nullopt;
}

std::optional<Function> read_function(const Field::Entry& entry, TypeTable& types,
                                      const std::vector<std::string>& all_names) {
  const Field& value = entry.value;
  const bool named = check_name(entry.key, entry.name);
  if (entry.name == "error")
    entry.key.error("\"error\" marks a call that must fail, so it cannot name a function", "rename it");
  const bool long_form = value.is(Shape::map) &&
                         value.has_keys({"type", "parameters", "description", "given", "examiner", "uses"}, {"type"});
  const auto signature = read_signature(long_form ? value["type"] : value, types);
  if (!signature || !named) return std::nullopt;

  Function function{entry.name, *signature, read_names(value["parameters"], signature->parameters.size(), "parameter"),
                    value["description"].text().value_or("")};
  if (value["given"].boolean().value_or(false)) function.role = Function::Role::given;
  if (value["examiner"].boolean().value_or(false)) {
    if (function.role == Function::Role::given)
      value["examiner"].error("a given function cannot be the examiner's alone", "keep one of the two");
    function.role = Function::Role::examiner;
  }
  for (const Field& used : value["uses"].list(true)) {
    const auto name = used.text();
    if (name && std::ranges::count(all_names, *name) == 0)
      used.error(fmt::format("unknown function \"{}\"", *name), suggest(*name, all_names));
    if (name) function.uses.push_back(*name);
  }
  return function;
}

bool uses_declared_type(const Signature& signature) {
  std::vector<const Type*> roots = signature.parameters;
  roots.push_back(signature.result);
  return std::ranges::any_of(reachable_types(roots), [](const Type* type) { return !type->name.empty(); });
}

void read_functions(const Field& field, bool faulty_types, Reading& reading) {
  Interface& interface = reading.exam.interface;
  const auto entries = field.entries();
  if (field.is(Shape::map) && (entries.empty() || entries.size() > kMostFunctions)) {
    return field.error(fmt::format("an exam has from 1 to {} functions", kMostFunctions),
                       "list each as \"name: type\"");
  }
  std::vector<std::string> names;
  names.reserve(entries.size());
  for (const Field::Entry& entry : entries) names.push_back(entry.name);
  for (const Field::Entry& entry : entries) {
    auto function = read_function(entry, *interface.type_table, names);
    if (function && !(faulty_types && uses_declared_type(function->signature))) {
      interface.functions.push_back(std::move(*function));
    } else {
      reading.faulty_functions.insert(entry.name);
    }
  }
}

LanguageSettings read_settings(const Field& field, SpecFiles& files) {
  LanguageSettings settings;
  // Other YAML tools write an empty value in these ways.
  const bool is_null = field.is(Shape::text) && (field.node().text == "null" || field.node().text == "~");
  if (field.is(Shape::nothing) || is_null || !field.has_keys({"compiler", "flags", "packages", "starter", "given"}))
    return settings;
  settings.compiler = field["compiler"].text().value_or("");
  if (contains(settings.compiler, "/")) settings.compiler = fs::absolute(files.resolve(settings.compiler));
  settings.flags = field["flags"].texts();
  settings.packages = field["packages"].texts();
  if (const auto starter = files.read(field["starter"])) settings.starter = clean_text(starter->content);
  for (const Field& path : field["given"].list(true)) {
    const auto given = files.read(path);
    if (given && std::ranges::count(settings.given, given->name, &SourceFile::name) > 0) {
      path.error(fmt::format("two given files are called \"{}\"", given->name), "rename one");
    } else if (given) {
      settings.given.push_back({given->name, clean_text(given->content)});
    }
  }
  return settings;
}

void read_languages(const Field& field, const std::vector<std::string>& known, Reading& reading) {
  auto& languages = reading.exam.interface.languages;
  if (field.is(Shape::map)) {
    for (const auto& [name, key, value] : field.entries()) {
      if (key.one_of(known)) languages[name] = read_settings(value, reading.files);
    }
  } else {
    for (const Field& item : field.list(true)) {
      if (const auto position = item.one_of(known)) languages[known[*position]];
    }
  }
  if (field && field.node().items.empty() && !field.is(Shape::text) && !field.is(Shape::nothing)) {
    field.error("no language is permitted", "list some, or remove the key to permit all");
  }
}

}  // namespace

void read_interface(const Field& spec, const std::vector<std::string>& languages, Reading& reading) {
  Interface& interface = reading.exam.interface;
  interface.title = trim(spec["title"].text().value_or(""));
  if (const auto file = spec["file"].text()) {
    const bool plain = !file->empty() && (is_lower((*file)[0]) || is_upper((*file)[0])) &&
                       std::ranges::all_of(*file, is_word_character);
    if (plain) interface.file = *file;
    if (!plain)
      spec["file"].error(fmt::format("\"{}\" cannot name a module", *file),
                         "use a letter, then letters, digits and _, with no extension");
  }
  interface.type_table = std::make_shared<TypeTable>();
  const auto type_faults = interface.type_table->declare(spec["types"].text().value_or(""));
  for (const SyntaxError& fault : type_faults) report(spec["types"], fault);
  interface.types = interface.type_table->declared();
  if (type_faults.empty()) read_field_names(spec["fields"], interface);
  read_functions(spec["functions"], !type_faults.empty(), reading);
  read_languages(spec["languages"], languages, reading);
}

}  // namespace tickmark
