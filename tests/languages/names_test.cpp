#include "languages/names.hpp"

#include <gtest/gtest.h>

namespace tickmark {
namespace {

TEST(LooksReversed, FindsAFamiliarPairTheOtherWayRound) {
  EXPECT_TRUE(looks_reversed({"right", "left"}));
  EXPECT_TRUE(looks_reversed({"Y", "weight", "x_"}));
  EXPECT_TRUE(looks_reversed({"rightChild", "left_child"}));
  EXPECT_TRUE(looks_reversed({"posY", "posX"}));
}

TEST(LooksReversed, PassesTheUsualOrderAndUnrelatedNames) {
  EXPECT_FALSE(looks_reversed({}));
  EXPECT_FALSE(looks_reversed({"left", "right", "", "_"}));
  EXPECT_FALSE(looks_reversed({"x", "y", "z"}));
  EXPECT_FALSE(looks_reversed({"minY", "maxX"}));
  EXPECT_FALSE(looks_reversed({"day", "dax"}));
}

}  // namespace
}  // namespace tickmark
