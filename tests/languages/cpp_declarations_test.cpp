#include <gmock/gmock.h>

#include "base/text.hpp"
#include "languages/cpp/lengths.hpp"
#include "languages/cpp/own_types.hpp"
#include "value/type_table.hpp"

namespace tickmark::cpp {
namespace {

using testing::ElementsAre;
using testing::IsEmpty;

OwnDeclarations declared_in(const std::string& source) { return OwnDeclarations(CSource(source)); }

std::vector<std::string> members_in(const std::string& source) {
  const OwnDeclarations own = declared_in(source);
  std::vector<std::string> names;
  for (const OwnPart& part : own.all.back().parts) names.push_back(part.name);
  return names;
}

/// "" if the source has a match for the only type, and no near miss.
std::string near_miss(const std::string& type, const std::string& source) {
  Interface exam{.type_table = std::make_shared<TypeTable>()};
  EXPECT_THAT(exam.type_table->declare(type), IsEmpty());
  exam.types = exam.type_table->declared();
  const OwnDeclarations own = declared_in(source);
  const OwnTypes types(exam, own);
  return types.code.empty() && types.near_misses.empty() ? "no match" : types.differences({.result = exam.types[0]});
}

/// Each argument's position, after "#" for a length.
std::string call_of(const std::string& signature, const std::string& source) {
  TypeTable table;
  const OwnDeclarations own = declared_in(source);
  const CallShape shape = shape_of_call(table.read_signature(signature).parameters, own.overloads("", "f"));
  std::vector<std::string> words;
  words.reserve(shape.arguments.size());
  for (const auto& [position, is_length] : shape.arguments)
    words.push_back((is_length ? "#" : "") + std::to_string(position));
  return shape.doubt.empty() ? join(words, " ") : "doubt";
}

TEST(CppDeclarations, FindsTheNamespaceOfAFunction) {
  EXPECT_THAT(declared_in("namespace a::b { [[nodiscard]] auto f(int) -> int; }").scopes_of("f"),
              ElementsAre("::a::b"));
  EXPECT_THAT(declared_in("namespace a { namespace { auto f = [] { return 1; }; } }").scopes_of("f"),
              ElementsAre("::a"));
  EXPECT_THAT(declared_in("namespace a { int f(); }\nint a::f() { return 1; }").scopes_of("f"), ElementsAre("::a"));
  EXPECT_THAT(declared_in("namespace a { struct S { int f(); }; int g(int f); }").scopes_of("f"), IsEmpty());
}

TEST(CppDeclarations, ChoosesBetweenNamespacesOnlyWhereTheStudentHas) {
  const std::string two = "namespace a { int f(); }\nnamespace ab { int f(); }\n";
  EXPECT_THAT(declared_in(two).scopes_of("f"), ElementsAre("::a", "::ab"));
  EXPECT_THAT(declared_in(two + "using namespace ab;").scopes_of("f"), ElementsAre("::ab"));
  EXPECT_THAT(declared_in("namespace { int f(); }\nnamespace a { int f(); }").scopes_of("f"), ElementsAre("", "::a"));
  EXPECT_THAT(declared_in(two + "using ab::f;").scopes_of("f"), ElementsAre(""));
  EXPECT_THAT(declared_in("namespace a { namespace b { int f(); } int f(); }").scopes_of("f"), ElementsAre("::a"));
}

TEST(CppDeclarations, TellsDataMembersFromEverythingElse) {
  EXPECT_THAT(members_in("struct S { S *left = nullptr, *right{}; std::map<int, char> table; };"),
              ElementsAre("left", "right", "table"));
  EXPECT_THAT(members_in("struct S { S(int n) : a{n}, b(n) {} int a; static int c; int get() const { return a; }\n"
                         "bool operator==(const S&) const = default; using T = int; std::function<int(int)> b; };"),
              ElementsAre("a", "b"));
  EXPECT_THAT(members_in("struct S { enum Kind { A, B } kind; friend int f(S); ~S(); int (*call)(int); };"),
              ElementsAre("kind", "call"));
  EXPECT_THAT(members_in("enum class E : char { a = 'x', b = f(1, 2), c, };"), ElementsAre("a", "b", "c"));
}

TEST(CppDeclarations, NamesWhatDiffersInANearMatch) {
  const std::string entry = "data Entry = Entry {fullName :: String, score :: Int}";
  EXPECT_EQ(near_miss(entry, "struct row_t { int SCORE; std::string full_name; };"), "");
  EXPECT_EQ(near_miss(entry, "struct Row { int score; };"), "Row has no member fullName");
  EXPECT_EQ(near_miss(entry, "class Entry { int score; std::string fullName; };"),
            "Entry does not make its member score public");
  EXPECT_EQ(near_miss(entry, "struct Point { int x, y; };"), "no match");
  EXPECT_EQ(near_miss("data Side = L | R", "enum Side { kR, kL };"), "");
  EXPECT_EQ(near_miss("data Side = L | R", "enum Side { L };"), "Side has no enumerator R");
  EXPECT_EQ(near_miss("data P = P Int Int", "struct P { int x, y, z; };"), "P has 3 members, but P has 2 fields");
  EXPECT_EQ(near_miss("data P = P Int Int", "struct A { int x, y; };\nstruct B { int w, h; };"), "no match");
}

TEST(CppDeclarations, PassesALengthOnlyWhereItIsClear) {
  EXPECT_EQ(call_of("[Int] -> Int", "int f(size_t, const int*);"), "#0 0");
  EXPECT_EQ(call_of("[Int] -> Int -> Int", "int f(int a[], int n, int key);"), "0 #0 1");
  EXPECT_EQ(call_of("[Int] -> Int -> Int", "int f(int a[], int n, int size);"), "0 1 #0");
  EXPECT_EQ(call_of("[Int] -> Int -> Int", "int f(int a[], int n);"), "0 1");
  EXPECT_EQ(call_of("[Int] -> Int -> Int", "int f(int a[], int n, int count);"), "doubt");
  EXPECT_EQ(call_of("String -> [Int] -> [Int] -> Int", "int f(char* s, int* a, int n, int* b, int m);"), "0 1 #1 2 #2");
}

}  // namespace
}  // namespace tickmark::cpp
