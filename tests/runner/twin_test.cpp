#include "runner/twin.hpp"

#include <gtest/gtest.h>

#include "base/bytes.hpp"
#include "runner/program/protocol.h"

namespace tickmark {
namespace {

TEST(WritableRegions, AreThoseThatAreBothWritableAndPrivate) {
  std::string wanted;
  append_plain(wanted, runner_region{0x409000, 0x40a000});
  append_plain(wanted, runner_region{0x7ffffffde000, 0x7ffffffff000});
  EXPECT_EQ(writable_regions("00400000-00408000 r-xp 00000000 fe:00 17  /a w p/runner\n"
                             "00409000-0040a000 rw-p 00008000 fe:00 17  /runner\n"
                             "7ffff3c00000-7ffff7d81000 rw-s 00000000 00:01 9 /dev/zero (deleted)\n"
                             "7ffffffde000-7ffffffff000 rwxp 00000000 00:00 0  [stack]\n"),
            wanted);
}

}  // namespace
}  // namespace tickmark
