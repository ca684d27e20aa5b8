#include "base/typed_time.hpp"

#include <cctz/civil_time.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "base/fraction.hpp"
#include "base/months.hpp"
#include "base/text.hpp"

namespace tickmark {
namespace {

constexpr const char* kTimeExample = "write it like 2026-05-04 17:00";

bool is_name_letter(char c) { return is_lower(c) || is_upper(c) || static_cast<unsigned char>(c) >= 0x80; }

/// A word that may stand among a date's parts and adds nothing to them.
bool is_date_filler(const std::string& word) {
  return has_word("t st nd rd th of at de mon tue tues wed thu thur thurs fri sat sun", word) ||
         has_word("monday tuesday wednesday thursday friday saturday sunday", word);
}

std::string reading_text(Timestamp reading) { return replace_all(time_text(reading), "T", " ").substr(0, 16); }

class TimeReader {
 public:
  explicit TimeReader(std::string_view typed)
      : typed_(trim(typed)), text_(replace_all(replace_all(typed_, "\u202F", " "), "\u00A0", " ")), rest_(text_) {}

  TypedTime read() {
    if (const auto reading = count_of_days()) return {*reading};
    const cctz::civil_day day = read_date();
    TypedTime time{cctz::civil_second(day) - cctz::civil_second() + read_clock()};
    read_zone(time);
    return time;
  }

 private:
  [[noreturn]] void refuse(std::string_view cause = "is not a time", std::string fix = kTimeExample) const {
    throw TimeFault{fmt::format("\"{}\" {}", typed_, cause), std::move(fix)};
  }
  [[noreturn]] void refuse_bare_date() const { refuse("gives no time of day", "add one, such as 17:00 or 23:59"); }

  std::string_view take(bool (*belongs)(char)) {
    const std::string_view run(rest_.begin(), std::ranges::find_if_not(rest_, belongs));
    rest_.remove_prefix(run.size());
    return run;
  }

  /// Takes one of `marks` if a digit follows it.
  bool take_mark(std::string_view marks) {
    if (rest_.size() < 2 || marks.find(rest_[0]) == std::string_view::npos || !is_digit(rest_[1])) return false;
    rest_.remove_prefix(1);
    return true;
  }

  /// The next run of digits or of letters; empty at the end.
  std::string_view take_part() {
    for (;;) {
      take([](char c) { return c == ' ' || c == ',' || c == '.' || c == '/' || c == '-'; });
      const std::string_view word = take(is_name_letter);
      if (word.empty()) return take(is_digit);
      if (!is_date_filler(to_lower(word))) return word;
    }
  }

  [[nodiscard]] int number(std::string_view digits, int most) const {
    const auto value = parse_integer(digits);
    if (!value || *value > most) refuse();
    return static_cast<int>(*value);
  }

  /// A cell that has lost its format holds the days since the end of 1899, to too few places to give the second.
  [[nodiscard]] std::optional<Timestamp> count_of_days() const {
    constexpr int kDaysTo1970 = 25'569;
    if (text_.size() > 30 || text_.find_first_not_of("0123456789.,") != std::string::npos) return std::nullopt;
    const auto days = Fraction::parse(replace_all(text_, ",", "."));
    if (!days || *days < kDaysTo1970 || *days > 99'999) return std::nullopt;
    if (parse_integer(text_)) refuse_bare_date();
    return std::llround(((*days - kDaysTo1970) * (24 * 60)).approximate()) * 60;
  }

  cctz::civil_day read_date() {
    const std::array<std::string_view, 3> parts{take_part(), take_part(), take_part()};
    if (std::ranges::any_of(parts, &std::string_view::empty)) refuse();
    const bool year_first = is_digit(parts[0][0]) && parts[0].size() == 4;
    const std::string_view year = parts[year_first ? 0 : 2];
    std::string_view month = parts[1];
    std::string_view day = parts[year_first ? 2 : 0];
    if (!is_digit(day[0])) std::swap(day, month);
    if (!year_first && is_digit(month[0])) {
      const char separator = *parts[0].end();
      if (year.size() == 2 && separator == '-') refuse("could start with the year or end with it");
      // Wherever dates are written with dots, the day comes first.
      if (separator != '.' && number(month, 31) > 12) std::swap(day, month);
      if (separator != '.' && number(day, 31) <= 12 && number(day, 31) != number(month, 31)) {
        const std::string full_year = (year.size() == 2 ? "20" : "") + std::string(year);
        refuse("is ambiguous: the day or the month could come first",
               fmt::format("write the date as {0}-{1:0>2}-{2:0>2} or {0}-{2:0>2}-{1:0>2}", full_year, month, day));
      }
    }
    if (year.size() != 2 && year.size() != 4) refuse();
    const int month_of_year = is_digit(month[0]) ? number(month, 12) : month_number(month).value_or(0);
    const cctz::civil_day date(number(year, 9999) + (year.size() == 2 ? 2000 : 0), month_of_year, number(day, 31));
    if (date.month() != month_of_year || date.day() != number(day, 31)) refuse();
    return date;
  }

  /// Seconds since midnight.
  int read_clock() {
    if (trim(rest_).empty()) refuse_bare_date();
    std::string_view hours = take_part();
    std::string_view minutes;
    int seconds = 0;
    if (take_mark(":.h")) {
      minutes = take(is_digit);
      if (take_mark(":.")) seconds = number(take(is_digit), 60);
      if (take_mark(".,")) take(is_digit);
    } else if (hours.size() > 2) {
      // A file's name has no colon: "905 PM".
      minutes = hours.substr(hours.size() - 2);
      hours.remove_suffix(2);
    }
    int hour = number(hours, 23);
    rest_ = trim(rest_);
    const std::string_view before = rest_;
    std::string half = to_lower(take([](char c) { return is_name_letter(c) || c == '.'; }));
    std::erase(half, '.');
    if (half == "am" || half == "pm") {
      hour = number(hours, 12) % 12 + (half == "pm" ? 12 : 0);
    } else {
      if (minutes.empty()) refuse();
      rest_ = before;
    }
    return hour * 3600 + (minutes.empty() ? 0 : number(minutes, 59)) * 60 + seconds;
  }

  void read_zone(TypedTime& time) const {
    for (const std::string_view word : split(rest_, ' ')) {
      if (word.empty()) continue;
      const auto offset = parse_offset(word);
      // "EST" and the like mean different things in different places, and say nothing of the summer.
      if (!time.zone_name.empty() || (offset ? time.offset.has_value() : !contains(word, "/"))) {
        refuse("does not end in a zone that is known", "name it like America/New_York, or give an offset like -05:00");
      }
      if (offset) time.offset = offset;
      if (!offset) time.zone_name = word;
    }
  }

  std::string_view typed_;
  std::string text_;
  std::string_view rest_;
};

}  // namespace

TypedTime read_typed_time(std::string_view text) { return TimeReader(text).read(); }

Zone zone_of(const TypedTime& time, const Zone& usual) {
  if (time.zone_name.empty()) return time.offset ? Zone{*time.offset} : usual;
  if (time.zone_name == usual.name) return usual;
  if (auto zone = load_zone(time.zone_name, time.reading)) return std::move(*zone);
  if (!load_zone("Europe/London", time.reading)) {
    throw TimeFault{fmt::format("this machine has no data on time zones, so \"{}\" is unknown", time.zone_name),
                    "install the package tzdata"};
  }
  throw TimeFault{fmt::format("there is no time zone called \"{}\"", time.zone_name),
                  "name it like America/New_York or Europe/London, with its capitals"};
}

Timestamp moment_of(const TypedTime& time, const Zone& zone) {
  const Moments moments = zone.moments_of(time.reading);
  const std::string when = reading_text(time.reading);
  if (zone.reading_at(moments.earliest) != time.reading)
    throw TimeFault{fmt::format("the clocks of {} skip {}", zone.name, when), "give a time that they show"};
  if (time.offset) {
    if (zone.reading_at(time.reading - *time.offset) == time.reading) return time.reading - *time.offset;
    throw TimeFault{fmt::format("{} has another offset at {}", zone.name, when), "leave out the offset"};
  }
  if (moments.earliest == moments.latest) return moments.earliest;
  throw TimeFault{fmt::format("the clocks of {} show {} twice", zone.name, when),
                  fmt::format("put {} after the time for the first, or {} for the second",
                              offset_text(static_cast<int>(time.reading - moments.earliest)),
                              offset_text(static_cast<int>(time.reading - moments.latest)))};
}

}  // namespace tickmark
