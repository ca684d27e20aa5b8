// Files to upload to a course system. Whatever the gradebook holds, their comments show only what a student may see.
#pragma once

#include "report/formats.hpp"

namespace tickmark {

/// Each of these is the examiner's own sheet, with only grades and comments changed. Each throws InputError if the
/// sheet is not that system's, matches nobody, or leaves the column in doubt.
Rendered as_moodle(const Gradebook& gradebook, const RenderOptions& options);
Rendered as_canvas(const Gradebook& gradebook, const RenderOptions& options);
Rendered as_blackboard(const Gradebook& gradebook, const RenderOptions& options);

/// The zip for Moodle's "Upload multiple feedback files".
Rendered as_moodle_feedback(const Gradebook& gradebook, const RenderOptions& options);

}  // namespace tickmark
