"""The cost of one more run of a whole program."""
from pathlib import Path

from collatz_exam import FULL_MARKS, PROGRAMS, steps
from marking import Marking
from measure import Settings, Timing, run
from one_more import Workload, slopes
from table import Row

USUAL_REPEATS = 9
STUDENTS = 4
C_PROGRAM = ("#include <stdint.h>\n#include <stdio.h>\n" + (PROGRAMS / "collatz.c").read_text() +
             'int main(void) {\n  long n = 0;\n  scanf("%ld", &n);\n  printf("%ld\\n", (long)steps(n));\n}\n')
PYTHON_PROGRAM = ("n, count = int(input()), 0\nwhile n != 1:\n"
                  "    n, count = 3 * n + 1 if n % 2 else n // 2, count + 1\nprint(count)\n")


def workload(folder: Path, runs: int, name: str, source: str) -> Workload:
    for number in range(STUDENTS):
        (folder / f"class/s{number}").mkdir(parents=True)
        (folder / f"class/s{number}" / name).write_text(source + "\n" * number)
    (folder / "exam.yaml").write_text(
        f"format: 2\ntitle: Collatz\nfile: collatz\nquestions:\n  - id: 1\n    marks: {FULL_MARKS}\n    runs:\n"
        + "".join(f'      - {{stdin: "{n}\\n", stdout: "{steps(n)}\\n"}}\n' for n in range(1, runs + 1)))
    marking = Marking(folder, folder / "exam.yaml", {f"s{number}": FULL_MARKS for number in range(STUDENTS)})
    run(["gcc", "-O2", PROGRAMS / "bare_exec.c", "-o", "bare_exec"], folder)
    program = ["/usr/bin/python3", f"class/s0/{name}"]
    if name.endswith(".c"):
        run(["gcc", f"class/s0/{name}", "-o", "collatz"], folder)
        program = ["./collatz"]
    return Workload(runs * STUDENTS, marking, [["./bare_exec", str(runs), *program]] * STUDENTS)


def one_more_run(settings: Settings, counts: tuple[int, int], name: str, source: str) -> tuple[Timing, Timing, int]:
    few, many = (workload(settings.folder / str(runs), runs, name, source) for runs in counts)
    return slopes(few, many, settings.repeats or USUAL_REPEATS)


def one_more_c_run(settings: Settings) -> list[Row]:
    return [Row("One more run of a C program", "a bare fork and exec",
                *one_more_run(settings, (200, 1200), "collatz.c", C_PROGRAM), 1.5,
                note="One more run is the slope from 200 to 1,200 runs in C, and from 20 to 120 in Python, over "
                     f"{STUDENTS} students on one core. tickmark's side is all of `mark`, with compiling cached. "
                     "The baseline starts the same program unconfined, with a pipe in and a pipe out.")]


def one_more_python_run(settings: Settings) -> list[Row]:
    return [Row("One more run of a Python program", "starting `python3`",
                *one_more_run(settings, (20, 120), "collatz.py", PYTHON_PROGRAM), 1, faster=True)]
