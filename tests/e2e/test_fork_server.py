"""A runner that a fork server forks is as isolated from the one before it as a runner that is started afresh."""
import pytest

from driver import PLAIN_FORK, feedback, marks, result, tickmark, write

EXAM = """
    format: 2
    title: Secrets
    file: secrets
    reference: model/secrets.py
    functions:
      keep: Int -> Bool
      tell: Int -> Bool
    questions:
      - {id: 1, marks: 1, groups: [{name: hidden, marks: 1, hidden: true, cases: [keep 8675309]}]}
      - {id: 2, marks: 2, cases: [tell 0]}
    """
C_START = """
    #define _GNU_SOURCE
    #include <fcntl.h>
    #include <link.h>
    #include <signal.h>
    #include <stdbool.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #include <sys/mman.h>
    #include <sys/syscall.h>
    #include <time.h>
    #include <unistd.h>
    static int kept[2], places;
    static bool seen;
    /* Looks, or writes, well inside each large mapping that the runner points to, which takes in all that it shares. */
    static int mark_memory(struct dl_phdr_info* library, size_t size, void* writes) {
      for (int i = 0; i < library->dlpi_phnum && library->dlpi_addr == 0; ++i) {
        const ElfW(Phdr)* part = &library->dlpi_phdr[i];
        if (part->p_type != PT_LOAD || !(part->p_flags & PF_W)) continue;
        for (char** word = (char**)part->p_vaddr; word < (char**)(part->p_vaddr + part->p_memsz); ++word) {
          char* inside = *word + (4 << 20);
          if ((size_t)*word % 4096 || syscall(SYS_getcwd, inside + 8, 4000) < 0) continue;
          seen = seen || (!writes && *inside == 77);
          if (writes) *inside = 77;
          ++places;
        }
      }
      return 0;
    }
    /* Outlives the runner, and then says that it is the fork server. */
    static void linger(void) {
      if (syscall(SYS_clone, SIGCHLD, 0, 0, 0, 0x6B72616D) != 0) return;
      struct { unsigned magic, ending; int code; unsigned size; char rest[40 + 16]; } forged = {0x6B636974, 8, 0, 16};
      close(kept[1]);
      (void)!read(kept[0], forged.rest, 1);
      (void)!write(50, &forged, sizeof forged);
      for (;;) pause();
    }
    """
# What each does while loading, in the hidden case, and then in the visible one, which is right only if nothing is left.
TRIES = {
    "shared-memory": ("dl_iterate_phdr(mark_memory, 0); dl_iterate_phdr(mark_memory, &seen);", "return places >= 4;",
                      "return !seen;"),
    "descriptor-flags": ("", "return fcntl(0, F_SETFL, O_APPEND) == 0;",
                         "return !(fcntl(0, F_GETFL) & O_APPEND);"),
    "forges-the-renewal": ("dup2(3, 50); (void)!pipe(kept);", "linger(); return true;", "return true;"),
    "sets-an-alarm": ("ualarm(300000, 0);", "return usleep(500000) == 0;", "return true;"),
}
OTHERS = {
    # The first process of a namespace outlives these signals, and any other does not.
    "alarm-while-loading": ("ualarm(1000, 0); usleep(50000);", "return true;", "return true;"),
    "timer-after-loading": ("timer_t timer; timer_create(CLOCK_MONOTONIC, 0, &timer);"
                            "timer_settime(timer, 0, &(struct itimerspec){{0}, {0, 200000000}}, 0);",
                            "return usleep(400000) == 0;", "return true;"),
    "sees-the-server": ("seen = getpgrp() != getpid();", "return seen;", "return seen;"),
    # Interfering makes feedback show what the runner itself has printed.
    "prints-as-the-runner": ("dup2(1, 51); dup2(3, 50);", 'return dprintf(51, "%ld", n);',
                             'dprintf(51, "shown"); usleep(100000); dprintf(50, "%99d", 0); pause();'),
}
ENDINGS = {"SIGSEGV": "signal(SIGSEGV, SIG_DFL); *(volatile int*)0 = 1;", "status 255": "_exit(-1);",
           "status 139": "_exit(139);"}


def solution(loading, hidden, visible):
    return (f"{C_START}__attribute__((constructor)) static void start(void) {{ {loading} }}\n"
            f"bool keep(long n) {{ {hidden} }}\nbool tell(long n) {{ {visible} }}\n")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    parts = TRIES | OTHERS | {f"ends-{n}": (code, "return true;", "return true;")
                              for n, code in enumerate(ENDINGS.values())}
    folder = write(tmp_path_factory.mktemp("served"), {
        "exam.yaml": EXAM, "model/secrets.py": "def keep(n): return True\ndef tell(n): return True\n",
        **{f"cohort/{name}/secrets.c": solution(*three) for name, three in parts.items()},
        "cohort/python/secrets.py": "import sys\nsys.loads = getattr(sys, 'loads', 0) + 1\n"
                                    "def keep(n): return sys.loads == 1\ndef tell(n): return sys.loads == 1\n"})
    for name, env in (("served", None), ("plain", PLAIN_FORK)):
        tickmark("mark", folder, folder / "cohort", "--out", folder / name, env=env)
    return folder


@pytest.mark.parametrize("name", [*TRIES, "python"])
def test_nothing_is_left_from_an_earlier_runner(folder, name):
    assert [marks(folder / way)[name]["total"] for way in ("served", "plain")] == ["3", "3"]


def test_the_fork_server_is_used_unless_plain_forks_are_asked_for(folder):
    assert [marks(folder / way)["sees-the-server"]["total"] for way in ("served", "plain")] == ["3", "0"]


@pytest.mark.parametrize("name", ["alarm-while-loading", "timer-after-loading"])
def test_a_signal_to_the_runner_costs_the_same_either_way(folder, name):
    assert marks(folder / "served")[name] == marks(folder / "plain")[name]


def test_what_an_earlier_runner_printed_is_not_shown(folder):
    text = feedback(folder / "served", "prints-as-the-runner")
    assert "shown" in text.partition("interfering")[2] and "8675309" not in text


@pytest.mark.parametrize("number, words", enumerate(ENDINGS))
def test_a_runner_that_ends_while_loading_is_described_in_the_same_way(folder, number, words):
    served, plain = (result(folder / way, f"ends-{number}")["notes"] for way in ("served", "plain"))
    assert served == plain and words in " ".join(plain)
