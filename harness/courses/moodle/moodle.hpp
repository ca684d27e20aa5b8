#pragma once

#include "intake/download.hpp"
#include "report/formats.hpp"

namespace tickmark {

std::vector<Work> read_moodle(Download& download);
/// The offline grading worksheet.
Rendered as_moodle(const Gradebook& gradebook, const RenderOptions& options);
/// The zip for "Upload multiple feedback files".
Rendered as_moodle_feedback(const Gradebook& gradebook, const RenderOptions& options);

}  // namespace tickmark
