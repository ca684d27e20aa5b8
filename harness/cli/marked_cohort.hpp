#pragma once

#include "batch/mark_cohort.hpp"
#include "cli/command.hpp"

namespace tickmark {

/// Prints the warnings, the summary and the marks that moved, and gives the exit status.
Exit print_marked_cohort(const MarkedCohort& marked, const fs::path& out);

}  // namespace tickmark
