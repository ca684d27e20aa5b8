"""A small C exam with any number of cases: the steps that the Collatz sequence takes from n to 1."""
from pathlib import Path

from measure import ROOT

PROGRAMS = ROOT / "tests/bench/programs"
SOLUTION = (PROGRAMS / "collatz.c").read_text()
FULL_MARKS = 10


def steps(n: int) -> int:
    count = 0
    while n != 1:
        n, count = 3 * n + 1 if n % 2 else n // 2, count + 1
    return count


def write_exam(folder: Path, cases: int) -> Path:
    """Its cases are n = 1, 2 and so on, in equal shares."""
    folder.mkdir(parents=True)
    (folder / "model.c").write_text(SOLUTION)
    (folder / "exam.yaml").write_text(
        "format: 1\ntitle: Collatz\nfile: collatz\nreference: model.c\nfunctions:\n  steps: Int -> Int\n"
        f"questions:\n  - id: 1\n    marks: {FULL_MARKS}\n    cases:\n"
        + "".join(f"      - steps {n} == {steps(n)}\n" for n in range(1, cases + 1)))
    return folder / "exam.yaml"


def write_case_table(folder: Path, cases: int) -> None:
    """The same cases, for the programs that tickmark is compared with."""
    answers = ", ".join(str(steps(n)) for n in range(1, cases + 1))
    (folder / "cases.h").write_text(f"enum {{ kCases = {cases} }};\nstatic const int64_t kSteps[] = {{{answers}}};\n")
