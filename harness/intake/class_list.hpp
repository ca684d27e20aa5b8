// Who is on which row of a roster or a course system's grade sheet.
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "base/sheet.hpp"
#include "results/student.hpp"

namespace tickmark {

struct ListedStudent {
  enum class Link {
    exact,
    /// The ids differ in letter case or leading zeros.
    loose,
    name,
    /// The work is that of their Moodle group or GitHub team.
    group,
  };

  std::size_t row = 0;
  /// The id is what the cohort would call them.
  Student student;
  /// The position of their work among the cohort's students. A group's members share one.
  std::optional<std::size_t> work;
  Link link = Link::exact;
  /// The row's other ids, by course key, if grade sheets will know the student only by those.
  std::map<std::string, std::string> roster_ids;
};

struct ClassList {
  /// In the sheet's order. Someone who is listed twice alike is here twice.
  std::vector<ListedStudent> people;
  std::vector<std::string> warnings;
};

/// The headings that a class list may have, for Sheet::read.
const Sheet::Headings& class_list_headings();

/// A grade sheet's other columns hold marks, and a name is too little to put a grade against if there could be an id.
enum class ListKind { roster, grade_sheet };

/// Goes by whichever column of ids, addresses or names matches most of `students`. Throws InputError if none matches
/// anybody, if two columns disagree, or if one id stands for two people.
ClassList match_class_list(const Sheet& sheet, const std::vector<Student>& students, ListKind kind);

}  // namespace tickmark
