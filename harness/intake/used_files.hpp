// Keeps an exam's several files apart, unless one makes use of another.
#pragma once

#include <functional>
#include <string>

#include "intake/cohort.hpp"

namespace tickmark {

/// Takes out of `companions` those that belong to another of the exam's files, unless `source` may use them, itself or
/// through others. Where that is in doubt they stay. `owner_of` gives that other file's name for a companion, or "".
void drop_unused_files(SourceFiles& companions, const std::string& source, const WantedFile& language,
                       const std::function<std::string(const std::string& companion)>& owner_of);

}  // namespace tickmark
