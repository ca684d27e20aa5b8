// For the C and C++ glue: how a plugin tells, by an exit status, how far it got while loading. A student may define a
// function with any name of the library's, so this uses only those that are reserved.
#ifdef __cplusplus
extern "C" {
#endif

extern char** __environ;
#ifndef __cplusplus
void _Exit(int);
#endif

// Stops at the first checkpoint whose number is at least TICKMARK_CHECKPOINT, if that is set.
int tickmark_checkpoint(int number) {
  for (char** variable = __environ; *variable != 0; ++variable) {
    const char* at = *variable;
    const char* name = "TICKMARK_CHECKPOINT=";
    while (*name != 0 && *name == *at) ++name, ++at;
    if (*name != 0) continue;
    int wanted = 0;
    for (; *at != 0; ++at) wanted = 10 * wanted + *at - '0';
    if (number >= wanted) _Exit(213);
  }
  return 0;
}

// Set by a caller that has more to say before the program ends.
int tickmark_ends_loading_itself;

// Code that was set aside has been reached, and no case is under way.
static void tickmark_end_loading(int status) {
  if (tickmark_ends_loading_itself) return;
  if (status == TICKMARK_DOES_NOT_COMPILE || status == TICKMARK_CRASHED) _Exit(214);
}

#ifdef __cplusplus
}
#endif
