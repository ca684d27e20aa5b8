"""What fails while Python loads costs only what needs it, and a person hears of whatever it costs."""
import pytest

from driver import feedback, marks, tickmark, verdicts, write

SPEC = """
    format: 1
    title: Twice
    file: twice
    limits: {load_time: 1s}
    functions: {twice: Int -> Int, half: Int -> Int}
    questions:
      - {id: 1, marks: 1, cases: ["twice 2 == 4"]}
      - {id: 2, marks: 2, cases: ["half 4 == 2", "half 3 == error"]}
    """
HALF = "def half(n):\n    if n % 2:\n        raise ValueError\n    return n // 2\n"
DBL = "def dbl(n):\n    return 2 * n\n"
BROKEN = "def unused(n)\n    pass\n"
SALVAGED = {"did-not-compile", "salvaged"}


def work(top, value="dbl(n)", heading="twice(n)", **modules):
    files = {name.replace("_in_", "/") + ".py": text for name, text in modules.items()}
    return files | {"twice.py": f"{top}\ndef {heading}:\n    return {value}\n{HALF}"}


RIGHT = {
    "helper-logs": work("from util import dbl", util="import logging\nlogging.basicConfig(filename='a.log')\n" + DBL),
    "helper-asks": work("from util import *", util=DBL + "print(dbl(int(input())))\n"),
    "helper-crashes": work("from util import dbl", util="import more, ctypes\nctypes.string_at(0)\n" + DBL, more="A=1"),
    "crash-after-helper": work("if 1:\n    from util import dbl\n    import ctypes\n    ctypes.string_at(0)\n"
                               "from util import dbl", util=DBL),
    "helper-imported-late": work("def dbl(n):\n    import util\n    return util.dbl(n)", util="while 1: pass\n" + DBL),
    "helper-in-package": work("from lib.a import dbl", lib_in_a="from .b import no, dbl", lib_in_b="exit()\n" + DBL),
    "helper-path": work("import sys\nsys.path.insert(0, 'lib')\nfrom util import dbl", lib_in_util="input()\n" + DBL),
    "helper-not-imported": work(DBL + "if __name__ == '__main__':\n    import checks", checks=BROKEN, old=BROKEN),
    "several-imports": work("import absent, math\nfrom operator import absent, mul", "math.floor(mul(2, n))"),
    "falls-back": work("try:\n    import absent, math\n    dbl = None\nexcept ImportError:\n    from util import dbl",
                       util=DBL),
    "falls-back-from-helper": work("try:\n    from fast import dbl\nexcept ImportError:\n    from util import dbl",
                                   fast="import absent\ndef dbl(n):\n    return absent.dbl(n)\n", util=DBL),
    "strays-named-like-the-library": work("import random, string\n" + DBL, a_in_random="A = 1", b_in_random="A = 2",
                                          old_in_string="A = 3"),
    "hints": work("K: Final[int] = 2\ndef dbl(n):\n    def inner(*m: Seq) -> 3[4]: return K * n\n    return inner()",
                  heading="twice(n: List[int]) -> Integer"),
    "hints-in-classes": work("from dataclasses import dataclass, fields\nfrom typing import ClassVar\n@dataclass\n"
                             "class Box:\n    k: ClassVar[Número] = 2\n    n: int\n    rest: List[Box]\n"
                             "    def get(self: Box): return fields(self)[0].type(self.k * self.n)",
                             "Box(n, []).get()"),
}
# The work, its total and its flags.
FLAGGED = {
    "helper-slip": (work("import util", "util.dbl(n)", util=BROKEN + DBL), "3", SALVAGED),
    "helper-slip-needed": (work("import util", "util.unused(n)", util=BROKEN), "2", SALVAGED),
    "log-file": (work("log = open('log', 'w')", "print(n, file=log) or 2 * n"), "2",
                 {"did-not-load", "forbidden-action"}),
    "table-left-empty": (work("T = {}\nT[2] = int(input())", "T.get(n, 0)"), "2", {"did-not-load"}),
    "decorator": (work("@cache\n" + DBL), "2", {"did-not-load"}),
    "helper-variable": (work("import util", "util.K * n", util="K = int(input())"), "2", {"did-not-load"}),
    "simply-wrong": (work("", "n"), "2", set()),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    students = RIGHT | {name: files for name, (files, _, _) in FLAGGED.items()}
    folder = write(tmp_path_factory.mktemp("loading"), {"exam.yaml": SPEC})
    write(folder, {f"cohort/{name}/{path}": text.encode()
                   for name in students for path, text in students[name].items()})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student", RIGHT)
def test_a_failure_that_nothing_needs_costs_nothing(out, student):
    assert (marks(out)[student]["total"], marks(out)[student]["flags"]) == ("3", "")


@pytest.mark.parametrize("student", FLAGGED)
def test_a_failure_that_may_cost_marks_is_flagged(out, student):
    row = marks(out)[student]
    assert (row["total"], set(row["flags"].replace(";", " ").split())) == FLAGGED[student][1:]


@pytest.mark.parametrize("student", ["log-file", "decorator", "helper-variable"])
def test_needing_what_did_not_load_is_a_crash(out, student):
    assert verdicts(out, student, "1") == ["crash"]


@pytest.mark.parametrize("student, place", [("helper-asks", "util.py:3"), ("helper-crashes", "util.py:2"),
                                            ("crash-after-helper", "twice.py:1"), ("helper-slip", "util.py:1")])
def test_feedback_names_the_file_and_line(out, student, place):
    assert place in feedback(out, student)
