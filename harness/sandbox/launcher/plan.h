/* The launcher's instructions, and the steps that carry them out. */
#ifndef TICKMARK_LAUNCHER_PLAN_H
#define TICKMARK_LAUNCHER_PLAN_H

#include <stdbool.h>
#include <sys/types.h>

struct plan {
  /* The options, as pairs of a name and a value. "read", "write" and "limit" may repeat. */
  char** options;
  int option_count;
  /* Empty to try the confinement and run nothing. */
  char** command;
  /* The user and group to become; 0 to stay. */
  uid_t uid;
  gid_t gid;
};

/* The first value of the option `name`, or NULL. */
const char* option(const struct plan* plan, const char* name);

/* Reports "cannot ACTION OBJECT: errno" to the harness and exits. */
_Noreturn void give_up(const char* action, const char* object);

/* Becomes the plan's user, if that has not happened yet. */
void become_sandbox_user(const struct plan* plan);

/* Unshares the namespaces. The next child is then the first process of its own. */
void enter_namespaces(const struct plan* plan);

/* In those namespaces: makes a root that holds only the plan's paths. */
void change_root(const struct plan* plan);

/* Makes a Landlock ruleset of the plan's paths, while they can still be opened; then enforces it. */
int make_landlock_ruleset(const struct plan* plan);
void enforce_landlock(int ruleset);

#endif
