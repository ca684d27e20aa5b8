#include "intake/linking.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace tickmark {
namespace {

std::string column_text(const Sheet& sheet, const RowKey& key) {
  return sheet.header() ? '"' + sheet.cell(*sheet.header(), key.column) + '"' : std::to_string(key.column + 1);
}

std::string disagreement(const Sheet& sheet, const RowKey& one, const RowKey& other, std::string_view how_well) {
  return fmt::format(
      "{}: columns {} and {} match the cohort {}, but on different rows; keep one column of the ids that mark "
      "--dry-run shows",
      sheet.file(), column_text(sheet, one), column_text(sheet, other), how_well);
}

/// Whether `wider` links every row that `linking` does, and to the same work.
bool extends(const Linking& wider, const Linking& linking) {
  return std::ranges::equal(wider.people, linking.people, [](const ListedStudent& one, const ListedStudent& other) {
    return !other.work || one.work == other.work;
  });
}

Linking best_linking(const Sheet& sheet, const std::vector<RowKey>& keys, const std::vector<ListedStudent>& people,
                     const std::vector<Student>& students) {
  Linking best;
  for (const RowKey& key : keys) {
    Linking linking{key};
    linking.people = link_rows(sheet, key, people, students, linking.ambiguity);
    linking.count =
        std::ranges::count_if(linking.people, [](const ListedStudent& each) { return each.work.has_value(); });
    if (linking.count > best.count || (best.count == 0 && !linking.ambiguity.empty())) {
      best = std::move(linking);
    } else if (linking.count == best.count && best.count > 0 && key.kind != RowKey::Kind::name &&
               !extends(linking, best)) {
      best.ambiguity = disagreement(sheet, best.key, key, "equally well");
    }
  }
  return best;
}

}  // namespace

Linking choose_linking(const Sheet& sheet, const std::vector<RowKey>& keys, const std::vector<RowKey>& others,
                       const std::vector<ListedStudent>& people, const std::vector<Student>& students) {
  Linking best = best_linking(sheet, keys, people, students);
  // A column of marks or of partners may match some ids by chance.
  Linking other = best_linking(sheet, others, people, students);
  const bool by_name = best.key.kind == RowKey::Kind::name;
  if (other.count > 2 * best.count || (other.count > best.count && (by_name || extends(other, best))) ||
      (by_name && other.count == best.count && other.count > 0 && extends(other, best))) {
    best = std::move(other);
  } else if (other.count > best.count) {
    best.ambiguity = disagreement(sheet, best.key, other.key, "about as well");
  }
  if (!best.ambiguity.empty()) throw InputError(best.ambiguity);
  if (best.count == 0) {
    throw InputError(fmt::format(
        "{}: nobody here is in the cohort; expected a column, headed \"id\" for instance, of ids like \"{}\"",
        sheet.file(), students.empty() ? "" : students[0].id));
  }
  return best;
}

}  // namespace tickmark
