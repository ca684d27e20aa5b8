#include <gtest/gtest.h>

#include <cstdint>

#include "cases.h"

extern "C" int64_t steps(int64_t n);

class Collatz : public testing::TestWithParam<int> {};

TEST_P(Collatz, CountsSteps) { EXPECT_EQ(steps(GetParam() + 1), kSteps[GetParam()]); }

INSTANTIATE_TEST_SUITE_P(Each, Collatz, testing::Range<int>(0, kCases));
