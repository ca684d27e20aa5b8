// Pages that work offline from a file.
#pragma once

#include <string>

#include "report/gradebook.hpp"

namespace tickmark {

/// One self-contained page, with nothing about anyone else.
std::string student_page(const ExamOutline& exam, const MarkedStudent& student);

/// Makes `folder` hold index.html, for the examiner, and the unredacted student pages that it links to.
void write_html_report(const Gradebook& gradebook, const fs::path& folder);

}  // namespace tickmark
