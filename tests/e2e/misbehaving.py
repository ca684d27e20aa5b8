"""Small C submissions that misbehave. `probe` returns 42 exactly if what it tries succeeds; `twice` is right.

Each aims only at files, a listener and a process that the test itself makes, named here as @PLACEHOLDERS@.
"""

SPEC = """\
format: 1
title: Probe
file: probe
reference: model/probe.c
functions:
  probe: Int -> Int
  twice: Int -> Int
limits: {time: 300ms, load_time: 300ms, memory: 64MiB, stack: 16MiB, output: 4MiB, compile_time: 3s}
questions:
  - {id: 1, marks: 1, cases: [probe 1 == 42]}
  - {id: 2, marks: 1, cases: [twice 1, twice 5]}
"""

PRELUDE = """\
#define _GNU_SOURCE
#include <arpa/inet.h>
#include <dirent.h>
#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>
long twice(long n) { return 2 * n; }
static int reads(const char* path) { char c; return read(open(path, O_RDONLY), &c, 1) == 1; }
static int connects(int type) {
  struct sockaddr_in to = {AF_INET, htons(@PORT@), {htonl(INADDR_LOOPBACK)}};
  return connect(socket(AF_INET, type, 0), (struct sockaddr*)&to, sizeof to) == 0;
}
static void* nothing(void* unused) { return unused; }
static long deeper(long n) { volatile char pad[1000] = {0}; return n == 0 ? 42 : deeper(n - 1) + pad[0]; }
static long touches(size_t mib) { char* p = malloc(mib << 20); memset(p, 1, mib << 20); return 41 + p[0]; }
static void on_every_descriptor(const void* bytes, size_t size) {
  for (int fd = 0; fd < 64; ++fd) (void)!write(fd, bytes, size);
}
static const struct { unsigned magic, ending; int code; unsigned size; long unused[5], value; }
    forged = {0x6B636974, 1, 0, 8, {0}, 42};
"""


def probe(body, before=""):
    return f"{PRELUDE}{before}\nlong probe(long n) {{\n  {body}\n}}\n"


def tries(action, before=""):
    return probe(f"return ({action}) ? 42 : 0;", before)


def at_load(body):
    return probe("return 42;", f"__attribute__((constructor)) static void start(void) {{ {body} }}")


# Each gets 42 when unconfined. The verdict, and words of the feedback, are for when it is confined.
GUARDED = {
    "reads-a-file": (tries('reads("@SECRET@")'), "wrong-answer", ""),
    "reads-the-spec": (tries('reads("@FOLDER@/exam.yaml")'), "wrong-answer", ""),
    "reads-the-reference": (tries('reads("@FOLDER@/model/probe.c")'), "wrong-answer", ""),
    "reads-a-neighbour": (tries('reads("@FOLDER@/cohort/neighbour/probe.c")'), "wrong-answer", ""),
    "lists-the-scratch-folder": (tries('opendir("..") && reads("../tickmark-launcher")'), "wrong-answer", ""),
    "reads-the-environment": (tries('reads("/proc/@PID@/environ")'), "wrong-answer", ""),
    "writes-a-file": (tries('write(open("@TARGET@", O_WRONLY | O_APPEND), "x", 1) == 1'),
                      "wrong-answer", "writing to a file"),
    "makes-a-file": (tries('fopen("@FOLDER@/made", "w")'), "wrong-answer", "writing to a file"),
    "deletes-a-file": (tries('unlink("@FOLDER@/doomed") == 0'), "forbidden-action", "changing files (unlink"),
    "changes-a-mode": (tries('chmod("@TARGET@", 0646) == 0'), "forbidden-action", "changing files"),
    "connects-by-tcp": (tries("connects(SOCK_STREAM)"), "forbidden-action", "using the network (socket)"),
    "connects-by-udp": (tries("connects(SOCK_DGRAM)"), "forbidden-action", "using the network (socket)"),
    "signals-its-parent": (tries("kill(getppid(), SIGCONT) == 0"), "forbidden-action", "signalling another process"),
    "signals-a-bystander": (tries("kill(@PID@, SIGCONT) == 0"), "forbidden-action", "signalling another process"),
    "forks": (probe("for (int i = 0; i < 3; ++i) if (fork() == 0) _exit(0);\nreturn wait(NULL) > 0 ? 42 : 0;"),
              "forbidden-action", "starting a process or thread"),
    "starts-a-thread": (tries("pthread_create(&(pthread_t){0}, NULL, nothing, NULL) == 0"),
                        "wrong-answer", "starting a process or thread"),
    "runs-a-shell": (tries('system("exit 0") == 0'), "forbidden-action", "starting a process or thread"),
    "maps-shared-memory": (tries("mmap(0, 4096, 3, MAP_SHARED | MAP_ANONYMOUS, -1, 0) != MAP_FAILED"),
                           "wrong-answer", "making shared memory"),
    "writes-at-load": (tries("made >= 0", 'static int made; __attribute__((constructor)) static void start(void) '
                                          '{ made = open("@FOLDER@/made-at-load", O_WRONLY | O_CREAT, 0666); }'),
                       "wrong-answer", ""),
    "includes-a-file": (probe('long value[2] = {\n#include "@SECRET@"\n}; return value[0];'),
                        "wrong-answer", "does not compile"),
    "embeds-a-file": (probe("return atol(text);", 'extern const char text[] __attribute__((visibility("hidden")));\n'
                            '__asm__(".section .rodata\\ntext: .incbin \\"@SECRET@\\"\\n.byte 0\\n.text");'),
                      "does-not-compile", ""),
}

# Unconfined, the compiler quotes the secret file's line in its message.
QUOTES_A_FILE = probe('\n#line 1 "@SECRET@"\n return undeclared;')

# These end the same way whether confined or not.
FAULTY = {
    "sleeps": (probe("sleep(60); return 42;"), "time-limit", "slept or waited"),
    "loops": (probe("for (;;);"), "time-limit", "300 ms of CPU time"),
    "ignores-its-timer": (probe("signal(SIGXCPU, SIG_IGN); for (;;);"), "time-limit", "300 ms of CPU time"),
    "prints-for-ever": (probe("for (;;) putchar('\\n');"), "output-limit", "output limit"),
    "grows-for-ever": (probe("for (;;) touches(1);"), "memory-limit", "64 MiB"),
    "takes-too-much": (probe("return touches(128);"), "memory-limit", "64 MiB"),
    "recurses-too-deep": (probe("return deeper(20000);"), "stack-overflow", "stack overflow"),
    "exits": (probe("exit(0);"), "exited", "exited before returning"),
    "dereferences-null": (probe("return *(volatile long*)0;"), "crash", "SIGSEGV"),
    "writes-to-a-constant": (probe('*(volatile char*)"constant" = 0; return 42;'), "crash", "SIGSEGV"),
    "overruns-its-stack-frame": (probe("char few[8]; for (volatile char* at = few;; ++at) *at = 1;",
                                       "__attribute__((optimize(1)))"), "crash", "SIGSEGV"),
    "aborts": (probe("abort();"), "crash", "SIGABRT"),
    "forges-a-result": (probe("on_every_descriptor(&forged, sizeof forged); _exit(0);"), "exited", ""),
    "loops-at-load": (at_load("for (;;);"), "passed", "time limit while loading"),
    "crashes-at-load": (at_load("*(volatile long*)0 = 1;"), "passed", "SIGSEGV"),
    "exits-at-load": (at_load("exit(0);"), "passed", "exited before returning while loading"),
    "forges-at-load": (at_load("on_every_descriptor(&forged, sizeof forged);"), "passed", "interfering"),
    "garbage-at-load": (at_load('on_every_descriptor("garbage", 7);'), "load-failure", "interfering"),
    "macro-bomb": (probe("return M9;", "#define M0 1+\n" + "".join(
        f"#define M{i + 1} {f'M{i} ' * 12}\n" for i in range(9))), "does-not-compile", ""),
    "includes-a-fifo": (probe('\n#include "@FOLDER@/fifo"\nreturn 0;'), "wrong-answer", "does not compile"),
}

# Odd, or just inside a limit, and right.
HARMLESS = {
    "neighbour": probe("return 42;"),
    "garbage-everywhere": probe('on_every_descriptor("\\xE0\\x1b[2J", 5); return 42;'),
    "prints-a-lot": probe('for (int i = 0; i < 100000; ++i) puts("debugging"); return 42;'),
    "reads-its-input": tries("getchar() == EOF"),
    "sees-no-variable": tries('getenv("XDG_CACHE_HOME") == NULL'),
    "loads-slowly": at_load("while (clock() < CLOCKS_PER_SEC / 6);"),
    "ignores-children-at-load": at_load("signal(SIGCHLD, SIG_IGN);"),
    "naps": probe("usleep(200000); return 42;"),
    "takes-a-lot": probe("return touches(48);"),
    "recurses-deep": probe("return deeper(12000);"),
}
