"""A student's my-cases.yaml is run and shown, and changes no mark."""
import pytest

from driver import feedback, marks, result, tickmark, write

SOLUTION = """
    import os
    def half(n):
        while n == 7:
            pass
        if n == 9:
            os.fork()
        if n < 0:
            raise ValueError("negative")
        return 99 if n == 100 else n // 2
    def upTo(n):
        return list(range(n))
"""
FILES = {
    "plain": "- half 4 == 2\n- half 4 == 3\n- half (half 100)\n- half (-1) == error\n- half (half (-1)) == error\n"
             "- upTo 2 == [1,0]\n- half 8 == half 9\n",
    "keyed": "cases:\r\n  - half 4 == 2\r\n".encode("utf-16"),
    "comments": "# - half 4\n",
    "partly-faulty": "- secret 1\n- half (secret 1)\n- secre 1\n- half\n- [1]\n- half 4 == 2\n",
    "not-yaml": b"\x00\xff{[",
    "aliases": "".join(f"- &a{i} [{','.join([f'*a{i - 1}' if i else 'x'] * 9)}]\n" for i in range(20)),
    "huge": "- half 4\n" * 100_000,
    "many": "- half 4\n" * 300,
    "loops": "- half 7\n" * 100,
}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("own-cases"), {"exam.yaml": """
        format: 1
        title: T
        file: t
        reference: model/t.py
        limits: {time: 300ms}
        functions:
          half: Int -> Int
          upTo: Int -> [Int]
          secret: {type: Int -> Int, examiner: true}
        questions:
          - {id: 1, marks: 1, cases: [half 4]}
          - {id: 2, marks: 1, compare: unordered, cases: [upTo 3]}
        """, "model/t.py": "def half(n): return n // 2\ndef upTo(n): return list(range(n))\ndef secret(n): return n\n"})
    for name, cases in FILES.items():
        write(folder / "cohort" / name, {"t.py": SOLUTION, "my-cases.yaml": cases})
    tickmark("mark", folder, folder / "cohort", "--out", folder / "out")
    return folder / "out"


def verdicts(out, student):
    return [case["verdict"] for case in result(out, student)["own_cases"]["cases"]]


def test_no_file_of_cases_changes_a_mark_or_raises_a_flag(out):
    assert {name: (row["status"], row["total"], row["flags"]) for name, row in marks(out).items()} == {
        name: ("marked", "2", "") for name in FILES}


def test_cases_are_judged_with_the_students_own_functions(out):
    assert verdicts(out, "plain") == ["passed", "wrong-answer", "passed", "passed", "exception", "passed",
                                      "forbidden-action"]
    assert "call:      half (half 100)\n    returned:  49\n" in feedback(out, "plain")
    assert "Passed: half 4 == 2" in feedback(out, "keyed")
    assert "Your own cases" not in feedback(out, "comments")


def test_a_faulty_case_is_located_and_the_examiners_functions_stay_unknown(out):
    problem = result(out, "partly-faulty")["own_cases"]["problem"]
    assert 'my-cases.yaml:1:3: error: unknown function "secret"' in problem
    assert problem.count("error:") == 5 and problem.count("secret") == 2
    assert verdicts(out, "partly-faulty") == ["passed"]


@pytest.mark.parametrize("student, ran, problem", [
    ("not-yaml", 0, "my-cases.yaml:1"), ("aliases", 0, "with aliases expanded"), ("huge", 0, "larger than 256 KiB"),
    ("many", 200, "only the first 200 cases are run"),
    ("loops", 3, "97 cases not run, after 3 calls at or near a limit")])
def test_a_hostile_file_is_bounded(out, student, ran, problem):
    assert len(verdicts(out, student)) == ran
    assert problem in feedback(out, student)
