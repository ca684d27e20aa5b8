/* The plugin of every C and C++ program. It loads the program in each case's process, so that initialisers run there,
 * with the case's input and output. */
#define _GNU_SOURCE
#include <alloca.h>
#include <dlfcn.h>
#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

#include "tickmark_plugin.h"

/* More than loading takes. */
enum { kUsedStackBytes = 48 * 1024 };

typedef int start_function(int, char**, char**);

__attribute__((visibility("default"))) tickmark_reply_t* tickmark_program_reply;

static char program_name[] = "./" PROGRAM_NAME;

static uint32_t take_count(const uint8_t** bytes) {
  uint32_t count = 0;
  memcpy(&count, *bytes, sizeof count);
  *bytes += sizeof count;
  return count;
}

/* A variable that was never given a value would otherwise find what the runner left there, which varies. */
static __attribute__((noinline)) int start_on_unused_stack(start_function* start, int count, char** words) {
  char* skipped = alloca(kUsedStackBytes);
  __asm__ volatile("" : : "r"(skipped) : "memory");
  errno = 0;
  exit(start(count, words, environ));
}

static int32_t run(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {
  tickmark_program_reply = reply;
  const uint32_t count = take_count(&arguments) + 1;
  char** words = malloc((count + 1) * sizeof *words + size);
  if (words == NULL) return TICKMARK_OUT_OF_MEMORY;
  char* next = (char*)(words + count + 1);
  words[0] = program_name;
  for (uint32_t i = 1; i < count; ++i) {
    const uint32_t length = take_count(&arguments);
    words[i] = next;
    next = mempcpy(next, arguments, length);
    *next++ = '\0';
    arguments += length;
  }
  words[count] = NULL;
  void* library = dlopen(PROGRAM_LIBRARY, RTLD_NOW);
  start_function* start = library == NULL ? NULL : (start_function*)dlsym(library, "tickmark_start_program");
  if (start != NULL) return start_on_unused_stack(start, (int)count, words);
  const char* fault = dlerror();
  /* Its global variables do not fit. */
  reply->fail(reply, strstr(fault, "cannot map zero-fill pages") != NULL ? TICKMARK_OUT_OF_MEMORY : TICKMARK_CRASHED,
              fault);
  return TICKMARK_CRASHED;
}

static const char* prepare(const tickmark_limits_t* limits) {
  (void)limits;
  program_invocation_name = program_name;
  program_invocation_short_name = program_name + 2;
  /* So that the program can find the reply. */
  return dlopen("./plugin.so", RTLD_NOW | RTLD_NOLOAD | RTLD_GLOBAL) == NULL ? dlerror() : NULL;
}

static const tickmark_function_t functions[] = {{TICKMARK_PROGRAM_NAME, TICKMARK_PROGRAM_SIGNATURE, run}};

const tickmark_plugin_t tickmark_plugin = {.abi_version = TICKMARK_ABI_VERSION,
                                           .size = sizeof(tickmark_plugin_t),
                                           .function_size = sizeof(tickmark_function_t),
                                           .function_count = 1,
                                           .functions = functions,
                                           .start = prepare};
