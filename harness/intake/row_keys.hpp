// The ways to tell whose row of a class list is whose.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "intake/class_list.hpp"

namespace tickmark {

struct RowKey {
  enum class Kind {
    /// The cell is the student's id.
    id,
    /// It is Moodle's "Participant 417", in any language.
    participant,
    /// It is an address whose part before the "@" is the id.
    mailbox,
    /// It is the address that the download gives.
    email,
    /// The row's name, which may be in two columns, is the student's.
    name,
  };

  Kind kind = Kind::id;
  std::size_t column = 0;
};

/// What `key` reads from this person's row.
std::string key_text(const Sheet& sheet, const RowKey& key, const ListedStudent& person);

/// Gives `people` with `work` and `link` set by this key alone. A row that fits two students, or a student who fits
/// two different rows, is linked only if the fit is exact. Sets `ambiguity` if that befalls a name.
std::vector<ListedStudent> link_rows(const Sheet& sheet, const RowKey& key, std::vector<ListedStudent> people,
                                     const std::vector<Student>& students, std::string& ambiguity);

}  // namespace tickmark
