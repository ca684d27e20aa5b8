"""tickmark verify: each of its checks passes on a sound exam, and fails on one made to have that fault."""
import re

import pytest
import yaml

from driver import tickmark, write
from small_exam import NO_FLOOR, REFERENCE, write_exam

SAMPLES = {"samples/right.cpp": REFERENCE, "samples/no-floor.cpp": NO_FLOOR}
DROP_FLOOR = 'advice: Mind the floor., change: {replace: "if (n < 0) return 0;", with: ""}'


def verify(exam, *options, status):
    return tickmark("verify", exam, *options, status=status).stdout


def python_exam(folder, reference, questions, extra=""):
    """An exam on one function, for checks that need no compiler."""
    spec = {"format": 1, "title": "T", "file": "t", "reference": "model.py", "languages": ["python"],
            "functions": {"f": "Int -> Int"}, "questions": questions, **(yaml.safe_load(extra) or {})}
    return write(folder, {"exam.yaml": yaml.safe_dump(spec), "model.py": reference})


def test_a_sound_exam_passes_and_shows_what_guessing_earns(tmp_path):
    exam = write_exam(tmp_path, f"""
        mistakes: [{{name: no floor, questions: [1], marks: 2.75, {DROP_FLOOR}}}]
        samples: {{folder: samples, marks: {{right: 4, no-floor: {{total: 11/4, 1: 0.75, 2: 2}}}}}}
        """, files=SAMPLES)
    assert verify(exam, "--seeds", 2, status=0) == """\
Cases: 56 in 2 questions; 37 hidden, worth 2 of 4
Reference: earns 4 of 4, and gives the same answers when asked again
Starters: 1 of 1 compile and earn nothing
Guesses: what can be earned without solving anything
                     q1  q2  total
  out of              2   2      4
  C++ starter         0   0      0
  constant answers  0.5   0    0.5
  look-up table       1   0      1
Samples: 2 of 2 earn their stated marks
Mistakes: 1 of 1 are caught as stated
Seeds: 2 of 2 others keep full marks for 1 right sample
The exam is sound: 0 faults, 0 warnings.
"""


@pytest.fixture(scope="module")
def faulty(tmp_path_factory):
    exam = write_exam(tmp_path_factory.mktemp("faulty"), f"""
        mistakes:
          - {{name: overrated, questions: [1, 2], marks: 3, {DROP_FLOOR}}}
          - {{name: twin, questions: [1], {DROP_FLOOR}}}
          - {{name: misplaced, questions: [2], {DROP_FLOOR}}}
          - {{name: harmless, advice: None., sample: samples/right.cpp}}
          - {{name: broken, advice: None., change: {{replace: "++found", with: "++lost"}}}}
        samples: {{folder: samples, marks: {{no-floor: {{total: 4, 1: 2, 2: 2}}, gone: 1}}}}
        """, files=SAMPLES)
    return verify(exam, status=1)


@pytest.mark.parametrize("finding", [
    "fault: no-floor earns 2.75 in all, not 4; 0.75 in question 1, not 2\n"
    "    it first fails in question 1, on clamp 10 (-4): wrong answer",
    "fault: there is no sample gone in ",
    "warning: the spec states no marks for the sample right\n",
    'fault: the mistake "overrated" is not caught in question 2\n',
    'fault: the mistake "overrated" earns 2.75, not 3\n',
    'warning: "overrated" and "twin" give the same answers in question 1',
    'warning: the mistake "misplaced" also shows in question 1, which it does not list\n',
    'fault: the mistake "harmless" is not caught by any case\n',
    'fault: the mistake "broken" does not build\n',
    "The exam is faulty: 7 faults, 3 warnings.\n",
])
def test_one_run_reports_every_fault_of_samples_and_mistakes(faulty, finding):
    assert finding in faulty


def test_warnings_alone_exit_with_0(tmp_path):
    hungry = "def f(n):\n    return len(b'x' * 170_000_000) + n\n"
    exam = python_exam(tmp_path, hungry, [{"id": 1, "marks": 2, "scoring": "all", "cases": ["f 1"]}],
                       "functions: {f: Int -> Int, unused: Int}")
    report = verify(exam, "--mutants", status=0)
    assert "warning: one slip costs 2 marks in question 1" in report
    assert "warning: no case calls unused" in report
    assert "warning: the reference uses over half of a limit in question 1" in report
    assert "warning: only a C or C++ reference can be mutated" in report


@pytest.mark.parametrize("case, finding", [("f 0", r"f 0 gave \d+, and then \d+"),
                                           ("f (f 0)", "asked again, it builds other arguments")])
def test_a_reference_that_is_not_deterministic_is_a_fault(tmp_path, case, finding):
    clock = "import time\ndef f(n):\n    return n or time.time_ns()\n"
    report = verify(python_exam(tmp_path, clock, [{"id": 1, "marks": 1, "cases": [case]}]), status=1)
    assert re.search("fault: the reference is not deterministic: " + finding, report)
    assert ("fault: the reference earns 0 of 1" in report) == (case == "f 0")


@pytest.mark.parametrize("starter, finding", [("def f(n):\n    return 1\n", "untouched Python starter earns 0.5 in"),
                                              ("def f(n:\n", "Python starter does not compile")])
def test_a_starter_that_earns_marks_or_does_not_compile_is_a_fault(tmp_path, starter, finding):
    exam = python_exam(tmp_path, "def f(n):\n    return n\n", [{"id": 1, "marks": 1, "cases": ["f 1", "f 2"]}],
                       "languages: {python: {starter: start/t.py}}")
    assert "fault: the " + finding in verify(write(exam, {"start/t.py": starter}), status=1)


def test_the_best_constant_goes_by_marks_and_the_table_falls_back_on_it(tmp_path):
    exam = python_exam(tmp_path, "def f(n):\n    return n // 10\n", [
        {"id": "a", "marks": 1, "cases": ["f 1", "f 2", "f 3", "f 4"]},
        {"id": "b", "marks": 3, "hidden": True, "cases": ["f 1", "f 10", "f 11"]}])
    report = verify(exam, status=0)
    assert re.search(r"constant answers +(1 +1|0 +2) +2\n", report)
    assert re.search(r"look-up table +1 +3 +4\n", report)


def test_another_seed_shows_a_sample_that_is_right_by_luck_and_a_generator_that_strays(tmp_path):
    def exam_with(folder, reference):
        question = {"id": 1, "marks": 1, "generate": {"call": "f <n>", "count": 3}}
        return python_exam(tmp_path / folder, reference, [question],
                           "{generators: {n: {range: [0, 100000]}}, samples: {folder: s, marks: {lucky: 1}}}")

    exam = write(exam_with("a", "def f(n):\n    return n\n"), {"s/lucky.py": "def f(n):\n    return n\n"})
    tickmark("mark", exam, exam / "s", "--out", tmp_path / "out")
    calls = yaml.safe_load((tmp_path / "out/run.json").read_text())["exam"]["questions"][0]["groups"][0]["calls"]
    by_heart = f"def f(n):\n    return {({int(call[2:]): int(call[2:]) for call in calls})}[n]\n"
    verify(write(exam, {"s/lucky.py": by_heart}), status=0)
    assert "fault: with the seed verify-1, lucky earns only 0" in verify(exam, "--seeds", 1, status=1)
    strays = write(exam_with("b", by_heart), {"s/lucky.py": by_heart})
    assert "fault: with the seed verify-1, the spec is faulty" in verify(strays, "--seeds", 1, status=1)


def test_a_faulty_spec_exits_with_2_and_a_missing_compiler_with_3(tmp_path):
    identity = "def f(n):\n    return n\n"
    verify(python_exam(tmp_path, identity, [{"id": 1, "marks": 1, "cases": ["f 1 == 2"]}]), status=2)
    exam = python_exam(tmp_path, identity, [{"id": 1, "marks": 1, "cases": ["f 1"]}],
                       "languages: {python: {}, c: {compiler: no-such-compiler}}")
    assert re.search("not checked: .*no-such-compiler", verify(exam, status=3))


def test_survivors_are_faults_until_listed_and_a_stale_listing_is_one_too(tmp_path):
    report = verify(write_exam(tmp_path), "--mutants", status=1)
    assert "Mutants: 9 of 12 caught (75%), 0 listed as equivalent, 3 unexplained\n" in report
    assert ("small.cpp:4: fault: no case catches this change\n"
            "    - if (n < 0) return 0;\n    + if (n <= 0) return 0;\n") in report
    pasted = report[report.index("equivalent_mutants:"):report.index("\nThe exam is")]
    listed = pasted.replace("reason:", "reason: Both sides give the same there.")
    assert "3 listed as equivalent, 0 unexplained" in verify(write_exam(tmp_path, listed), "--mutants", status=0)
    stale = listed + ('  - {line: "if (n < 0) return 0;", becomes: "if (n < 0) return 1;", reason: Wrong.}\n'
                      '  - {line: "gone;", becomes: ";", reason: Old.}\n')
    report = verify(write_exam(tmp_path, stale), "--mutants", status=1)
    assert "stale, since a case catches the change" in report
    assert "stale, since no such mutant is built" in report


def test_mutants_cover_included_headers_but_not_code_that_students_never_write(tmp_path):
    exam = write(tmp_path, {"exam.yaml": """
        format: 1
        title: T
        file: t
        reference: model/t.c
        languages: [c]
        functions:
          f: Int -> Int
          offered: {type: Int -> Int, given: true}
          secret: {type: Int -> Int, examiner: true}
        questions: [{id: 1, marks: 1, cases: [f 0]}]
        """, "model/twice.h": """
        static int64_t twice(int64_t n) { return n + n; }
        """, "model/t.c": """
        #include "exam.h"
        #include "twice.h"
        _Static_assert(true, "its mutant does not compile");
        static int64_t square(int64_t n) { return n * n; }
        static int64_t negative(int64_t n) { return -n; }
        int64_t offered(int64_t n) { return square(n); }
        int64_t secret(int64_t n) { return negative(n); }
        int64_t f(int64_t n) { /* 1 + 2 */ return twice(n); }
        """})
    report = verify(exam, "--mutants", status=1)
    assert "Mutants: 0 of 1 caught (0%)" in report
    assert "twice.h:1: fault: no case catches this change" in report
    assert "Left out: 1 that do not compile, and 1 in given functions that no case reaches." in report
