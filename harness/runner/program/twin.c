/* The runner's side of the twin: a fork whose memory serves many cases, and is put back from the runner's own. */
#include "twin.h"

#include <fcntl.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

/* The twin is tried only while it has credit, which is counted in what one case saves. A case that it gives up costs a
 * few of those, and also the time that it took. */
enum { kCostOfGivingUp = 3, kFirstCredit = 4 * kCostOfGivingUp, kMicrosecondsSaved = 300 };

struct twin_plan twin_plan;
bool is_in_twin;

static pid_t twin;
static int wake = -1;
static int notes = -1;
static int credit;
/* Where each of the shared pages lies in the twin. */
static const char* places[kMostTwinPages];
static size_t place_count;

void reserve_for_twin(void) {
  const int kind = MAP_SHARED | MAP_ANONYMOUS | MAP_NORESERVE;
  void* memory = mmap(NULL, sizeof *twin_plan.memory, PROT_READ | PROT_WRITE, kind, -1, 0);
  if (memory != MAP_FAILED) twin_plan.memory = memory;
}

void withhold_twins_memory(void) {
  if (twin_plan.memory != NULL && madvise(twin_plan.memory, sizeof *twin_plan.memory, MADV_DONTFORK) != 0)
    report_broken("keep the twin's memory from cases");
}

bool clear_twins_memory(void) {
  return twin_plan.memory == NULL || madvise(twin_plan.memory, sizeof *twin_plan.memory, MADV_REMOVE) == 0;
}

void close_twins_descriptors(void) {
  if (wake >= 0) syscall(SYS_close, wake);
  if (notes >= 0) syscall(SYS_close, notes);
}

void make_twin(const uint8_t* regions, size_t size) {
  struct twin_memory* memory = twin_plan.memory;
  int sockets[2];
  int ends[2];
  if (memory == NULL || wake >= 0 || size > sizeof twin_plan.regions) return;
  /* The twin's descriptors would take their numbers, which every case needs. */
  if (!is_open(STDOUT_FILENO) || !is_open(STDERR_FILENO)) return;
  if (socketpair(AF_UNIX, SOCK_STREAM, 0, sockets) != 0) return;
  if (pipe2(ends, O_NONBLOCK) != 0) {
    close(sockets[0]);
    close(sockets[1]);
    return;
  }
  wake = sockets[0];
  notes = ends[0];
  twin_plan.wake = sockets[1];
  twin_plan.notes = ends[1];
  twin_plan.region_count = size / sizeof *twin_plan.regions;
  memcpy(twin_plan.regions, regions, size);
  madvise(memory, sizeof *memory, MADV_DOFORK);
  twin = clone(be_twin, memory->start_stack + kTwinStackBytes, SIGCHLD, NULL, NULL, (long)RUNNER_FORK_MARK);
  madvise(memory, sizeof *memory, MADV_DONTFORK);
  close(sockets[1]);
  close(ends[1]);
  credit = twin > 0 ? kFirstCredit : 0;
}

static void restore_twin(void) {
  struct page_note batch[32];
  for (ssize_t size = 0; (size = read(notes, batch, sizeof batch)) > 0;) {
    for (const struct page_note* note = batch; note < batch + (size_t)size / sizeof *note; ++note) {
      places[note->page] = note->address;
      if (note->page >= place_count) place_count = note->page + 1;
    }
  }
  for (size_t page = 0; page < place_count; ++page) {
    if (places[page] != NULL) memcpy(twin_plan.memory->pages[page], places[page], kPageBytes);
  }
  twin_plan.memory->pages_used = (uint32_t)place_count;
}

/* Whether a forked case would have ended in the same way, far from every limit. */
static bool is_plain_sailing(const struct runner_response* response) {
  static const unsigned statuses =
      1U << TICKMARK_VALUE | 1U << TICKMARK_FLOAT_VALUE | 1U << TICKMARK_ERROR | 1U << TICKMARK_NAMED_ERROR;
  struct rusage own = {0};
  getrusage(RUSAGE_SELF, &own);
  return response->ending == RUNNER_RETURNED && (uint32_t)response->code < 32 && (statuses >> response->code & 1) &&
         !response->near_limit && response->cpu_us <= (uint64_t)kTwinCaseMs * 1000 &&
         response->peak_resident_bytes + (uint64_t)own.ru_maxrss * 1024 <= setup.memory_bytes / 2;
}

void run_in_twin(struct runner_request request) {
  static char kept[RUNNER_OUTPUT_KEPT];
  struct runner_response response = {.ending = RUNNER_GAVE_UP};
  case_report->refused = case_report->misbehaviour = 0;
  if (credit > 0 && request.size <= sizeof twin_plan.memory->arguments) {
    restore_twin();
    twin_plan.memory->request = request;
    memcpy(twin_plan.memory->arguments, case_arguments, request.size);
    clear_for_case();
    /* The case is the runner's child, so that its ending and its use of time are learnt as a fork's are. */
    const pid_t ended = send(wake, "", 1, MSG_NOSIGNAL) == 1 ? await_ending(-1, -1, kept, &response) : twin;
    if (ended == 0) _exit(0);
    if (ended == twin) {
      while (wait(NULL) > 0) continue;
      credit = 0;
    }
    if (ended != twin && is_plain_sailing(&response)) {
      ++credit;
    } else {
      credit -= kCostOfGivingUp + (int)(response.cpu_us / kMicrosecondsSaved);
      response = (struct runner_response){.ending = RUNNER_GAVE_UP};
    }
  }
  respond(response, case_report->bytes, kept);
}
