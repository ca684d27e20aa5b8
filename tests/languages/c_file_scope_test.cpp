#include <gmock/gmock.h>

#include "languages/c/file_scope.hpp"
#include "languages/c/own_names.hpp"

namespace tickmark::c {
namespace {

using testing::ElementsAre;

class CFileScope : public testing::Test {
 protected:
  const CType& type_in(const std::string& text, const std::string& name = "f") {
    scope.read(text, CodeTokens(text));
    if (scope.type_of(name) == nullptr) throw Mismatch(name + " was not read");
    return *scope.type_of(name);
  }

  FileScope scope;
};

TEST_F(CFileScope, DeclaratorsAreReadFromTheInsideOut) {
  const CType& f =
      type_in("typedef const char* Text;\nstatic Text (f)(int n, long rows[][n], int (*const keep)(Text));");
  ASSERT_EQ(f.cells.size(), 3U);
  EXPECT_EQ(spell(*f.target), "__typeof__(const char*)");
  EXPECT_EQ(describe(*f.cells[1].type), "long[]*");
  EXPECT_TRUE(f.cells[1].type->target->is_variable);
  EXPECT_TRUE(f.cells[2].type->points_to(CType::Form::function));
}

TEST_F(CFileScope, ADefinitionGivesTheNamesWhateverIsDeclaredAroundIt) {
  const CType& f = type_in("int f(int*, int);\nint f(a, n) int n, *a; { return a[n]; }\nint f();");
  EXPECT_EQ(f.cells.at(0).name, "a");
  EXPECT_EQ(describe(*f.cells.at(0).type), "int*");
  EXPECT_FALSE(f.returns_status);
}

TEST_F(CFileScope, ATypeWithNoNameIsReachedThroughItsHolder) {
  const CType& f = type_in("typedef struct { union { enum { A } kind; }; } Box;\nBox f;");
  EXPECT_EQ(spell(*f.cells.at(0).type), "__typeof__(((Box*)0)->kind)");
}

TEST_F(CFileScope, WhatCannotBeReadIsPassedOver) {
  EXPECT_EQ(describe(type_in("some prose, 3 times;\nint " + std::string(5000, '(') + ";\nint g(@) {}\nshort f;")),
            "short");
}

TEST_F(CFileScope, EnumeratorsMayShareAnAffixButMayNotDiffer) {
  const CType& f = type_in("enum { GO_LEFT, GO_DEFAULT = GO_LEFT, GO_FAR_LEFT, GO_COUNT } f;");
  EXPECT_THAT(match_enumerators(f, {"FarLeft", "Left"}, "Way"), ElementsAre("GO_FAR_LEFT", "GO_LEFT"));
  EXPECT_THROW(match_enumerators(f, {"FarLeft", "Right"}, "Way"), Mismatch);
  EXPECT_THROW(match_enumerators(f, {"Left"}, "Way"), Mismatch);
}

}  // namespace
}  // namespace tickmark::c
