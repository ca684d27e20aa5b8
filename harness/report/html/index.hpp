// The sections of the examiner's page.
#pragma once

#include <string>
#include <vector>

#include "feedback/gradebook.hpp"
#include "report/html/view.hpp"

namespace tickmark::html {

/// Some of a Gradebook's students.
using Students = std::vector<const MarkedStudent*>;

/// Whether the students' own pages lie beside the class page, to be linked to.
enum class Pages { absent, present };

/// The student's id, linked if it can be to their page, at `fragment` ("#q2") if there is one.
Markup student_link(const Student& student, Pages pages, const std::string& fragment = "");
/// Each with their name, if it is known.
Markup student_links(const Students& students, Pages pages, const std::string& fragment = "");

/// The statistics, the histogram and the marks by question.
Markup overview(const Gradebook& gradebook, const Students& marked);
/// Students with no mark, warnings, voids, work with no attempt, and flags.
Markup attention(const Gradebook& gradebook, Pages pages);
Markup student_table(const Gradebook& gradebook, Pages pages);
/// Students grouped by diagnosis, or else by identical answers.
Markup shared_mistakes(const ExamOutline& exam, const Students& marked, Pages pages);
/// The hardest cases of the whole exam, and then each group.
Markup pass_rates(const ExamOutline& exam, const Students& marked);

}  // namespace tickmark::html
