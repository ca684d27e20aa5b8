// Chooses, among the ways to tell whose row is whose, the one that fits the cohort.
#pragma once

#include <string>
#include <vector>

#include "intake/row_keys.hpp"

namespace tickmark {

struct Linking {
  RowKey key;
  std::vector<ListedStudent> people;
  std::ptrdiff_t count = 0;
  /// Why it cannot be relied on, if it cannot.
  std::string ambiguity;
};

/// By the key that links most of `people`, and the first of equals. `others` are columns whose headings say nothing of
/// ids, and one must do clearly better than `keys`. Throws InputError if none links anybody, or the best is in doubt.
Linking choose_linking(const Sheet& sheet, const std::vector<RowKey>& keys, const std::vector<RowKey>& others,
                       const std::vector<ListedStudent>& people, const std::vector<Student>& students);

}  // namespace tickmark
