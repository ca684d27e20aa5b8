#include <gtest/gtest.h>

#include "support/sample_types.hpp"
#include "value/compare.hpp"
#include "value/encoding.hpp"
#include "value/read.hpp"
#include "value/show.hpp"
#include "value/type_text.hpp"

namespace tickmark {
namespace {

using namespace std::string_literals;

std::string value(const char* type, std::string_view text) { return read_value(sample_type(type), text); }

std::string shown(const char* type, std::string_view text) { return show(sample_type(type), value(type, text)); }

std::string refusal(const char* type, std::string_view text) {
  try {
    return "accepted as " + shown(type, text);
  } catch (const SyntaxError& error) {
    return std::to_string(error.offset) + ": " + error.cause;
  }
}

bool same(const char* type, const char* expected, const char* returned, const Comparison& how = {}) {
  return matches(sample_type(type), value(type, expected), value(type, returned), how);
}

Difference difference(const char* type, const char* expected, const char* returned, const Comparison& how = {}) {
  return find_difference(sample_type(type), value(type, expected), value(type, returned), how);
}

std::string declaration_faults(std::string_view text) {
  std::string all;
  for (const SyntaxError& fault : TypeTable().declare(text))
    all += std::to_string(fault.offset) + ": " + fault.cause + '\n';
  return all;
}

TEST(Notation, SpacesAndSpareBracketsAreDropped) {
  EXPECT_EQ(shown("Tree", "( Node (Leaf) ((-3))  Leaf )"), "Node Leaf (-3) Leaf");
  EXPECT_EQ(shown("((Int, Int), Int)", "(((1, -2), (3)))"), "((1,-2),3)");
  EXPECT_EQ(shown("Maybe (Maybe Int)", "Just (Just (-1))"), "Just (Just (-1))");
  EXPECT_EQ(shown("Maybe (Maybe Int)", "Just Nothing"), "Just Nothing");
  EXPECT_EQ(shown("String", "['a', 'b']"), "\"ab\"");
  EXPECT_EQ(shown("[Integer]", "[007, -0, 123456789012345678901234567890]"), "[7,0,123456789012345678901234567890]");
  EXPECT_EQ(shown("Int", "-9223372036854775808"), "-9223372036854775808");
}

TEST(Notation, EscapesAreHaskells) {
  EXPECT_EQ(show_string("\x0EH\xE9"
                        "1\x7F\"'\\\n\0"s),
            R"("\SO\&H\233\&1\DEL\"'\\\n\NUL")");
  EXPECT_EQ(shown("[Char]", R"("\x41\o101\65\^A\SOH\SP")"), R"("AAA\SOH\SOH ")");
  EXPECT_EQ(show_character("'"), R"('\'')");
  EXPECT_EQ(show_character("\""), R"('"')");
}

TEST(Notation, DoublesAreShownAsHaskellShowsThem) {
  EXPECT_EQ(shown("[Double]", "[1, 0.1, 0.01, 9999999, 1e7, 12345678.9, 1e23, 5e-324, 1.7976931348623157e308]"),
            "[1.0,0.1,1.0e-2,9999999.0,1.0e7,1.23456789e7,9.999999999999999e22,5.0e-324,1.7976931348623157e308]");
  EXPECT_EQ(show_double(0.1 + 0.2), "0.30000000000000004");
  EXPECT_EQ(shown("[Maybe Double]", "[Just (-0.0), Just NaN, Just (-Infinity)]"),
            "[Just (-0.0),Just NaN,Just (-Infinity)]");
}

TEST(Notation, FaultsNameThePlaceAndTheCause) {
  EXPECT_EQ(refusal("Tree", "Node Laef 1 Leaf"), "5: unknown constructor \"Laef\" for type Tree");
  EXPECT_EQ(refusal("Tree", "Node Leaf 'x' Leaf"), "10: expected a value of type Int, but found 'x'");
  EXPECT_EQ(refusal("Maybe (Maybe Int)", "Just Just 1"), "5: Just and its fields need brackets here");
  EXPECT_EQ(refusal("Int", "9223372036854775808"), "0: this number does not fit in the 64 bits of an Int");
  EXPECT_EQ(refusal("Int", "1.5"), "0: expected a value of type Int, but found \"1.5\"");
  EXPECT_EQ(refusal("Char", "'é'"), "0: a Char is exactly one byte");
  EXPECT_EQ(refusal("String", "\"abc"), "0: this quote is never closed");
  EXPECT_EQ(refusal("String", "“abc”"), "0: this is a curly quote");
  EXPECT_EQ(refusal("[Int]", "[1 2]"), R"(3: expected "," or "]", but found "2")");
}

TEST(Notation, AValueOfAnyDepthIsReadShownAndCompared) {
  std::string text;
  for (int i = 0; i < 100'000; ++i) text += "Node Leaf 1 (";
  text += "Node Leaf 1 Leaf" + std::string(100'000, ')');
  const std::string deep = value("Tree", text);
  EXPECT_EQ(encoding_fault(sample_type("Tree"), deep), "");
  EXPECT_TRUE(show(sample_type("Tree"), deep) == text);
  text[text.rfind('1')] = '2';
  EXPECT_EQ(find_difference(sample_type("Tree"), deep, value("Tree", text), {}).returned_offset, text.rfind('2'));
}

TEST(Encoding, IsAsTheAbiHeaderStates) {
  EXPECT_EQ(value("Tree", "Node Leaf (-2) Leaf"), "\1\0\xFE\xFF\xFF\xFF\xFF\xFF\xFF\xFF\0"s);
  EXPECT_EQ(value("([Bool], Maybe Integer)", "([True], Just (-12))"), "\1\0\0\0\1\1\3\0\0\0-12"s);
}

TEST(Encoding, EveryByteFromAPluginIsChecked) {
  EXPECT_EQ(encoding_fault(sample_type("Side"), "\2"), "Side has no constructor number 2");
  EXPECT_EQ(encoding_fault(sample_type("Bool"), "\2"), "Bool has no constructor number 2");
  EXPECT_EQ(encoding_fault(sample_type("Bool"), "\1\1"), "the value is followed by 1 spare byte");
  EXPECT_EQ(encoding_fault(sample_type("[Int]"), "\xFF\xFF\xFF\xFF"), "the bytes end inside a value of type Int");
  EXPECT_EQ(encoding_fault(sample_type("Integer"), "\2\0\0\0-0"s), "an Integer is not in plain decimal");
}

TEST(Comparison, UnorderedListsAreMultisetsAtTheTopOnly) {
  const Comparison unordered{.unordered = true};
  EXPECT_TRUE(same("[Int]", "[1,2,2]", "[2,1,2]", unordered));
  EXPECT_FALSE(same("[Int]", "[1,2,2]", "[2,1,1]", unordered));
  EXPECT_FALSE(same("[[Int]]", "[[1,2]]", "[[2,1]]", unordered));
  EXPECT_FALSE(same("[Int]", "[1,2]", "[2,1]"));
  EXPECT_EQ(difference("[Name]", R"(["x","y"])", R"(["x","x"])", unordered).description,
            R"("y" is missing, and "x" appears too often (any order is accepted))");
}

TEST(Comparison, ToleranceHoldsFromBothSides) {
  const Comparison loose{.relative_tolerance = 0, .absolute_tolerance = 0.25};
  EXPECT_TRUE(same("Double", "1", "1.25", loose));
  EXPECT_FALSE(same("Double", "1", "1.2501", loose));
  EXPECT_TRUE(same("[Double]", "[NaN, Infinity, 0.0]", "[NaN, Infinity, -0.0]"));
  EXPECT_FALSE(same("Double", "Infinity", "1e308", loose));
  EXPECT_FALSE(same("Double", "1", "NaN", loose));
  EXPECT_FALSE(same("Double", "1e-12", "0"));
}

TEST(Comparison, OnlyAnAbsoluteToleranceAllowsRoundingNoiseBesideZero) {
  EXPECT_TRUE(same("[Double]", "[0, 0]", "[1.9e-34, -2.2e-16]", {.absolute_tolerance = 1e-12}));
  EXPECT_FALSE(same("Double", "0", "1e-10", {.absolute_tolerance = 1e-12}));
  EXPECT_FALSE(same("Double", "0", "1.9e-34"));
}

TEST(Comparison, UnorderedDoublesArePairedEvenWhereTheFirstChoiceIsWrong) {
  const Comparison how{.unordered = true, .relative_tolerance = 0, .absolute_tolerance = 1};
  EXPECT_TRUE(same("[Double]", "[2, 1, 3]", "[2, 3, 4]", how));
  EXPECT_FALSE(same("[Double]", "[2, 1, 1]", "[2, 3, 3]", how));
}

TEST(Difference, SaysWhereTheValuesPart) {
  EXPECT_EQ(difference("[Int]", "[1,2,3]", "[1,5,3]").description, "item 2 should be 2, not 5");
  EXPECT_EQ(difference("String", R"("[0.25]")", R"("[0.25] ")").description, "character 7, ' ', should not be there");
  const Difference close = difference("(Double, Int)", "(0.3, 1)", "(0.30000000000000004, 2)");
  EXPECT_EQ(close.expected.substr(close.expected_offset), "1)");
  EXPECT_EQ(close.returned.substr(close.returned_offset), "2)");
}

TEST(Difference, ALongValueIsCutRoundIt) {
  std::size_t offset = 500;
  EXPECT_EQ(cut_around(std::string(500, 'a') + 'X' + std::string(500, 'b'), offset, 6), "...aaaXbb...");
  EXPECT_EQ(offset, 6U);
}

TEST(Types, EveryFaultyDeclarationIsReported) {
  EXPECT_EQ(declaration_faults("data P = P {x,x :: Int}\ndata Box a = Box b\ndata T = C Itn\ntype S = [S]"),
            "14: this record has two fields called \"x\"\n41: the type variable \"b\" stands for nothing here\n54: "
            "unknown type \"Itn\"\n"
            "63: the synonym \"S\" holds itself or is too large\n");
  EXPECT_EQ(declaration_faults("data Endless = More Endless"), "5: the type \"Endless\" has no finite value\n");
  EXPECT_EQ(declaration_faults("data A = X deriving (Eq, Show) -- it's fine\ndata B = X"),
            "53: the constructor \"X\" already exists\n");
}

TEST(Types, TheAbiSignatureHoldsEveryDeclarationThatItReaches) {
  const std::string signature = abi_signature(sample_table().read_signature("Name -> Odd"));
  EXPECT_EQ(signature,
            "String -> Odd; data Even = Zero | AfterOdd Odd [Even]; data Odd = AfterEven Even (Maybe Double)");
  EXPECT_TRUE(same_abi_signature("[Char]->(Int,Int)", "String -> (Int, Int)"));
  EXPECT_FALSE(same_abi_signature("S; data S = L | R", "S; data S = R | L"));
}

}  // namespace
}  // namespace tickmark
