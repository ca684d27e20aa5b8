// Part of the glue: what decoding and encoding share. They visit a value's parts with a stack of their own, in place of
// recursion.

// `count` values that lie `stride` bytes apart, in or under the struct at `owner`.
struct tickmark_task {
  const struct tickmark_type* type;
  char *place, *owner;
  size_t count, stride;
};

static struct tickmark_task* tickmark_tasks;
static size_t tickmark_task_count;
static size_t tickmark_input_size;

// While a stand-in's answer is decoded: the frame of its call. A pointer there leads to the caller's own memory.
static char* tickmark_callers_frame;
static size_t tickmark_callers_frame_size;

static bool tickmark_is_callers(const char* place) {
  return (uintptr_t)place - (uintptr_t)tickmark_callers_frame < tickmark_callers_frame_size && *(char**)place != NULL;
}

// Points the pointer at `place` to `size` bytes of zeros, which are new unless a caller has supplied them.
static char* tickmark_provide(char* place, size_t size) {
  return tickmark_is_callers(place) ? __builtin_memset(*(char**)place, 0, size) : (*(char**)place = exam_alloc(size));
}

static void tickmark_schedule_all(struct tickmark_task task) {
  static size_t capacity;
  if (task.count == 0) return;
  if (tickmark_task_count == capacity) {
    capacity = 4 * capacity + 64;
    struct tickmark_task* larger = exam_alloc(capacity * sizeof *larger);
    for (size_t i = 0; i < tickmark_task_count; ++i) larger[i] = tickmark_tasks[i];
    tickmark_tasks = larger;
  }
  tickmark_tasks[tickmark_task_count++] = task;
}

static void tickmark_schedule(const struct tickmark_type* type, char* place, char* owner) {
  tickmark_schedule_all((struct tickmark_task){type, place, owner, 1, 0});
}

static void tickmark_schedule_fields(const struct tickmark_type* type, char* place, unsigned constructor) {
  for (size_t i = type->field_count; i-- > 0;) {
    const struct tickmark_field* field = &type->fields[i];
    if (field->constructor == constructor) tickmark_schedule(field->type, place + field->offset, place);
  }
}

static char** tickmark_link(const struct tickmark_type* chain, char* node) {
  return (char**)(node + chain->item.offset);
}

static void tickmark_schedule_chain(const struct tickmark_type* type, char* first, size_t count) {
  for (size_t i = 0; i < count; ++i) tickmark_schedule(type->item.type, NULL, NULL);
  for (size_t i = 1; i <= count; ++i, first = *tickmark_link(type, first))
    tickmark_tasks[tickmark_task_count - i].place = first;
}

static void tickmark_walk(const struct tickmark_type* type, char* place,
                          void (*visit)(const struct tickmark_type*, char*, char*)) {
  tickmark_task_count = 0;
  tickmark_schedule(type, place, place);
  while (tickmark_task_count > 0) {
    const struct tickmark_task task = tickmark_tasks[tickmark_task_count - 1];
    tickmark_tasks[tickmark_task_count - 1].place += task.stride;
    if (--tickmark_tasks[tickmark_task_count - 1].count == 0) --tickmark_task_count;
    visit(task.type, task.place, task.owner);
  }
}

// How many items a buffer has room for. Its pages cost nothing until they are touched.
static size_t tickmark_room(size_t item_size) {
  const size_t most = ((size_t)4 << 20) / (item_size < 4 ? 4 : item_size);
  return most + (item_size <= 16 ? 2 * tickmark_input_size : tickmark_input_size / 4 + 1);
}

// Each byte is read here, where a sanitizer can see it.
static __int128 tickmark_load(const struct tickmark_type* type, const char* place) {
  if (type->shape == tickmark_pointer) return tickmark_load(type->item.type, *(char* const*)place);
  unsigned long bits = 0;
  for (size_t i = 0; i < type->size; ++i) bits |= (unsigned long)(unsigned char)place[i] << 8 * i;
  const bool is_negative = type->is_signed && place[type->size - 1] < 0;
  return bits - (is_negative ? (__int128)1 << 8 * type->size : 0);
}

// Gives whether the number fits.
static bool tickmark_store(const struct tickmark_type* type, char* place, __int128 number) {
  if (type->shape == tickmark_pointer)
    return tickmark_store(type->item.type, tickmark_is_callers(place) ? *(char**)place : tickmark_provide(place, 8),
                          number);
  for (size_t i = 0; i < type->size; ++i) place[i] = (char)(number >> 8 * i);
  return tickmark_load(type, place) == number;
}
