"""Confinement refuses and does not kill: what is permitted, what a refusal costs, and who hears of it."""
import subprocess
import sys

import pytest

from driver import feedback, marks, result, tickmark, verdicts, write
from hosts import public_host

SPEC = """
    format: 1
    title: Halves
    file: halves
    functions: {half: Int -> Int, twice: Int -> Int}
    questions:
      - {id: 1, marks: 2, cases: [half 4 == 2, half (-1) == error]}
      - {id: 2, marks: 1, cases: [twice 4 == 8]}
    """
C_HEADERS = "#define _GNU_SOURCE\n" + "".join(f"#include <{name}.h>\n" for name in """
    errno fcntl poll pthread pwd sched signal stdio stdlib string sys/epoll sys/eventfd sys/ioctl sys/mman sys/prctl
    sys/resource sys/socket sys/stat sys/statfs sys/syscall sys/time sys/timerfd time unistd""".split())

# Each permission of the policy, and something that is true only if it is granted.
PERMITTED = {
    "memory": "msync(mmap(0, 4096, 3, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0), 4096, MS_SYNC) == 0",
    "memory policy": "syscall(SYS_get_mempolicy, 0, 0, 0, 0, 0) == 0 || errno == ENOSYS",
    "open descriptors": "pipe(two) == 0 && dup(two[0]) > 0 && fsync(two[1]) == -1 && errno == EINVAL",
    "not blocking": "pipe(two) == 0 && ioctl(two[0], FIONBIO, &(int){1}) == 0 && read(two[0], text, 1) == -1",
    "no terminal": "!isatty(1) && errno == ENOTTY",
    "looking at files": 'statfs(".", &(struct statfs){0}) == 0 && access("plugin.so", R_OK) == 0',
    "working folder": '(umask(077), umask(0) == 077) && chdir("/usr") == 0 && !strcmp(getcwd(text, 64), "/usr")',
    "own state": 'getgroups(0, 0) >= 0 && prctl(PR_SET_NAME, "mine") == 0',
    "asking about itself": "getpgid(0) == getpgrp() && getsid(0) >= 0 && (getpriority(PRIO_PROCESS, 0), !errno)",
    "own signals": "sigpending(&(sigset_t){0}) == 0 && kill(getpid(), 0) == 0",
    "raising a signal": "(signal(SIGUSR1, note), raise(SIGUSR1) == 0) && noted == SIGUSR1",
    "scheduling": "sched_getscheduler(0) >= 0 && sched_get_priority_max(SCHED_OTHER) == 0 && sched_yield() == 0",
    "time": "getitimer(ITIMER_REAL, &(struct itimerval){0}) == 0 && usleep(1) == 0",
    "waiting for events": "epoll_create1(0) > 0 && eventfd(0, 0) > 0 && timerfd_create(CLOCK_MONOTONIC, 0) > 0",
    "socket pairs": 'socketpair(AF_UNIX, SOCK_STREAM, 0, two) == 0 && send(two[0], "x", 1, 0) == 1 '
                    "&& recv(two[1], text, 9, 0) == 1",
    "the null device": 'write(open("/dev/null", O_WRONLY | O_CREAT | O_TRUNC, 0), "x", 1) == 1 '
                       '&& freopen("/dev/null", "w", stdout) && fopen("/dev/stderr", "a")',
}
# And what each of these refusals looks like to the program.
REFUSED = {
    "a new file": '!fopen("debug.txt", "w") && errno == EACCES',
    "its own file": 'open("plugin.so", O_RDWR) == -1 && errno == EACCES',
    "a folder": 'mkdir("logs", 0777) == -1 && errno == EACCES',
    "a thread": "pthread_create(&(pthread_t){0}, 0, idle, 0) != 0",
    "a user's name": "(getpwuid(12345), 1)",
    "another's state": "getsid(getpid() + 1) == -1",
    "a pair of datagram sockets": "socketpair(AF_UNIX, SOCK_DGRAM, 0, two) == -1",
    "a call of no kernel": "syscall(9999) == -1 && errno == ENOSYS",
}


def test_each_permission_is_granted_and_each_refusal_is_an_error(tmp_path):
    trials = PERMITTED | REFUSED
    source = C_HEADERS + """
        static volatile int noted;
        static void note(int signal) { noted = signal; }
        static void* idle(void* unused) { return unused; }
        long half(long n) {
          int two[2]; char text[64];
        """ + "".join(f"if (n == {i}) return {trial};\n" for i, trial in enumerate(trials.values())) + "return 0; }"
    write(tmp_path, {"exam.yaml": SPEC, "halves.c": source})
    run = tickmark("call", tmp_path, "--submission", tmp_path / "halves.c", *(f"half {i}" for i in range(len(trials))))
    assert dict(zip(trials, run.stdout.splitlines())) == dict.fromkeys(trials, "1")


def in_c(at_load="", in_half=""):
    return "halves.c", C_HEADERS + f"""
        static FILE* log_file;
        __attribute__((constructor)) static void start(void) {{ {at_load}; }}
        long half(long n) {{ {in_half}; return n / 2; }}
        long twice(long n) {{ return 2 * n; }}
        """


def in_cpp(in_half):
    return "halves.cpp", f"""
        #include <fstream>
        #include <stdexcept>
        std::ofstream unused("debug.txt");
        long half(long n) {{ {in_half}; return n / 2; }}
        long twice(long n) {{ return 2 * n; }}
        """


def in_python(on_error, at_load=""):
    return "halves.py", (f"import os, threading\n{at_load}\ndef twice(n):\n    return 2 * n\ndef half(n):\n"
                         f"    if n < 0:\n        {on_error}\n    return n // 2\n")


def in_haskell(on_error):
    return "Halves.hs", f"""
        import Control.Exception
        import System.IO.Unsafe
        half, twice :: Int -> Int
        half n = if n < 0 then unsafePerformIO ({on_error}) else n `div` 2
        twice n = 2 * n
        """


FORBIDDEN, WRONG = "forbidden-action", "wrong-answer"
# The solution, the verdicts of `half`, and the action that is named, if a person should look.
STUDENTS = {
    "c-redirects-at-load": (in_c('freopen("out.txt", "w", stdout)', 'printf("%ld", n)'), ["passed", WRONG], ""),
    "c-needs-its-log": (in_c('log_file = fopen("log", "w")', 'fprintf(log_file, "%ld", n)'), ["crash"] * 2,
                        "writing to a file (openat), while loading"),
    "c-does-not-check": (in_c("", 'fprintf(fopen("log", "w"), "%ld", n)'), [FORBIDDEN] * 2, "writing to a file"),
    "c-clears-the-screen": (in_c('system("clear")'), ["passed", WRONG], "starting a process"),
    "cpp-logs-and-throws": (in_cpp('std::ofstream("log") << n; if (n < 0) throw std::domain_error("negative")'),
                            ["passed"] * 2, ""),
    "cpp-throws-if-refused": (in_cpp('if (n < 0 && !std::ofstream("log")) throw std::runtime_error("no log")'),
                              ["passed", FORBIDDEN], "writing to a file"),
    "python-is-refused": (in_python("open('log', 'a')"), ["passed", FORBIDDEN], "PermissionError"),
    "python-disguises-it": (in_python("try: open('log', 'a')\n        except OSError: raise ValueError"),
                            ["passed", FORBIDDEN], "writing to a file"),
    "python-carries-on": (in_python("try: open('log', 'a')\n        except OSError: pass\n        raise ValueError"),
                          ["passed"] * 2, ""),
    "python-needs-a-thread": (in_python("threading.Thread().start()"), ["passed", FORBIDDEN], "process or thread"),
    "python-lacks-a-call": (in_python("os.nice(1)"), ["passed", FORBIDDEN], "the system call setpriority"),
    "python-clears-the-screen": (in_python("raise ValueError", "os.system('clear')"), ["passed"] * 2,
                                 "starting a process or thread (clone), while loading"),
    "haskell-is-refused": (in_haskell('writeFile "log" "" >> return 0'), ["passed", FORBIDDEN], "writing to a file"),
    "haskell-carries-on": (in_haskell('writeFile "/dev/null" "x" >> (try (writeFile "log" "") :: IO (Either '
                                      'IOException ())) >> error "negative"'), ["passed"] * 2, ""),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("refusals"), {"exam.yaml": SPEC})
    write(folder, {f"cohort/{name}/{file}": source for name, ((file, source), _, _) in STUDENTS.items()})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", STUDENTS)
def test_a_refusal_costs_only_what_needs_it_and_never_earns_an_error(out, student):
    _, expected, named = STUDENTS[student]
    assert verdicts(out, student, "1") == expected
    assert (marks(out)[student]["q2"], marks(out)[student]["flags"]) == ("1", FORBIDDEN if named else "")
    assert named in feedback(out, student)


def test_what_a_hidden_case_tried_is_flagged_but_not_named(tmp_path):
    spec = SPEC.replace("cases: [twice 4 == 8]", "groups: [{name: a, marks: 1, hidden: true, cases: [twice 4 == 8]}]")
    write(tmp_path, {"exam.yaml": spec, "cohort/a/halves.py": "import os\ndef twice(n): os.system(''); return 8\n"})
    tickmark("mark", tmp_path, tmp_path / "cohort", "--out", tmp_path / "out")
    assert (marks(tmp_path / "out")["a"]["q2"], marks(tmp_path / "out")["a"]["flags"]) == ("1", FORBIDDEN)
    assert result(tmp_path / "out", "a")["notes"] == [
        "Solutions run confined, so this was refused: an action in a hidden case."]


def test_with_seccomp_alone_every_write_fails_even_while_a_solution_is_built():
    with public_host() as host:
        target = write(host.folder, {"target": "untouched"}) / "target"
        attempts = [f"open('{target}', 'w')", f"open('{target}', 'a').write('x')", f"os.open('{target}', os.O_TRUNC)",
                    f"os.truncate('{target}', 0)", f"os.remove('{target}')", f"os.mkdir('{target}-made')",
                    f"open('{target}-made', 'x')", f"os.system('echo > {target}')"]
        file, source = in_python("raise ValueError", "\n".join(attempts) + "\nopen(os.devnull, 'w').write('x')")
        write(host.folder, {"exam.yaml": SPEC, file: source})
        run = host.run("ordinary", "call", ".", "--submission", file, "half 4", denied=["landlock", "namespaces"])
        assert run.stdout == "2\n"
        assert (target.read_text(), list(host.folder.glob("*-made"))) == ("untouched", [])


def test_every_module_of_pythons_standard_library_can_be_imported(tmp_path):
    """Each in a case of its own, which then raises an error: that passes only if nothing at all was refused."""
    # Importing the first two starts other programs, and the last is Python's own test suite.
    wanted = sorted(sys.stdlib_module_names - {"antigravity", "_ios_support", "test"})
    script = "import sys\nfor name in sys.argv[1:]:\n try: __import__(name); print('+', name)\n except Exception: pass"
    printed = subprocess.check_output(["/usr/bin/python3", "-BSWignore", "-c", script, *wanted], text=True)
    names = [line[2:] for line in printed.splitlines() if line.startswith("+ ")]
    assert len(names) > 200 and {"asyncio", "subprocess", "ssl", "multiprocessing"} <= set(names)
    everything = "".join(f"import {name}\n" for name in [*names, "unittest.mock"]) + "def twice(n): return 2 * n\n"
    write(tmp_path, {"exam.yaml": SPEC, "all/halves.py": everything, "halves.py": f"""
        def half(n):
            __import__({names}[n])
            raise ValueError("imported")
        """})
    run = tickmark("call", tmp_path, "--submission", tmp_path / "halves.py", *(f"half {i}" for i in range(len(names))))
    assert dict(zip(names, run.stdout.splitlines())) == dict.fromkeys(names, "error")
    assert run.stderr.count("ValueError: imported") == len(names)
    assert tickmark("call", tmp_path, "--submission", tmp_path / "all/halves.py", "twice 4").stdout == "8\n"
