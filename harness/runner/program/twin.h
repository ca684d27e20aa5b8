/* What the two sides of the twin share: twin.c runs in the runner, and twin_inside.c in the twin and its cases.
 * docs/twin.md gives the argument that a case in the twin is as isolated as a forked one. */
#ifndef TICKMARK_RUNNER_TWIN_H
#define TICKMARK_RUNNER_TWIN_H

#include "runner.h"

enum { kPageBytes = 4096, kMostTwinPages = 2048, kTwinStackBytes = 64 * 1024, kTwinCaseMs = 50 };

/* Mapped in the runner and in the twin. A case can write to it, so the runner believes nothing here. */
struct twin_memory {
  /* When a page of the twin is first written, the next of these is moved into its place. */
  char pages[kMostTwinPages][kPageBytes];
  char start_stack[kTwinStackBytes];
  char signal_stack[kTwinStackBytes];
  volatile uint32_t pages_used;
  struct runner_request request;
  uint8_t arguments[RUNNER_MOST_TWIN_ARGUMENT_BYTES];
};

/* The twin sends this to the runner before it makes a page writable. */
struct page_note {
  const char* address;
  size_t page;
};

struct twin_plan {
  struct twin_memory* memory;
  /* The twin's ends: it starts a case for each byte that it reads from the first, and writes notes to the second. */
  int wake;
  int notes;
  size_t region_count;
  struct runner_region regions[RUNNER_MOST_REGIONS];
};

extern struct twin_plan twin_plan;

/* The whole life of the twin, which must start on `start_stack`. */
int be_twin(void* unused);

#endif
