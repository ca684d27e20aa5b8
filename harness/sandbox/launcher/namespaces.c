/* Namespaces: the program sees only its own processes and the paths that it was granted, and has no network. */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <sys/mount.h>
#include <sys/prctl.h>
#include <sys/stat.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include "plan.h"

static void write_text(const char* path, const char* text) {
  const int file = open(path, O_WRONLY | O_CLOEXEC);
  if (file < 0 || write(file, text, strlen(text)) < 0) give_up("write", path);
  close(file);
}

static void map_to_itself(const char* path, unsigned id) {
  char line[64];
  snprintf(line, sizeof line, "%u %u 1", id, id);
  write_text(path, line);
}

void enter_namespaces(const struct plan* plan) {
  const int kinds = CLONE_NEWNS | CLONE_NEWPID | CLONE_NEWNET | CLONE_NEWIPC;
  if (geteuid() == 0 && unshare(kinds) == 0) return;
  become_sandbox_user(plan);
  /* A change of user makes /proc/self root's. */
  prctl(PR_SET_DUMPABLE, 1);
  const uid_t uid = geteuid();
  const gid_t gid = getegid();
  if (unshare(CLONE_NEWUSER | kinds) != 0) give_up("make", "a user namespace");
  write_text("/proc/self/setgroups", "deny");
  map_to_itself("/proc/self/uid_map", uid);
  map_to_itself("/proc/self/gid_map", gid);
}

/* `path` is relative to the new root, which is the working folder. */
static void make_parents(const char* path) {
  char parent[PATH_MAX];
  snprintf(parent, sizeof parent, "%s", path);
  for (char* slash = strchr(parent, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
    *slash = '\0';
    if (mkdir(parent, 0755) != 0 && errno != EEXIST) give_up("make", parent);
    *slash = '/';
  }
}

static void make_read_only(const char* inside) {
  /* A user namespace may not clear the flags that a mount came with. The ST_ values below equal the MS_ ones. */
  struct statvfs mounted;
  if (statvfs(inside, &mounted) != 0) give_up("inspect", inside);
  const unsigned long kept = mounted.f_flag & (ST_NODEV | ST_NOEXEC);
  if (mount(NULL, inside, NULL, MS_REMOUNT | MS_BIND | MS_RDONLY | MS_NOSUID | kept, NULL) != 0)
    give_up("protect", inside);
}

static void expose(const char* path, bool writable) {
  const char* inside = path + 1;
  struct stat status;
  if (lstat(path, &status) != 0) give_up("reach", path);
  make_parents(inside);
  if (S_ISLNK(status.st_mode)) {
    char target[PATH_MAX] = {0};
    if (readlink(path, target, sizeof target - 1) < 0) give_up("read the link", path);
    if (symlink(target, inside) != 0 && errno != EEXIST) give_up("copy the link", path);
    return;
  }
  const int made = S_ISDIR(status.st_mode) ? mkdir(inside, 0755) : mknod(inside, S_IFREG | 0644, 0);
  if (made != 0 && errno != EEXIST) give_up("make a place for", path);
  if (mount(path, inside, NULL, MS_BIND | MS_REC, NULL) != 0) give_up("mount", path);
  if (!writable) make_read_only(inside);
}

void change_root(const struct plan* plan) {
  const char* root = option(plan, "root");
  if (mount(NULL, "/", NULL, MS_REC | MS_PRIVATE, NULL) != 0) give_up("make", "the mounts private");
  if (mount("tmpfs", root, "tmpfs", MS_NOSUID | MS_NODEV, "mode=755") != 0 || chdir(root) != 0)
    give_up("mount", "a new root");
  for (int i = 0; i < plan->option_count; i += 2) {
    const bool writable = strcmp(plan->options[i], "write") == 0;
    if (writable || strcmp(plan->options[i], "read") == 0) expose(plan->options[i + 1], writable);
  }
  /* There is no /proc, but some programs find their libraries through this one link in it. */
  const char* self = option(plan, "self-exe");
  if (self != NULL) {
    make_parents("proc/self/exe");
    if (symlink(self, "proc/self/exe") != 0) give_up("make", "/proc/self/exe");
  }
  const char* input = option(plan, "stdin");
  if (input != NULL && symlink(input, "dev/stdin") != 0) give_up("make", "/dev/stdin");
  make_read_only(".");
  /* chroot is as tight as pivot_root here, and quicker: no descriptor leads outside, and no capability is kept. */
  if (chroot(".") != 0) give_up("enter", "the new root");
}
