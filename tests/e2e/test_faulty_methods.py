"""What one faulty method costs, and how it is named and shown."""
import pytest

from driver import feedback, result, tickmark, write
from python_cohort import Cohort

SPEC = """
    format: 2
    reference: model.py
    languages: [python, cpp]
    types: abstract Ring
    forbid: [sorted]
    functions:
      Ring: Int -> Ring
      Ring.put: Int -> ()
      Ring.take: Int
      Ring.size: Int
    """
RIGHT = """\
class Ring:
    def __init__(self, n): self.n, self.items, self.taken = n, [], 0
    def put(self, x):
        if len(self.items) == self.n: raise ValueError
        self.items.append(x)
    def take(self):
        self.taken += 1
        return self.items.pop(0)
    def size(self): return len(self.items)
"""
QUESTIONS = {"steps": ["r = Ring 2; r.put 7; r.put 8; r.size == 2; r.put 9 == error",
                       "r = Ring 2; r.put 7; r.take == 7; r.size == 0"],
             "error": ["r = Ring 2; r.take == error"]}
STUDENTS = {
    "lacks-size": RIGHT.replace("def size", "def other"),
    "wrong-size": RIGHT.replace("return len(self.items)", "return -1"),
    "sorts-in-take": RIGHT.replace("self.taken += 1", "sorted([])"),
    "no-constructor": {"work.cpp": """
        #include <stdexcept>
        struct Ring {
          int room; int size = 0; int first = 0;
          void put(int x) { if (size == room) throw std::length_error("full"); if (size++ == 0) first = x; }
          int take() { if (size-- == 0) throw std::length_error("empty"); return first; }
        };"""},
}


@pytest.fixture(scope="module")
def cohort(tmp_path_factory):
    return Cohort(tmp_path_factory.mktemp("methods"), SPEC, QUESTIONS, STUDENTS, {"model.py": RIGHT})


def test_a_right_step_in_a_case_that_fails_later_earns_its_methods_errors(cohort):
    assert cohort.failures("lacks-size") == {"steps": "not-implemented"}
    assert cohort.failures("wrong-size") == {"steps": "wrong-answer"}


def test_a_heading_names_the_method_at_fault(cohort):
    assert "  Not implemented: Ring.size\n" in feedback(cohort.out, "lacks-size")
    assert feedback(cohort.out, "sorts-in-take").count(": Ring.take\n") == 2


def test_what_the_compiler_writes_raises_no_doubt_about_a_rule(cohort):
    assert (cohort.failures("no-constructor"), cohort.flags("no-constructor")) == ({}, "")


def test_steps_that_can_only_go_together_are_dropped(tmp_path):
    write(tmp_path, {
        "model.py": RIGHT,
        "class/s/work.py": RIGHT.replace("return len(self.items)", "return len(self.items) + (self.taken >= self.n)"),
        "exam.yaml": SPEC + """title: Rings
    file: work
    questions:
      - {id: 1, marks: 1, generate: {call: r = Ring 2, steps: [r.put <Int>, r.take, r.size], allow_errors: true}}
    """})
    tickmark("mark", tmp_path, tmp_path / "class", "--out", tmp_path / "out")
    assert result(tmp_path / "out", "s")["questions"][0]["groups"][0]["smallest"]["call"].count(";") == 5
