#include "scoring/late.hpp"

#include <gtest/gtest.h>

#include "base/typed_time.hpp"

namespace tickmark {
namespace {

LateRule a_mark_a_day_from(std::string_view deadline) {
  const TypedTime time = read_typed_time(deadline);
  return {.deadline = moment_of(time, zone_of(time)), .zone = zone_of(time), .penalty = {1}};
}

Lateness handed_in(const LateRule& rule, std::string_view local_time) {
  const Student student{.submitted_at = read_typed_time(local_time).reading, .submitted_in_local_time = true};
  return lateness_of(rule, rule.deadline, student, 100);
}

TEST(Late, ADayEndsAtTheDeadlinesTimeWhateverTheClocksDo) {
  const LateRule autumn = a_mark_a_day_from("2026-10-31 20:00 America/New_York");
  EXPECT_EQ(handed_in(autumn, "2026-10-31 20:00").deduction, 0);
  EXPECT_EQ(handed_in(autumn, "2026-11-01 20:00").deduction, 1);
  EXPECT_EQ(handed_in(autumn, "2026-11-01 20:00").seconds, 25 * 3600);
  EXPECT_EQ(handed_in(autumn, "2026-11-01 20:01").deduction, 2);
  EXPECT_EQ(handed_in(autumn, "2026-11-30 20:00").deduction, 30);
  const LateRule spring = a_mark_a_day_from("2026-03-28 17:00 Europe/London");
  EXPECT_EQ(handed_in(spring, "2026-03-29 17:00").deduction, 1);
  EXPECT_EQ(handed_in(spring, "2026-03-29 17:01").deduction, 2);
}

TEST(Late, HoursAreCountedAsTheyPass) {
  LateRule rule = a_mark_a_day_from("2026-10-31 20:00 America/New_York");
  rule.period_in_days = false;
  EXPECT_EQ(handed_in(rule, "2026-11-01 19:00").deduction, 1);
  EXPECT_EQ(handed_in(rule, "2026-11-01 19:01").deduction, 2);
  rule.grace_seconds = 86'400;
  EXPECT_EQ(handed_in(rule, "2026-11-01 19:30").deduction, 2);
  rule.grace_in_days = true;
  EXPECT_EQ(handed_in(rule, "2026-11-01 19:30").deduction, 0);
}

TEST(Late, ATimeThatTheClocksRepeatIsInDoubtOnlyIfItMatters) {
  const Lateness close = handed_in(a_mark_a_day_from("2026-11-01 01:45 -04:00 America/New_York"), "2026-11-01 01:30");
  EXPECT_EQ(close.deduction, 0);
  EXPECT_TRUE(close.in_doubt);
  EXPECT_FALSE(handed_in(a_mark_a_day_from("2026-10-31 20:00 America/New_York"), "2026-11-01 01:30").in_doubt);
}

}  // namespace
}  // namespace tickmark
