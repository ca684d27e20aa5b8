// Which of an exam's several files a name stands for, and which go with which.
#include <gmock/gmock.h>

#include "intake/names.hpp"
#include "intake/used_files.hpp"

namespace tickmark {
namespace {

TEST(SeveralFiles, APathIsNamedForAtMostOne) {
  const std::vector<std::string> files{"list", "list_ops", "q1", "q10", "Test"};
  const std::pair<const char*, const char*> expected[] = {{"src/List.py", "list"},
                                                          {"list (1).c", "list"},
                                                          {"s100_list.c.txt", "list"},
                                                          {"list_ops.c", "list_ops"},
                                                          {"my list_ops.c", "list_ops"},
                                                          {"list_ops2.c", ""},
                                                          {"q10.c", "q10"},
                                                          {"q11.c", ""},
                                                          {"q1_q10.c", ""},
                                                          {"list_q1.c", ""},
                                                          {"list_example.c", ""},
                                                          {"test.c", "Test"},
                                                          {"main.c", ""},
                                                          {"q1/main.c", "q1"},
                                                          {"Q1.zip/src/main.c", "q1"},
                                                          {"q1/list.c", "list"}};
  for (const auto& [path, file] : expected) EXPECT_EQ(exam_file_named_by(path, files), file) << path;
}

bool keeps_the_stack(const std::string& source, const std::string& helper = "") {
  SourceFiles companions{{"helper.h", helper}, {"stack.c", "grow"}};
  const WantedFile language{.linked_names = [](const std::string& text) {
    return text == "grow" ? std::set<std::string>{"grow", "main"} : std::set<std::string>();
  }};
  drop_unused_files(companions, source, language,
                    [](const std::string& name) { return exam_file_named_by(name, {"stack"}); });
  EXPECT_EQ(companions.at(0).name, "helper.h");
  return companions.size() == 2;
}

TEST(SeveralFiles, AnotherFileGoesWithOneOnlyIfItMayBeUsed) {
  for (const char* source : {"import os, Stack", "from stack import *", "from . import (\n  stack)",
                             "#include \"../stack.h\"", "run(open('stack.py'))", "int grow(void);"})
    EXPECT_TRUE(keeps_the_stack(source)) << source;
  for (const char* source : {"stack = []\nstack.append('(')", "#include <stack>\nint main() {}", "import stacks"})
    EXPECT_FALSE(keeps_the_stack(source, "#include \"stack.c\"")) << source;
  EXPECT_TRUE(keeps_the_stack("#include \"helper.h\"", "#include \"stack.c\""));
}

}  // namespace
}  // namespace tickmark
