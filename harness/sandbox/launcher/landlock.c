/* Landlock: the program can open only the paths that it was granted. */
#include <fcntl.h>
#include <linux/landlock.h>
#include <stdint.h>
#include <string.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "plan.h"

/* Newer than the headers that we may be built with. */
struct ruleset {
  uint64_t handled_files;
  uint64_t handled_network;
  uint64_t scoped;
};
enum { kRefer = 1 << 13, kTruncate = 1 << 14, kDeviceIoctl = 1 << 15, kBindAndConnect = 3, kSocketsAndSignals = 3 };

enum {
  kRead = LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_READ_DIR,
  kWrite = LANDLOCK_ACCESS_FS_WRITE_FILE | LANDLOCK_ACCESS_FS_REMOVE_DIR | LANDLOCK_ACCESS_FS_REMOVE_FILE |
           LANDLOCK_ACCESS_FS_MAKE_DIR | LANDLOCK_ACCESS_FS_MAKE_REG | kRefer | kTruncate,
  kOnPlainFiles = LANDLOCK_ACCESS_FS_EXECUTE | LANDLOCK_ACCESS_FS_READ_FILE | LANDLOCK_ACCESS_FS_WRITE_FILE | kTruncate,
};

static void allow(int ruleset, const char* path, uint64_t rights) {
  struct landlock_path_beneath_attr rule = {.parent_fd = open(path, O_PATH | O_CLOEXEC | O_NOFOLLOW)};
  struct stat status;
  if (rule.parent_fd < 0 || fstat(rule.parent_fd, &status) != 0) give_up("reach", path);
  rule.allowed_access = S_ISDIR(status.st_mode) ? rights : rights & kOnPlainFiles;
  /* A link grants nothing: what it leads to is granted, or is not, in its own right. */
  if (!S_ISLNK(status.st_mode) && syscall(SYS_landlock_add_rule, ruleset, LANDLOCK_RULE_PATH_BENEATH, &rule, 0) != 0) {
    give_up("add a Landlock rule for", path);
  }
  close(rule.parent_fd);
}

int make_landlock_ruleset(const struct plan* plan) {
  const long abi = syscall(SYS_landlock_create_ruleset, NULL, 0, LANDLOCK_CREATE_RULESET_VERSION);
  if (abi < 1) give_up("use", "Landlock");
  const struct ruleset handled = {
      .handled_files =
          (kRefer - 1) | (abi >= 2 ? kRefer : 0) | (abi >= 3 ? kTruncate : 0) | (abi >= 5 ? kDeviceIoctl : 0),
      .handled_network = abi >= 4 ? kBindAndConnect : 0,
      .scoped = abi >= 6 ? kSocketsAndSignals : 0,
  };
  const int ruleset = (int)syscall(SYS_landlock_create_ruleset, &handled, sizeof handled, 0);
  if (ruleset < 0) give_up("make", "a Landlock ruleset");
  for (int i = 0; i < plan->option_count; i += 2) {
    if (strcmp(plan->options[i], "read") == 0) allow(ruleset, plan->options[i + 1], kRead);
    if (strcmp(plan->options[i], "write") == 0)
      allow(ruleset, plan->options[i + 1], (kRead | kWrite) & handled.handled_files);
  }
  return ruleset;
}

void enforce_landlock(int ruleset) {
  if (syscall(SYS_landlock_restrict_self, ruleset, 0) != 0) give_up("enforce", "the Landlock ruleset");
  close(ruleset);
}
