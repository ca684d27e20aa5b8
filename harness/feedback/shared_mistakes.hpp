// Students who go wrong in the same way, for the examiner.
#pragma once

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "feedback/gradebook.hpp"

namespace tickmark {

struct SharedMistake {
  std::vector<const MarkedStudent*> students;
  /// The positions of the questions where it shows.
  std::set<std::size_t> questions;
  /// Where the first of the students first shows it.
  std::size_t example_question = 0;

  void add(const MarkedStudent* student, std::size_t question) {
    if (students.empty()) example_question = question;
    if (students.empty() || students.back() != student) students.push_back(student);
    questions.insert(question);
  }
};

/// By diagnosis, or else by identical answers; the commonest first.
std::vector<SharedMistake> find_shared_mistakes(const std::vector<const MarkedStudent*>& marked);

/// A failure that cost marks, if there is one.
std::optional<CaseDetail> example_failure(const ExamOutline& exam, const MarkedStudent& student, std::size_t question);

/// An error's first line, without the place in the student's file: "KeyError: 3" for "KeyError: 3 (lists.py:9, in f)".
std::string error_without_place(std::string_view detail);

}  // namespace tickmark
