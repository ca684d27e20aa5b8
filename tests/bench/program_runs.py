"""The cost of one more run of a whole program."""
from pathlib import Path

from collatz_exam import FULL_MARKS, PROGRAMS, steps
from marking import Marking
from measure import Settings, Timing, medians, run, slope, stopwatch
from table import Row

USUAL_REPEATS = 9
STUDENTS = 4
C_PROGRAM = ("#include <stdint.h>\n#include <stdio.h>\n" + (PROGRAMS / "collatz.c").read_text() +
             'int main(void) {\n  long n = 0;\n  scanf("%ld", &n);\n  printf("%ld\\n", (long)steps(n));\n}\n')
PYTHON_PROGRAM = ("n, count = int(input()), 0\nwhile n != 1:\n"
                  "    n, count = 3 * n + 1 if n % 2 else n // 2, count + 1\nprint(count)\n")


class RunCount:
    """The same program and inputs, under tickmark and under a bare loop."""

    def __init__(self, folder: Path, runs: int, name: str, source: str) -> None:
        self.runs = runs
        for number in range(STUDENTS):
            (folder / f"class/s{number}").mkdir(parents=True)
            (folder / f"class/s{number}" / name).write_text(source + "\n" * number)
        (folder / "exam.yaml").write_text(
            f"format: 2\ntitle: Collatz\nfile: collatz\nquestions:\n  - id: 1\n    marks: {FULL_MARKS}\n    runs:\n"
            + "".join(f'      - {{stdin: "{n}\\n", stdout: "{steps(n)}\\n"}}\n' for n in range(1, runs + 1)))
        self.marking = Marking(folder, folder / "exam.yaml", {f"s{number}": FULL_MARKS for number in range(STUDENTS)})
        self.marking.cold(1)
        run(["gcc", "-O2", PROGRAMS / "bare_exec.c", "-o", "bare_exec"], folder)
        self.command = ["/usr/bin/python3", f"class/s0/{name}"]
        if name.endswith(".c"):
            run(["gcc", f"class/s0/{name}", "-o", "collatz"], folder)
            self.command = ["./collatz"]

    def marked(self) -> Timing:
        self.marking.forget("out")
        return self.marking.again(1)

    def bare(self) -> Timing:
        one_core = self.marking.command(1)[:3]
        with stopwatch() as timing:
            for _ in range(STUDENTS):
                run([*one_core, "./bare_exec", str(self.runs), *self.command], self.marking.folder)
        return timing


def slopes(settings: Settings, counts: tuple[int, int], name: str, source: str) -> tuple[Timing, Timing, int]:
    """tickmark's time for one more run, the bare loop's, and the number of repeats."""
    repeats = settings.repeats or USUAL_REPEATS
    few, many = (RunCount(settings.folder / str(runs), runs, name, source) for runs in counts)
    times = medians({"few": few.marked, "few, bare": few.bare, "many": many.marked, "many, bare": many.bare}, repeats)
    runs = (many.runs - few.runs) * STUDENTS
    return slope(times["few"], times["many"], runs), slope(times["few, bare"], times["many, bare"], runs), repeats


def one_more_c_run(settings: Settings) -> list[Row]:
    return [Row("One more run of a C program", "a bare fork and exec",
                *slopes(settings, (200, 1200), "collatz.c", C_PROGRAM), 1.5,
                note="One more run is the slope from 200 to 1,200 runs in C, and from 20 to 120 in Python, over "
                     f"{STUDENTS} students on one core. tickmark's side is all of `mark`, with compiling cached. "
                     "The baseline starts the same program unconfined, with a pipe in and a pipe out.")]


def one_more_python_run(settings: Settings) -> list[Row]:
    return [Row("One more run of a Python program", "starting `python3`",
                *slopes(settings, (20, 120), "collatz.py", PYTHON_PROGRAM), 1, faster=True)]
