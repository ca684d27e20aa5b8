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

TEST(HaskellOutline, NamesAnOperatorWhoseLeftOperandIsAPattern) {
  const Outline outline("Parser p <|> Parser q = p\nall@(x : _) +++ ys = all\nNode l _ `joined` r = l\n");
  for (const char* name : {"(<|>)", "(+++)", "joined"}) EXPECT_TRUE(outline.has(Block::Kind::equation, name)) << name;
}

/// Each constructor with its labels and the types of its fields, or "?" for those of several words.
std::string constructors_in(std::string_view source) {
  const auto data = Outline(source).blocks.back().data;
  if (!data) return "none";
  std::string text;
  for (const auto& constructor : data->constructors) {
    text += constructor.name;
    for (const std::string& label : constructor.labels) text += " ." + label;
    for (const std::string& field : constructor.fields) text += ' ' + (field.empty() ? "?" : field);
    text += ';';
  }
  return text;
}

TEST(HaskellOutline, ReadsConstructorsInEverySyntax) {
  EXPECT_EQ(constructors_in("data T a = A | B !(T a) {-# UNPACK #-} !Int [a] deriving (Eq)"), "A;B ? Int ?;");
  EXPECT_EQ(constructors_in("data E = Maybe E :+: E | E `Over` Int | (:*) E E"), ":+: ? E;Over E Int;:* E E;");
  EXPECT_EQ(constructors_in("newtype P = P {x, y :: !Int, f :: (a, b) -> c}"), "P .x .y .f Int Int ?;");
  EXPECT_EQ(constructors_in("data T a where\n  A, B :: T a\n  C :: (a -> b) -> a\n    -> T a"), "A;B;C ? a;");
  for (const char* other : {"data Void", "data B = forall a. B a", "type T = Int", "data T = A |", "data T = {"})
    EXPECT_EQ(constructors_in(other), "none") << other;
}

TEST(HaskellOutline, NothingAfterAnUnclosedCommentIsCodeUnlessTheWholeModuleIs) {
  const Outline outline("{- by me\nmodule M where\nf = 1 {- old tries\n\ng = 2\n\n{- note -}\nimport A\nh = 3\n");
  EXPECT_EQ(outline.module_name(), "M");
  EXPECT_TRUE(outline.has(Block::Kind::equation, "f"));
  EXPECT_FALSE(outline.has(Block::Kind::equation, "g") || outline.has(Block::Kind::equation, "h"));
}

TEST(HaskellDraft, LeavesOutAnnotations) {
  const std::string text = Draft({"M.hs", "module M where\n{-# ANN f \"hint\" #-}\nf = 1\n"}).text();
  EXPECT_THAT(text, testing::AllOf(Not(HasSubstr("hint")), HasSubstr("f = 1")));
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
