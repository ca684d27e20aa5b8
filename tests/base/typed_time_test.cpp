#include "base/typed_time.hpp"

#include <cctz/time_zone.h>
#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include "base/months.hpp"

namespace tickmark {
namespace {

using testing::HasSubstr;

/// The moment in UTC, or why there is none.
std::string moment_or_fault(std::string_view text) {
  try {
    const TypedTime time = read_typed_time(text);
    return time_text(moment_of(time, zone_of(time)));
  } catch (const TimeFault& fault) {
    return fault.cause + "; " + fault.fix;
  }
}

TEST(TypedTime, EveryWayThatASpreadsheetSavesATimeGivesTheSameOne) {
  for (const char* text : {"2026-05-13 17:00",
                           "2026-05-13T17:00:00.000Z",
                           "2026-05-13t17:00z",
                           "2026/5/13 17:00",
                           "13/05/2026 17:00",
                           "5/13/26 5:00 PM",
                           "5/13/2026 5:00:00\u202Fp.m.",
                           "13.05.2026 17:00",
                           "13.5.26 17.00",
                           "13-May-26 17:00",
                           "13-05-2026 17:00",
                           "May 13, 2026 500 PM",
                           "Wednesday, 13th May 2026 at 5pm",
                           "13 mei 2026 1700",
                           "13 de mayo de 2026 17h00",
                           "46155.70833",
                           "46155,7083333333",
                           "2026-05-13 18:00+01:00",
                           " 2026-05-13 12:00 -0500 ",
                           "2026-05-13 17:00 UTC",
                           "2026-05-13 13:00 America/New_York"}) {
    EXPECT_EQ(moment_or_fault(text), "2026-05-13T17:00:00Z") << text;
  }
  EXPECT_EQ(moment_or_fault("05/05/2026 12:05 AM"), "2026-05-05T00:05:00Z");
  EXPECT_EQ(moment_or_fault("06.05.2026 12:05 PM"), "2026-05-06T12:05:00Z");
}

TEST(TypedTime, WhatIsInDoubtIsRefusedWithItsCause) {
  for (const auto& [text, cause] : std::initializer_list<std::pair<const char*, const char*>>{
           {"06/05/2026 17:00", "write the date as 2026-05-06 or 2026-06-05"},
           {"6/5/26 5:00 PM", "the day or the month could come first"},
           {"26-05-28 17:00", "could start with the year"},
           {"2026-05-13", "no time of day"},
           {"46155", "no time of day"},
           {"2026-02-30 17:00", "is not a time"},
           {"13/13/2026 17:00", "is not a time"},
           {"2026-05-13 17:00 PM", "is not a time"},
           {"2026-05-13 17", "is not a time"},
           {"May May May", "is not a time"},
           {"", "is not a time"},
           {"2026-05-13 17:00 EST", "name it like America/New_York"},
           {"2026-05-13 17:00 Europe/Lundon", "no time zone called"},
           {"2026-05-13 17:00 Europe/../UTC", "no time zone called"},
           {"2026-03-08 02:30 America/New_York", "skip 2026-03-08 02:30"},
           {"2026-11-01 01:30 America/New_York", "put -04:00 after the time for the first, or -05:00"},
           {"2026-07-01 12:00 -05:00 America/New_York", "has another offset"}}) {
    EXPECT_THAT(moment_or_fault(text), HasSubstr(cause)) << text;
  }
  EXPECT_EQ(moment_or_fault("2026-11-01 01:30 -05:00 America/New_York"), "2026-11-01T06:30:00Z");
}

TEST(TypedTime, MonthsAreKnownByAnyStartThatOnlyOneHas) {
  EXPECT_EQ(month_number("Sept"), 9);
  EXPECT_EQ(month_number("févr"), 2);
  EXPECT_EQ(month_number("mrt"), 3);
  EXPECT_EQ(month_number("Okt"), 10);
  EXPECT_FALSE(month_number("jui"));
}

TEST(Zone, AgreesWithTheZoneDataThroughAYearOfChanges) {
  const Timestamp start = parse_time("2026-01-01 00:00")->time;
  for (const char* name :
       {"America/New_York", "Europe/Dublin", "Australia/Lord_Howe", "America/Santiago", "Asia/Tokyo"}) {
    cctz::time_zone data;
    ASSERT_TRUE(cctz::load_time_zone(name, &data));
    const Zone zone = load_zone(name, start).value();
    for (Timestamp reading = start; reading < start + Timestamp{365} * 86'400; reading += 1800) {
      const auto expected = data.lookup(cctz::civil_second() + reading);
      const Moments moments = zone.moments_of(reading);
      ASSERT_EQ(moments.earliest, std::min(expected.pre, expected.post).time_since_epoch().count()) << name;
      ASSERT_EQ(moments.latest, std::max(expected.pre, expected.post).time_since_epoch().count()) << name;
    }
  }
}

}  // namespace
}  // namespace tickmark
