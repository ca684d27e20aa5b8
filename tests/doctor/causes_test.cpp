#include "doctor/causes.hpp"

#include <gmock/gmock.h>

#include "base/scratch.hpp"

namespace tickmark {
namespace {

using testing::HasSubstr;

const SourceFile kUbuntu{"proc/sys/kernel/apparmor_restrict_unprivileged_userns", "1\n"};
const SourceFile kContainer{"proc/self/status", "Name:\ttickmark\nSeccomp:\t2\n"};

Explanation namespaces_under(const SourceFiles& settings) {
  const ScratchFolder root;
  write_files(root.path(), settings);
  return explain_no_namespaces(root.path(), "/opt/tickmark");
}

TEST(Causes, UbuntusRestrictionGetsAProfileForThisProgram) {
  const Explanation why = namespaces_under({kUbuntu, {"proc/self/status", "Seccomp:\t0\n"}});
  EXPECT_THAT(why.cause, HasSubstr("AppArmor"));
  EXPECT_THAT(why.remedy, HasSubstr("\"/opt/tickmark\" flags=(unconfined) { userns, }"));
}

TEST(Causes, AContainerOnUbuntuIsBlamedOnItsProfile) {
  EXPECT_THAT(namespaces_under({kUbuntu, kContainer}).remedy, HasSubstr("seccomp=unconfined"));
}

TEST(Causes, ASettingThatForbidsEveryoneComesFirst) {
  EXPECT_THAT(namespaces_under({kContainer, {"proc/sys/user/max_user_namespaces", "0\n"}}).remedy,
              HasSubstr("max_user_namespaces"));
}

TEST(Causes, NoneIsMadeUp) { EXPECT_EQ(namespaces_under({}).cause, ""); }

}  // namespace
}  // namespace tickmark
