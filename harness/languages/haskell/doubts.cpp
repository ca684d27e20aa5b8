#include "languages/haskell/doubts.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <map>

#include "base/text.hpp"
#include "languages/haskell/declarations.hpp"
#include "languages/haskell/glue.hpp"
#include "languages/language.hpp"
#include "languages/names.hpp"

namespace tickmark::haskell {
namespace {

/// In the declaration, or else by `deriving instance`, which is an instance with no methods.
bool derives(const Candidate& own, const std::string& type_class) {
  return std::ranges::count(own.data->derived, type_class) > 0 ||
         std::ranges::any_of(own.module->outline.blocks, [&](const Block& block) {
           return block.kind == Block::Kind::other && block.type_name.empty() && block.methods.empty() &&
                  block.references.contains(type_class) && block.references.contains(own.data->name);
         });
}

bool is_reordering(const std::vector<std::string>& found, const std::vector<std::string>& wanted) {
  return found != wanted && std::ranges::is_permutation(found, wanted);
}

std::string doubt_about_constructors(const Candidate& own) {
  std::vector<std::string> found;
  std::vector<std::string> wanted;
  std::ranges::transform(own.data->constructors, std::back_inserter(found), &DataDeclaration::Constructor::name);
  std::ranges::transform(own.meant->constructors, std::back_inserter(wanted), &Constructor::name);
  if (!is_reordering(found, wanted)) return "";
  for (const char* type_class : {"Ord", "Enum", "Bounded"}) {
    if (!derives(own, type_class)) continue;
    return fmt::format("{} has its constructors in the order {}, where the exam has {}. This changes its derived {}.",
                       own.data->name, join(found, ", "), join(wanted, ", "), type_class);
  }
  return "";
}

/// Only fields of one type can change places unnoticed.
bool has_reversed_pair(const Constructor& constructor, const std::vector<std::string>& labels) {
  if (labels.size() != constructor.fields.size()) return false;
  std::map<std::string, std::vector<std::string>> by_type;
  for (std::size_t i = 0; i < labels.size(); ++i)
    by_type[type_text(resolve(*constructor.fields[i]))].push_back(labels[i]);
  return std::ranges::any_of(by_type, [](const auto& entry) { return looks_reversed(entry.second); });
}

std::string doubt_about_fields(const Interface& exam, const Candidate& own, const Constructor& constructor) {
  const auto* declared = own.data->find(constructor.name);
  if (declared == nullptr) return "";
  std::vector<std::string> found;
  std::vector<std::string> wanted;
  found.reserve(declared->labels.size());
  for (const std::string& label : declared->labels) found.push_back(prefix_form(label));
  std::ranges::transform(constructor.field_names, std::back_inserter(wanted), identifier);
  const std::string order = fmt::format("{} has its fields in the order {}", constructor.name, join(found, ", "));
  if (wanted.empty() && has_reversed_pair(constructor, found))
    return order + ". The exam does not name them, so they were filled by position.";
  if (!is_reordering(found, wanted)) return "";
  const std::string difference = fmt::format("{}, where the exam has {}.", order, join(wanted, ", "));
  if (exam.settings("haskell").driver || has_named_functions(exam))
    return difference + " The examiner's code may use them by position.";
  return derives(own, "Ord") ? difference + " This changes its derived Ord." : "";
}

}  // namespace

std::vector<std::string> doubts_about_types(const Scope& scope) {
  std::vector<std::string> doubts;
  for (const Candidate& candidate : scope.candidates()) {
    if (candidate.module->origin != Module::Origin::own) continue;
    doubts.push_back(doubt_about_constructors(candidate));
    for (const Constructor& constructor : candidate.meant->constructors)
      doubts.push_back(doubt_about_fields(scope.exam(), candidate, constructor));
  }
  std::erase(doubts, "");
  return doubts;
}

}  // namespace tickmark::haskell
