#include "languages/c/order_doubts.hpp"

#include <algorithm>

#include "languages/c/own_names.hpp"
#include "languages/c_family/doubts.hpp"

namespace tickmark::c {
namespace {

/// Whether the cells have all these names, but in another order.
bool is_reordered(const std::vector<Cell>& cells, const std::vector<std::string>& names) {
  std::vector<std::size_t> order;
  for (const std::string& name : names) {
    const auto cell = find_cell(cells, name);
    if (!cell) return false;
    order.push_back(*cell);
  }
  return !std::ranges::is_sorted(order);
}

bool has_enumerators_reordered(const CType& own, const Interface& exam, const Type& type) {
  std::vector<std::string> constructors;
  constructors.reserve(type.constructors.size());
  for (const Constructor& constructor : type.constructors) constructors.push_back(exam.plain_name(constructor.name));
  try {
    const auto position = [&](const std::string& name) {
      return std::ranges::find(own.enumerators, name, &Enumerator::name);
    };
    return !std::ranges::is_sorted(match_enumerators(own, constructors, ""), {}, position);
  } catch (const Mismatch&) {
    // It is for something else.
    return false;
  }
}

}  // namespace

std::vector<std::string> order_doubts(const Spelling& spelling, const FileScope& scope) {
  const Interface& exam = spelling.exam;
  std::vector<std::string> doubts;
  for (const Type* type : exam.types) {
    if (type->kind != Kind::data) continue;
    if (is_enumeration(*type) && is_compared(exam, *type)) {
      for (const CType* own : scope.all_of(CType::Form::enumeration)) {
        if (has_enumerators_reordered(*own, exam, *type))
          doubts.push_back(enumerator_order_doubt(describe(*own), *type));
      }
    }
    if (!has_examiners_code(exam, "c")) continue;
    for (const Constructor& constructor : type->constructors) {
      for (const CType* own : scope.all_of(CType::Form::structure)) {
        if (is_reordered(own->cells, spelling.members(constructor)))
          doubts.push_back(field_order_doubt(describe(*own), constructor.name));
      }
    }
  }
  return doubts;
}

}  // namespace tickmark::c
