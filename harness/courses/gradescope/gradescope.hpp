#pragma once

#include "intake/download.hpp"
#include "report/formats.hpp"

namespace tickmark {

/// Throws InputError if the export's metadata cannot be read.
std::vector<Work> read_gradescope(Download& download);
/// One student's results.json, with a test for each question. A student who could not be marked gets no score, which
/// Gradescope shows as a failure of the autograder.
Rendered as_gradescope(const Gradebook& gradebook, const RenderOptions& options);

}  // namespace tickmark
