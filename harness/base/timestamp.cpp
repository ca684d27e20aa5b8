#include "base/timestamp.hpp"

#include <cmath>
#include <ctime>

#include "base/fraction.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

bool take(std::string_view& text, std::string_view any_of) {
  if (text.empty() || any_of.find(text[0]) == std::string_view::npos) return false;
  text.remove_prefix(1);
  return true;
}

bool take_digits(std::string_view& text, std::size_t count, int& number) {
  if (text.size() < count) return false;
  number = 0;
  for (const char digit : text.substr(0, count)) {
    if (!is_digit(digit)) return false;
    number = number * 10 + (digit - '0');
  }
  text.remove_prefix(count);
  return true;
}

std::optional<int> parse_zone(std::string_view text) {
  if (text == "Z" || text == "z" || text == "UTC" || text == "GMT") return 0;
  const int sign = text.starts_with('-') ? -1 : 1;
  int hours = 0;
  int minutes = 0;
  if (!take(text, "+-") || !take_digits(text, 2, hours)) return std::nullopt;
  if ((take(text, ":") || !text.empty()) && !take_digits(text, 2, minutes)) return std::nullopt;
  if (!text.empty() || hours > 14 || minutes > 59) return std::nullopt;
  return sign * (hours * 3600 + minutes * 60);
}

}  // namespace

std::optional<ParsedTime> parse_time(std::string_view text) {
  text = trim(text);
  std::tm parts{};
  const bool read = take_digits(text, 4, parts.tm_year) && take(text, "-") && take_digits(text, 2, parts.tm_mon) &&
                    take(text, "-") && take_digits(text, 2, parts.tm_mday) && take(text, "Tt ") &&
                    take_digits(text, 2, parts.tm_hour) && take(text, ":") && take_digits(text, 2, parts.tm_min);
  if (!read || (take(text, ":") && !take_digits(text, 2, parts.tm_sec))) return std::nullopt;
  if (take(text, ".")) {
    while (take(text, "0123456789")) continue;
  }
  parts.tm_year -= 1900;
  parts.tm_mon -= 1;
  // timegm carries an impossible date over into the next month, which gives it away.
  std::tm carried = parts;
  ParsedTime parsed{::timegm(&carried)};
  if (carried.tm_mon != parts.tm_mon || carried.tm_mday != parts.tm_mday || carried.tm_hour != parts.tm_hour ||
      carried.tm_min != parts.tm_min) {
    return std::nullopt;
  }
  if (text.empty()) return parsed;
  parsed.zone_offset = parse_zone(trim(text));
  if (!parsed.zone_offset) return std::nullopt;
  parsed.time -= *parsed.zone_offset;
  return parsed;
}

std::string time_text(Timestamp time) {
  const std::time_t seconds = time;
  std::tm parts{};
  ::gmtime_r(&seconds, &parts);
  char text[64];
  return {text, std::strftime(text, sizeof text, "%Y-%m-%dT%H:%M:%SZ", &parts)};
}

Timestamp now() { return std::time(nullptr); }

std::optional<std::int64_t> parse_duration_ms(std::string_view text) {
  static constexpr std::pair<std::string_view, std::int64_t> kUnits[] = {
      {"ms millisecond milliseconds", 1}, {" s sec second seconds", 1000}, {"min mins minute minutes", 60'000},
      {"h hour hours", 3'600'000},        {"d day days", 86'400'000},      {"w week weeks", 604'800'000}};
  text = trim(text);
  const std::size_t number_end = std::min(text.find_first_not_of("0123456789."), text.size());
  const auto number = Fraction::parse(text.substr(0, number_end));
  if (!number || *number > 1'000'000'000) return std::nullopt;
  const std::string unit = to_lower(trim(text.substr(number_end)));
  for (const auto& [names, milliseconds] : kUnits) {
    for (const std::string_view name : split(names, ' ')) {
      if (name == unit) return std::llround((*number * milliseconds).approximate());
    }
  }
  return std::nullopt;
}

}  // namespace tickmark
