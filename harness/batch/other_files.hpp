#pragma once

#include "intake/cohort.hpp"

namespace tickmark {

/// Every source file in a student's work, in any language, that can be read. The arguments are find_submission's.
SourceFiles all_source_files(const Work& work, const std::vector<WantedFile>& wanted,
                             const std::vector<fs::path>& ignored);

}  // namespace tickmark
