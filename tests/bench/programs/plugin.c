/* Makes collatz.c a ready plugin. */
#include <string.h>

#include "tickmark_plugin.h"

int64_t steps(int64_t n);

static int32_t call_steps(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {
  int64_t n;
  memcpy(&n, arguments, size < sizeof n ? size : sizeof n);
  const int64_t count = steps(n);
  reply->write(reply, &count, sizeof count);
  return TICKMARK_VALUE;
}

static const tickmark_function_t kFunctions[] = {{"steps", "Int -> Int", call_steps}};

const tickmark_plugin_t tickmark_plugin = {.abi_version = TICKMARK_ABI_VERSION,
                                           .size = sizeof(tickmark_plugin_t),
                                           .function_size = sizeof(tickmark_function_t),
                                           .function_count = 1,
                                           .functions = kFunctions};
