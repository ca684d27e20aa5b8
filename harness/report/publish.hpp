#pragma once

#include "feedback/gradebook.hpp"

namespace tickmark {

/// Rewrites all that is derived in a folder that is open for writing: marks.csv, report/, and each student's
/// feedback/ID/{feedback.txt,feedback.html,result.json}.
void publish(const ResultsFolder& folder, const Gradebook& gradebook);

}  // namespace tickmark
