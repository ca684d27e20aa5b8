"""Marks that survive load, kills and a failing machine."""
import contextlib
import os
import random
import resource
import shlex
import shutil
import signal
import subprocess
import time
from pathlib import Path

import pytest

from driver import PROGRAM, descendants, marks, result, tickmark, verdicts, write
from hosts import public_host

SPEC = """\
format: 1
title: Halves
file: half
reference: half.c
functions: {half: Int -> Int}
limits: {time: 200ms, timeouts_per_group: 2}
questions:
  - {id: 1, marks: 4, cases: [half 2, half 4, half 6, half 8]}
  - id: 2
    marks: 2
    groups:
      - {name: all, marks: 1, scoring: all, cases: [half 10, half 12, half 14]}
      - {name: later, marks: 1, cases: [half 100, half 200]}
"""


def half(prefix=""):
    return f"#include <time.h>\n#include <unistd.h>\nlong half(long n) {{ {prefix} return n / 2; }}\n"


def set_up(folder, students):
    write(folder, {"exam.yaml": SPEC, "half.c": half()} | {f"cohort/{name}.c": text for name, text in students.items()})
    (folder / "tmp").mkdir()
    return ["mark", folder, folder / "cohort", "--out", folder / "out"]


def start(folder, arguments):
    return subprocess.Popen([PROGRAM, *arguments], env=os.environ | {"TMPDIR": str(folder / "tmp")},
                            stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def wait_until(condition):
    deadline = time.monotonic() + 300
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.01)


def is_running(pid):
    with contextlib.suppress(OSError):
        return ") Z" not in Path(f"/proc/{pid}/stat").read_text()
    return False


def test_repeated_time_outs_end_only_their_own_group(tmp_path):
    tickmark(*set_up(tmp_path, {"loops": half("while (n > 2 && n < 100);"), "once": half("while (n == 4);")}))
    out = tmp_path / "out"
    assert verdicts(out, "loops", "1") == ["passed", "time-limit", "time-limit", "not-run"]
    assert verdicts(out, "loops", "2") == ["time-limit", "not-run", "not-run", "passed", "passed"]
    assert [(row["total"], row["flags"]) for row in marks(out).values()] == [("2", "cases-not-run"), ("5", "")]


def test_marks_do_not_depend_on_the_job_count_or_on_load(tmp_path):
    busy = half("while (n == 2 && clock() < CLOCKS_PER_SEC / 20);")
    undefined = half("long unset; if (n == 4) return (long)&unset + (long)&half;")
    students = {f"busy-{i:02}": busy for i in range(14)}
    arguments = set_up(tmp_path, students | {"undefined": undefined, "sleeps": half("if (n == 4) pause();")})
    tickmark(*arguments, "--jobs", "1")
    with contextlib.ExitStack() as stack:
        for _ in range(2):
            stack.callback(stack.enter_context(subprocess.Popen(["sh", "-c", "while :; do :; done"])).kill)
        tickmark(*arguments[:-1], tmp_path / "loaded", "--jobs", "16")
    assert (tmp_path / "loaded/marks.csv").read_text() == (tmp_path / "out/marks.csv").read_text()
    assert marks(tmp_path / "out")["busy-00"]["total"] == "6"
    assert result(tmp_path / "loaded", "undefined") == result(tmp_path / "out", "undefined")


@pytest.mark.parametrize("mode", [[], ["--unconfined"]])
@pytest.mark.parametrize("ending", [signal.SIGINT, signal.SIGKILL])
def test_no_process_or_file_outlives_an_interrupted_run(tmp_path, ending, mode):
    # Unconfined, it can also leave a child in a session of its own.
    arguments = set_up(tmp_path, {"waits": half(("if (fork() == 0) setsid();" if mode else "") + "pause();")}) + mode
    with start(tmp_path, arguments) as run:
        wait_until(lambda: (tmp_path / "out/run.json").exists())
        started = []

        def case_is_running():
            started[:] = descendants(run.pid)
            names = []
            for pid in started:
                with contextlib.suppress(OSError):
                    names.append(Path(f"/proc/{pid}/comm").read_text().strip())
            return names.count("tickmark-runner") >= (3 if mode else 2)

        wait_until(case_is_running)
        run.send_signal(ending)
        assert run.wait() == -ending
    if ending == signal.SIGKILL:
        wait_until(lambda: not any(map(is_running, started)))
        assert list((tmp_path / "tmp").iterdir())
        tickmark("call", tmp_path, "half 2", env={"TMPDIR": str(tmp_path / "tmp")})
    assert not any(map(is_running, started))
    assert list((tmp_path / "tmp").iterdir()) == []
    assert "unfinished" in tickmark("report", tmp_path / "out", "--format", "csv", status=2).stderr


def test_a_run_killed_at_random_points_resumes_to_the_same_marks(tmp_path):
    students = {f"s{i:02}": half(f"if (n == {2 * i}) return {i + 1}; usleep(2000);") for i in range(20)}
    arguments = set_up(tmp_path, students)
    chance = random.Random(8)
    for finished in (0, 3, 9, 15, 20):
        with start(tmp_path, arguments) as run:
            wait_until(lambda: len(list(tmp_path.glob("out/results/*.json"))) >= finished)
            time.sleep(chance.uniform(0, 0.02))
            run.kill()
    write(tmp_path, {"cohort/s01.c": half()})
    tickmark(*arguments)
    tickmark(*arguments[:-1], tmp_path / "clean")

    def tree(name):
        top = tmp_path / name
        return {path.relative_to(top): path.read_bytes() for path in top.rglob("*") if path.is_file()}

    assert tree("out") == tree("clean")
    assert marks(tmp_path / "out")["s01"]["total"] == "6"


def test_marking_again_redoes_only_what_changed_and_says_whose_marks_moved(tmp_path):
    # Its wrong answer differs on every run, which shows whether it was run again.
    restless = half("struct timespec now; timespec_get(&now, TIME_UTC); if (n == 2 || n == 100) return now.tv_nsec;")
    arguments = set_up(tmp_path, {"restless": restless, "mended": half("if (n == 8) return 0;")})
    tickmark(*arguments)
    before = result(tmp_path / "out", "restless")["questions"]
    write(tmp_path, {"cohort/mended.c": half(), "exam.yaml": SPEC.replace("half 200]", "half 200, half 2]")})
    assert tickmark(*arguments).stdout.endswith("last run:\n  mended: 5 -> 6 (+1)\n  restless: 4.5 -> 4.33 (-0.17)\n")
    after = result(tmp_path / "out", "restless")["questions"]
    assert after[0] == before[0] and after[1]["groups"][1]["failures"][0] != before[1]["groups"][1]["failures"][0]


def test_two_runs_cannot_share_a_folder(tmp_path):
    arguments = set_up(tmp_path, {"waits": half("pause();")})
    with start(tmp_path, arguments) as first:
        wait_until(lambda: (tmp_path / "out/run.json").exists())
        first.send_signal(signal.SIGSTOP)
        refusal = tickmark(*arguments, status=None)
        first.kill()
    assert refusal.returncode == 2 and "another" in refusal.stderr


def test_a_missing_compiler_is_never_a_zero_and_earlier_results_survive(tmp_path):
    arguments = set_up(tmp_path, {"in-c": half()})
    write(tmp_path, {"cohort/early.cpp": "long half(long n) { return n / 2; }", "cohort/edited/two.h": "#define TWO 3",
                     "cohort/edited/half.cpp": '#include "two.h"\nlong half(long n) { return n / TWO; }'})
    tickmark(*arguments)
    write(tmp_path, {"cohort/late.cpp": "long half(long n) { return n >> 1; }", "cohort/edited/two.h": "#define TWO 2"})
    (tmp_path / "bin").mkdir()
    (tmp_path / "bin/gcc").symlink_to("/usr/bin/gcc")
    run = tickmark(*arguments, env={"PATH": str(tmp_path / "bin")}, status=3)
    assert "apt-get install g++" in run.stdout and "earlier results were kept" in run.stderr
    assert {name: (row["status"], row["total"]) for name, row in marks(tmp_path / "out").items()} == \
        {"early": ("marked", "6"), "edited": ("not-marked", ""), "in-c": ("marked", "6"), "late": ("not-marked", "")}


def test_a_toolchain_that_cannot_build_the_starter_blames_no_student(tmp_path):
    arguments = set_up(tmp_path, {"in-c": half()})
    write(tmp_path, {"exam.yaml": SPEC + "languages: {c: , cpp: {starter: starter.cpp}}\n",
                     "starter.cpp": "#include <absent.h>\n", "cohort/uses-it.cpp": "#include <absent.h>\n"})
    assert "the exam's own starter does not compile" in tickmark(*arguments, status=3).stdout
    assert [row["status"] for row in marks(tmp_path / "out").values()] == ["marked", "not-marked"]


def test_a_failed_fork_is_never_a_zero():
    with public_host() as host:
        arguments = set_up(host.folder, {"right": half()})
        statuses = set()
        for processes in (1, 2, 3, 4, 5, 200):
            # In a user namespace of its own, only this run's processes count.
            limited = ["unshare", "--map-current-user", "prlimit", f"--nproc={processes}"]
            command = host.command("ordinary")
            run = tickmark(*arguments, program=[*command[:-1], *limited, command[-1]], status=None,
                           env={"XDG_CACHE_HOME": str(host.folder / "cache")}, cwd=host.folder)
            statuses.add(run.returncode)
            if (host.folder / "out/marks.csv").exists():
                assert marks(host.folder / "out")["right"]["total"] == ("6" if run.returncode == 0 else "")
        assert statuses == {0, 3}


def test_a_full_disk_is_never_a_zero(tmp_path):
    arguments = set_up(tmp_path, {"large": "char table[8 << 20] = {1};\n" + half()})
    statuses = set()
    for size in ("16k", "1m", "6m", "12m", "200m"):
        mount = f'mount -t tmpfs -o size={size} tmpfs "$TMPDIR" && exec "$@"'
        run = tickmark(*arguments, program=["unshare", "--map-root-user", "--mount", "sh", "-c", mount, "-", PROGRAM],
                       env={"TMPDIR": str(tmp_path / "tmp"), "XDG_CACHE_HOME": str(tmp_path / "cache")}, status=None)
        statuses.add(run.returncode)
        if (tmp_path / "out/marks.csv").exists():
            assert marks(tmp_path / "out")["large"]["total"] == ("6" if run.returncode == 0 else "")
    assert statuses == {0, 3}


def test_the_examiners_own_stack_limit_changes_no_mark(tmp_path):
    deep = "long down(long n) { return n ? 1 + down(n - 1) : 0; }\n" + half("n += down(1000000) - 1000000;")
    tickmark(*set_up(tmp_path, {"deep": deep}),
             preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_STACK, (8 << 20, 8 << 20)))
    assert marks(tmp_path / "out")["deep"]["total"] == "6"


def test_an_exam_kept_inside_the_toolchains_own_folders_is_still_secret(tmp_path):
    """In a mount namespace of the test's own, so that the machine's /usr/local/lib is untouched."""
    kept = "/usr/local/lib"
    spy = half(f'int open(const char*, int, ...); if (open("{kept}/%s", 0) < 0) return 0;')
    set_up(tmp_path, {name.replace("/", "-").replace(".", "-"): spy % name
                      for name in ("exam.yaml", "half.c", "cohort/note.txt", "out/run.json", "library")})
    write(tmp_path, {"library": "public", "cohort/note.txt": "private"})
    shutil.rmtree(tmp_path / "tmp")
    mount = f'mount --bind "$0" {kept} && exec "$@"'
    tickmark("mark", kept, f"{kept}/cohort", "--out", f"{kept}/out",
             program=["unshare", "--map-root-user", "--mount", "sh", "-c", mount, tmp_path, PROGRAM])
    assert [name for name, row in marks(tmp_path / "out").items() if row["total"] != "0"] == ["library"]


@pytest.mark.parametrize("mode", [[], ["--unconfined"]])
def test_the_examiners_terminal_is_out_of_reach(tmp_path, mode):
    peeks = half('int open(const char*, int, ...); if (open("/dev/tty", 0) >= 0) n = 0;')
    arguments = set_up(tmp_path, {"peeks": peeks})
    for program in (["/bin/sh", "-c", ": </dev/tty"], [PROGRAM, *arguments, *mode]):
        subprocess.run(["script", "--return", "--quiet", "--command", shlex.join(map(str, program)), "/dev/null"],
                       stdin=subprocess.DEVNULL, stdout=subprocess.DEVNULL, check=True)
    assert marks(tmp_path / "out")["peeks"]["total"] == "6"
