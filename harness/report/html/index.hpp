// The sections of the examiner's page.
#pragma once

#include <string>
#include <vector>

#include "report/gradebook.hpp"
#include "report/html/view.hpp"

namespace tickmark::html {

/// Some of a Gradebook's students.
using Students = std::vector<const MarkedStudent*>;

/// Where the student's page lies, from the index.
std::string page_path(const Student& student);
/// That path as a URL.
std::string page_url(const Student& student);
/// A link to each one's page, at `fragment` ("#q2") if there is one.
Markup student_links(const Students& students, const std::string& fragment = "");

/// The statistics, the histogram and the marks by question.
Markup overview(const Gradebook& gradebook, const Students& marked);
/// Warnings, students with no mark, and flags.
Markup attention(const Gradebook& gradebook);
Markup class_table(const Gradebook& gradebook);
/// Students grouped by diagnosis, or else by identical answers.
Markup shared_mistakes(const ExamOutline& exam, const Students& marked);
Markup pass_rates(const ExamOutline& exam, const Students& marked);

}  // namespace tickmark::html
