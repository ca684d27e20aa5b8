// Pages that work offline from a file.
#pragma once

#include <string>

#include "feedback/feedback.hpp"

namespace tickmark {

/// One self-contained page, with nothing about anyone else.
std::string student_page(const Feedback& feedback);

/// The examiner's page on its own, with no links to students' pages.
std::string class_page(const Gradebook& gradebook, HiddenCases hidden);

/// Makes `folder` hold index.html, for the examiner, and the unredacted student pages that it links to.
void write_html_report(const Gradebook& gradebook, const fs::path& folder);

}  // namespace tickmark
