#include "base/zone.hpp"

#include <cctz/time_zone.h>

#include <algorithm>

#include "base/text.hpp"

namespace tickmark {

Timestamp Zone::reading_at(Timestamp moment) const {
  const auto next = std::ranges::upper_bound(changes, moment, {}, &ClockChange::at);
  return moment + (next == changes.begin() ? offset : std::prev(next)->offset);
}

Moments Zone::moments_of(Timestamp reading) const {
  int before = offset;
  for (const ClockChange& change : changes) {
    const Moments either{reading - std::max(before, change.offset), reading - std::min(before, change.offset)};
    if (either.latest < change.at) break;
    if (either.earliest < change.at) return either;
    before = change.offset;
  }
  return {reading - before, reading - before};
}

std::optional<Zone> load_zone(const std::string& name, Timestamp start) {
  // cctz would also take a path.
  const auto is_plain = [](char c) { return is_word_character(c) || c == '/' || c == '-' || c == '+'; };
  cctz::time_zone data;
  if (name.starts_with('/') || !std::ranges::all_of(name, is_plain) || !cctz::load_time_zone(name, &data))
    return std::nullopt;
  constexpr Timestamp kDay = 86'400;
  cctz::time_point<cctz::seconds> time{cctz::seconds(start - 7 * kDay)};
  Zone zone{.offset = data.lookup(time).offset, .name = name};
  for (cctz::time_zone::civil_transition transition; data.next_transition(time, &transition);) {
    const auto next = data.lookup(transition.to).trans;
    if (next <= time || next.time_since_epoch().count() > start + 3653 * kDay) break;
    time = next;
    if (transition.from != transition.to)
      zone.changes.push_back({time.time_since_epoch().count(), data.lookup(time).offset});
  }
  return zone;
}

}  // namespace tickmark
