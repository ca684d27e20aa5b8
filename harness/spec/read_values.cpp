#include <fmt/format.h>

#include <algorithm>

#include "base/bytes.hpp"
#include "base/text.hpp"
#include "spec/reading.hpp"
#include "value/encoding.hpp"

namespace tickmark {
namespace {

constexpr std::size_t kMostValues = 1000;
/// Each value may double the one before it.
constexpr std::size_t kMostValueBytes = 16 * kMiB;

void read_sources(const Field& field, const std::vector<std::string>& languages, NamedValue& value) {
  if (field["value"])
    field["value"].error("a function is given as source, not as a value",
                         "write it for each language, as in \"haskell: (* 2)\"");
  for (const std::string& language : languages) {
    if (const auto source = field[language].text()) value.sources[language] = trim(*source);
  }
  append_counted(value.bytes, value.name);
}

void read_literal(const Field& field, const std::vector<std::string>& languages, const Reading& reading,
                  NamedValue& value) {
  for (const std::string& language : languages) {
    if (field[language])
      field[language].error("only a function is given as source", "write this under \"value\", or use a driver");
  }
  if (!field["value"]) return field.error(value.name + " has no value", "add \"value\"");
  const auto text = field["value"].text();
  try {
    if (!text) return;
    Expression literal = read_expression(*value.type, *text, reading.exam.interface.vocabulary());
    if (!literal.inner_calls.empty()) throw SyntaxError{0, "a named value cannot hold a call", "write its result out"};
    if (literal.bytes.size() > kMostValueBytes) throw SyntaxError{0, "this value is too large", "make it smaller"};
    value.bytes = std::move(literal.bytes);
    for (const Node& function : nodes_of(Kind::function, {value.type}, value.bytes))
      value.holds.emplace(function.content);
  } catch (const SyntaxError& error) {
    const auto is_named = [&](const std::string& faulty) { return contains(*text, faulty); };
    if (std::ranges::none_of(reading.faulty_functions, is_named)) report(field["value"], error);
  }
}

/// It has no bytes if it is faulty.
NamedValue read_named_value(const Field::Entry& entry, const std::vector<std::string>& languages, bool faulty_types,
                            const Reading& reading) {
  const Interface& interface = reading.exam.interface;
  NamedValue value{.name = entry.name, .place = entry.key.place()};
  std::vector<std::string> keys{"type", "value"};
  keys.insert(keys.end(), languages.begin(), languages.end());
  if (!check_name(entry.key, value.name, interface) || !entry.value.has_keys(keys, {"type"})) return value;
  if (interface.find_function(value.name) != nullptr || interface.type_table->declaration_with(value.name) != nullptr ||
      has_word("error fromList", value.name)) {
    entry.key.error(fmt::format("the name \"{}\" is taken", value.name), "rename this value");
    return value;
  }
  try {
    if (const auto text = entry.value["type"].text()) value.type = interface.type_table->read_type(*text);
  } catch (const SyntaxError& error) {
    report(entry.value["type"], error);
  }
  if (value.type == nullptr || (faulty_types && uses_declared_type({value.type}))) return value;
  value.is_function() ? read_sources(entry.value, languages, value)
                      : read_literal(entry.value, languages, reading, value);
  return value;
}

}  // namespace

void read_values(const Field& field, const std::vector<std::string>& languages, bool faulty_types, Reading& reading) {
  const auto entries = field.entries();
  if (entries.size() > kMostValues)
    return field.error(fmt::format("an exam may name at most {} values", kMostValues), "remove some");
  for (const Field::Entry& entry : entries) {
    NamedValue value = read_named_value(entry, languages, faulty_types, reading);
    if (value.bytes.empty()) {
      reading.faulty_functions.insert(entry.name);
    } else {
      reading.exam.interface.values.push_back(std::move(value));
    }
  }
}

}  // namespace tickmark
