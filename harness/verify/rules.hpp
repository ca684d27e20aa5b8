#pragma once

#include "results/result.hpp"
#include "spec/exam.hpp"
#include "verify/section.hpp"

namespace tickmark {

/// Reports each rule on method that the reference, whose result this is, breaks or may break, and each likely slip.
void check_rules(const Exam& exam, const StudentResult& reference, Section& section);

}  // namespace tickmark
