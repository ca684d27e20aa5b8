#include <gmock/gmock.h>

#include "verify/mutant_plan.hpp"

namespace tickmark {
namespace {

TEST(MutantPlan, LeavesOutWhatOnlyTheExaminerUsesAndMarksWhatOnlyGivenFunctionsDo) {
  const Interface exam{.functions = {{.name = "asked"},
                                     {.name = "handed", .role = Function::Role::given},
                                     {.name = "judge", .role = Function::Role::examiner}}};
  const ExaminerSolution reference{
      .path = "model.c",
      .content =
          "int a() { return 0; }\nint b() { return 0; }\nint c() { return 0; }\n"
          "int asked() { return a(); }\nint handed() { return a(), b(); }\nint judge() { return c(); }\n"};
  std::vector<std::pair<int, bool>> found;
  for (const Mutant& mutant : plan_mutants(exam, reference, {}).mutants)
    found.emplace_back(mutant.line_number, mutant.given);
  EXPECT_THAT(found, testing::ElementsAre(std::pair(1, false), std::pair(2, true)));
}

}  // namespace
}  // namespace tickmark
