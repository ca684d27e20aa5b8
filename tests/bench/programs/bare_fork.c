/* The least that isolating a case can cost: a fork, a call and a wait, with no confinement or limits. */
#include <dlfcn.h>
#include <stdint.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "cases.h"
#include "tickmark_plugin.h"

static int64_t answer = -1;

static void keep_answer(tickmark_reply_t* reply, const void* bytes, size_t size) {
  (void)reply;
  if (size == sizeof answer) memcpy(&answer, bytes, sizeof answer);
}

int main(int count, char** arguments) {
  void* library = count == 2 ? dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL) : NULL;
  const tickmark_plugin_t* plugin = library == NULL ? NULL : dlsym(library, "tickmark_plugin");
  if (plugin == NULL) return 2;
  for (int64_t n = 1; n <= kCases; ++n) {
    const pid_t child = fork();
    if (child == 0) {
      tickmark_reply_t reply = {.write = keep_answer};
      plugin->functions[0].call((const uint8_t*)&n, sizeof n, &reply);
      _exit(answer != kSteps[n - 1]);
    }
    int status = 0;
    if (child < 0 || waitpid(child, &status, 0) != child || status != 0) return 1;
  }
  return 0;
}
