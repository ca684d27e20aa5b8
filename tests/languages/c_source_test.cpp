#include <gmock/gmock.h>

#include "base/text.hpp"
#include "languages/c_family/mutate.hpp"

namespace tickmark {
namespace {

using testing::ElementsAre;

std::string token_texts(const std::string& text) {
  std::vector<std::string> texts;
  for (const CodeToken& token : CodeTokens(text).all) texts.push_back(token.text);
  return join(texts, " ");
}

std::vector<std::string> definition_names(const std::string& text) {
  const CSource source(text);
  std::vector<std::string> names;
  for (std::size_t i = 0; i < source.definitions.size(); ++i)
    names.push_back(source.name_of(i) + (source.definitions[i].has_unmatched_brace ? "!" : ""));
  return names;
}

TEST(CSource, CommentsLiteralsAndDirectivesAreNotCode) {
  EXPECT_EQ(token_texts("a<=1'000 /* b */ + 1.5e-3; // c\n#define d \\\n e\n\"{}\" '}'\n#if 0\nf\n#else\ng>>h\n#endif"),
            "a <= 1'000 + 1.5e-3 ; \"  \" ' ' g > > h");
}

TEST(CSource, ATemplatesAnglesArePairedButComparisonsAreNot) {
  EXPECT_EQ(CodeTokens("map<int, T&&> m;").partner(1), 6U);
  EXPECT_EQ(CodeTokens("a < b && c > d;").partner(1), kNoToken);
}

TEST(CSource, ABraceThatIsMissingOrSpareIsChargedToItsOwnFunction) {
  EXPECT_THAT(definition_names("int f() {\n  if (1) {\n    return 1;\n}\nint g() {\n  return 2;\n}\n"),
              ElementsAre("f!", "g"));
  EXPECT_THAT(definition_names("int f() {\n  if (1)\n    return 1;\n  }\n  return 0;\n}\nint g() {\n  return 2;\n}\n"),
              ElementsAre("f!", "g"));
}

TEST(CSource, AMemberAParameterOrAWordInTextIsNoMention) {
  const CSource source(
      "#define CALL by_macro()\nnamespace n {\nint outer(int parameter) { return p.member + std::library + inner(); "
      "}\n}\n// comment\nchar* s = \"text\";");
  for (const char* name : {"by_macro", "outer"}) EXPECT_TRUE(source.mentions_outside_bodies(name)) << name;
  EXPECT_TRUE(source.mentions("inner") && !source.mentions_outside_bodies("inner"));
  for (const char* name : {"parameter", "member", "library", "comment", "text"})
    EXPECT_FALSE(source.mentions(name)) << name;
}

TEST(CSource, FunctionsMacrosAndReferencesAreFound) {
  const CSource source(
      "# define MAX 3 // x\nint only_declared(int);\nstruct S { int method() { return 0; } };\nint f(S s) { return "
      "g(MAX) + s.method(); }");
  EXPECT_THAT(source.functions(), ElementsAre("f"));
  EXPECT_THAT(source.macros(), ElementsAre("MAX"));
  const std::size_t f = source.definitions.size() - 1;
  EXPECT_TRUE(source.calls(f, "g") && !source.calls(f, "method") && !source.calls(f, "f"));
  EXPECT_THAT(source.references(f), testing::IsSupersetOf({"MAX", "S", "g", "method"}));
}

TEST(Mutations, ChangeOperatorsNumbersAndEarlyExitsButNoDeclaration) {
  const CSource source("int f(vector<int>* v, int n) {\n  if (n < 1) return n;\n  return n * n;\n}");
  std::vector<std::string> changes;
  for (const auto& [offset, end, replacement] : mutations_of(source, 0))
    changes.push_back(source.text.substr(offset, end - offset) + " to " + replacement);
  EXPECT_THAT(changes, ElementsAre("< to <=", "< to >=", "1 to 2", "1 to 0", "return n; to ;", "* to +"));
}

}  // namespace
}  // namespace tickmark
