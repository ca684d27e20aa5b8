#include "scoring/late.hpp"

#include <algorithm>

namespace tickmark {

Timestamp extended_deadline(const LateRule& rule, const Adjustment& extension) {
  return extension.deadline - (extension.deadline_in_local_time ? rule.zone_offset : 0);
}

std::int64_t seconds_late(const LateRule& rule, Timestamp deadline, const Student& student) {
  if (!student.submitted_at) return 0;
  const Timestamp submitted = *student.submitted_at - (student.submitted_in_local_time ? rule.zone_offset : 0);
  return submitted > deadline + rule.grace_seconds ? submitted - deadline : 0;
}

Fraction late_deduction(const LateRule& rule, std::int64_t seconds, const Fraction& maximum) {
  const std::int64_t period = std::max<std::int64_t>(rule.period_seconds, 1);
  const Fraction deduction = rule.penalty.marks(maximum) * ((seconds + period - 1) / period);
  return rule.at_most ? std::min(deduction, rule.at_most->marks(maximum)) : deduction;
}

}  // namespace tickmark
