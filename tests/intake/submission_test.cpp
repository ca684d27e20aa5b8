// What a submission carries besides its name. tests/e2e/test_intake.py covers the choice of file.
#include "intake/submission.hpp"

#include <gtest/gtest.h>

#include "base/scratch.hpp"
#include "courses/registry.hpp"
#include "intake/archive.hpp"
#include "intake/limits.hpp"

namespace tickmark {
namespace {

using Names = std::vector<std::string>;
using State = Submission::State;

const std::vector<WantedFile> kWanted = {{"cpp", "lists.cpp", {".cpp"}, {".hpp"}, {"given.cpp"}},
                                         {"plugin", "lists.so", {".so"}}};

Names companion_names(const Submission& submission) {
  Names names;
  for (const SourceFile& file : submission.companions) names.push_back(file.name);
  return names;
}

class Intake : public testing::Test {
 protected:
  fs::path put(const SourceFiles& files) {
    write_files(scratch_.path(), files);
    return scratch_.path();
  }

  ScratchFolder scratch_;
};

TEST_F(Intake, CompanionsComeFromAllTheWorkAndOwnCasesFromTheNearestAbove) {
  const SourceFiles files = {{"w/src/lists.cpp", "\xEF\xBB\xBFx\r\n"},
                             {"w/src/util/a.hpp", "a"},
                             {"w/src/given.cpp", "g"},
                             {"w/src/main.cpp", "m"},
                             {"w/above.hpp", "b"},
                             {"w/my-cases.yaml", "c"}};
  ZipWriter zip;
  for (const SourceFile& file : files) zip.add(file.name.substr(2), file.content);
  put({{"w.zip", std::move(zip).finish()}});
  for (const char* work : {"w", "w.zip"}) {
    const Submission found = find_submission({.path = put(files) / work}, kWanted);
    EXPECT_EQ(found.solution.name, "src/lists.cpp");
    EXPECT_EQ(found.solution.content, files[0].content);
    EXPECT_EQ(companion_names(found), (Names{"../above.hpp", "given.cpp", "util/a.hpp"}));
    EXPECT_EQ(found.own_cases, "c");
  }
}

TEST_F(Intake, ALoneFileHasNeighboursOnlyIfAllowedAndRightlyNamed) {
  const fs::path folder =
      put({{"lists.cpp", ""}, {"answer", ""}, {"a.hpp", ""}, {"my-cases.yaml", ""}, {"bad.zip", "x"}});
  const Submission sociable = find_submission({.path = folder / "lists.cpp", .use_neighbours = true}, kWanted);
  EXPECT_EQ(companion_names(sociable), Names{"a.hpp"});
  EXPECT_TRUE(sociable.own_cases);
  EXPECT_EQ(sociable.flags, Names{});
  for (const Work& work :
       {Work{.path = folder / "lists.cpp"}, Work{.path = folder / "answer", .use_neighbours = true}}) {
    const Submission alone = find_submission(work, kWanted);
    EXPECT_EQ(alone.language, "cpp");
    EXPECT_EQ(companion_names(alone), Names{});
    EXPECT_FALSE(alone.own_cases);
  }
}

TEST_F(Intake, TheExaminersChoiceWinsEvenInABuildFolderButNeverOutsideTheWork) {
  const Work work{.path = put({{"w/lists.cpp", "a"}, {"w/build/mine.cpp", "b"}, {"other.cpp", "c"}}) / "w"};
  EXPECT_EQ(find_submission(work, kWanted, "./build/mine.cpp").solution.content, "b");
  for (const std::string& outside : Names{"../other.cpp", scratch_.path() / "other.cpp", "absent.cpp"}) {
    EXPECT_EQ(find_submission(work, kWanted, outside).state, State::undecided);
  }
}

TEST_F(Intake, SolutionsInTwoLanguagesAreUndecidedEvenWithTheSameBytes) {
  const std::vector<WantedFile> wanted = {kWanted[0], {"haskell", "Lists.hs", {".hs"}, {".hs"}, {"Types.hs"}}};
  const Work work{.path = put({{"lists.HS", "x"}, {"Types.hs", "t"}})};
  EXPECT_EQ(find_submission(work, wanted).language, "haskell");
  put({{"Lists.hs", "x"}, {"lists.cpp", "x"}});
  EXPECT_EQ(find_submission(work, wanted).state, State::undecided);
}

TEST_F(Intake, TheModelAnswerIsNeverAStudentOrACandidate) {
  const fs::path cohort = put({{"lists.cpp", "model"}, {"a/model/lists.cpp", "model"}, {"out/marks.csv", ""}});
  const std::vector<fs::path> ignored = {cohort / "lists.cpp", cohort / "a/model/lists.cpp", cohort / "out/"};
  const Cohort read = read_cohort(cohort, kWanted, {}, cohort / "unused", ignored);
  ASSERT_EQ(read.students.size(), 1U);
  EXPECT_EQ(find_submission(read.students[0], kWanted, "", ignored).state, State::missing);
}

TEST_F(Intake, AFileOfAnUnrelatedNameIsFoundButDoesNotCountAsAMatch) {
  const fs::path cohort = put({{"a/trees.cpp", ""}, {"b/s1_lists.cpp", ""}, {"c.cpp", ""}});
  EXPECT_EQ(find_submission({.path = cohort / "a"}, kWanted).state, State::found);
  EXPECT_FALSE(find_submission({.path = cohort / "a"}, kWanted).name_matched);
  EXPECT_TRUE(find_submission({.path = cohort / "b"}, kWanted).name_matched);
  EXPECT_TRUE(find_submission({.path = cohort / "c.cpp"}, kWanted).name_matched);
}

TEST_F(Intake, CompanionsBeyondTheLimitAreLeftOutWithAFlag) {
  for (std::size_t n = 0; n < intake_limit::kCompanions; ++n) put({{std::to_string(n) + ".hpp", ""}});
  EXPECT_EQ(find_submission({.path = put({{"lists.cpp", ""}})}, kWanted).flags, Names{});
  const Submission over = find_submission({.path = put({{"0/more.hpp", ""}})}, kWanted);
  EXPECT_EQ(over.companions.size(), intake_limit::kCompanions);
  EXPECT_EQ(over.companions[0].name, "0.hpp");
  EXPECT_EQ(over.flags, Names{flag::kEntrySkipped});
}

TEST_F(Intake, CanvasRenamesAreUndoneForTheSolutionAndItsHeaders) {
  const fs::path folder =
      put({{"one_55_901_lists-2.cpp", "new"}, {"one_55_800_lists-1.cpp", "old"}, {"one_55_902_a-1.hpp", ""}});
  const Submission found =
      find_submission(read_cohort(folder, kWanted, download_readers(), folder / "unused").students.at(0), kWanted);
  EXPECT_EQ(found.solution.content, "new");
  EXPECT_EQ(companion_names(found), (Names{"a-1.hpp", "a.hpp"}));
}

}  // namespace
}  // namespace tickmark
