#include <gmock/gmock.h>

#include "languages/release.hpp"
#include "languages/toolchain_folders.hpp"

#include "base/scratch.hpp"

namespace tickmark {
namespace {

TEST(Release, IsReadFromEachCompilersOwnWording) {
  EXPECT_EQ(release_in("g++ (Ubuntu 11.4.0-1ubuntu1~22.04) 11.4.0").text(), "11.4");
  EXPECT_EQ(release_in("gcc (crosstool-NG 1.24.0.133) 9.3.0").text(), "9.3");
  EXPECT_EQ(release_in("gcc (GCC) 14.2.1 20240912 (Red Hat 14.2.1-3)").text(), "14.2");
  EXPECT_EQ(release_in("Debian clang version 16.0.6 (15~deb12u1)").text(), "16.0");
  EXPECT_EQ(release_in("The Glorious Glasgow Haskell Compilation System, version 9.10.3").text(), "9.10");
  EXPECT_EQ(release_in("Python 3.14.0rc1").text(), "3.14");
  EXPECT_EQ(release_in("my own wrapper"), Release());
}

TEST(Release, ComparesAsNumbers) { EXPECT_LT((Release{9, 8}), (Release{9, 10})); }

TEST(ToolchainFolders, AreThoseNamedThatExistAndAreNewAndHoldNoHome) {
  const ScratchFolder folder;
  const std::string top = fs::canonical(folder.path());
  for (const char* name : {"bin", "lib/gcc", "include", "known/part"}) fs::create_directories(fs::path(top) / name);
  const std::string answer = "programs: =" + top + "/bin:" + top + "/absent:/:" + top + "/known/part\n " + top +
                             "/lib\n " + top + "/lib/gcc\nignoring nonexistent directory \"" + top + "/include\"\n";
  EXPECT_THAT(folders_named_in(answer, {top + "/known"}),
              testing::ElementsAre(top + "/bin", top + "/lib", top + "/include"));
}

}  // namespace
}  // namespace tickmark
