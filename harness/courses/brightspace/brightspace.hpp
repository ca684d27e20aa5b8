#pragma once

#include "intake/download.hpp"
#include "report/formats.hpp"

namespace tickmark {

std::vector<Work> read_brightspace(Download& download);
/// The grade book's export, for importing again.
Rendered as_brightspace(const Gradebook& gradebook, const RenderOptions& options);

}  // namespace tickmark
