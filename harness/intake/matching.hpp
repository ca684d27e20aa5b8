#pragma once

#include <functional>
#include <string>
#include <vector>

#include "intake/cohort.hpp"

namespace tickmark {

/// What `mark --dry-run` prints: the file that each student would be marked on, or why there is none, with every note
/// and warning. `chosen_file` gives the examiner's choice for a student's id, or "". Safe for a terminal.
std::string matching_text(const Cohort& cohort, const std::vector<WantedFile>& wanted,
                          const std::function<std::string(const std::string& id)>& chosen_file,
                          const std::vector<fs::path>& ignored = {});

}  // namespace tickmark
