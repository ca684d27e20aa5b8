#include <fmt/format.h>

#include <algorithm>

#include "base/decode.hpp"
#include "base/text.hpp"
#include "solution/builder.hpp"
#include "spec/reading.hpp"
#include "value/type_table.hpp"

namespace tickmark {
namespace {

using Shape = YamlNode::Shape;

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
    } else if (const Type* type = interface.type_table->declaration_with(name);
               !std::ranges::find(type->constructors, name, &Constructor::name)->field_names.empty()) {
      key.error(name + " is a record, so its fields have names already", "remove this");
    } else if (auto fields = read_names(value, field_counts[name], "field", interface); !fields.empty()) {
      interface.field_names[name] = std::move(fields);
    }
  }
}

void read_aliases(const Field& field, Reading& reading) {
  Interface& interface = reading.exam.interface;
  for (const auto& [written, key, value] : field.entries()) {
    const std::string name = written.starts_with('(') ? written.substr(1, written.size() - 2) : written;
    const std::string alias = value.text().value_or("x");
    // In C, the constructor and the destructor have names of their own.
    const Type* owner = owner_named_in(name, interface);
    const bool names_c_member = owner != nullptr && (name == owner->name + ".new" || name == owner->name + ".free");
    if (!is_operator(name) && !contains(name, "'") && owner == nullptr) {
      key.error(fmt::format("\"{}\" can be written in every language, so it needs no alias", name), "remove it");
    } else if (alias.empty() || is_digit(alias[0]) || !std::ranges::all_of(alias, is_word_character)) {
      value.error(fmt::format("\"{}\" cannot be a name in every language", alias), "use only letters, digits and _");
    } else if (interface.find_function(name) == nullptr && interface.type_table->declaration_with(name) == nullptr &&
               std::ranges::count(interface.types, name, &Type::name) == 0 &&
               !reading.faulty_functions.contains(name) && !names_c_member) {
      key.error(fmt::format("no function, constructor or type is called \"{}\"", name), "correct it, or remove it");
    } else {
      interface.aliases[name] = alias;
    }
  }
}

void read_data_file(const Field& path, fs::path name, Reading& reading) {
  auto file = reading.files.read(path);
  if (!file) return;
  name = name.lexically_normal();
  if (name.empty() || name.is_absolute() || *name.begin() == "..") name = file->name;
  SourceFiles& files = reading.exam.interface.data_files;
  const auto is_this = [&](const fs::path& secret) {
    std::error_code error;
    return fs::equivalent(secret, reading.files.resolve(path.node().text), error);
  };
  const auto is_reference = [&](const FileReading& one) { return one.reference && is_this(one.reference->path); };
  if (is_this(reading.exam.path) || std::ranges::any_of(reading.solution_files, is_reference)) {
    path.error("data files are handed to students, so this would give away the answers", "remove it");
  } else if (!name.has_filename() || has_word(". support plugin.so", name.begin()->native())) {
    path.error(fmt::format("a data file cannot be called \"{}\"", name.native()), "give it another name");
  } else if (std::ranges::count(files, name.native(), &SourceFile::name) > 0) {
    path.error(fmt::format("two data files are called \"{}\"", name.native()), "rename one");
  } else {
    files.push_back({name, std::move(file->content)});
  }
}

void read_data_files(const Field& field, Reading& reading) {
  if (field.is(Shape::map)) {
    for (const auto& [name, key, path] : field.entries()) read_data_file(path, name, reading);
  } else {
    for (const Field& path : field.list(true)) read_data_file(path, path.node().text, reading);
  }
}

/// A path, whose file it gives; or a path for each of several solution files, which it hands to `keep`.
std::optional<SourceFile> read_for_each_file(const Field& field, Reading& reading,
                                             const std::function<void(FileReading&, SourceFile)>& keep) {
  const auto read = [&](const Field& path) {
    std::optional<SourceFile> source = reading.files.read(path);
    if (source) source->content = clean_text(source->content);
    return source;
  };
  if (!field.is(Shape::map)) return read(field);
  for (const auto& [name, key, path] : field.entries()) {
    FileReading* file = reading.solution_file(read_known_file(key, reading));
    std::optional<SourceFile> source = read(path);
    if (file == nullptr || !source) continue;
    if (reading.solution_files.size() == 1) return source;
    keep(*file, std::move(*source));
  }
  return std::nullopt;
}

LanguageSettings read_settings(const Field& field, const std::string& language, Reading& reading) {
  SpecFiles& files = reading.files;
  std::vector<std::string> keys{"compiler", "flags", "packages", "starter", "given", "driver"};
  if (language == "python") keys.emplace_back("results");
  LanguageSettings settings;
  // Other YAML tools write an empty value in these ways.
  const bool is_null = field.is(Shape::text) && (field.node().text == "null" || field.node().text == "~");
  if (field.is(Shape::nothing) || is_null || !field.has_keys(keys)) return settings;
  if (const auto results = field["results"].one_of({"strict", "equal"}))
    reading.exam.interface.equal_results = results == 1;
  settings.driver = read_for_each_file(field["driver"], reading, [&](FileReading& file, SourceFile driver) {
    file.drivers[language] = std::move(driver);
  });
  settings.compiler = field["compiler"].text().value_or("");
  if (contains(settings.compiler, "/")) settings.compiler = fs::absolute(files.resolve(settings.compiler));
  settings.flags = field["flags"].texts();
  settings.packages = field["packages"].texts();
  const auto starter = read_for_each_file(field["starter"], reading, [&](FileReading& file, SourceFile own) {
    file.starters[language] = std::move(own.content);
  });
  if (starter && reading.solution_files.size() > 1) {
    field["starter"].error(
        "this exam has several files, so a starter must say which it is for",
        fmt::format("write it like starter: {{{}: {}}}", reading.solution_files[0].name, field["starter"].node().text));
  } else if (starter) {
    settings.starter = starter->content;
  }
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
      if (key.one_of(known)) languages[name] = read_settings(value, name, reading);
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
  interface.equal_results = interface.format >= 2;
  read_languages(spec["languages"], languages, reading);
  read_data_files(spec["data"], reading);

  const auto strings = spec["strings"].one_of({"bytes", "unicode"});
  reading.exam.states_strings = strings.has_value();
  interface.unicode = strings ? strings == 1 : interface.format >= 2;
  interface.type_table = std::make_shared<TypeTable>(interface.unicode);
  const auto type_faults = interface.type_table->declare(spec["types"].text().value_or(""));
  for (const SyntaxError& fault : type_faults) report(spec["types"], fault);
  interface.types = interface.type_table->declared();
  if (type_faults.empty()) read_field_names(spec["fields"], interface);
  read_functions(spec["functions"], !type_faults.empty(), reading);
  read_methods(spec, reading);
  std::vector<std::string> with_source = languages;
  std::erase(with_source, kReadyPlugin);
  read_values(spec["values"], with_source, !type_faults.empty(), reading);
  if (type_faults.empty()) read_aliases(spec["aliases"], reading);
}

}  // namespace tickmark
