#pragma once

#include <cstdint>

#include "exam/rules.hpp"
#include "results/adjustments.hpp"
#include "results/student.hpp"

namespace tickmark {

/// The moment that an extension names. Throws InputError if it names a zone other than the rule's.
Timestamp extended_deadline(const LateRule& rule, const Adjustment& extension);

struct Lateness {
  /// Since the deadline; 0 if the work came within the rule's grace or has no known time.
  std::int64_t seconds = 0;
  Fraction deduction;
  /// The clocks showed the work's time twice. The first was taken, and the second would cost more.
  bool in_doubt = false;
};

/// What the rule makes of the student's work, if it was due at `deadline` and is marked out of `maximum`.
Lateness lateness_of(const LateRule& rule, Timestamp deadline, const Student& student, const Fraction& maximum);

/// "2026-10-31 20:00 America/New_York", or the time in UTC if the rule names no zone.
std::string due_text(const LateRule& rule, Timestamp deadline);

}  // namespace tickmark
