#pragma once

#include <cstdint>

#include "exam/rules.hpp"
#include "results/adjustments.hpp"
#include "results/student.hpp"

namespace tickmark {

/// The moment that an extension names.
Timestamp extended_deadline(const LateRule& rule, const Adjustment& extension);

/// Seconds from `deadline` to the student's submission; 0 if it came within the rule's grace or has no known time.
std::int64_t seconds_late(const LateRule& rule, Timestamp deadline, const Student& student);

/// What the rule takes for that, from an exam that is marked out of `maximum`.
Fraction late_deduction(const LateRule& rule, std::int64_t seconds, const Fraction& maximum);

}  // namespace tickmark
