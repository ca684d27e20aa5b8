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
    /// The cell is the id that a roster gave, which is stored under the course key `detail`.
    roster_id,
    /// It is a GitHub username, and the repository's name is `detail` and then that.
    owner,
    /// The same for a team's name.
    team,
  };

  Kind kind = Kind::id;
  std::size_t column = 0;
  std::string detail;
  /// Whether a "#" before the cell is no part of it. Brightspace writes one to protect leading zeros.
  bool drops_hash = false;
};

/// The column of a Moodle worksheet that names each participant's group.
std::optional<std::size_t> group_column(const Sheet& sheet);

/// The name of the student's repository in GitHub Classroom, or else their id.
const std::string& repository_name(const Student& student);

/// What `key` reads from this person's row.
std::string key_text(const Sheet& sheet, const RowKey& key, const ListedStudent& person);

/// Gives `people` with `work` and `link` set by this key alone. A row that fits two students, or a student who fits
/// two different rows, is linked only if the fit is exact. Sets `ambiguity` if that befalls a name.
std::vector<ListedStudent> link_rows(const Sheet& sheet, const RowKey& key, std::vector<ListedStudent> people,
                                     const std::vector<Student>& students, std::string& ambiguity);

}  // namespace tickmark
