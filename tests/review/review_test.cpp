#include <fmt/format.h>
#include <gmock/gmock.h>

#include "base/text.hpp"
#include "languages/registry.hpp"
#include "review/anonymiser.hpp"
#include "review/copied.hpp"
#include "review/highlight.hpp"

namespace tickmark {
namespace {

/// Styled pieces are in brackets, after the first letter of their style. A starter's line starts with "~".
std::string sketch(const std::string& language, const std::string& source, const std::string& starter = "") {
  std::string text;
  for (const SourceLine& line : highlight(*find_language(language), source, starter)) {
    text += line.from_starter ? "~" : "";
    for (const auto& [style, piece] : line.pieces)
      text += style.empty() ? piece : fmt::format("[{} {}]", style[0], trim(piece));
    text += '\n';
  }
  return text;
}

TEST(Highlight, TellsCodeFromCommentsInEachLanguage) {
  EXPECT_EQ(sketch("c", "#include <a.h>\nint x=f(\"//\",1);/* a\nb */\n", "#include <a.h>\n"),
            "~[d #include <a.h>]\n[k int]x=f([t \"//\"],[n 1]);[c /* a]\n[c b */]\n");
  EXPECT_EQ(sketch("haskell", "f=if x' then\"--\"else 2-- why\n"),
            "f=[k if]x' [k then][t \"--\"][k else][n 2][c -- why]\n");
  EXPECT_EQ(sketch("python", "def f():\n'''doc'''\nreturn r'#'# why\nx='open\n"),
            "[k def]f():\n[c '''doc''']\n[k return][t r'#'][c # why]\nx=[t 'open]\n");
}

TEST(Anonymiser, HidesEverySpellingOfAKnownName) {
  const Student author{"zq4417", "Zoë O'Quill", "zoe.q@school.invalid"};
  const Anonymiser names({author, {"zq9001", "Max Long"}, {"7", "测试员"}});
  EXPECT_EQ(names.in_prose("by ZOE o’quill <zoe.q@school.invalid>, hw_ZQ4417.c", &author),
            "by [hidden] <[hidden]>, hw_[hidden].c");
  EXPECT_EQ(names.in_prose("Max said the max is 7, 是测试员的", &author), "[hidden] said the max is 7, 是[hidden]的");
  EXPECT_EQ(names.in_code("zoeSort(Max, zq44170)", author), "[hidden]Sort(Max, zq44170)");
  EXPECT_EQ(Anonymiser().in_prose("Zoë", &author), "Zoë");
}

TEST(SameCode, IgnoresNamesAndLayoutButNotTheStarterOrShortAnswers) {
  std::string function = "int f(int a, int b) {\n";
  for (int i = 0; i < 8; ++i) function += fmt::format("  if (a > {0}) b += a * {0};\n", i);
  function += "  return b;\n}\n";
  const std::string disguised = replace_all(replace_all(function, "b", "total"), "\n", " /* mine */ ");
  Gradebook gradebook;
  for (const std::string& source : {function, disguised, std::string("int g;"), std::string("int g;")}) {
    gradebook.students.push_back(
        {{.student = {std::to_string(gradebook.students.size())}, .language = "c", .source = source}});
  }
  const std::vector<SameCode> whole = find_same_code(gradebook, {});
  ASSERT_EQ(whole.size(), 1);
  EXPECT_THAT(whole[0].students, testing::ElementsAre("0", "1"));
  EXPECT_EQ(whole[0].extent(), "the whole file");
  EXPECT_TRUE(find_same_code(gradebook, {{{"c", ""}, {"f.c", function}}}).empty());
  gradebook.students[0].result.source.insert(0, "int other;\n");
  EXPECT_EQ(find_same_code(gradebook, {}).at(0).extent(), "the definition at line 2 of 0");
}

}  // namespace
}  // namespace tickmark
