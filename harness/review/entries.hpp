// From marks as a marker typed them to checked entries.
#pragma once

#include <string>
#include <vector>

#include "feedback/gradebook.hpp"

namespace tickmark {

struct TypedMark {
  std::string student;
  std::string question;
  /// May be empty if the question has only one.
  std::string criterion;
  std::string marks;
  /// For the student. If it is empty, any that this marker gave before stays.
  std::string comment;
  std::string who;
  bool settles = false;
};

/// Throws Objection.
HandEntry resolve_mark(const TypedMark& typed, const Gradebook& gradebook, const HandMarks& hand);

/// An entry for each row that has marks. Who gave them, and whether they settle, come from `defaults`. Adds a warning
/// for each column that it ignores. Throws InputError with every fault.
std::vector<HandEntry> read_mark_sheet(const fs::path& path, const TypedMark& defaults, const Gradebook& gradebook,
                                       std::vector<std::string>& warnings);

/// Makes `who` the second marker of a `share` of the class: "all", "none", a number or a percentage. The same class and
/// seed give the same sample, and a larger share holds a smaller one. Throws InputError.
HandEntry second_marking(const Gradebook& gradebook, const std::string& who, const std::string& share,
                         const std::string& seed);

}  // namespace tickmark
