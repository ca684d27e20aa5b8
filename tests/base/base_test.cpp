#include <gtest/gtest.h>

#include "base/cache.hpp"
#include "base/decode.hpp"
#include "base/diagnostics.hpp"
#include "base/escape.hpp"
#include "base/hash.hpp"
#include "base/scratch.hpp"
#include "base/timestamp.hpp"

namespace tickmark {
namespace {

using namespace std::string_literals;

TEST(Text, EveryCommonEncodingReadsTheSame) {
  for (const std::string& bytes :
       {"é\nb"s, "\xEF\xBB\xBFé\r\nb"s, "\xE9\rb"s, "\xFF\xFE\xE9\0\n\0b\0"s, "\0\xE9\0\n\0b"s}) {
    EXPECT_EQ(clean_text(bytes), "é\nb");
  }
}

TEST(Text, StaysTextInATerminalAPageAndASheet) {
  EXPECT_EQ(printable("\x1B[2J\r\xE0 é\u2028\t"), "\\x1b[2J\\x0d\\xe0 é\\u2028\t");
  EXPECT_EQ(escape_html("<b>&'\""), "&lt;b&gt;&amp;&#39;&quot;");
  EXPECT_EQ(csv_cell("=1+\"2\""), R"("'=1+""2""")");
  EXPECT_EQ(csv_cell(" @x"), "\"' @x\"");
  EXPECT_EQ(csv_cell("plain-id"), "plain-id");
  EXPECT_EQ(shell_word("it's $x"), R"('it'\''s $x')");
}

TEST(Names, TheNearestIsSuggestedOnlyIfItIsNear) {
  EXPECT_EQ(nearest("makrs", {"title", "marks"}), "marks");
  EXPECT_EQ(nearest("colour", {"title", "marks"}), "");
}

TEST(Names, AFileNameNeverClimbsOrCollides) {
  EXPECT_EQ(safe_file_name("student one's work"), "student one's work");
  EXPECT_FALSE(safe_file_name("..").starts_with('.'));
  EXPECT_EQ(safe_file_name("a/b").find('/'), std::string::npos);
  EXPECT_NE(safe_file_name("a/b"), safe_file_name("a_b"));
  EXPECT_LT(safe_file_name(std::string(300, 'x')).size(), 200U);
}

TEST(Time, ZonesAreAppliedAndImpossibleDatesRefused) {
  EXPECT_EQ(time_text(parse_time("2026-05-04 17:00 +01:00")->time), "2026-05-04T16:00:00Z");
  EXPECT_FALSE(parse_time("2026-05-04 17:00")->zone_offset);
  EXPECT_FALSE(parse_time("2026-02-30 17:00Z"));
  EXPECT_EQ(parse_duration_ms("1.5 s"), 1500);
  EXPECT_FALSE(parse_duration_ms("soon"));
}

TEST(Hash, IsSha256AndKeepsFieldsApart) {
  EXPECT_EQ(sha256("abc"), "ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad");
  EXPECT_NE(Digest().add("ab").add("c").hex(), Digest().add("a").add("bc").hex());
}

TEST(Cache, ADamagedEntryReadsAsAbsent) {
  const ScratchFolder scratch;
  const Cache cache(scratch.path());
  cache.store("key", "value");
  EXPECT_EQ(cache.load("key"), "value");
  const fs::path entry = scratch.path() / sha256("key");
  write_file(entry, *try_read_file(entry) + '!');
  EXPECT_FALSE(cache.load("key"));
}

TEST(Cache, AFolderThatHasLostAFileReadsAsAbsent) {
  const ScratchFolder scratch;
  const Cache cache(scratch.path() / "cache");
  write_files(scratch.path() / "source", {{"a", "1"}, {"inner/b", "2"}});
  cache.store_folder("key", scratch.path() / "source");
  ASSERT_TRUE(cache.load_folder("key", scratch.path() / "first"));
  EXPECT_EQ(try_read_file(scratch.path() / "first/inner/b"), "2");
  ASSERT_TRUE(fs::remove(cache.folder() / (sha256("key") + ".d/a")));
  EXPECT_FALSE(cache.load_folder("key", scratch.path() / "second"));
}

TEST(Cache, AFileDamagedAtTheSameSizeAndTimeReadsAsAbsent) {
  const ScratchFolder scratch;
  const Cache cache(scratch.path() / "cache");
  std::string large(kMiB, 'x');
  write_file(scratch.path() / "source/a", large);
  cache.store_folder("key", scratch.path() / "source");
  const fs::path stored = cache.folder() / (sha256("key") + ".d/a");
  const auto written = fs::last_write_time(stored);
  large[large.size() / 2] = 'y';
  write_file(stored, large);
  fs::last_write_time(stored, written);
  EXPECT_FALSE(cache.load_folder("key", scratch.path() / "target"));
}

TEST(Cache, IsTrimmedToItsSizeOldestFirst) {
  const ScratchFolder scratch;
  {
    const Cache cache(scratch.path(), 1500);
    cache.store("old", std::string(1000, 'x'));
    fs::last_write_time(scratch.path() / sha256("old"), fs::file_time_type::clock::now() - std::chrono::hours(1));
    cache.store("new", std::string(1000, 'y'));
  }
  const Cache cache(scratch.path());
  EXPECT_FALSE(cache.load("old"));
  EXPECT_TRUE(cache.load("new"));
}

}  // namespace
}  // namespace tickmark
