/* A stand-in's questions, from the case's process through the runner to the harness, which alone decides what to
 * answer. */
#include <errno.h>
#include <string.h>
#include <sys/socket.h>
#include <unistd.h>

#include "runner.h"

int asking_socket = -1;

/* A small helper may be called a million times, so a case remembers short answers. */
enum { kRemembered = 251, kLongestRemembered = 64 };
static struct remembered {
  bool is_filled;
  uint32_t row;
  int32_t status;
  size_t size;
  size_t answer_size;
  uint8_t arguments[kLongestRemembered];
  uint8_t answer[kLongestRemembered];
} memory[kRemembered];

static struct remembered* place_for(uint32_t row, const uint8_t* arguments, size_t size) {
  if (size > kLongestRemembered) return NULL;
  uint32_t hash = row;
  for (size_t i = 0; i < size; ++i) hash = hash * 131 + arguments[i];
  return &memory[hash % kRemembered];
}

static int32_t ask_harness(uint32_t row, const uint8_t* arguments, size_t size) {
  if (size > sizeof case_report->exchange) reply.fail(&reply, TICKMARK_CRASHED, "a stand-in's arguments are too large");
  memmove(case_report->exchange, arguments, size);
  case_report->exchange_code = (int32_t)row;
  case_report->exchange_size = (uint32_t)size;
  char wake = 0;
  ssize_t count = write(asking_socket, &wake, 1);
  while (count == 1 && (count = read(asking_socket, &wake, 1)) < 0 && errno == EINTR) count = 1;
  const int32_t status = count == 1 ? case_report->exchange_code : TICKMARK_CRASHED;
  if (status != TICKMARK_VALUE && status != TICKMARK_NAMED_ERROR && status != TICKMARK_NOT_IMPLEMENTED)
    reply.fail(&reply, TICKMARK_CRASHED, "a stand-in was given no answer");
  return status;
}

int32_t reply_ask(tickmark_reply_t* self, uint32_t row, const uint8_t* arguments, size_t size, const uint8_t** answer,
                  size_t* answer_size) {
  (void)self;
  if (asking_socket < 0) return TICKMARK_NOT_IMPLEMENTED;
  if (size == 0) arguments = (const uint8_t*)"";
  struct remembered* place = place_for(row, arguments, size);
  if (place != NULL && place->is_filled && place->row == row && place->size == size &&
      memcmp(place->arguments, arguments, size) == 0) {
    *answer = place->answer;
    *answer_size = place->answer_size;
    return place->status;
  }
  const int32_t status = ask_harness(row, arguments, size);
  *answer = case_report->exchange;
  *answer_size = case_report->exchange_size;
  if (place != NULL && *answer_size <= kLongestRemembered) {
    *place = (struct remembered){true, row, status, size, *answer_size};
    memcpy(place->arguments, arguments, size);
    memcpy(place->answer, *answer, *answer_size);
  }
  return status;
}

bool relay_question(int socket) {
  char wake = 0;
  if (read(socket, &wake, 1) != 1) return false;
  const uint32_t size = case_report->exchange_size;
  respond((struct runner_response){.ending = RUNNER_ASKS,
                                   .code = case_report->exchange_code,
                                   .payload_size = size <= sizeof case_report->exchange ? size : 0},
          case_report->exchange, NULL);
  struct runner_answer answer;
  receive(&answer, sizeof answer);
  receive(case_report->exchange, answer.size);
  case_report->exchange_code = answer.status;
  case_report->exchange_size = answer.size;
  return send(socket, &wake, 1, MSG_NOSIGNAL | MSG_DONTWAIT) == 1;
}
