// The types and notation that exam papers use beyond plain data.
#include <gtest/gtest.h>

#include "value/compare.hpp"
#include "value/encoding.hpp"
#include "value/order.hpp"
#include "value/read.hpp"
#include "value/show.hpp"
#include "value/type_text.hpp"

namespace tickmark {
namespace {

using namespace std::string_literals;

class PaperTypes : public testing::Test {
 protected:
  void SetUp() override {
    ASSERT_TRUE(table
                    .declare(R"(
      data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Ord, Show)
      data Entry = Entry {name :: String, low, high :: !Int}
      data Expr = Lit Int | Expr :+: Expr | Expr :*: Expr | Expr `Pow` Int {- no deriving -}
      infixl 6 :+:
      infixr 7 :*:
      newtype Rose a = Rose [(a, Rose a)] deriving Show
      data Turn = Left | Right | Back'
      type Parser a = String -> Either String (a, String))")
                    .empty());
    for (const auto& [name, signature] : {std::pair{"size'", "Tree a -> Int"},
                                          {"member", "Eq a => a -> Tree a -> Bool"},
                                          {"same", "a -> a"},
                                          {"apply", "(a -> b) -> a -> b"},
                                          {"mean", "Fractional a => [a] -> a"},
                                          {"-->", "[a] -> [a] -> [a]"},
                                          {"number", "Parser Int"}})
      vocabulary.callables.push_back({name, table.read_signature(signature)});
    length.type = table.read_type("String -> Int");
    vocabulary.values = {&length};
  }

  const Type& type(std::string_view text) { return *table.read_type(text); }
  std::string value(std::string_view of, std::string_view text) {
    return read_expression(type(of), text, vocabulary).bytes;
  }

  std::string shown(std::string_view of, std::string_view text) {
    try {
      std::string notation = show(type(of), value(of, text));
      EXPECT_EQ(show(type(of), value(of, notation)), notation);
      return notation;
    } catch (const SyntaxError& error) {
      return std::to_string(error.offset) + ": " + error.cause;
    }
  }

  std::string called_at(std::string_view equation) {
    try {
      TokenStream tokens(equation);
      return signature_text(read_equation(tokens, vocabulary).call.signature, Synonyms::expand);
    } catch (const SyntaxError& error) {
      return std::to_string(error.offset) + ": " + error.cause;
    }
  }

  bool same(std::string_view of, std::string_view a, std::string_view b, const Comparison& how = {}) {
    return matches(type(of), value(of, a), value(of, b), how);
  }

  TypeTable table{true};
  NamedValue length{.name = "length", .bytes = "\6\0\0\0length"s};
  Vocabulary vocabulary{.types = &table};
};

TEST_F(PaperTypes, DeclarationsAreWrittenBackAsTheyMean) {
  std::string text;
  for (const Type* declared : table.declared()) text += declaration_text(*declared) + deriving_text(*declared) + '\n';
  EXPECT_EQ(text + table.fixities_text(), R"(data Tree a = Leaf | Node (Tree a) a (Tree a) deriving (Eq, Ord, Show)
data Entry = Entry {name :: String, low :: Int, high :: Int}
data Expr = Lit Int | Expr :+: Expr | Expr :*: Expr | Pow Expr Int
newtype Rose a = Rose [(a, Rose a)] deriving (Show)
data Turn = Left | Right | Back'
type Parser a = String -> Either String (a, String)
infixr 7 :*:
infixl 6 :+:
)");
  EXPECT_EQ(signature_text(vocabulary.callables[1].signature), "Eq a => a -> Tree a -> Bool");
  EXPECT_EQ(abi_signature(table.read_signature("(Int -> Bool) -> Rose Entry")),
            "(Int -> Bool) -> Rose Entry; data Entry = Entry String Int Int; data Rose a = Rose [(a, Rose a)]");
}

TEST_F(PaperTypes, RecordsAreReadInAnyOrder) {
  EXPECT_EQ(shown("Maybe Entry", R"(Just Entry {high = 2, name = "a", low = -1})"),
            R"(Just (Entry {name = "a", low = -1, high = 2}))");
  EXPECT_EQ(value("Entry", R"(Entry "a" 1 2)"), value("Entry", R"(Entry {low = 1, high = 2, name = "a"})"));
  EXPECT_EQ(shown("Entry", R"(Entry {name = "a", low = 1})"), "0: this Entry lacks the field \"high\"");
  EXPECT_EQ(shown("Entry", "Entry {nmae = 1}"), "7: Entry has no field \"nmae\"");
}

TEST_F(PaperTypes, OperatorsGroupAsTheirFixitiesSay) {
  EXPECT_EQ(shown("Expr", "Lit 1 :+: Lit 2 :*: Lit 3 :*: Lit 4 :+: Lit (-5) `Pow` 2"),
            "(Lit 1 :+: (Lit 2 :*: (Lit 3 :*: Lit 4))) :+: Pow (Lit (-5)) 2");
  EXPECT_EQ(shown("Expr", "(:+:) (Lit 1) (Lit 2)"), "Lit 1 :+: Lit 2");
  EXPECT_EQ(called_at("[1] --> [2]==[-1]"), "[Int] -> [Int] -> [Int]");
}

TEST_F(PaperTypes, NumbersKeepTheirExactOrSingleForm) {
  EXPECT_EQ(shown("[Rational]", "[2 % 6, -1 % 2, 3, 0.25, 1/3, 15e-1]"), "[1 % 3,(-1) % 2,3 % 1,1 % 4,1 % 3,3 % 2]");
  EXPECT_EQ(shown("Rational", "1 % 0"), "2: this divides by zero");
  EXPECT_EQ(show_float(0.1F), "0.1");
  EXPECT_EQ(shown("Float", "1e39"), "0: this number is beyond the range of a Float");
  EXPECT_TRUE(same("Float", "0.1", "0.10000000149"));
  EXPECT_FALSE(same("Double", "0.1", "0.10000000149"));
  EXPECT_FALSE(same("Float", "0.1", "0.10000000149", {.is_stated = true}));
}

TEST_F(PaperTypes, SetsAndMapsHaveOneEncoding) {
  EXPECT_EQ(shown("Set [Int]", "Set.fromList [[2],[1,5],[],[-1],[1],[2]]"), "fromList [[],[-1],[1],[1,5],[2]]");
  EXPECT_EQ(
      shown("Maybe (M.Map Integer (Set Char))", R"(Just (fromList [(10,empty),(9,fromList "éa"),(10,fromList "b")]))"),
      "Just (fromList [(9,fromList ['a','é']),(10,fromList ['b'])])");
  std::string reply = value("[Int]", "[3,1]");
  EXPECT_EQ(admit_value(type("Set Int"), reply), "");
  EXPECT_EQ(reply, value("[Int]", "[1,3]"));
  reply = value("[(Int, Int)]", "[(1,1),(1,2)]");
  EXPECT_EQ(admit_value(type("Map Int Int"), reply), "a Set or Map holds the same item or key twice");
  EXPECT_EQ(find_difference(type("Map Int Int"), value("Map Int Int", "fromList [(1,2)]"),
                            value("Map Int Int", "fromList [(1,3)]"), {})
                .description,
            "the value for 1 should be 2, not 3");
}

TEST_F(PaperTypes, AShortReplyCannotClaimALongListOfUnits) {
  EXPECT_EQ(shown("([()], Either () Turn)", "([(),()], Right Right)"), "([(),()],Right Right)");
  EXPECT_EQ(encoding_fault(type("[()]"), "\xFF\xFF\xFF\xFF"), "the bytes end inside a value of type ()");
  EXPECT_EQ(encoding_fault(type("Rational"), "\1\0\0\0002\1\0\0\0004"s), "a Rational is not in lowest terms");
}

TEST_F(PaperTypes, TextIsUnicodeAndWhatLooksAlikeIsToldApart) {
  EXPECT_EQ(value("String", R"("caf\233")"), "\5\0\0\0café"s);
  EXPECT_EQ(shown("[String]", R"([['é','\955'], "e\769", "\160\&1"])"), R"(["éλ","e\769","\160\&1"])");
  EXPECT_EQ(encoding_fault(type("String"), "\1\0\0\0\xC3"s), R"(the String "\xc3" is not UTF-8)");
  const Difference difference =
      find_difference(type("String"), value("String", "\"àé\""), value("String", "\"àè\""), {});
  EXPECT_EQ(difference.description, "character 2 should be 'é', not 'è'");
  EXPECT_EQ(difference.returned.substr(difference.returned_offset), "è\"");
}

TEST_F(PaperTypes, ACallIsAtTheTypesOfItsValues) {
  EXPECT_EQ(called_at("size' Leaf"), "Tree Int -> Int");
  EXPECT_EQ(called_at(R"(size' (Node Leaf "x" Leaf))"), "Tree String -> Int");
  EXPECT_EQ(called_at("member 1 (Node Leaf 2.5 Leaf)"), "Double -> Tree Double -> Bool");
  EXPECT_EQ(called_at("same [1, 99999999999999999999]"), "[Integer] -> [Integer]");
  EXPECT_EQ(called_at("same [] == ['a']"), "String -> String");
  EXPECT_EQ(called_at("same (fromList [(1 % 2, Left)])"), "Map Rational Turn -> Map Rational Turn");
  EXPECT_EQ(called_at("same (same (1 :: Float))"), "Float -> Float");
  EXPECT_EQ(called_at("(same :: [Bool] -> [Bool]) []"), "[Bool] -> [Bool]");
  EXPECT_EQ(called_at("mean [1, 2]"), "[Double] -> Double");
  EXPECT_EQ(called_at("apply length []"), "(String -> Int) -> String -> Int");
  EXPECT_EQ(called_at(R"(number "1" == Right (1, ""))"), "String -> Either String (Int, String)");
  EXPECT_EQ(signature_text(
                common_instance(vocabulary.callables[2], {"same []", "same [[1]]", "same [[],[0.5]]"}, vocabulary)),
            "[[Double]] -> [[Double]]");
}

TEST_F(PaperTypes, AFaultyPolymorphicCallNamesItsPlace) {
  EXPECT_EQ(called_at("member True (Node Leaf 'x' Leaf)"), "23: expected a value of type Bool, but found 'x'");
  EXPECT_EQ(called_at("apply same 1"), "6: expected a named function of type Int -> Int, but found \"same\"");
  EXPECT_EQ(called_at("apply (\\x -> x) 1"), "7: a case cannot hold a lambda");
  EXPECT_EQ(called_at("same length"), "0: here same would return a function, which cannot be compared");
}

TEST_F(PaperTypes, DeepOrderDoesNotCountButStringsAndNumbersOfItemsDo) {
  const Comparison deep{.unordered_deep = true};
  EXPECT_TRUE(same("Maybe [[Int]]", "Just [[1,3],[2]]", "Just [[2],[3,1]]", deep));
  EXPECT_FALSE(same("[[Int]]", "[[1,3],[2]]", "[[2,1],[3]]", deep));
  EXPECT_FALSE(same("[[Int]]", "[[1,1,2]]", "[[1,2,2]]", deep));
  EXPECT_FALSE(same("[String]", R"(["ab"])", R"(["ba"])", deep));
  EXPECT_FALSE(same("Set [Int]", "fromList [[3,1],[2]]", "fromList [[1,3],[3,1],[2]]", deep));
  EXPECT_TRUE(same("Map [Int] Int", "fromList [([1,2],1),([2,1],2)]", "fromList [([1,2],2),([2,1],1)]", deep));
  // Rounding puts the pairs in the other order.
  EXPECT_TRUE(same("([(Double, Char)], Int)", "([(1,'b'),(1.0000000000001,'a')], 0)", "([(1,'a'),(1,'b')], 0)", deep));
  EXPECT_TRUE(
      same("[Set (Double, Char)]", "[fromList [(1,'b'),(1.0000000000001,'a')]]", "[fromList [(1,'a'),(1,'b')]]"));
  EXPECT_EQ(canonical_order(type("[[Int]]"), value("[[Int]]", "[[2],[3,1]]"), deep), value("[[Int]]", "[[1,3],[2]]"));
}

TEST(Declarations, WhatIsNotSupportedPointsToTheDriver) {
  for (const char* text :
       {"data T = T (IO Int)", "data T f = T (f Int)", "class C a", "data T where", "instance Eq T"}) {
    const auto faults = TypeTable().declare(text);
    ASSERT_EQ(faults.size(), 1U) << text;
    EXPECT_NE(faults[0].fix.find("driver"), std::string::npos) << text;
  }
  EXPECT_EQ(TypeTable().declare("data Nest a = End | Nest a (Nest (a, a))").size(), 1U);
  EXPECT_EQ(TypeTable().declare("type A a = [A a]\ndata T = T (A Int)").size(), 1U);
}

TEST(Declarations, ASpecsOwnTypeHidesANewerBuiltInOne) {
  TypeTable table;
  ASSERT_TRUE(table.declare("data Either = Left Int | Right Bool\ntype Set = [Int]\ntype Float = Double").empty());
  EXPECT_EQ(abi_signature(table.read_signature("Set -> Float -> Either")),
            "[Int] -> Double -> Either; data Either = Left Int | Right Bool");
}

}  // namespace
}  // namespace tickmark
