// Linked into a plugin that is built with sanitizers, as C or as C++. At the first error it ends the case with a
// record: "tickmark-sanitizer", the plugin's own addresses on the stack, a line feed, and then what the sanitizer said.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <dlfcn.h>
#include <execinfo.h>
#include <sanitizer/asan_interface.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/resource.h>
#include <unistd.h>

#include "tickmark_plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

void tickmark_end_case(int status, const char* message);
void __ubsan_get_current_report_data(const char** kind, const char** message, const char** file, unsigned* line,
                                     unsigned* column, char** address);
extern int tickmark_ends_loading_itself;
extern void* __libc_stack_end;

// Not declared noreturn: before such a call on its signal stack, AddressSanitizer needs /proc.
static void report(const char* lead, const char* words) {
  static char record[3500];
  static void* frames[64];
  size_t size = (size_t)snprintf(record, sizeof record, "tickmark-sanitizer");
  Dl_info ours;
  dladdr(record, &ours);
  const int count = backtrace(frames, 64);
  for (int i = 0; i < count; ++i) {
    Dl_info theirs;
    if (!dladdr(frames[i], &theirs) || theirs.dli_fbase != ours.dli_fbase) continue;
    // One before the return address lies within the call.
    const uintptr_t offset = (uintptr_t)frames[i] - (uintptr_t)ours.dli_fbase - 1;
    size += (size_t)snprintf(record + size, sizeof record - size, " %lx", (unsigned long)offset);
  }
  snprintf(record + size, sizeof record - size, "\n%s%s", lead, words);
  tickmark_ends_loading_itself = 1;
  tickmark_end_case(TICKMARK_CRASHED, record);
  // There is no case yet: a global variable is being initialised.
  dprintf(STDERR_FILENO, "\n%s", record);
  _exit(1);
}

static void report_address_error(const char* text) { report("", text); }

__attribute__((visibility("default"))) void __ubsan_on_report(void) {
  const char *kind, *message, *file;
  unsigned line, column;
  char* address;
  __ubsan_get_current_report_data(&kind, &message, &file, &line, &column, &address);
  report("undefined behaviour: ", message);
}

__attribute__((weak)) void __assert_fail(const char* condition, const char* file, unsigned line, const char* function) {
  report("failed assertion: ", condition);
}

// std::__glibcxx_assert_fail, which checks such things as a vector's index.
void _ZSt21__glibcxx_assert_failPKciS0_S0_(const char* file, int line, const char* function, const char* condition) {
  report("misuse of a library type: ", condition);
}

__attribute__((constructor(101))) static void start(void) {
  __asan_set_error_report_callback(report_address_error);
  // With no /proc, AddressSanitizer cannot find the stack, and would see false errors after an exception or longjmp.
  struct rlimit limit;
  getrlimit(RLIMIT_STACK, &limit);
  const uintptr_t top = (uintptr_t)__libc_stack_end & ~(uintptr_t)15;
  void* fake_stack;
  __sanitizer_start_switch_fiber(&fake_stack, (const void*)(top - limit.rlim_cur), limit.rlim_cur);
  __sanitizer_finish_switch_fiber(fake_stack, NULL, NULL);
}

#ifdef __cplusplus
}
#endif
