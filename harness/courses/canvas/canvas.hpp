#pragma once

#include "intake/download.hpp"
#include "report/formats.hpp"

namespace tickmark {

std::vector<Work> read_canvas(Download& download);
/// The gradebook's export, for importing again.
Rendered as_canvas(const Gradebook& gradebook, const RenderOptions& options);

}  // namespace tickmark
