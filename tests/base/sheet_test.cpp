#include "base/sheet.hpp"

#include <gtest/gtest.h>

#include "base/text.hpp"

namespace tickmark {
namespace {

Sheet parse(std::string_view bytes) { return Sheet::parse(bytes, "list.csv", {"id", "name"}); }

std::string refusal(std::string_view bytes) {
  try {
    parse(bytes);
  } catch (const InputError& error) {
    return error.what();
  }
  return "";
}

TEST(Sheet, SettingOneCellLeavesEveryOtherByteInEveryEncoding) {
  const std::string before = "Title\r\n\r\nid; name ;mark\n\"007\";\"Zoë \"\"Z\"\"\r\nOne\";\r8; x ;1,5";
  for (const Encoding& encoding :
       {Encoding(), {"UTF-8", true}, {"UTF-16LE", true}, {"UTF-16BE", true}, {"windows-1252"}}) {
    Sheet sheet = parse(encode_text(before, encoding));
    EXPECT_EQ(sheet.header(), 2U);
    EXPECT_EQ(sheet.cell(3, 1), "Zoë \"Z\"\nOne");
    EXPECT_EQ(sheet.place(4).text(), "list.csv:6");
    EXPECT_EQ(sheet.bytes(), encode_text(before, encoding));
    sheet.set(4, 2, "é;2");
    EXPECT_EQ(sheet.bytes(), encode_text(replace_all(before, "1,5", "\"é;2\""), encoding));
  }
}

TEST(Sheet, Utf16WithNoMarkAndBytesThatAreNoCharacterAreKept) {
  for (const std::string& bytes : {encode_text("id\tname\n1\tx\n", {"UTF-16LE"}), std::string("id\n\x81\n")}) {
    EXPECT_EQ(parse(bytes).bytes(), bytes);
    EXPECT_EQ(parse(bytes).header(), 0U);
  }
}

TEST(Sheet, SettingACellPadsAShortRowAndQuotesWhereNeeded) {
  Sheet sheet = parse("id,name,mark\n\"1\",\"a\",\"\"\n2\n");
  sheet.set(1, 2, "3");
  sheet.set(2, 2, "4");
  EXPECT_EQ(sheet.bytes(), "id,name,mark\n\"1\",\"a\",\"3\"\n2,,4\n");
  sheet.set(2, 1, "x;=1");
  EXPECT_TRUE(sheet.bytes().ends_with("\n2,\"x;=1\",4\n"));
}

TEST(Sheet, TheHeaderDecidesTheSeparatorWhereCommasAbound) {
  EXPECT_EQ(parse("Class, 2026, May\nid;name\n1;One, Student, Jr\n").separator(), ';');
  EXPECT_EQ(parse("1;One, Student\n2;Two, Student\n").separator(), ';');
  EXPECT_EQ(parse("id,name\n1,a;b\n").separator(), ',');
  EXPECT_EQ(parse("sep=|\nid|name\n1|a,b\n").cell(1, 1), "a,b");
}

TEST(Sheet, DataRowsLeaveOutEmptyRowsAndRepeatedHeaders) {
  EXPECT_EQ(parse("x\nID,Name\n1,a\n,\n\nID,Name\n2,b\n").data_rows(), (std::vector<std::size_t>{2, 6}));
}

TEST(Sheet, FoldingIgnoresCaseAccentsAndPunctuation) {
  EXPECT_EQ(folded(" Zoë O’Neil-STRAßE_1"), "zoeoneilstrasse1");
  EXPECT_EQ(folded("李"), "李");
}

TEST(Sheet, RefusesAnOpenQuoteAndTooManyCells) {
  EXPECT_EQ(refusal("id\n\"a\nb\"\n\"c\n"), "list.csv:4: a cell opens a quote that is never closed");
  EXPECT_EQ(refusal(std::string(Sheet::kMostCells, ',')), "list.csv: more than the limit of 2000000 cells");
}

}  // namespace
}  // namespace tickmark
