// The exam's rules that later stages need without the rest of the spec.
#pragma once

#include <cstdint>
#include <optional>
#include <string>

#include "base/fraction.hpp"
#include "base/zone.hpp"

namespace tickmark {

/// Times are CPU time.
struct Limits {
  std::int64_t case_ms = 2000;
  std::uint64_t memory_bytes = std::uint64_t{256} << 20;
  std::uint64_t stack_bytes = std::uint64_t{256} << 20;
  std::uint64_t output_bytes = std::uint64_t{64} << 20;
  std::int64_t load_ms = 5000;
  std::int64_t compile_ms = 20'000;
  std::uint64_t compile_memory_bytes = std::uint64_t{2} << 30;
  /// After this many time-outs in a group that is scored by the case, its other cases are not run.
  std::int64_t timeouts_per_group = 5;
};

enum class Scoring { each, all };

/// One line of the rubric of a question that a person marks.
struct Criterion {
  std::string name;
  Fraction marks;
};

/// Marks, or a percentage of the exam's maximum.
struct Deduction {
  Fraction amount;
  bool percent = false;

  [[nodiscard]] Fraction marks(const Fraction& maximum) const { return percent ? amount * maximum / 100 : amount; }
};

/// Work that is later than the deadline plus `grace_seconds` loses `penalty` for each period begun since the deadline.
struct LateRule {
  Timestamp deadline = 0;
  /// Times that name no zone are read in this one.
  Zone zone;
  Deduction penalty;
  std::int64_t period_seconds = 86'400;
  std::int64_t grace_seconds = 0;
  std::optional<Deduction> at_most;
  /// Days follow the zone's clocks, and hours do not.
  bool period_in_days = true;
  bool grace_in_days = false;
  int zone_offset = 0;  ///< `zone.offset`, as every format stores it.
};

struct Penalties {
  Fraction compilation;
  std::optional<LateRule> late;
};

}  // namespace tickmark
