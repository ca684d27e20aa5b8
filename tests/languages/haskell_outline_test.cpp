#include <gmock/gmock.h>

#include "languages/haskell/draft.hpp"

namespace tickmark::haskell {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;

TEST(HaskellOutline, FindsDefinitionsByLayoutAndNotInCommentsOrStrings) {
  const Outline outline(
      "module M (f, (<+>)) where\nimport qualified Data.Map as Map\n{- {- -}\nold = 1 -}\nf, g :: Int\nf = 1\n  where "
      "inner = \"-- \\\"\"\ng = 2\na <+> b = a\n");
  EXPECT_EQ(outline.module_name(), "M");
  EXPECT_THAT(outline.imports(), ElementsAre("Data.Map"));
  EXPECT_TRUE(outline.offers("f") && !outline.offers("g"));
  EXPECT_TRUE(outline.has(Block::Kind::signature, "g") && outline.has(Block::Kind::equation, "(<+>)"));
  EXPECT_FALSE(outline.has(Block::Kind::equation, "old") || outline.has(Block::Kind::equation, "inner"));
}

TEST(HaskellOutline, ADefinitionRefersToItsNamesAndOperators) {
  EXPECT_THAT(Outline("f x = if x then Map.size <$> g else \"sum\" -- max").blocks.back().references,
              ElementsAre("<$>", "Map.size", "f", "g", "x"));
}

TEST(HaskellDraft, SetsAsideEveryEquationOfTheFaultyFunctionAndNoOther) {
  Draft draft({"M.hs", "module M where\nf :: Int -> Int\nf 0 = first\nf n = second\ng :: Int\ng = f 1\n"});
  const Complaint complaint{.file = "M.hs", .line = 4, .column = 7};
  EXPECT_EQ(draft.culprit(complaint), "f");
  EXPECT_TRUE(draft.set_aside(complaint));
  for (const char* gone : {"first", "second"}) EXPECT_THAT(draft.text(), Not(HasSubstr(gone)));
  for (const char* kept : {"f :: Int -> Int", "g = f 1"}) EXPECT_THAT(draft.text(), HasSubstr(kept));
}

}  // namespace
}  // namespace tickmark::haskell
