/* deny FACILITY... -- COMMAND: runs the command as if on a host that lacks landlock, namespaces or seccomp. */
#include <errno.h>
#include <seccomp.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

int main(int count, char** arguments) {
  scmp_filter_ctx filter = seccomp_init(SCMP_ACT_ALLOW);
  int next = 1;
  for (; next < count && strcmp(arguments[next], "--") != 0; ++next) {
    if (strcmp(arguments[next], "landlock") == 0) {
      seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(landlock_create_ruleset), 0);
    } else if (strcmp(arguments[next], "namespaces") == 0) {
      seccomp_rule_add(filter, SCMP_ACT_ERRNO(EPERM), SCMP_SYS(unshare), 0);
    } else {
      seccomp_rule_add(filter, SCMP_ACT_ERRNO(ENOSYS), SCMP_SYS(seccomp), 0);
      seccomp_rule_add(filter, SCMP_ACT_ERRNO(EINVAL), SCMP_SYS(prctl), 1, SCMP_A0(SCMP_CMP_EQ, PR_SET_SECCOMP));
    }
  }
  if (next + 1 >= count || seccomp_load(filter) != 0) return 125;
  execvp(arguments[next + 1], arguments + next + 1);
  return 127;
}
