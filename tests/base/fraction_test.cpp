#include "base/fraction.hpp"

#include <gtest/gtest.h>

namespace tickmark {
namespace {

Fraction fraction(std::string_view text) { return Fraction::parse(text).value(); }

TEST(Fraction, SharesOfAQuestionAddUpExactly) {
  for (const int cases : {3, 5, 7}) {
    Fraction sum;
    for (int i = 0; i < cases; ++i) sum += Fraction(2) / cases;
    EXPECT_EQ(sum.exact(), "2");
  }
}

TEST(Fraction, ReadsDecimalsAndFractions) {
  EXPECT_EQ(fraction("0.25").exact(), "1/4");
  EXPECT_EQ(fraction("-.5").exact(), "-1/2");
  EXPECT_EQ(fraction("010").exact(), "10");
  EXPECT_EQ(fraction("4/6").exact(), "2/3");
  for (const char* bad : {"", ".", "1/0", "1e3", "0x10", "1,5", "1.2.3", "--1"})
    EXPECT_FALSE(Fraction::parse(bad)) << bad;
}

TEST(Fraction, RoundsHalfUpForDisplay) {
  EXPECT_EQ(fraction("1/8").decimal(), "0.13");
  EXPECT_EQ(fraction("4/3").decimal(), "1.33");
  EXPECT_EQ(fraction("20").decimal(), "20");
  EXPECT_EQ(fraction("20").decimal(0), "20");
  EXPECT_EQ(fraction("-1/8").decimal(), "-0.13");
  EXPECT_EQ(fraction("-1/1000").decimal(), "0");
}

TEST(Fraction, AMarkShortOfFullNeverShowsAsFull) {
  EXPECT_EQ(mark_text(fraction("19.999"), 20), "19.99");
  EXPECT_EQ(mark_text(fraction("19.6"), 20, 0), "19");
  EXPECT_EQ(mark_text(20, 20), "20");
  EXPECT_EQ(mark_text(0, 0), "0");
}

}  // namespace
}  // namespace tickmark
