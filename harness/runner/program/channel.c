#include <errno.h>
#include <string.h>
#include <sys/uio.h>
#include <unistd.h>

#include "runner.h"

void receive(void* bytes, size_t size) {
  for (char* next = bytes; size > 0;) {
    const ssize_t count = read(RUNNER_CHANNEL_FD, next, size);
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) _exit(0);
    next += count;
    size -= (size_t)count;
  }
}

void respond(struct runner_response response, const void* payload, const char* output) {
  response.magic = RUNNER_MAGIC;
  if (case_report != NULL) {
    response.refused = case_report->refused;
    response.misbehaviour = case_report->misbehaviour;
  }
  const size_t kept = response.output_size < RUNNER_OUTPUT_KEPT ? response.output_size : RUNNER_OUTPUT_KEPT;
  struct iovec parts[] = {{&response, sizeof response}, {(void*)payload, response.payload_size}, {(void*)output, kept}};
  while (parts[0].iov_len + parts[1].iov_len + parts[2].iov_len > 0) {
    const ssize_t count = writev(RUNNER_CHANNEL_FD, parts, 3);
    if (count < 0 && errno != EINTR) _exit(0);
    size_t sent = count < 0 ? 0 : (size_t)count;
    for (struct iovec* part = parts; sent > 0; ++part) {
      const size_t step = sent < part->iov_len ? sent : part->iov_len;
      part->iov_base = (char*)part->iov_base + step;
      part->iov_len -= step;
      sent -= step;
    }
  }
}

void report_broken(const char* action) {
  respond((struct runner_response){.ending = RUNNER_BROKEN, .code = errno, .payload_size = strlen(action)}, action,
          NULL);
  /* Stays until the harness has looked at what else is running, and ends it. */
  for (char ignored[4096];;) receive(ignored, sizeof ignored);
}
