/* Released plugins depend on every number here. Fields may be added after them, never among them. */
#include "tickmark_plugin.h"

#include <assert.h>

static_assert(offsetof(tickmark_plugin_t, abi_version) == 0 && offsetof(tickmark_plugin_t, size) == 4, "head");
static_assert(offsetof(tickmark_plugin_t, function_size) == 8 && offsetof(tickmark_plugin_t, function_count) == 12,
              "counts");
static_assert(offsetof(tickmark_plugin_t, functions) == 16, "functions");
static_assert(offsetof(tickmark_plugin_t, start) == 24 && offsetof(tickmark_plugin_t, after_fork) == 32, "hooks");
static_assert(offsetof(tickmark_plugin_t, after_case) == 40, "the last hook");
static_assert(offsetof(tickmark_function_t, signature) == 8 && offsetof(tickmark_function_t, call) == 16, "function");
static_assert(offsetof(tickmark_reply_t, write) == 0 && offsetof(tickmark_reply_t, fail) == 8, "reply");
static_assert(offsetof(tickmark_limits_t, cpu_milliseconds) == 24, "limits");
static_assert(TICKMARK_VALUE == 0 && TICKMARK_ERROR == 1 && TICKMARK_CRASHED == 10, "statuses");
