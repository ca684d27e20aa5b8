// Dates and times as people type them and spreadsheets save them.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "base/zone.hpp"

namespace tickmark {

struct TypedTime {
  /// The date and time as written, taken for UTC.
  Timestamp reading = 0;
  /// Seconds east of UTC, if stated.
  std::optional<int> offset;
  /// Such as "Europe/London", if stated. It has not been looked up.
  std::string zone_name;
};

/// Why a text gives no one moment.
struct TimeFault {
  std::string cause;
  std::string fix;
};

/// Reads "2026-05-13 17:00", "13/05/2026 17:00", "May 13, 2026 5:00 PM", a spreadsheet's count of days and the like,
/// followed by an offset, a zone's name, both or neither. Throws TimeFault, also if day and month could be swapped.
TypedTime read_typed_time(std::string_view text);

/// The zone that `time` names or states the offset of, or else `usual`, which also serves for its own name. Throws
/// TimeFault if the machine does not know the name.
Zone zone_of(const TypedTime& time, const Zone& usual = {});

/// Throws TimeFault if the clocks of `zone` skip the time, repeat it with no offset to say which is meant, or
/// contradict its offset.
Timestamp moment_of(const TypedTime& time, const Zone& zone);

}  // namespace tickmark
