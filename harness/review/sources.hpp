// `report --format sources`: the class's code, laid out as JPlag, Dolos and MOSS take it.
#pragma once

#include <string>

#include "feedback/gradebook.hpp"

namespace tickmark {

/// Writes LANGUAGE/submissions/ID/FILE and LANGUAGE/base/FILE under `out`, in place of any that it wrote there before.
/// Gives a line that says what was written. Throws InputError if `out` holds anything else.
std::string write_sources(const ResultsFolder& folder, const Gradebook& gradebook, const fs::path& out);

}  // namespace tickmark
