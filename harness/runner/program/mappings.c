#include <link.h>
#include <sys/mman.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "runner.h"

/* A library's headers, code and constants lie side by side, and the kernel joins them once all may be executed.
 * Nothing becomes writable. */
static int merge_unwritable_segments(struct dl_phdr_info* library, size_t size, void* unused) {
  (void)size;
  (void)unused;
  const uintptr_t page = (uintptr_t)getpagesize();
  for (const ElfW(Phdr)* segment = library->dlpi_phdr; segment < library->dlpi_phdr + library->dlpi_phnum; ++segment) {
    if (segment->p_type != PT_LOAD) continue;
    if ((segment->p_flags & PF_W) != 0) break;
    const uintptr_t start = library->dlpi_addr + segment->p_vaddr;
    if ((segment->p_flags & PF_X) == 0)
      syscall(SYS_mprotect, start - start % page, start % page + segment->p_memsz, PROT_READ | PROT_EXEC);
  }
  return 0;
}

void merge_mappings(void) { dl_iterate_phdr(merge_unwritable_segments, NULL); }
