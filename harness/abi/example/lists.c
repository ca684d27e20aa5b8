/* A plugin against the bare header, with no adapter. It answers the exam that docs/abi.md shows.
 *
 *   cc -shared -fPIC -I FOLDER_OF_THE_HEADER lists.c -o lists.so
 */
#include <string.h>

#include "tickmark_plugin.h"

enum { LEAF, NODE };

/* The harness sends only well-formed arguments, so reading needs no checks. Both sides are little-endian. */
static void take(const uint8_t** bytes, void* into, size_t size) {
  memcpy(into, *bytes, size);
  *bytes += size;
}

static int64_t take_int(const uint8_t** bytes) {
  int64_t number;
  take(bytes, &number, sizeof number);
  return number;
}

static int32_t give_int(tickmark_reply_t* reply, int64_t number) {
  reply->write(reply, &number, sizeof number);
  return TICKMARK_VALUE;
}

static int32_t clamp(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {
  (void)size;
  const int64_t limit = take_int(&arguments);
  const int64_t number = take_int(&arguments);
  if (limit < 0) reply->fail(reply, TICKMARK_ERROR, "the limit is negative");
  return give_int(reply, number < 0 ? 0 : number > limit ? limit : number);
}

static int32_t evens(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {
  (void)size;
  uint32_t count;
  take(&arguments, &count, sizeof count);
  /* A list's count comes before its items, so the items are read twice. */
  uint32_t even_count = 0;
  const uint8_t* item = arguments;
  for (uint32_t i = 0; i < count; ++i) even_count += take_int(&item) % 2 == 0;
  reply->write(reply, &even_count, sizeof even_count);
  for (uint32_t i = 0; i < count; ++i) {
    const int64_t number = take_int(&arguments);
    if (number % 2 == 0) give_int(reply, number);
  }
  return TICKMARK_VALUE;
}

static int64_t take_depth(const uint8_t** tree) {
  if (*(*tree)++ == LEAF) return 0;
  const int64_t left = take_depth(tree);
  take_int(tree);
  const int64_t right = take_depth(tree);
  return 1 + (left > right ? left : right);
}

static int32_t depth(const uint8_t* arguments, size_t size, tickmark_reply_t* reply) {
  (void)size;
  return give_int(reply, take_depth(&arguments));
}

static const tickmark_function_t functions[] = {
    {"clamp", "Int -> Int -> Int", clamp},
    {"evens", "[Int] -> [Int]", evens},
    {"depth", "Tree -> Int; data Tree = Leaf | Node Tree Int Tree", depth},
};

const tickmark_plugin_t tickmark_plugin = {
    TICKMARK_ABI_VERSION,
    sizeof(tickmark_plugin_t),
    sizeof(tickmark_function_t),
    sizeof functions / sizeof *functions,
    functions,
    NULL,
    NULL,
    NULL,
};
