/* The messages on the runner's channel. After RUNNER_CONFINED, nothing is trusted but the fork server's password.
 *
 *   harness: setup, seccomp program        runner: RUNNER_CONFINED
 *                                          runner: RUNNER_LOADED, or how loading ended
 *   harness: request, arguments            runner: how the case ended         (repeated; requests are sent ahead)
 *
 * While a case that may ask is running, nothing is sent ahead, and this may happen any number of times:
 *
 *                                          runner: RUNNER_ASKS
 *   harness: answer, bytes
 *
 * If there is a fork server, the harness can have a new runner in place of one that has answered every request:
 *
 *   harness: RUNNER_ENDS                   server: RUNNER_RENEWED, password
 *   harness: password                      new runner: RUNNER_LOADED, or how loading ended
 */
#ifndef TICKMARK_RUNNER_PROTOCOL_H
#define TICKMARK_RUNNER_PROTOCOL_H

#include <stdint.h>

enum {
  RUNNER_CHANNEL_FD = 3,
  RUNNER_MAGIC = 0x6B636974,
  RUNNER_FORK_MARK = 0x6B72616D,
  RUNNER_MOST_ARGUMENT_BYTES = 64 << 20,
  RUNNER_MOST_RESULT_BYTES = 32 << 20,
  /* Of a stand-in's arguments, and of its answer. */
  RUNNER_MOST_EXCHANGED_BYTES = 32 << 20,
  RUNNER_OUTPUT_KEPT = 8192,
  /* Of a program's standard output. */
  RUNNER_MOST_RUN_OUTPUT_BYTES = 16 << 20,
  /* CLONE_VM | CLONE_PARENT | SIGCHLD, with which the twin starts a case. */
  RUNNER_TWIN_CLONE_FLAGS = 0x8111,
  RUNNER_MOST_TWIN_ARGUMENT_BYTES = 64 << 10,
  RUNNER_MOST_REGIONS = 256,
  /* More than any system call's number. */
  RUNNER_SYSTEM_CALLS = 512
};

/* In the runner's folder. It is a program's standard input. */
#define RUNNER_INPUT_FILE "tickmark-stdin"

/* What becomes of a system call that the filter refuses. */
enum runner_refusal {
  RUNNER_UNAVAILABLE, /* It fails with ENOSYS. */
  RUNNER_DENIED,      /* It fails with EACCES. */
  RUNNER_MISBEHAVIOUR /* So does this, and a person should hear of it. */
};

struct runner_setup {
  uint64_t memory_bytes;
  uint64_t stack_bytes;
  uint64_t output_bytes;
  uint64_t cpu_ms;
  uint64_t load_cpu_ms;
  uint32_t filter_size;
  /* AddressSanitizer needs the ordinary stack, unlimited mappings and its own handlers. */
  uint32_t sanitized;
  uint32_t runs_programs;
  uint32_t has_fork_server;
  /* Whether the server is to call plugin.so's tickmark_start_runtime. That file then holds nothing of the student's. */
  uint32_t is_host;
  uint8_t password[16];
  /* A runner_refusal for each system call. */
  uint8_t refusals[RUNNER_SYSTEM_CALLS];
};

enum runner_request_flag {
  /* In place of arguments come a request and its arguments for each step, and `function` is not used. */
  RUNNER_HAS_STEPS = 1,
  RUNNER_MAY_ASK = 2,
  /* A run of a program, which is never sent ahead. What it prints on descriptor 1 takes the place of steps. */
  RUNNER_IS_RUN = 4,
  /* Not a case, and it has no response. In place of arguments comes each of the runner's writable regions. */
  RUNNER_MAKES_TWIN = 16,
  RUNNER_IN_TWIN = 32,
  /* Not a case: the runner exits, and its fork server responds. */
  RUNNER_ENDS = 64
};

struct runner_request {
  uint32_t function;
  uint32_t size;
  uint32_t flags;
};

struct runner_region {
  uint64_t start;
  uint64_t end;
};

struct runner_answer {
  /* The ABI's. Any that `ask` does not give ends the case. */
  int32_t status;
  uint32_t size;
};

enum runner_ending {
  /* A case's own process may claim any of these. */
  RUNNER_EXITED,    /* code: the exit status */
  RUNNER_RETURNED,  /* code: the ABI's status; payload: the value or message */
  RUNNER_SIGNALLED, /* code: the signal */
  RUNNER_RESULT_TOO_LARGE,
  RUNNER_LAST_CLAIMABLE = RUNNER_RESULT_TOO_LARGE,

  RUNNER_OUTPUT_LIMIT, /* The runner then exits, which ends the case's process. */
  RUNNER_KILLED,       /* The case's process died of SIGKILL or SIGTERM. code: which */
  RUNNER_ASKS,         /* code: a row of the table; payload: the arguments */
  RUNNER_GAVE_UP,      /* The case needs a real fork. */
  RUNNER_RENEWED,      /* Nothing is left of the last runner. payload: the password */
  RUNNER_CONFINED,
  RUNNER_LOADED,      /* payload: for each function, a counted name, a counted signature, and 1 if it can be called */
  RUNNER_LOAD_FAILED, /* payload: why */
  RUNNER_BROKEN       /* The machine refused something. code: errno; payload: the action */
};

/* Followed by the payload, and then by the output that was kept. */
struct runner_response {
  uint32_t magic;
  uint32_t ending;
  int32_t code;
  uint32_t payload_size;
  uint64_t output_size;
  uint64_t cpu_us;
  uint64_t peak_resident_bytes;
  /* Whether the case used over half of its stack, or loading over half of its time. */
  uint16_t near_limit;
  /* The first system call that was refused, and the first of those that was misbehaviour; 0 for none. */
  uint16_t refused;
  uint16_t misbehaviour;
  /* Whether the case failed in the same way when nothing was refused. */
  uint16_t fails_anyway;
  /* The payload starts with this many bytes, which are the counted results of the steps that were completed. */
  uint32_t steps_size;
  /* The first argument that was reported as changed, and the step that changed it. They count from 1; 0 for none. */
  uint16_t changed_argument;
  uint16_t changing_step;
};

#endif
