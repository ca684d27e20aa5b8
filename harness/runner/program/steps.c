/* A case of several calls in one process, and the objects that pass between them. */
#include <string.h>

#include "runner.h"

static uint32_t step;
static uint32_t object_count;
static uint32_t objects_before_step;

void reply_keep_object(tickmark_reply_t* self, void* object, void (*release)(void*)) {
  if (object_count == kMostObjects) self->fail(self, TICKMARK_MALFORMED, "it returned too many objects");
  struct kept_object* kept = &case_report->objects[object_count];
  *kept = (struct kept_object){{step, object_count++ - objects_before_step}, object, release};
  append_to_report(kept->number, sizeof kept->number);
}

void* reply_find_object(tickmark_reply_t* self, const uint8_t* number) {
  for (uint32_t i = object_count; i-- > 0;) {
    const struct kept_object* kept = &case_report->objects[i];
    if (memcmp(kept->number, number, sizeof kept->number) == 0) return kept->object;
  }
  self->fail(self, TICKMARK_MALFORMED, "an earlier step did not give the object that this one needs");
  return NULL;
}

void reply_changed_argument(tickmark_reply_t* self, uint32_t position) {
  (void)self;
  if (case_report->changed_argument != 0) return;
  case_report->changed_argument = (uint16_t)(position + 1);
  case_report->changing_step = (uint16_t)(step + 1);
}

/* Puts its size before the result that has just been written. */
static void complete_step(void) {
  char* start = case_report->bytes + case_report->steps_size;
  const uint32_t size = case_report->size - case_report->steps_size;
  append_to_report(&size, sizeof size);
  memmove(start + sizeof size, start, size);
  memcpy(start, &size, sizeof size);
  case_report->steps_size = case_report->size;
}

int32_t run_steps(const tickmark_plugin_t* plugin, const uint8_t* steps, size_t size) {
  int32_t whole = TICKMARK_VALUE;
  reply.is_step = 1;
  for (const uint8_t* next = steps; next < steps + size; ++step) {
    struct runner_request request;
    memcpy(&request, next, sizeof request);
    objects_before_step = object_count;
    const int32_t status = function_at(plugin, request.function)->call(next + sizeof request, request.size, &reply);
    if (status != TICKMARK_VALUE && status != TICKMARK_FLOAT_VALUE) return status;
    if (status == TICKMARK_FLOAT_VALUE) whole = status;
    complete_step();
    next += sizeof request + request.size;
  }
  while (object_count > 0) {
    const struct kept_object* kept = &case_report->objects[--object_count];
    if (kept->release != NULL) kept->release(kept->object);
  }
  return whole;
}
