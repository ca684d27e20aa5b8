"""Marks lost to a function that could not be found or called are always brought to a person's notice."""
import pytest

from driver import feedback, marks, tickmark, write

SPEC = """
    format: 1
    title: Sums
    file: sums
    reference: model/sums.py
    functions:
      addOne: Int -> Int
    questions:
      - {id: 1, marks: 1, cases: [addOne 1 == 2, addOne 5]}
"""
RIGHT = "def addOne(n):\n    return n + 1\n"
NOT_FOUND, WRONG_SIGNATURE = "function-not-found", "wrong-signature"
WORK = {
    "py-right": ("", {"sums.py": RIGHT}),
    "py-snake": (NOT_FOUND, {"sums.py": RIGHT.replace("addOne", "add_one")}),
    "py-method": (NOT_FOUND, {"sums.py": "class Sums:\n    def addOne(self, n):\n        return n + 1\n"}),
    "py-beside": (NOT_FOUND, {"sums.py": "x = 1\n", "part2.py": RIGHT}),
    "py-far-away": (NOT_FOUND, {"src/sums.py": "x = 1\n", "other/Part.hs": "addOne = succ\n"}),
    "py-arity": (WRONG_SIGNATURE, {"sums.py": RIGHT.replace("(n)", "(n, m)")}),
    "py-stub": ("", {"sums.py": "def addOne(n):\n    raise NotImplementedError\n"}),
    "py-longer-name": ("", {"sums.py": RIGHT.replace("addOne", "addOneMore")}),
    "c-case": (NOT_FOUND, {"sums.c": "long addone(long n) { return n + 1; }\n"}),
    "c-type": (WRONG_SIGNATURE, {"sums.c": "long addOne(long n, long m) { return n + m; }\n"}),
    "c-stub": ("", {"sums.c": '#include "exam.h"\nint64_t addOne(int64_t n) { not_implemented(); }\n'}),
    "cpp-member": (NOT_FOUND, {"sums.cpp": "struct Sums { long addOne(long n) { return n + 1; } };\n"}),
    "cpp-type": (WRONG_SIGNATURE, {"sums.cpp": "long addOne(long n, long m) { return n + m; }\n"}),
    "hs-snake": (NOT_FOUND, {"Sums.hs": "module Sums where\nadd_one :: Int -> Int\nadd_one = succ\n"}),
    "hs-type": (WRONG_SIGNATURE, {"Sums.hs": "module Sums where\naddOne :: Bool -> Bool\naddOne = not\n"}),
    "hs-stub": ("", {"Sums.hs": "module Sums where\naddOne :: Int -> Int\naddOne = undefined\n"}),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("unbound"), {"exam/exam.yaml": SPEC, "exam/model/sums.py": RIGHT})
    for student, (_, files) in WORK.items():
        write(folder / "class" / student, files)
    for language, name in ("c", "sums.c"), ("python", "sums.py"):
        tickmark("starter", "exam", "--lang", language, "--out", f"class/emptied-{language}", cwd=folder)
        write(folder, {f"class/emptied-{language}/{name}": ""})
    # The second run reuses every result.
    for _ in range(2):
        tickmark("mark", "exam", "class", "--out", "out", cwd=folder)
    return folder / "out"


def test_just_those_who_may_have_written_the_function_are_flagged(out):
    flags = {student: " ".join(set(row["flags"].split()) & {NOT_FOUND, WRONG_SIGNATURE})
             for student, row in marks(out).items()}
    assert flags == {student: flag for student, (flag, _) in WORK.items()} | {"emptied-c": "", "emptied-python": ""}


def test_the_student_is_told_once_where_the_name_is(out):
    note = 'addOne was not found in the solution, although "add_one" is in sums.py'
    assert feedback(out, "py-snake").count(note) == 1


@pytest.mark.parametrize("starter, faulty", [
    ("def addOne(n):\n    raise NotImplementedError\n", False),
    ("# Write addOne(n) here.\n", False),
    ("def addOne():\n    raise NotImplementedError\n", True),
    ("def add_one(n):\n    raise NotImplementedError\n", True),
])
def test_verify_fails_a_starter_that_cannot_be_called(tmp_path, starter, faulty):
    write(tmp_path, {"exam.yaml": SPEC + "    languages: {python: {starter: start/sums.py}}\n",
                     "model/sums.py": RIGHT, "start/sums.py": starter})
    run = tickmark("verify", tmp_path, status=int(faulty))
    assert ("addOne in the Python starter cannot be called" in run.stdout) == faulty


def test_a_lone_file_in_another_form_leaves_its_student_undecided(tmp_path):
    write(tmp_path, {"exam/exam.yaml": SPEC, "exam/model/sums.py": RIGHT, "roster.csv": "id\ns1\ns2\ns3\n",
                     "in/s1.py": RIGHT, "in/s1.ipynb": "{}", "in/s2.pdf": "", "in/s4.ipynb": "{}", "in/paper.pdf": ""})
    run = tickmark("mark", tmp_path / "exam", tmp_path / "in", "--roster", tmp_path / "roster.csv",
                   "--out", tmp_path / "out", status=3)
    statuses = {student: row["status"] for student, row in marks(tmp_path / "out").items()}
    assert statuses == {"s1": "marked", "s2": "not-marked", "s3": "missing", "s4": "not-marked"}
    assert '"paper.pdf" was left out' in run.stderr and '"s2.pdf" was left out' not in run.stderr
