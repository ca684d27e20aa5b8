#include "solution/outcome.hpp"

#include <gtest/gtest.h>

namespace tickmark {
namespace {

TEST(LineNamedIn, ReadsEachLanguagesWayOfNamingALine) {
  EXPECT_EQ(line_named_in("IndexError: list index out of range (lists.py:12, in total)", "lists.py"), 12);
  EXPECT_EQ(line_named_in("Lists.hs:7:5-20: Non-exhaustive patterns", "Lists.hs"), 7);
  EXPECT_EQ(line_named_in("Lists.hs:(31,1)-(33,9): Non-exhaustive patterns", "Lists.hs"), 31);
  EXPECT_EQ(line_named_in("error, called at Lists.hs:4:9\n  f, called at Lists.hs:9:1", "Lists.hs"), 4);
}

TEST(LineNamedIn, PassesOverOtherFilesAndWhatIsNoLine) {
  EXPECT_EQ(line_named_in("(my_lists.py:3) base/lists.py:4 lists.py: no lists.py:-2 lists.py:5", "lists.py"), 5);
  EXPECT_EQ(line_named_in("lists.py:99999999999999999999", "lists.py"), 0);
  EXPECT_EQ(line_named_in("lists.py:", "lists.py"), 0);
  EXPECT_EQ(line_named_in(":3", ""), 0);
}

}  // namespace
}  // namespace tickmark
