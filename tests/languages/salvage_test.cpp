#include <gmock/gmock.h>

#include "base/text.hpp"
#include "languages/c_family/salvage.hpp"

namespace tickmark {
namespace {

using testing::HasSubstr;
using testing::Not;

Salvage salvaged(const std::string& source, const std::string& compiler_output) {
  Salvage salvage("a.c", source, {"f", "g"}, false);
  EXPECT_TRUE(salvage.step(read_compiler_errors(compiler_output), false));
  EXPECT_EQ(split_lines(salvage.text()).size(), split_lines(source).size());
  return salvage;
}

TEST(Salvage, AFaultyBodyGoesAndItsHeaderAndNeighboursStay) {
  Salvage salvage = salvaged("int f(int x) {\n  return y;\n}\nint g(int x) {\n  return f(x);\n}\n",
                             "a.c:2:10: error: 'y' undeclared\n");
  EXPECT_THAT(salvage.text(), Not(HasSubstr("return y")));
  EXPECT_THAT(salvage.text(), HasSubstr("int f(int x) {"));
  EXPECT_THAT(salvage.text(), HasSubstr("return f(x);"));
  EXPECT_TRUE(salvage.has_lost("f") && !salvage.has_lost("g"));
  EXPECT_EQ(salvage.problems().at(0).line, 2);
}

TEST(Salvage, AMissingBraceIsBlamedOnItsFunctionAndNotWhereTheCompilerStops) {
  Salvage salvage = salvaged("int f(int x) {\n  return x;\nint g(int x) {\n  return x;\n}\n",
                             "a.c:5:1: error: expected declaration or statement at end of input\n");
  EXPECT_TRUE(salvage.has_lost("f") && !salvage.has_lost("g"));
  EXPECT_THAT(salvage.problems().at(0).message,
              HasSubstr("The braces do not match in the definition that starts on line 1."));
}

TEST(Salvage, OfTwoDefinitionsTheFirstStands) {
  Salvage salvage = salvaged("int f() { return 1; }\nint f() { return 2; }\n", "a.c:2:5: error: redefinition of 'f'\n");
  EXPECT_THAT(salvage.text(), Not(HasSubstr("return 2")));
  EXPECT_FALSE(salvage.has_lost("f"));
}

TEST(Salvage, AMissingHeaderCostsOnlyItsLine) {
  const Salvage salvage = salvaged("#include <conio.h>\nint f() { return 1; }\n",
                                   "a.c:1:10: fatal error: conio.h: No such file or directory\n");
  EXPECT_EQ(trim(salvage.text()), "int f() { return 1; }");
  EXPECT_EQ(salvage.problems().at(0).set_aside, "line 1");
}

TEST(Salvage, AnErrorInAnotherFileChangesNothing) {
  Salvage salvage("a.c", "int f() { return 1; }\n", {"f"}, false);
  EXPECT_FALSE(salvage.step(read_compiler_errors("other.h:1:1: error: unknown type\n"), false));
}

}  // namespace
}  // namespace tickmark
