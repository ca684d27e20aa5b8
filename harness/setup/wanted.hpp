#pragma once

#include <vector>

#include "intake/cohort.hpp"
#include "spec/exam.hpp"

namespace tickmark {

/// Each way in which each of the exam's files may be handed in.
std::vector<WantedFile> wanted_files(const Exam& exam);

/// Gives each of the examiner's solutions to an exam of several files the other files' references, where it uses them.
void link_references(Exam& exam);

}  // namespace tickmark
