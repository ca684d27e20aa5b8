// A place's clocks, as a plain value that can be stored and used again on a machine with no zone data.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "base/timestamp.hpp"

namespace tickmark {

struct ClockChange {
  Timestamp at = 0;
  /// Seconds east of UTC from then on.
  int offset = 0;
};

/// When the clocks show some reading. The two differ if a change of the clocks skips or repeats it.
struct Moments {
  Timestamp earliest = 0;
  Timestamp latest = 0;
};

/// A reading of the clock is a Timestamp that takes the local date and time for UTC.
struct Zone {
  /// Seconds east of UTC, until the first change.
  int offset = 0;
  /// Such as "Europe/London". Empty for a fixed offset.
  std::string name;
  /// In order.
  std::vector<ClockChange> changes;

  [[nodiscard]] Timestamp reading_at(Timestamp moment) const;
  [[nodiscard]] Moments moments_of(Timestamp reading) const;
};

/// From this machine's data, with the changes from a week before `start` until ten years after it. Nothing if the
/// machine has no such zone.
std::optional<Zone> load_zone(const std::string& name, Timestamp start);

}  // namespace tickmark
