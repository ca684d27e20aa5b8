// Linked beside sanitized.c if the exam counts leaks. LeakSanitizer needs ptrace and /proc, which a case does not have,
// so this lists the blocks through AddressSanitizer's hooks. When the case is over, a block that the student's code
// allocated is a leak unless a static variable, or a block that is no leak, holds an address inside it. A student may
// define a function with any name of the library's, so this calls as few as it can.
#ifndef _GNU_SOURCE
#define _GNU_SOURCE
#endif
#include <link.h>
#include <stdint.h>
#include <stdio.h>
#include <sys/mman.h>

#include "tickmark_plugin.h"

#ifdef __cplusplus
extern "C" {
#endif

// It reads freed memory's neighbours and the gaps between variables, and its speed matters.
#define UNCHECKED __attribute__((no_sanitize("address", "undefined"), optimize("O2")))

void tickmark_end_case(int status, const char* message);
extern int tickmark_counts_allocations;
int __sanitizer_install_malloc_and_free_hooks(void (*on_malloc)(const volatile void*, size_t),
                                              void (*on_free)(const volatile void*));
int __sanitizer_get_ownership(const volatile void* address);

enum standing { not_counted, counted, destroyed };

// With a size of 0, it only changes the standing of the block that has its address.
struct block {
  uintptr_t start;
  size_t size;
  // Of two with one start, the later has replaced the other.
  uint64_t serial;
  enum standing standing;
  int is_lost;
  struct block* next_to_scan;
};

// Mapped, so that the list is not itself a block, and is never scanned.
static struct block* blocks;
static size_t count, room;
static uint64_t serial;
static struct block* to_scan;

UNCHECKED static int comes_before(const struct block* a, const struct block* b) {
  return a->start != b->start ? a->start < b->start : a->serial < b->serial;
}

UNCHECKED static void sort_blocks(void) {
  for (size_t gap = count / 3 + 1;; gap = gap / 3 + 1) {
    for (size_t i = gap; i < count; ++i) {
      const struct block moved = blocks[i];
      size_t at = i;
      for (; at >= gap && comes_before(&moved, &blocks[at - gap]); at -= gap) blocks[at] = blocks[at - gap];
      blocks[at] = moved;
    }
    if (gap == 1) return;
  }
}

// Leaves the blocks that are still allocated, in order.
UNCHECKED static void tidy(void) {
  sort_blocks();
  size_t kept = 0;
  for (size_t i = 0; i < count; ++i) {
    const struct block one = blocks[i];
    struct block* last = kept > 0 ? &blocks[kept - 1] : NULL;
    if (one.size == 0) {
      if (last != NULL && one.start - last->start < last->size && one.serial > last->serial &&
          last->standing != not_counted)
        last->standing = one.standing;
    } else if (__sanitizer_get_ownership((const void*)one.start)) {
      blocks[last != NULL && last->start == one.start ? kept - 1 : kept++] = one;
    }
  }
  count = kept;
}

UNCHECKED static void add(uintptr_t start, size_t size, enum standing standing) {
  if (count == room) {
    tidy();
    if (2 * count >= room) {
      const size_t bytes = room * sizeof *blocks;
      void* larger = room == 0
                         ? mmap(NULL, 4096 * sizeof *blocks, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0)
                         : mremap(blocks, bytes, 2 * bytes, MREMAP_MAYMOVE);
      if (larger == MAP_FAILED) tickmark_end_case(TICKMARK_OUT_OF_MEMORY, "");
      blocks = (struct block*)larger;
      room = room == 0 ? 4096 : 2 * room;
    }
  }
  const struct block one = {start, size, ++serial, standing, 0, NULL};
  blocks[count++] = one;
}

static void on_malloc(const volatile void* start, size_t size) {
  add((uintptr_t)start, size > 0 ? size : 1, tickmark_counts_allocations ? counted : not_counted);
}

static void on_free(const volatile void* start) {}

void tickmark_is_no_leak(const void* address) { add((uintptr_t)address, 0, not_counted); }

UNCHECKED void tickmark_was_destroyed(const void* value, size_t size) {
  for (size_t i = 0; i < size / sizeof(uintptr_t); ++i) add(((const uintptr_t*)value)[i], 0, destroyed);
}

UNCHECKED static void reach(uintptr_t address, int from_glue) {
  size_t low = 0;
  for (size_t high = count; low < high;) {
    const size_t middle = low + (high - low) / 2;
    if (blocks[middle].start <= address) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  struct block* found = low > 0 ? &blocks[low - 1] : NULL;
  // An empty array that follows its count ends where its block does.
  if (found == NULL || !found->is_lost || address - found->start > found->size) return;
  if (from_glue && found->standing == destroyed) return;
  found->is_lost = 0;
  found->next_to_scan = to_scan;
  to_scan = found;
}

UNCHECKED static void scan(uintptr_t start, size_t size, int is_glue) {
  const uintptr_t word = sizeof(uintptr_t);
  for (uintptr_t at = (start + word - 1) / word * word; at + word <= start + size; at += word)
    reach(*(uintptr_t*)at, is_glue);
}

static int scan_statics(struct dl_phdr_info* library, size_t size, void* unused) {
  for (const char* name = library->dlpi_name; *name != '\0'; ++name) {
    if (__builtin_strncmp(name, "/libasan.", 9) == 0 || __builtin_strncmp(name, "/libubsan.", 10) == 0) return 0;
  }
  for (int i = 0; i < library->dlpi_phnum; ++i) {
    const ElfW(Phdr)* part = &library->dlpi_phdr[i];
    if (part->p_type == PT_LOAD && (part->p_flags & PF_W) != 0)
      scan(library->dlpi_addr + part->p_vaddr, part->p_memsz, 0);
    if (part->p_type != PT_TLS || library->dlpi_tls_data == NULL) continue;
    reach((uintptr_t)library->dlpi_tls_data, 0);
    scan((uintptr_t)library->dlpi_tls_data, part->p_memsz, 0);
  }
  return 0;
}

UNCHECKED void tickmark_find_leaks(void) {
  tidy();
  size_t lost = 0;
  for (size_t i = 0; i < count; ++i) {
    blocks[i].is_lost = blocks[i].standing != not_counted;
    lost += blocks[i].is_lost != 0;
    if (blocks[i].is_lost) continue;
    blocks[i].next_to_scan = to_scan;
    to_scan = &blocks[i];
  }
  if (lost == 0) return;
  dl_iterate_phdr(scan_statics, NULL);
  while (to_scan != NULL) {
    const struct block* next = to_scan;
    to_scan = next->next_to_scan;
    scan(next->start, next->size, next->standing == not_counted);
  }
  size_t bytes = lost = 0;
  for (size_t i = 0; i < count; ++i) {
    lost += blocks[i].is_lost != 0;
    bytes += blocks[i].is_lost ? blocks[i].size : 0;
  }
  if (lost == 0) return;
  char record[200];
  snprintf(record, sizeof record, "tickmark-sanitizer\nmemory-leak: it never freed %zu byte%s, in %zu block%s", bytes,
           bytes == 1 ? "" : "s", lost, lost == 1 ? "" : "s");
  tickmark_end_case(TICKMARK_CRASHED, record);
}

__attribute__((constructor(102))) static void start_listing(void) {
  __sanitizer_install_malloc_and_free_hooks(on_malloc, on_free);
}

#ifdef __cplusplus
}
#endif
