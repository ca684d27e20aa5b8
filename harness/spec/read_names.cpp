#include <fmt/format.h>

#include <algorithm>

#include "base/text.hpp"
#include "spec/reading.hpp"

namespace tickmark {

bool check_name(const Field& field, const std::string& name, const Interface& interface) {
  const auto is_allowed = [](char c) { return is_word_character(c) || c == '\''; };
  const bool starts_well =
      !name.empty() &&
      (is_lower(name[0]) || (name[0] == '_' && name.size() > 1) ||
       (is_upper(name[0]) && !interface.permits("haskell") && !has_word("True False Just Nothing", name)));
  if (starts_well && std::ranges::all_of(name, is_allowed)) return true;
  field.error(fmt::format("\"{}\" cannot be a name in every language", name),
              "start it with a lower-case letter, and use only letters, digits, _ and '");
  return false;
}

std::vector<std::string> read_names(const Field& field, std::size_t count, const std::string& thing,
                                    const Interface& interface) {
  std::vector<std::string> names = field.texts();
  bool sound = true;
  for (const std::string& name : names) sound = check_name(field, name, interface) && sound;
  if (field && (names.size() != count || std::set(names.begin(), names.end()).size() != count)) {
    field.error(fmt::format("expected a different name for each of its {}", counted(count, thing)),
                "name each one once");
    sound = false;
  }
  return sound ? names : std::vector<std::string>();
}

}  // namespace tickmark
