#include <gmock/gmock.h>

#include "base/escape.hpp"
#include "results/stored_text.hpp"
#include "yaml/tree.hpp"
#include "yaml/writer.hpp"

namespace tickmark {
namespace {

TEST(YamlWriter, AnyStoredTextIsPrintableAndReadsBack) {
  for (const std::string text : {"", "null", "a: b # c", "\"\\\n\t\r", "é 😀", "\x1b[2J\x7f", "\xC2\x85\xC2\xA0",
                                 "\xE2\x80\xA8", "\xEF\xBB\xBF", "\xEF\xBF\xBF", "\xFF"}) {
    const std::string written = yaml_string(to_stored_text(text));
    EXPECT_EQ(printable_line(written), written);
    Diagnostics faults;
    EXPECT_EQ(from_stored_text(read_yaml("a.yaml", written, faults).value().root.text), text) << written;
  }
}

TEST(YamlWriter, PlainTextIsQuotedOnlyWhereItMustBe) {
  YamlWriter yaml;
  yaml.list([&] {
    yaml.plain("f \"a\" [1,2] == 'b'");
    yaml.plain("f \"a: b\"");
  });
  EXPECT_EQ(yaml.document(), "- f \"a\" [1,2] == 'b'\n- \"f \\\"a: b\\\"\"");
}

}  // namespace
}  // namespace tickmark
