#pragma once

#include "intake/download.hpp"
#include "report/formats.hpp"

namespace tickmark {

std::vector<Work> read_blackboard(Download& download);
/// The Grade Centre's sheet, for uploading again.
Rendered as_blackboard(const Gradebook& gradebook, const RenderOptions& options);

}  // namespace tickmark
