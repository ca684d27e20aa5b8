"""Expected errors, judges, generated cases, counterexamples and diagnoses."""
import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

SPEC = """\
format: 1
title: Numbers
file: numbers
reference: numbers.c
functions:
  root: Int -> Int
  factor: Int -> Int
  isFactor: {type: Int -> Int -> Bool, examiner: true}
  hypotenuse: {type: Int -> Int -> Int, uses: [root]}
generators:
  natural: {range: [0, 100000]}
mistakes:
  - {name: stops early, advice: Go on past 30., questions: [2], change: {replace: "r < 1000", with: "r < 30"}}
  - {name: never starts, advice: Start., change: {replace: "n < 0", with: "1"}}
questions:
  - {id: 1, marks: 2, cases: [root (-1) == error, root (-9) == error]}
  - id: 2
    marks: 2
    groups:
      - {name: any, marks: 1, generate: {call: root <natural>, count: 40}}
      - {name: unseen, marks: 1, hidden: true, hint: Think big., cases: [root 777777]}
  - {id: 3, marks: 2, accept: isFactor, cases: [factor 15 == 5, factor 77]}
  - {id: 4, marks: 1, cases: [hypotenuse 300 400 == 500]}
"""

REFERENCE = """\
#include "exam.h"
#include <stdio.h>
#include <stdlib.h>
long root(long n) {
  long r = 0;
  if (n < 0) exam_fail("negative");
  while (r < 1000 && (r + 1) * (r + 1) <= n) ++r;
  return r;
}
long factor(long n) { long f = 2; while (n % f) ++f; return f; }
bool isFactor(long n, long f) { if (f == 0) exam_fail("zero"); return f > 1 && f < n && n % f == 0; }
long hypotenuse(long a, long b) { return root(a * a + b * b); }
"""

CHANGES = {
    "right": ("return f;", "return n / f;"),
    "always-fails": ("n < 0", "1"),
    "crashes-for-errors": ('exam_fail("negative")', "*(volatile int*)0 = 0"),
    "exits-for-errors": ('exam_fail("negative")', "exit(1)"),
    "stub-for-errors": ('exam_fail("negative")', "not_implemented()"),
    "stops-early": ("return r;", 'printf("saw %ld", n); return r > 30 ? 30 : r;'),
    "stops-elsewhere": ("r < 1000", "r < 31"),
    "crashes-on-large": ("long r = 0;", "long r = 0; if (n > 4321) abort();"),
    "bad-factors": ("return f;", "return n == 15 ? 0 : n;"),
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("judging"), {"exam.yaml": SPEC, "numbers.c": REFERENCE})
    write(folder, {f"cohort/{name}.c": REFERENCE.replace(*change) for name, change in CHANGES.items()})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


@pytest.mark.parametrize("student, verdict", [
    ("right", "passed"), ("always-fails", "unearned-error"), ("crashes-for-errors", "crash"),
    ("exits-for-errors", "exited"), ("stub-for-errors", "not-implemented"),
])
def test_only_a_working_functions_own_error_is_an_expected_error(out, student, verdict):
    assert verdicts(out, student, "1") == [verdict] * 2


def test_checking_one_question_still_asks_for_an_ordinary_pass(out):
    def check(student, status):
        return tickmark("check", f"cohort/{student}.c", "--spec", ".", "-q", "1", status=status, cwd=out.parent).stdout

    assert "0 of 2" in check("always-fails", 1) and "Question 2" not in check("stops-early", 0)


def test_a_judge_takes_any_right_answer_and_no_wrong_one(out):
    assert marks(out)["right"]["total"] == "7"
    assert verdicts(out, "bad-factors", "3") == ["wrong-answer"] * 2


def test_a_judge_that_crashes_names_the_case_and_gives_no_zero(out, tmp_path):
    write(tmp_path, {"exam.yaml": SPEC, "numbers.c": REFERENCE.replace('exam_fail("zero")', "abort()")})
    text = tickmark("check", out.parent / "cohort/bad-factors.c", "--spec", tmp_path, status=3).stdout
    assert "isFactor could not judge a result: crash (question 3, case 1)" in text


@pytest.mark.parametrize("student, call", [("stops-early", "root 961"), ("crashes-on-large", "root 4322")])
def test_a_generated_failure_is_shrunk_to_the_least_input(out, student, call):
    assert f" {call}\n" in feedback(out, student)


def test_a_known_mistake_is_named_only_when_every_answer_matches(out):
    assert "Go on past 30." in feedback(out, "stops-early")
    assert [name for name in CHANGES if "Likely mistake" in feedback(out, name)] == ["stops-early"]


def test_failing_together_with_a_helper_is_flagged(out):
    assert "hypotenuse fails together with root" in feedback(out, "stops-early")
    assert "follow-through" in marks(out)["stops-early"]["flags"]
    assert "follow-through" not in marks(out)["bad-factors"]["flags"]


def test_a_hidden_input_reaches_the_examiner_and_not_the_student(out):
    assert "saw 777777" in str(result(out, "stops-early"))
    sent = [path.read_text() for path in (out / "feedback/stops-early").iterdir()]
    assert all("Think big." in text and "777777" not in text for text in sent) and "saw 961" in "".join(sent)


@pytest.mark.parametrize("generate, fault", [
    ("root <Int>", "the reference fails on root (-"),
    ("root <Char>", "this yields the faulty call root '"),
    ("{call: root <natural>, count: all}", "more than 10000 combinations"),
])
def test_a_generator_that_misfires_is_a_located_fault(out, tmp_path, generate, fault):
    write(tmp_path, {"exam.yaml": SPEC + f"  - {{id: 5, marks: 1, generate: {generate}}}\n", "numbers.c": REFERENCE})
    message = tickmark("check", out.parent / "cohort/right.c", "--spec", tmp_path, status=2).stderr
    assert "exam.yaml:24:" in message and fault in message


def test_generated_inputs_may_be_allowed_to_fail(out, tmp_path):
    question = "  - {id: 5, marks: 1, generate: {call: root <Int>, allow_errors: true}}\n"
    write(tmp_path, {"exam.yaml": SPEC + question, "numbers.c": REFERENCE})
    tickmark("check", out.parent / "cohort/right.c", "--spec", tmp_path, "-q", "5")
    text = tickmark("check", out.parent / "cohort/exits-for-errors.c", "--spec", tmp_path, "-q", "5", status=1).stdout
    assert "root (-1)\n" in text
