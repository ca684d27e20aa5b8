#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace tickmark {

/// Seconds since 1970 began in UTC.
using Timestamp = std::int64_t;

struct ParsedTime {
  /// If the text had no zone, this reads it as UTC.
  Timestamp time = 0;
  /// Seconds east of UTC.
  std::optional<int> zone_offset;
};

/// Reads "2026-05-04 09:30", with T or a space, optional seconds and fraction, and an optional Z, UTC or +01:00.
std::optional<ParsedTime> parse_time(std::string_view text);

/// Reads Z, UTC, GMT or +01:00, as seconds east of UTC.
std::optional<int> parse_offset(std::string_view text);
/// "+01:00"
std::string offset_text(int offset);

/// "2026-05-04T09:30:00Z"
std::string time_text(Timestamp time);

Timestamp now();

/// Reads "250ms", "1.5 s", "10min", "2 hours" or "1 day", as milliseconds. A bare number is seconds.
std::optional<std::int64_t> parse_duration_ms(std::string_view text);

}  // namespace tickmark
