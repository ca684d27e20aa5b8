/* What the runner's files share. */
#ifndef TICKMARK_RUNNER_RUNNER_H
#define TICKMARK_RUNNER_RUNNER_H

#include <signal.h>
#include <stdbool.h>
#include <stddef.h>

#include "abi/tickmark_plugin.h"
#include "protocol.h"

enum { kMostObjects = 1 << 16 };

struct kept_object {
  uint32_t number[2];
  void* object;
  void (*release)(void*);
};

/* Shared with each case's process, which leaves its ending here. That process has no descriptor to the harness, so
 * nothing that it prints can pass for a result. */
struct case_report {
  volatile uint32_t ending;
  volatile int32_t code;
  volatile uint32_t size;
  volatile uint32_t used_half_the_stack;
  /* As in runner_response. */
  volatile uint16_t refused;
  volatile uint16_t misbehaviour;
  volatile bool refused_more_than_opening;
  volatile uint32_t steps_size;
  volatile uint16_t changed_argument;
  volatile uint16_t changing_step;
  char bytes[RUNNER_MOST_RESULT_BYTES];
  /* Here they cost a fork nothing, and take none of the case's memory. */
  struct kept_object objects[kMostObjects];
  /* A stand-in's question, and then its answer. */
  volatile int32_t exchange_code;
  volatile uint32_t exchange_size;
  uint8_t exchange[RUNNER_MOST_EXCHANGED_BYTES];
};

extern struct runner_setup setup;
extern struct case_report* case_report;
extern tickmark_plugin_t plugin_table;
extern uint8_t* case_arguments;
/* Where a case's stack starts: below the runner's own frames, so that what it holds is the same for every case. */
extern char* case_stack;
/* Once it is, the plugin's code runs only in a case's process. */
extern bool is_loaded;
/* Whether loading took over half of its time. */
extern bool loaded_slowly;

/* ask.c */
/* In a case that may ask: its end of the socket through which it wakes the runner, and is woken. Otherwise -1. */
extern int asking_socket;
int32_t reply_ask(tickmark_reply_t* self, uint32_t row, const uint8_t* arguments, size_t size, const uint8_t** answer,
                  size_t* answer_size);
/* In the runner: takes a question to the harness and brings the answer. False if the case has closed its end. */
bool relay_question(int socket);

/* case.c */
/* Call it once, before the filter is installed. */
void block_child_signals(void);
/* Call it once in each runner, before the plugin is loaded. */
void prepare_for_cases(void);
bool is_open(int descriptor);
/* False if loading has closed a descriptor that `prepare_for_cases` made. */
bool can_watch_cases(void);
/* Forks, and reports how the case ended. */
void run_case(struct runner_request request);
/* In the runner, before a case starts. */
void clear_for_case(void);
/* Gives the process that ended, which `child` names as for wait4; or 0 if the case has printed more than the limit, and
 * then it may still be running. */
pid_t await_ending(pid_t child, int questions, char* kept, struct runner_response* response);
/* In a fork: gives it a case's descriptors in place of the runner's. */
void leave_runner(void);
_Noreturn void call_plugin(struct runner_request request);

/* channel.c. The runner exits if the harness has gone. */
void receive(void* bytes, size_t size);
void respond(struct runner_response response, const void* payload, const char* output);
_Noreturn void report_broken(const char* action);

/* ending.c */
/* Records an ending with whatever is in the report, or reports it if this is the runner, and exits. */
_Noreturn void end_with(enum runner_ending ending, int code);
_Noreturn void end_by_signal(int signal);
void on_fatal_signal(int signal, siginfo_t* info, void* context);
void append_to_report(const void* bytes, size_t size);
/* Turns fatal signals into endings. A fault from `guard_start` to `guard_end` is a stack overflow. */
void catch_fatal_signals(const char* guard_start, const char* guard_end);
extern tickmark_reply_t reply;

/* load.c. These two report a failure and exit. */
/* See runner_setup's `is_host`. */
void start_runtime(const char* path);
/* Reports the table of functions. */
tickmark_plugin_t load_plugin(const char* path);
const tickmark_function_t* function_at(const tickmark_plugin_t* plugin, uint32_t index);

/* mappings.c. Leaves the loaded libraries in fewer mappings, since a fork pays for each. */
void merge_mappings(void);

/* run.c */
/* The pipe that is a program's standard output. Outside a run, its first end is -1. */
extern int run_output[2];
/* Call it once, before the filter is installed. */
void prepare_for_runs(void);
/* In turn: before the fork, in the case's process, while waiting, and in place of `respond`. */
void begin_run(void);
void enter_run(void);
/* False if the program has printed more than the limit. */
bool gather_run_output(void);
void finish_run(struct runner_response response, const char* errors);

/* fork_server.c */
/* Call it once, before the filter is installed. */
void prepare_fork_server(void);
/* Makes this process the fork server, and returns in each of its runners. */
void fork_runners(void);
/* In a runner: exits in such a way that the fork server goes on. */
_Noreturn void end_runner(void);

/* steps.c */
/* Calls each step's function until one fails, and gives the status of the whole. */
int32_t run_steps(const tickmark_plugin_t* plugin, const uint8_t* steps, size_t size);
void reply_keep_object(tickmark_reply_t* self, void* object, void (*release)(void*));
void* reply_find_object(tickmark_reply_t* self, const uint8_t* number);
void reply_changed_argument(tickmark_reply_t* self, uint32_t position);

/* twin.c */
extern bool is_in_twin;
/* Call it once, before the filter is installed. */
void reserve_for_twin(void);
/* Call it once in each runner, before the plugin is loaded. */
void withhold_twins_memory(void);
/* In the fork server. False if it could not be done. */
bool clear_twins_memory(void);
void make_twin(const uint8_t* regions, size_t size);
/* Reports how the case ended, or RUNNER_GAVE_UP. */
void run_in_twin(struct runner_request request);
void close_twins_descriptors(void);

/* refusal.c */
/* Keeps a copy of standard input, which is /dev/null, to lend to a plugin that opens that for writing. */
void keep_null_device(void);
/* The handler of SIGSYS. */
void on_refused_call(int signal, siginfo_t* info, void* context);
/* While it is set, opening any file for writing gives /dev/null in place of an error. */
extern bool writes_to_nowhere;

#endif
