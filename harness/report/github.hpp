// GitHub Actions' annotations: the only lines of ours that are meant as commands.
#pragma once

#include <string>

#include "feedback/gradebook.hpp"
#include "feedback/model.hpp"

namespace tickmark {

/// A notice of the total, and an error for each of the first few problems, at its line where that is known.
std::string feedback_annotations(const Feedback& feedback);

/// A notice of the statistics, and an error for each of the first few students who could not be marked.
std::string summary_annotations(const Gradebook& gradebook);

}  // namespace tickmark
