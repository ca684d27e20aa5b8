#include "languages/cpp/instantiations.hpp"

#include <fmt/core.h>

#include <set>

#include "base/text.hpp"
#include "languages/cpp/spelling.hpp"

namespace tickmark::cpp {
namespace {

/// Beyond this, an exam's solutions each use few of them, and all would pay to link them.
constexpr std::size_t kMostLists = 6;

std::set<std::string> list_items(const Interface& exam) {
  std::vector<const Type*> roots;
  for (const Function& function : exam.functions) {
    if (function.role != Function::Role::examined) continue;
    roots.insert(roots.end(), function.signature.parameters.begin(), function.signature.parameters.end());
    roots.push_back(function.signature.result);
  }
  std::set<std::string> seen;
  std::set<std::string> items;
  for (const Type* type : reachable_types(roots)) {
    if (type->kind != Kind::list || is_string(*type) || resolve(*type->parts[0]).kind == Kind::boolean) continue;
    const bool is_new = seen.insert(type_text(*type, Synonyms::expand)).second;
    if (is_new && items.size() < kMostLists) items.insert(type_name(*type->parts[0], kTypeScope));
  }
  return items;
}

std::string data_instantiations(const Interface& exam, const Type& type, const std::string& prefix) {
  std::vector<std::string> constructors;
  constructors.reserve(type.constructors.size());
  for (const Constructor& constructor : type.constructors) {
    constructors.push_back(kTypeScope + constructor_name(exam, type, constructor));
  }
  std::string text;
  for (const std::string& constructor : constructors) {
    text += fmt::format(
        "{0}template exam_support::Data<{1}>::Data({2});\n"
        "{0}template bool exam_support::Data<{1}>::is<{2}>() const;\n"
        "{0}template const {2}* exam_support::Data<{1}>::get_if<{2}>() const;\n"
        "{0}template const {2}& exam_support::Data<{1}>::as<{2}>() const;\n",
        prefix, join(constructors, ", "), constructor);
  }
  return text;
}

}  // namespace

std::string common_instantiations(const Interface& exam, const std::string& prefix) {
  std::string text = prefix + "template class std::basic_string<char>;\n";
  for (const std::string& item : list_items(exam))
    text += fmt::format("{}template class std::vector<{}>;\n", prefix, item);
  for (const Type* type : exam.types) {
    if (is_handle(*type)) text += data_instantiations(exam, *type, prefix);
  }
  return text;
}

}  // namespace tickmark::cpp
