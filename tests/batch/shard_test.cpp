#include <gmock/gmock.h>

#include "base/errors.hpp"
#include "batch/shard.hpp"

namespace tickmark {
namespace {

TEST(Shards, EveryStudentIsInExactlyOne) {
  for (int student = 0; student < 50; ++student) {
    int holders = 0;
    for (const char* shard : {"1/3", "2/3", "3/3"}) {
      MarkOptions options;
      choose_shard(options, shard);
      holders += in_shard("s" + std::to_string(student), options) ? 1 : 0;
    }
    EXPECT_EQ(holders, 1) << student;
  }
}

TEST(Shards, AShareOutsideItsCountIsRefused) {
  MarkOptions options;
  for (const char* shard : {"0/3", "4/3", "1", "1/1001", ""})
    EXPECT_THROW(choose_shard(options, shard), InputError) << shard;
}

}  // namespace
}  // namespace tickmark
