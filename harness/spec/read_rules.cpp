#include <fmt/format.h>

#include <cmath>

#include "base/text.hpp"
#include "base/typed_time.hpp"
#include "spec/reading.hpp"

namespace tickmark {
namespace {

constexpr std::int64_t kHourMs = 3'600'000;
constexpr std::int64_t kYearMs = kHourMs * 24 * 365;
constexpr std::uint64_t kMostBytes = std::uint64_t{64} << 30;

std::optional<std::int64_t> read_duration_ms(const Field& field, std::int64_t least, std::int64_t most) {
  const auto text = field.text();
  if (!text) return std::nullopt;
  const auto duration = parse_duration_ms(*text);
  if (duration && *duration >= least && *duration <= most) return duration;
  field.error(fmt::format("\"{}\" is not a time from {} to {}", *text, duration_text(least), duration_text(most)),
              "write it like 500ms, 2s, 5 min or 1 day");
  return std::nullopt;
}

/// Units count in 1024s, however they are spelt.
std::optional<std::uint64_t> read_size(const Field& field, std::uint64_t least) {
  const auto text = field.text();
  if (!text) return std::nullopt;
  const std::size_t number_end = std::min(text->find_first_not_of("0123456789."), text->size());
  const auto number = Fraction::parse(text->substr(0, number_end));
  const std::string unit = to_lower(trim(std::string_view(*text).substr(number_end)));
  const std::size_t scale = unit.empty() ? std::string::npos : std::string_view("kmg").find(unit[0]);
  if (number && scale != std::string::npos && (unit.size() == 1 || unit.substr(1) == "b" || unit.substr(1) == "ib")) {
    const double bytes = std::ldexp(number->approximate(), 10 * (static_cast<int>(scale) + 1));
    if (bytes >= static_cast<double>(least) && bytes <= kMostBytes)
      return static_cast<std::uint64_t>(bytes) / kKiB * kKiB;
  }
  field.error(fmt::format("\"{}\" is not a size from {} to {}", *text, size_text(least), size_text(kMostBytes)),
              "write it like 64KiB, 256MiB or 1GiB");
  return std::nullopt;
}

std::optional<Deduction> read_deduction(const Field& field) {
  const auto text = field.text();
  if (!text) return std::nullopt;
  const bool percent = text->ends_with('%');
  const auto amount = Fraction::parse(trim(std::string_view(*text).substr(0, text->size() - (percent ? 1 : 0))));
  if (amount && *amount >= 0) return Deduction{*amount, percent};
  field.error(fmt::format("\"{}\" is neither marks nor a percentage", *text), "write it like 2 or 10%");
  return std::nullopt;
}

/// Whether a duration of `seconds` is a whole number of days, and is written in days or weeks.
bool counts_days(const Field& field, std::int64_t seconds) {
  if (seconds == 0 || seconds % 86'400 != 0) return false;
  const std::string text = to_lower(field.text().value_or(""));
  const std::size_t unit = text.find_first_not_of("0123456789. ");
  return unit != std::string::npos && (text[unit] == 'd' || text[unit] == 'w');
}

std::optional<LateRule> read_late_rule(const Field& field) {
  if (!field.has_keys({"deadline", "penalty", "per", "grace", "at_most"}, {"deadline", "penalty"})) return std::nullopt;
  LateRule rule;
  if (const auto text = field["deadline"].text()) {
    try {
      const TypedTime time = read_typed_time(*text);
      if (!time.offset && time.zone_name.empty()) {
        throw TimeFault{fmt::format("\"{}\" is not a date and time with a zone", *text),
                        "write it like 2026-05-04 17:00 Europe/London, or 2026-05-04 17:00 +01:00"};
      }
      rule.zone = zone_of(time);
      rule.zone_offset = rule.zone.offset;
      rule.deadline = moment_of(time, rule.zone);
    } catch (const TimeFault& fault) {
      field["deadline"].error(fault.cause, fault.fix);
    }
  }
  rule.penalty = read_deduction(field["penalty"]).value_or(Deduction{});
  rule.period_seconds = read_duration_ms(field["per"], 1000, kYearMs).value_or(rule.period_seconds * 1000) / 1000;
  rule.grace_seconds = read_duration_ms(field["grace"], 0, kYearMs).value_or(0) / 1000;
  rule.period_in_days = !field["per"] || counts_days(field["per"], rule.period_seconds);
  rule.grace_in_days = counts_days(field["grace"], rule.grace_seconds);
  rule.at_most = read_deduction(field["at_most"]);
  return rule;
}

}  // namespace

void read_limits(const Field& field, Limits& limits) {
  if (!field.has_keys(
          {"time", "memory", "stack", "output", "load_time", "compile_time", "compile_memory", "timeouts_per_group"}))
    return;
  limits.case_ms = read_duration_ms(field["time"], 50, kHourMs).value_or(limits.case_ms);
  limits.load_ms = read_duration_ms(field["load_time"], 50, kHourMs).value_or(limits.load_ms);
  limits.compile_ms = read_duration_ms(field["compile_time"], 1000, kHourMs).value_or(limits.compile_ms);
  limits.memory_bytes = read_size(field["memory"], 16 * kMiB).value_or(limits.memory_bytes);
  limits.stack_bytes = read_size(field["stack"], kMiB).value_or(limits.stack_bytes);
  limits.output_bytes = read_size(field["output"], kKiB).value_or(limits.output_bytes);
  limits.compile_memory_bytes = read_size(field["compile_memory"], 512 * kMiB).value_or(limits.compile_memory_bytes);
  limits.timeouts_per_group = field["timeouts_per_group"].integer(1, 100'000).value_or(limits.timeouts_per_group);
}

void read_penalties(const Field& field, Penalties& penalties) {
  if (!field.has_keys({"compilation", "late"})) return;
  penalties.compilation = field["compilation"].marks().value_or(0);
  penalties.late = read_late_rule(field["late"]);
}

}  // namespace tickmark
