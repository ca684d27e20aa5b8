/* Linked with every C and C++ program. A student may define a function with any name of the library's, so this calls
 * only those that are reserved. */
#include "tickmark_plugin.h"
/* It needs the header above. */
#include "tickmark_loading.h"

/* In the host. */
extern tickmark_reply_t* tickmark_program_reply __attribute__((weak, visibility("default")));

/* The adapter defines these if they apply. The first ends the case, for a program whose main cannot be run. */
void tickmark_before_main(void) __attribute__((weak));
extern char tickmark_main_is_void __attribute__((weak));

int main(int count, char** words, char** variables);

void tickmark_end_case(int status, const char* message) {
  tickmark_program_reply->fail(tickmark_program_reply, status, message);
  tickmark_end_loading(status);
}

/* For exam.h. */
void exam_end(int status, const char* message) { tickmark_end_case(status, message); }

void tickmark_undefined(void) {
  tickmark_end_case(TICKMARK_NOT_IMPLEMENTED, "it calls a function that is never defined");
}

__attribute__((visibility("default"))) int tickmark_start_program(int count, char** words, char** variables) {
  if (tickmark_before_main != 0) tickmark_before_main();
  const int status = main(count, words, variables);
  return &tickmark_main_is_void != 0 ? 0 : status;
}
