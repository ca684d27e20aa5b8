// For the C and C++ glue: how it tells leaks.c, if that is linked, which memory is the student's to free.
#ifdef __cplusplus
extern "C" {
#endif

// Not zero while the student's code runs. Memory that is allocated at any other time is never a leak, and nor is
// whatever it points to.
int tickmark_counts_allocations;

// For the glue's own memory and exam.h's, which nobody frees.
void* tickmark_calloc(__SIZE_TYPE__ count, __SIZE_TYPE__ size) {
  const int counted = tickmark_counts_allocations;
  tickmark_counts_allocations = 0;
  void* memory = __builtin_calloc(count, size);
  tickmark_counts_allocations = counted;
  return memory;
}

// leaks.c replaces the rest.

// The block that has this address in it is no leak, and nor is whatever it points to.
__attribute__((weak)) void tickmark_is_no_leak(const void* address) { (void)address; }

// The student's destructor has been given this value, so the glue's copies of its pointers excuse nothing.
__attribute__((weak)) void tickmark_was_destroyed(const void* value, __SIZE_TYPE__ size) { (void)value, (void)size; }

// For the plugin's table.
__attribute__((weak)) void tickmark_find_leaks(void) {}

#ifdef __cplusplus
}
#endif
