#include "languages/c/own_names.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "base/text.hpp"

namespace tickmark::c {
namespace {

/// What every enumerator has before and after its constructor's name, bare.
using Affixes = std::pair<std::string, std::string>;

std::set<Affixes> possible_affixes(const CType& enumeration, const std::vector<std::string>& constructors) {
  std::set<Affixes> found{{}};
  for (const Enumerator& enumerator : enumeration.enumerators) {
    const std::string own = bare(enumerator.name);
    // Two are enough for a near match to be told which name differs.
    for (const std::string& wanted : {bare(constructors.front()), bare(constructors.back())}) {
      if (own.ends_with(wanted)) found.emplace(own.substr(0, own.size() - wanted.size()), "");
      if (own.starts_with(wanted)) found.emplace("", own.substr(wanted.size()));
    }
  }
  return found;
}

/// "" for each constructor that has no enumerator, or several.
std::vector<std::string> enumerators_with(const Affixes& affixes, const CType& enumeration,
                                          const std::vector<std::string>& constructors) {
  std::vector<Cell> names;
  names.reserve(enumeration.enumerators.size());
  for (const Enumerator& enumerator : enumeration.enumerators) names.push_back({enumerator.name});
  std::vector<std::string> found;
  for (const std::string& constructor : constructors) {
    const auto own = find_cell(names, affixes.first + constructor + affixes.second);
    found.push_back(own && std::ranges::count(found, names[*own].name) == 0 ? names[*own].name : "");
  }
  return found;
}

bool counts_the_others(const std::string& enumerator) {
  const std::string name = to_lower(enumerator);
  return std::ranges::any_of(split(name, '_'),
                             [](std::string_view word) { return has_word("count max num number n size total", word); });
}

}  // namespace

std::string bare(std::string_view name) {
  std::string text = to_lower(name.substr(name.rfind('.') + 1));
  std::erase(text, '_');
  return text;
}

std::optional<std::size_t> find_cell(const std::vector<Cell>& cells, const std::string& name) {
  std::vector<std::size_t> alike;
  const std::string wanted = bare(name);
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i].name == name) return i;
    if (bare(cells[i].name) == wanted) alike.push_back(i);
  }
  return alike.size() == 1 ? std::optional(alike[0]) : std::nullopt;
}

std::vector<std::string> match_enumerators(const CType& enumeration, const std::vector<std::string>& constructors,
                                           const std::string& type_name) {
  std::vector<std::string> best;
  for (const Affixes& affixes : possible_affixes(enumeration, constructors)) {
    std::vector<std::string> found = enumerators_with(affixes, enumeration, constructors);
    if (best.empty() || std::ranges::count(found, "") < std::ranges::count(best, "")) best = std::move(found);
  }
  std::string spare;
  for (const Enumerator& enumerator : enumeration.enumerators) {
    const bool is_counter = &enumerator == &enumeration.enumerators.back() && counts_the_others(enumerator.name);
    if (spare.empty() && !enumerator.is_alias && !is_counter && std::ranges::count(best, enumerator.name) == 0)
      spare = enumerator.name;
  }
  if (const auto lacking = std::ranges::find(best, ""); lacking != best.end()) {
    throw Mismatch(fmt::format("{} has no enumerator for the constructor {} of {}{}", describe(enumeration),
                               constructors[static_cast<std::size_t>(lacking - best.begin())], type_name,
                               spare.empty() ? "" : ", but has " + spare));
  }
  if (spare.empty()) return best;
  throw Mismatch(
      fmt::format("{} has the enumerator {}, which is no constructor of {}", describe(enumeration), spare, type_name));
}

}  // namespace tickmark::c
