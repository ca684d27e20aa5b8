#include <gmock/gmock.h>

#include "abi/tickmark_plugin.h"
#include "runner/interpret.hpp"

namespace tickmark {
namespace {

Outcome after_using(std::uint64_t cpu_us) {
  return interpret_response({{.ending = RUNNER_RETURNED, .code = TICKMARK_VALUE, .cpu_us = cpu_us}, "value"},
                            {.case_ms = 1000});
}

TEST(Interpret, AValueCountsUpToTheTimeLimitAndIsNearItAboveHalf) {
  EXPECT_FALSE(after_using(500'000).near_limit);
  EXPECT_TRUE(after_using(500'001).near_limit);
  EXPECT_EQ(after_using(1'000'000).value, "value");
  EXPECT_EQ(after_using(1'000'001).verdict, Verdict::time_limit);
}

TEST(Interpret, AStatusOrEndingThatWeDoNotKnowIsNeverAValue) {
  EXPECT_EQ(interpret_response({{.ending = RUNNER_RETURNED, .code = 12345}}, {}).verdict, Verdict::malformed_value);
  EXPECT_EQ(interpret_response({{.ending = RUNNER_LOADED}}, {}).verdict, Verdict::forbidden_action);
}

}  // namespace
}  // namespace tickmark
