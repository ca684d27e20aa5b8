// ------------------------------------------------- Ending a call ---------------------------------------------------

// not_implemented() is the body of a function that is not written yet.
// exam_fail() rejects the arguments. It may be given a message, as printf is: exam_fail("%d is negative", n).
#define not_implemented() exam_end(2, "it reached not_implemented()")
#define exam_fail(...) exam_end(1, __VA_OPT__(1 ? exam_format(__VA_ARGS__) :) "it called exam_fail()")

// This file uses the compiler's built-in functions in place of headers, which leaves the library's names free.
__attribute__((noreturn)) void exam_end(int status, const char* message);
#ifndef EXAM_MARKING
__attribute__((weak)) void exam_end(int status, const char* message) {
  __builtin_printf("The call failed: %s\n", message);
  __builtin_exit(status);
}
#endif

// ----------------------------------------------- Memory and strings ------------------------------------------------

// `size` bytes, all zero.
static inline void* exam_alloc(size_t size) {
  void* memory = __builtin_calloc(1, size);
  if (memory == NULL) exam_end(3, "it ran out of memory");
  return memory;
}

// A copy of `size` bytes.
static inline void* exam_copy(const void* bytes, size_t size) {
  return __builtin_memcpy(exam_alloc(size), bytes, size);
}

// A new string, made as printf would print it: exam_format("%s%c", name, letter).
__attribute__((format(printf, 1, 2))) static inline char* exam_format(const char* format, ...) {
  __builtin_va_list arguments;
  __builtin_va_start(arguments, format);
  const size_t size = (size_t)__builtin_vsnprintf(NULL, 0, format, arguments) + 1;
  __builtin_va_end(arguments);
  char* text = exam_alloc(size);
  __builtin_va_start(arguments, format);
  __builtin_vsnprintf(text, size, format, arguments);
  __builtin_va_end(arguments);
  return text;
}

// A new string of the first `length` characters of `text`, or of all of them if there are fewer.
static inline char* exam_substring(const char* text, size_t length) {
  size_t count = 0;
  while (count < length && text[count] != '\0') ++count;
  return __builtin_memcpy(exam_alloc(count + 1), text, count);
}

struct exam_sized_string {
  const char* bytes;
  size_t length;
  struct exam_sized_string* next;
};
extern struct exam_sized_string* exam_sized_strings;
__attribute__((weak)) struct exam_sized_string* exam_sized_strings;

// Like strlen, but it gives the whole length of an argument that holds '\0', and of a string made by exam_bytes.
static inline size_t exam_length(const char* text) {
  for (const struct exam_sized_string* sized = exam_sized_strings; sized != NULL; sized = sized->next) {
    if (sized->bytes == text) return sized->length;
  }
  size_t length = 0;
  while (text[length] != '\0') ++length;
  return length;
}

// A new string of exactly `length` bytes. This is the way to return one that holds '\0'.
static inline char* exam_bytes(const char* bytes, size_t length) {
  char* text = __builtin_memcpy(exam_alloc(length + 1), bytes, length);
  size_t first_nul = 0;
  while (text[first_nul] != '\0') ++first_nul;
  if (first_nul < length) {
    struct exam_sized_string* sized = exam_alloc(sizeof *sized);
    *sized = (struct exam_sized_string){text, length, exam_sized_strings};
    exam_sized_strings = sized;
  }
  return text;
}

// ------------------------------------------------------ Lists ------------------------------------------------------
//
// Every list type has a `length`, its `items`, and the same functions. For IntList, a list of int64_t:
//
//   IntList list = {0};                 the empty list
//   list.items[i]                       for each i below list.length
//   IntList_append(&list, 7);           adds an item at the end; copies of the list stay as they were
//   IntList_pop(&list)                  removes the last item and gives it; the next append overwrites its place
//   IntList_cons(7, list)               a list of 7 and then the items of `list`
//   IntList_slice(list, from, to)       the items from `from` up to but not including `to`, shared with `list`

// The memory that lists share. Some list holds the part from `low` to `high`, and the rest is free to grow into.
struct exam_block {
  char *begin, *low, *high, *end;
};

// Gives the first item of a list like this one that has one more place, at its front or its end.
static inline void* exam_grow(struct exam_block** shared, void* items, size_t length, size_t size, bool at_front) {
  struct exam_block* block = *shared;
  char* first = items;
  const size_t bytes = length * size;
  if (block == NULL || (at_front ? first != block->low || first == block->begin
                                 : first + bytes != block->high || block->high == block->end)) {
    const size_t spare = (length / 2 + 1) * size;
    *shared = block = exam_alloc(sizeof *block);
    block->begin = exam_alloc(bytes + spare);
    block->end = block->begin + bytes + spare;
    block->low = first = at_front ? block->begin + spare : block->begin;
    block->high = first + bytes;
    if (length > 0) __builtin_memcpy(first, items, bytes);
  }
  if (at_front) return block->low -= size;
  block->high += size;
  return first;
}

#define EXAM_LIST_FUNCTIONS(List, Item)                                                         \
  static inline void List##_append(List* list, Item item) {                                     \
    list->items = exam_grow(&list->block, list->items, list->length, sizeof item, false);       \
    list->items[list->length++] = item;                                                         \
  }                                                                                             \
  static inline Item List##_pop(List* list) {                                                   \
    if (list->length == 0) exam_end(10, #List "_pop was given an empty list");                  \
    Item* last = &list->items[--list->length];                                                  \
    if (list->block && list->block->high == (char*)(last + 1)) list->block->high = (char*)last; \
    return *last;                                                                               \
  }                                                                                             \
  static inline List List##_cons(Item item, List list) {                                        \
    list.items = exam_grow(&list.block, list.items, list.length++, sizeof item, true);          \
    list.items[0] = item;                                                                       \
    return list;                                                                                \
  }                                                                                             \
  static inline List List##_slice(List list, size_t from, size_t to) {                          \
    if (from > to || to > list.length) exam_end(10, #List "_slice went outside its list");      \
    return (List){to - from, from == 0 ? list.items : list.items + from, list.block};           \
  }
