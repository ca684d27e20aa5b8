// The keys "compare" and "tolerance", for every kind of case that compares values.
#pragma once

#include <string>

#include "cases/case.hpp"
#include "exam/interface.hpp"
#include "value/compare.hpp"
#include "yaml/fields.hpp"
#include "yaml/writer.hpp"

namespace tickmark {

/// How results are compared where the spec says nothing.
Comparison usual_comparison(const Interface& interface);

/// Leaves `comparison` as it is if the field is absent.
void read_tolerance(const Field& field, Comparison& comparison);
Comparison read_comparison(const Field& group, Comparison usual);
void write_comparison(const Comparison& how, YamlWriter& yaml);
/// Fills in the values and the words of a wrong answer.
void show_difference(Difference difference, CaseDetail& detail);
/// Changes whenever it does.
std::string comparison_text(const Comparison& how);

}  // namespace tickmark
