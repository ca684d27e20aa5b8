/* What runs in the twin, and in the processes that it starts for cases, which share its memory. */
#include <linux/audit.h>
#include <linux/filter.h>
#include <linux/seccomp.h>
#include <sched.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/syscall.h>
#include <sys/time.h>
#include <unistd.h>

#include "twin.h"

#if defined(__x86_64__)

/* The filter lets through any system call that is made between the two labels.
 *
 * A case may write anywhere, so the loop that starts cases uses registers alone. Its child takes the new stack. */
extern const char own_calls_start[], own_calls_end[];
long own_call(long first, long second, long third, long fourth, long fifth, long number);
_Noreturn void start_cases(long wake, long clone_flags, char* stack, void (*start)(void), long mark);
__asm__(
    ".pushsection .text\n"
    "own_calls_start:\n"
    "own_call: mov %rcx, %r10; mov %r9, %rax; syscall; ret\n"
    "start_cases: mov %rdi, %r12; mov %rsi, %r13; mov %rdx, %r14; mov %rcx, %r15\n"
    "1: mov $0, %eax; mov %r12, %rdi; mov %r14, %rsi; mov $1, %edx; syscall\n" /* read */
    "   cmp $1, %rax; jne 2f\n"
    "   mov $56, %eax; mov %r13, %rdi; syscall\n" /* clone */
    "   test %rax, %rax; jg 1b; jl 2f\n"
    "   call *%r15\n"
    "2: mov $231, %eax; mov $1, %edi; syscall; hlt\n" /* exit_group */
    "own_calls_end:\n"
    ".popsection");

static _Noreturn void give_up(int signal) {
  for (;;) own_call(signal, 0, 0, 0, 0, SYS_exit_group);
}

static bool was_writable(uintptr_t address) {
  for (const struct runner_region* region = twin_plan.regions; region < twin_plan.regions + twin_plan.region_count;
       ++region) {
    if (address >= region->start && address < region->end) return true;
  }
  return false;
}

/* Puts a shared copy in the place of a page that is being written for the first time. */
static void on_fault(int signal, siginfo_t* info, void* context) {
  enum { kFaultWasWrite = 2 };
  const char* address = info->si_addr;
  const struct page_note note = {address - (uintptr_t)address % kPageBytes, twin_plan.memory->pages_used++};
  const bool wrote = (((ucontext_t*)context)->uc_mcontext.gregs[REG_ERR] & kFaultWasWrite) != 0;
  if (!wrote || !was_writable((uintptr_t)address) || note.page >= kMostTwinPages) give_up(signal);
  char* copy = memcpy(twin_plan.memory->pages[note.page], note.address, kPageBytes);
  const long place = (long)note.address;
  if (own_call(twin_plan.notes, (long)&note, sizeof note, 0, 0, SYS_write) != sizeof note ||
      own_call((long)copy, kPageBytes, kPageBytes, MREMAP_MAYMOVE | MREMAP_FIXED, place, SYS_mremap) != place)
    give_up(signal);
}

static void start_case(void) {
  struct twin_memory* memory = twin_plan.memory;
  const stack_t stack = {.ss_sp = memory->signal_stack, .ss_size = kTwinStackBytes};
  const struct itimerval limit = {.it_value = {0, (long)kTwinCaseMs * 1000}};
  if (own_call((long)&stack, 0, 0, 0, 0, SYS_sigaltstack) != 0 ||
      own_call(ITIMER_PROF, (long)&limit, 0, 0, 0, SYS_setitimer) != 0)
    give_up(0);
  memcpy(case_arguments, memory->arguments, memory->request.size);
  call_plugin(memory->request);
}

/* No handler of the plugin's may run, since it could see that a fault is not what it would be in a fork. */
static void take_over_signals(void) {
  struct sigaction action = {.sa_handler = give_up, .sa_flags = SA_ONSTACK};
  sigfillset(&action.sa_mask);
  for (int signal = 1; signal < SIGRTMIN; ++signal) sigaction(signal, &action, NULL);
  action.sa_sigaction = on_fault;
  action.sa_flags |= SA_SIGINFO;
  if (sigaction(SIGSEGV, &action, NULL) != 0) give_up(0);
}

#define LOAD(field, offset) BPF_STMT(BPF_LD | BPF_W | BPF_ABS, offsetof(struct seccomp_data, field) + (offset))
#define IF(test, value, skip_if_true, skip_if_false) \
  BPF_JUMP(BPF_JMP | (test) | BPF_K, (uint32_t)(uintptr_t)(value), skip_if_true, skip_if_false)
#define ALLOW BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_ALLOW)

/* A case may print and end. It is given up at any other call, so it cannot change or inspect what the kernel holds. */
static void allow_only_printing(void) {
  struct sock_filter instructions[] = {
      LOAD(instruction_pointer, 4),
      IF(BPF_JEQ, 0, 0, 4),
      LOAD(instruction_pointer, 0),
      IF(BPF_JGE, own_calls_start, 0, 2),
      IF(BPF_JGE, own_calls_end, 1, 0),
      ALLOW,
      LOAD(nr, 0),
      IF(BPF_JEQ, SYS_exit_group, 8, 0),
      IF(BPF_JEQ, SYS_rt_sigreturn, 7, 0),
      IF(BPF_JEQ, SYS_mincore, 6, 0),
      IF(BPF_JEQ, SYS_futex, 5, 0),
      IF(BPF_JEQ, SYS_poll, 4, 0),
      IF(BPF_JEQ, SYS_write, 0, 4),
      LOAD(args, 0),
      IF(BPF_JEQ, STDOUT_FILENO, 1, 0),
      IF(BPF_JEQ, STDERR_FILENO, 0, 1),
      ALLOW,
      BPF_STMT(BPF_RET | BPF_K, SECCOMP_RET_TRAP),
  };
  const struct sock_fprog filter = {sizeof instructions / sizeof *instructions, instructions};
  if (own_call(PR_SET_SECCOMP, SECCOMP_MODE_FILTER, (long)&filter, 0, 0, SYS_prctl) != 0) give_up(0);
}

int be_twin(void* unused) {
  (void)unused;
  leave_runner();
  take_over_signals();
  is_in_twin = true;
  for (size_t i = 0; i < twin_plan.region_count; ++i) {
    const struct runner_region region = twin_plan.regions[i];
    if (own_call((long)region.start, (long)(region.end - region.start), PROT_READ, 0, 0, SYS_mprotect) != 0) give_up(0);
  }
  allow_only_printing();
  start_cases(twin_plan.wake, RUNNER_TWIN_CLONE_FLAGS, twin_plan.memory->start_stack + kTwinStackBytes - 16, start_case,
              RUNNER_FORK_MARK);
}

#else

int be_twin(void* unused) {
  (void)unused;
  return 1;
}

#endif
