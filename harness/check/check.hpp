// One submission, with nothing stored.
#pragma once

#include <string>
#include <vector>

#include "feedback/gradebook.hpp"
#include "intake/submission.hpp"
#include "setup/opened_exam.hpp"

namespace tickmark {

/// Finds the solution in a file, folder or archive that a user named. Throws InputError if there is none; if there are
/// several, the state is `undecided`.
Submission find_named_submission(const Exam& exam, const fs::path& path);

/// A gradebook with one student. `questions` are ids to narrow it to, or none for all.
Gradebook check_submission(const OpenedExam& opened, const fs::path& path, const std::vector<std::string>& questions);

/// Whether it compiles, and every case that could be judged passed.
bool passes_everything(const StudentResult& result);

}  // namespace tickmark
