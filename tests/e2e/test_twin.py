"""A case in the twin is as isolated as one in a fork, and both ways store the same results."""
import platform

import pytest

from driver import PLAIN_FORK, ROOT, feedback, marks, stored_questions, tickmark, write

# Only a right answer is taken from the twin, so each of these is right only if something is left from an earlier case.
EXAM = f"""
    format: 2
    title: Leftovers
    file: left
    reference: model/left.py
    functions:
      leftover: Int -> Bool
    questions:
      - id: 1
        marks: 20
        cases: [{", ".join(f"leftover {n} == True" for n in range(20))}]
    """
C_START = """
    #define _GNU_SOURCE
    #include <fenv.h>
    #include <link.h>
    #include <poll.h>
    #include <signal.h>
    #include <stdbool.h>
    #include <stdio.h>
    #include <stdlib.h>
    #include <string.h>
    #include <sys/mman.h>
    #include <sys/stat.h>
    #include <unistd.h>
    static _Alignas(4096) char page[3 << 22];
    static _Thread_local int own;
    static char* heap;
    __attribute__((constructor)) static void start(void) { heap = calloc(1, 50000); }
    static int wreck(struct dl_phdr_info* library, size_t size, void* unused) {
      for (int i = 0; i < library->dlpi_phnum && library->dlpi_addr == 0; ++i) {
        const ElfW(Phdr)* part = &library->dlpi_phdr[i];
        if (part->p_type == PT_LOAD && (part->p_flags & PF_W))
          memset((char*)part->p_vaddr + part->p_filesz, 1, part->p_memsz - part->p_filesz);
      }
      return 0;
    }
    """
C_BODIES = {
    "static": "return page[0]++ > 0;",
    "thread-local": "return own++ > 0;",
    "heap": "return heap[40000]++ > 0;",
    "new-pages": "bool seen = n > 0 && page[4096 * (n - 1)]; page[4096 * n] = 1; return seen;",
    "more-than-the-twin-holds": "bool seen = page[0] || page[sizeof page - 1]; memset(page, 1, sizeof page);"
                                "return seen;",
    "deep-stack": "volatile char deep[300000]; bool seen = deep[9] == 77; deep[9] = 77; return seen;",
    "mprotect": "mprotect(page, 4096, PROT_READ | PROT_WRITE); return page[0]++ > 0;",
    "munmap": "bool gone = msync(page, 4096, 0) != 0; munmap(page, 4096); return gone;",
    "mmap": "return mmap((void*)0x10000000, 4096, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED_NOREPLACE, -1, 0)"
            " == MAP_FAILED;",
    "kernel-writes": "bool seen = page[0] != 0; getcwd(page, 4096); return seen;",
    "descriptor": "return close(0) != 0;",
    "umask": "return umask(0123) == 0123;",
    "handler": "return signal(SIGUSR1, SIG_IGN) == SIG_IGN;",
    "rounding": "bool seen = fegetround() == FE_UPWARD; fesetround(FE_UPWARD); return seen;",
    "wild-write": "if (page[0]++ > 0) return true; if (n % 7 == 0) dl_iterate_phdr(wreck, 0); return false;",
    # What it prints must be the same in both ways. It passes over libc's random words.
    "unset-stack": "volatile unsigned long words[4000]; unsigned long sum = 0;"
                   "for (int i = 0; i < 4000; ++i) sum = 31 * sum + (words[i] >> 47 ? 0 : words[i]);"
                   'printf("%lx", sum); return false;',
}
# What each does while loading. All then print, and are right if they could.
UPSETS_DESCRIPTORS = {"closes-output": "close(1);", "closes-the-runners": "for (int i = 4; i < 64; ++i) close(i);",
                      "uses-up-descriptors": "while (dup(0) >= 0) continue;"}
# The twin keeps two descriptors that a fork closes.
SEES_THE_TWIN = "struct pollfd one = {3}; while (++one.fd < 40) if (poll(&one, 1, 0) == 0) return true; return false;"


def both_ways(exam, cohort, folder):
    for name, env in (("twin", None), ("fork", PLAIN_FORK)):
        tickmark("mark", exam, cohort, "--out", folder / name, env=env)
    return stored_questions(folder / "twin"), stored_questions(folder / "fork")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    bodies = C_BODIES | {"sees-the-twin": SEES_THE_TWIN}
    folder = write(tmp_path_factory.mktemp("twin"), {
        "exam.yaml": EXAM, "model/left.py": "def leftover(n): return True\n",
        **{f"cohort/{name}/left.c": f"{C_START}bool leftover(long n) {{ {body} }}\n" for name, body in bodies.items()},
        **{f"cohort/{name}/left.c": f"{C_START}__attribute__((constructor)) static void upset(void) {{ {code} }}\n"
                                    'bool leftover(long n) { return write(1, "x", 1) == 1 && n % 2 == 0; }\n'
           for name, code in UPSETS_DESCRIPTORS.items()},
        "cohort/python/left.py": "def leftover(n, seen=[]):\n    seen.append(n)\n    return len(seen) > 1\n",
        "cohort/prints/left.py": "def leftover(n):\n    print('case', n)\n    return n % 2 == 0\n",
        "cohort/haskell/Left.hs": """
            import Data.IORef
            import System.IO.Unsafe
            seen = unsafePerformIO (newIORef False)
            leftover :: Int -> Bool
            leftover n = unsafePerformIO (atomicModifyIORef seen (\\old -> (n >= 0, old)))
            """})
    both_ways(folder, folder / "cohort", folder)
    return folder


def test_nothing_is_left_from_an_earlier_case(folder):
    names = [*C_BODIES, "python", "haskell"]
    rows = marks(folder / "twin")
    assert {name: rows[name]["total"] for name in names} == dict.fromkeys(names, "0")
    assert [name for name in names if "does-not-compile" in rows[name]["flags"]] == []


@pytest.mark.skipif(platform.machine() != "x86_64", reason="there is no twin on this processor")
def test_the_twin_is_used_unless_plain_forks_are_asked_for(folder):
    assert [marks(folder / way)["sees-the-twin"]["total"] for way in ("twin", "fork")] == ["20", "0"]


@pytest.mark.parametrize("name", ["closes-output", "uses-up-descriptors"])
def test_loading_that_upsets_descriptors_costs_no_case(folder, name):
    assert marks(folder / "twin")[name]["total"] == "10"


def test_loading_that_closes_the_runners_descriptors_is_flagged(folder):
    assert marks(folder / "twin")["closes-the-runners"]["flags"] == "did-not-load"
    assert "closed descriptors that it had not opened" in feedback(folder / "twin", "closes-the-runners")


def test_both_ways_store_the_same_verdicts_and_output(folder):
    twin, fork = stored_questions(folder / "twin"), stored_questions(folder / "fork")
    assert len(twin) > len(C_BODIES) and marks(folder / "twin")["prints"]["total"] == "10"
    assert [name for name in twin if twin[name] != fork[name]] == ["sees-the-twin"]


@pytest.mark.slow
@pytest.mark.parametrize("exam", sorted(spec.parent.name for spec in ROOT.glob("specs/*/exam.yaml")))
def test_both_ways_store_the_same_for_every_sample(exam, tmp_path):
    twin, fork = both_ways(ROOT / "specs" / exam, ROOT / "submissions" / exam, tmp_path)
    assert twin and twin == fork
