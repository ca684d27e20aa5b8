#include "base/timestamp.hpp"

#include <cmath>
#include <ctime>

#include <cctz/time_zone.h>

#include "base/fraction.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

/// Seconds since 1970, reading `text` as UTC unless `format` has a zone.
std::optional<Timestamp> parse_as(const std::string& format, std::string_view text) {
  cctz::time_point<cctz::seconds> time;
  if (!cctz::parse(format, std::string(text), cctz::utc_time_zone(), &time)) return std::nullopt;
  return time.time_since_epoch().count();
}

}  // namespace

std::optional<int> parse_offset(std::string_view text) {
  constexpr Timestamp kFurthest = 15 * 3600 - 1;
  const auto start_of_1970 = has_word("UTC GMT z", text) ? 0 : parse_as("%Ez", text);
  if (!start_of_1970 || std::abs(*start_of_1970) > kFurthest) return std::nullopt;
  return static_cast<int>(-*start_of_1970);
}

std::string offset_text(int offset) {
  return cctz::format("%Ez", cctz::time_point<cctz::seconds>(), cctz::fixed_time_zone(cctz::seconds(offset)));
}

std::optional<ParsedTime> parse_time(std::string_view text) {
  text = trim(text);
  const std::size_t zone_start = std::min(text.find_first_of("Zz+-UG", text.find(':')), text.size());
  const std::string local = replace_all(to_lower(text.substr(0, zone_start)), "t", " ");
  std::optional<Timestamp> time = parse_as("%E4Y-%m-%d %H:%M", local);
  if (!time) time = parse_as("%E4Y-%m-%d %H:%M:%E*S", local);
  if (!time) return std::nullopt;
  if (zone_start == text.size()) return ParsedTime{*time};
  const std::optional<int> offset = parse_offset(text.substr(zone_start));
  return offset ? std::optional(ParsedTime{*time - *offset, offset}) : std::nullopt;
}

std::string time_text(Timestamp time) {
  return cctz::format("%Y-%m-%dT%H:%M:%SZ", cctz::time_point<cctz::seconds>(cctz::seconds(time)),
                      cctz::utc_time_zone());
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
