// Part of the glue, if the exam watches any arguments: tells whether a call changes the memory that one leads to.
//
// The linker sends the plugin's allocations through here, so a word is followed only if it is the address of a block
// that is known to be alive. A block is never read once it has been freed.

void *__real_malloc(size_t), *__real_calloc(size_t, size_t), *__real_realloc(void*, size_t), __real_free(void*);

struct tickmark_block {
  // Inverted, so that a search for leaks does not take it for a pointer.
  uintptr_t key;
  size_t size;
  // The last call that found it among its arguments, or 0.
  unsigned call;
  bool is_alive, is_exempt;
};

// A hash table, whose size is a power of two.
static struct tickmark_block* tickmark_blocks;
static size_t tickmark_block_count, tickmark_block_room;
static unsigned tickmark_watched_call = 1;
// An object's memory may come from any earlier step. Other arguments are made just before their call.
static bool tickmark_notes_blocks = TICKMARK_WATCHES_OBJECTS;

static struct tickmark_snapshot {
  const char *start, *copy;
  size_t size;
  int position;
  struct tickmark_snapshot* next;
} * tickmark_snapshots, ** tickmark_next_snapshot = &tickmark_snapshots;

static void* tickmark_unnoted(size_t size) {
  void* memory = __real_calloc(1, size);
  if (memory == NULL) exam_end(TICKMARK_OUT_OF_MEMORY, "it ran out of memory");
  return memory;
}

static struct tickmark_block* tickmark_slot(uintptr_t key) {
  size_t at = key * 0x9e3779b97f4a7c15 >> 32;
  while (tickmark_blocks[at &= tickmark_block_room - 1].key != 0 && tickmark_blocks[at].key != key) ++at;
  return &tickmark_blocks[at];
}

static struct tickmark_block* tickmark_block_at(const void* start) {
  struct tickmark_block* block = tickmark_block_count > 0 ? tickmark_slot(~(uintptr_t)start) : NULL;
  return block != NULL && block->is_alive ? block : NULL;
}

static void* tickmark_note_block(void* start, size_t size) {
  if (!tickmark_notes_blocks || start == NULL) return start;
  if (2 * tickmark_block_count >= tickmark_block_room) {
    struct tickmark_block* old = tickmark_blocks;
    const size_t old_room = tickmark_block_room;
    tickmark_block_room = old_room > 0 ? 2 * old_room : 256;
    tickmark_blocks = tickmark_unnoted(tickmark_block_room * sizeof *old);
    for (size_t i = 0; i < old_room; ++i) {
      if (old[i].key != 0) *tickmark_slot(old[i].key) = old[i];
    }
    __real_free(old);
  }
  struct tickmark_block* block = tickmark_slot(~(uintptr_t)start);
  tickmark_block_count += block->key == 0;
  *block = (struct tickmark_block){.key = ~(uintptr_t)start, .size = size, .is_alive = true};
  return start;
}

static void tickmark_forget_block(const void* start) {
  struct tickmark_block* block = tickmark_block_at(start);
  if (block != NULL) block->is_alive = false;
}

void* __wrap_malloc(size_t size) { return tickmark_note_block(__real_malloc(size), size); }

void* __wrap_calloc(size_t count, size_t size) { return tickmark_note_block(__real_calloc(count, size), count * size); }

void* __wrap_realloc(void* start, size_t size) {
  tickmark_forget_block(start);
  return tickmark_note_block(__real_realloc(start, size), size);
}

void* __wrap_reallocarray(void* start, size_t count, size_t size) {
  size_t bytes;
  return __builtin_mul_overflow(count, size, &bytes) ? NULL : __wrap_realloc(start, bytes);
}

void __wrap_free(void* start) {
  tickmark_forget_block(start);
  __real_free(start);
}

// Lists of exam.h's grow into the spare room of memory that they share, which changes none of the others.
static void tickmark_exempt_if_shared(const struct exam_block* shared, struct tickmark_block* block) {
  struct tickmark_block* items = block->size == sizeof *shared ? tickmark_block_at(shared->begin) : NULL;
  if (items != NULL && shared->begin <= shared->low && shared->low <= shared->high && shared->high <= shared->end &&
      shared->end == shared->begin + items->size)
    block->is_exempt = items->is_exempt = true;
}

// Copies each block that a word here points to, unless this call has found it already.
static void tickmark_copy_blocks(const char* place, size_t size, int position) {
  for (size_t offset = 0; offset + sizeof(char*) <= size; offset += sizeof(char*)) {
    const char* start = *(const char* const*)(place + offset);
    struct tickmark_block* block = tickmark_block_at(start);
    if (block == NULL || block->call == tickmark_watched_call) continue;
    block->call = tickmark_watched_call;
    tickmark_exempt_if_shared((const struct exam_block*)start, block);
    struct tickmark_snapshot* snapshot = tickmark_unnoted(sizeof *snapshot + block->size);
    *snapshot = (struct tickmark_snapshot){start, __builtin_memcpy(snapshot + 1, start, block->size), block->size,
                                           position, NULL};
    *tickmark_next_snapshot = snapshot;
    tickmark_next_snapshot = &snapshot->next;
  }
}

void tickmark_begin_watching(void) { tickmark_notes_blocks = true; }

void tickmark_watch(const void* cell, unsigned long size, int position) {
  tickmark_notes_blocks = TICKMARK_WATCHES_OBJECTS;
  struct tickmark_snapshot** first = tickmark_next_snapshot;
  tickmark_copy_blocks(cell, size, position);
  for (const struct tickmark_snapshot* found = *first; found != NULL; found = found->next)
    tickmark_copy_blocks(found->copy, found->size, position);
}

// GMP frees an Integer's digits without our knowledge.
__attribute__((no_sanitize_address)) static bool tickmark_differs(const struct tickmark_snapshot* snapshot) {
  const struct tickmark_block* block = tickmark_block_at(snapshot->start);
  if (block == NULL || block->call != tickmark_watched_call) return true;
  size_t same = 0;
  while (same < snapshot->size && snapshot->start[same] == snapshot->copy[same]) ++same;
  return same < snapshot->size && !block->is_exempt;
}

void tickmark_end_watching(void) {
  for (bool has_changed = false; tickmark_snapshots != NULL;) {
    struct tickmark_snapshot* snapshot = tickmark_snapshots;
    if (!has_changed && snapshot->position >= 0 && tickmark_differs(snapshot)) {
      tickmark_reply->changed_argument(tickmark_reply, (uint32_t)snapshot->position);
      has_changed = true;
    }
    tickmark_snapshots = snapshot->next;
    __real_free(snapshot);
  }
  tickmark_next_snapshot = &tickmark_snapshots;
  tickmark_notes_blocks = TICKMARK_WATCHES_OBJECTS;
  ++tickmark_watched_call;
}
