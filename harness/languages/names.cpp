#include "languages/names.hpp"

#include <algorithm>
#include <utility>

#include "base/errors.hpp"
#include "base/escape.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

std::string name_for(const Type& type) {
  switch (type.kind) {
    case Kind::int64:
    case Kind::integer: return "n";
    case Kind::real:
    case Kind::single:
    case Kind::rational:
    case Kind::abstract:
    case Kind::variable: return "x";
    case Kind::unit: return "unit";
    case Kind::set: return "items";
    case Kind::map: return "table";
    case Kind::either: return "choice";
    case Kind::function: return "f";
    case Kind::boolean: return "flag";
    case Kind::character: return "c";
    case Kind::list: return is_string(type) ? "text" : "items";
    case Kind::tuple: return "parts";
    case Kind::maybe: return "option";
    case Kind::data:
    case Kind::synonym: return to_lower(type.name.substr(0, 1)) + replace_all(type.name.substr(1), "'", "");
  }
  unreachable();
}

/// In lower case. "leftChild" and "left_child" have the same two.
std::vector<std::string> words_of_name(const std::string& name) {
  std::vector<std::string> words;
  char before = '_';
  for (const char c : name) {
    const bool is_hump = c >= 'A' && c <= 'Z' && before >= 'a' && before <= 'z';
    if (c != '_' && (before == '_' || is_hump)) words.emplace_back();
    if (c != '_') words.back() += to_lower(std::string(1, c));
    before = c;
  }
  return words;
}

/// Whether the two names differ only in a familiar pair of words, of which `name` has the one that usually comes first.
bool usually_precedes(const std::string& name, const std::string& other) {
  const std::vector<std::string> words = words_of_name(name);
  const std::vector<std::string> others = words_of_name(other);
  const auto [word, its] = std::ranges::mismatch(words, others);
  return words.size() == others.size() && word != words.end() && std::equal(word + 1, words.end(), its + 1) &&
         has_word("left_right l_r x_y y_z key_value", *word + '_' + *its);
}

}  // namespace

std::string unreserved(const std::string& name, std::string_view reserved) {
  return has_word(reserved, name) ? name + '_' : name;
}

std::vector<std::string> field_names(const Interface& exam, const Constructor& constructor) {
  if (!constructor.field_names.empty()) return constructor.field_names;
  if (const auto named = exam.field_names.find(constructor.name); named != exam.field_names.end()) return named->second;
  if (constructor.fields.size() == 1) return {"value"};
  std::vector<std::string> names;
  for (std::size_t i = 1; i <= constructor.fields.size(); ++i) names.push_back("field" + std::to_string(i));
  return names;
}

bool looks_reversed(const std::vector<std::string>& field_names) {
  for (std::size_t later = 0; later < field_names.size(); ++later) {
    for (std::size_t earlier = 0; earlier < later; ++earlier) {
      if (usually_precedes(field_names[later], field_names[earlier])) return true;
    }
  }
  return false;
}

std::vector<std::string> parameter_names(const Function& function) {
  if (!function.parameter_names.empty()) return function.parameter_names;
  std::vector<std::string> stems;
  stems.reserve(function.signature.parameters.size());
  for (const Type* type : function.signature.parameters) stems.push_back(name_for(*type));
  std::vector<std::string> names = stems;
  for (std::size_t i = 0; i < names.size(); ++i) {
    if (std::ranges::count(stems, stems[i]) == 1 && stems[i] != function.name) continue;
    names[i] += std::to_string(std::count(stems.begin(), stems.begin() + static_cast<std::ptrdiff_t>(i), stems[i]) + 1);
  }
  return names;
}

bool names_a_type(const Interface& exam, const std::string& name) {
  return std::ranges::count(exam.types, name, &Type::name) > 0;
}

std::string comment_lines(std::string_view text, std::string_view marker) {
  constexpr std::size_t kWidth = 100;
  const std::string safe = printable(trim(text));
  std::string comment;
  const auto finish = [&](const std::string& line) {
    // In C a final backslash would carry the comment on to the next line.
    comment.append(marker).append(line).append(line.ends_with('\\') ? ".\n" : "\n");
  };
  for (const std::string_view paragraph : split_lines(safe)) {
    std::string line;
    for (const std::string_view word : split(trim(paragraph), ' ')) {
      if (!line.empty() && line.size() + word.size() > kWidth) finish(std::exchange(line, ""));
      if (!paragraph.empty()) line.append(" ").append(word);
    }
    finish(line);
  }
  return comment;
}

}  // namespace tickmark
