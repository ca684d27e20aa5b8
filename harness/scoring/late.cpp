#include "scoring/late.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "base/errors.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

/// A day on the clock ends at the same time as it began, which may be 23 or 25 hours later.
Timestamp later_by(const Zone& zone, Timestamp start, std::int64_t seconds, bool on_the_clock) {
  return on_the_clock && seconds > 0 ? zone.moments_of(zone.reading_at(start) + seconds).latest : start + seconds;
}

Lateness lateness_at(const LateRule& rule, Timestamp deadline, Timestamp submitted, const Fraction& maximum) {
  if (submitted <= later_by(rule.zone, deadline, rule.grace_seconds, rule.grace_in_days)) return {};
  const std::int64_t period = std::max<std::int64_t>(rule.period_seconds, 1);
  std::int64_t begun = std::max<std::int64_t>((submitted - deadline) / period - 1, 1);
  while (later_by(rule.zone, deadline, begun * period, rule.period_in_days) < submitted) ++begun;
  const Fraction deduction = rule.penalty.marks(maximum) * begun;
  return {submitted - deadline, rule.at_most ? std::min(deduction, rule.at_most->marks(maximum)) : deduction};
}

}  // namespace

Timestamp extended_deadline(const LateRule& rule, const Adjustment& extension) {
  if (!extension.deadline_zone.empty() && extension.deadline_zone != rule.zone.name) {
    throw InputError(
        fmt::format("{}: the results hold only the clocks of the deadline's zone, not those of \"{}\"; give an offset "
                    "such as +01:00",
                    extension.place, extension.deadline_zone));
  }
  return extension.deadline_in_local_time ? rule.zone.moments_of(extension.deadline).latest : extension.deadline;
}

Lateness lateness_of(const LateRule& rule, Timestamp deadline, const Student& student, const Fraction& maximum) {
  if (!student.submitted_at) return {};
  const Moments moments = (student.submitted_in_local_time ? rule.zone : Zone{}).moments_of(*student.submitted_at);
  Lateness lateness = lateness_at(rule, deadline, moments.earliest, maximum);
  lateness.in_doubt = lateness_at(rule, deadline, moments.latest, maximum).deduction != lateness.deduction;
  return lateness;
}

std::string due_text(const LateRule& rule, Timestamp deadline) {
  if (rule.zone.name.empty()) return time_text(deadline);
  const std::string text = replace_all(time_text(rule.zone.reading_at(deadline)), "T", " ");
  return fmt::format("{} {}", replace_all(replace_all(text, ":00Z", ""), "Z", ""), rule.zone.name);
}

}  // namespace tickmark
