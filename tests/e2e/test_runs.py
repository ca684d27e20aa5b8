"""Runs in a spec: folders, generators, feedback, kits and verify. test_programs.py has the languages."""
import json

import pytest

from driver import feedback, marks, result, tickmark, verdicts, write

MEDIAN = r"""
#include <stdio.h>
int main(void) {
  int a, b, c;
  if (scanf("%d %d %d", &a, &b, &c) != 3) return 1;
  int low = a < b ? a : b;
  int high = a + b - low;
  printf("Median: %d\n", c < low ? low : c > high ? high : c);
}
"""
HEAD = r"""
format: 2
title: Lab
file: median
reference: median.c
languages: [c]
grammar:
  n: {range: [0, 99]}
  three: "<n> <n> <n>\n"
questions:
"""
SPEC = HEAD + r"""
  - id: 1
    marks: 3
    runs:
      - {stdin: "1 5 3\n", stdout: "Median: 3\n"}
      - {stdin: "9 9 2"}
      - {folder: tests}
  - id: 2
    marks: 1
    generate: {stdin: <three>, args: [-v, <n>], files: {unread.txt: <n>}, status: reference, count: 30}
  - id: 3
    marks: 1
    hidden: true
    compare: {pattern: '\d+'}
    runs: [{stdin: "71 72 73 74\n"}, {stdin: "none", status: 1}]
mistakes:
  - name: ignores the third
    advice: It may lie between.
    change: {replace: "? high : c)", with: "? high : low)"}
"""
TESTS = {"tests/10.in": b"\xef\xbb\xbf4 6 5\r\n", "tests/10.out": "Median: 5\r\n".encode("utf-16"),
         "tests/2.in": b"8 7 9", "tests/2.OUT": b"Median: 8", "tests/3.in": b"3 3 3\n", "tests/._3.out": b"\0"}
STUDENTS = {"right": MEDIAN, "ignores-third": MEDIAN.replace("? high : c)", "? high : low)"),
            "spacing": MEDIAN.replace(": %d", ":\\t%d"), "small-letters": MEDIAN.replace("Median", "median"),
            "line-ends": MEDIAN.replace("%d\\n", "%d \\r\\n\\n")}


@pytest.fixture(scope="module")
def lab(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("lab"), {"exam.yaml": SPEC, "median.c": MEDIAN, **TESTS})
    write(folder / "cohort", {f"{name}/median.c": text for name, text in STUDENTS.items()})
    said = tickmark("mark", folder / "exam.yaml", folder / "cohort", "--out", folder / "out").stderr
    assert "the pattern matches nothing in the expected output of 1 run" in said
    return folder


def test_files_are_read_however_they_were_saved_and_in_the_order_of_their_numbers(lab):
    assert [marks(lab / "out")[name]["total"] for name in ("right", "line-ends", "spacing")] == ["5", "5", "1"]
    failures = result(lab / "out", "spacing")["questions"][0]["groups"][0]["failures"]
    assert [one["input"] for one in failures] == ["1 5 3\n", "9 9 2", "8 7 9\n", "3 3 3\n", "4 6 5\n"]


def test_feedback_shows_the_input_and_the_first_line_that_differs(lab):
    assert """\
    run:       median
    input:     | 1 5 3
    expected:  "Median: 3"
    printed:   "Median:\\t3"
                       ^
    detail:    line 1 differs; only white space differs
""" in feedback(lab / "out", "spacing")
    assert "line 1 differs; only letter case differs" in feedback(lab / "out", "small-letters")
    page = (lab / "out/feedback/spacing/feedback.html").read_text()
    assert "<dt>Input</dt><dd><pre><code>1 5 3" in page and "<dt>Printed</dt>" in page
    report = json.loads(tickmark("report", lab / "out", "--format", "json", "--student", "spacing").stdout)
    assert '"command": "median", "input": "1 5 3\\n"' in json.dumps(report)


def test_a_generated_failure_is_shrunk_and_its_mistake_is_named(lab):
    smallest = result(lab / "out", "ignores-third")["questions"][1]["groups"][0]["smallest"]
    assert smallest["command"] == "median -v 0" and smallest["definitions"] == 'unread.txt = "0"'
    assert sorted(smallest["input"].split()) == ["0", "1", "1"]
    assert "ignores the third" in feedback(lab / "out", "ignores-third")


def test_a_kit_checks_runs_and_the_students_own(lab, tmp_path):
    tickmark("kit", lab / "exam.yaml", "--lang", "c", "--out", tmp_path)
    assert "71 72" not in "".join(path.read_text() for path in tmp_path.rglob("*") if path.is_file())
    assert not (tmp_path / "exam.h").exists() and "never\nrun" not in (tmp_path / "README.md").read_text()
    assert "Not implemented" in tickmark("check", cwd=tmp_path, status=None).stdout
    own = (tmp_path / "my-cases.yaml").read_text().replace("# - ", "- ") + '- {stdin: "50 60 70"}\n- {stdn: ""}\n'
    write(tmp_path, {"median.c": STUDENTS["ignores-third"], "my-cases.yaml": own})
    said = tickmark("check", cwd=tmp_path, status=None).stdout
    assert "ignores the third" in said and '"Median: 60\\n"' in said and 'unknown key "stdn" in a run' in said
    write(tmp_path, {"median.c": MEDIAN})
    assert "4 of 4" in tickmark("check", cwd=tmp_path).stdout


def test_verify_mutates_a_program_and_warns_of_a_pattern_that_matches_nothing(lab):
    said = tickmark("verify", lab / "exam.yaml", "--mutants", status=None).stdout
    assert 'median < "none" expects an output in which the pattern matches nothing' in said
    assert "1 of 1 compile and earn nothing" in said
    assert "+ int low = a <= b ? a : b;" in said and "+ int high = a - b - low;" not in said


def test_a_run_can_be_voided_and_a_changed_output_file_is_marked_again(lab, tmp_path):
    spec = HEAD.replace("reference: median.c\n", "") + "  - {id: 1, marks: 2, runs: {folder: t}}"
    write(tmp_path, {"exam.yaml": spec,
                     "t/a.in": "1 5 3", "t/a.out": "Median: 3", "t/b.in": "2 2 2", "t/b.out": "Median: 9",
                     "cohort/right/median.c": MEDIAN})
    out = tmp_path / "out"
    tickmark("mark", tmp_path / "exam.yaml", tmp_path / "cohort", "--out", out)
    assert marks(out)["right"]["total"] == "1"
    write(tmp_path, {"t/a.out": "Median: 4", "t/b.out": "Median: 2"})
    tickmark("mark", tmp_path / "exam.yaml", tmp_path / "cohort", "--out", out)
    assert verdicts(out, "right", "1") == ["wrong-answer", "passed"]
    tickmark("adjust", out, "--question", "1", "--void", r'median < "1 5 3\n"', "--why", "a slip")
    assert marks(out)["right"]["total"] == "2"


FAULTS = {
    "runs: {folder: lonely}": "lonely/1.out has no lonely/1.in",
    "runs: {folder: nowhere}": "cannot read",
    "runs: {folder: tests, stdin: x}": "the folder's files give each run its stdin",
    r"runs: {stdin: 1 2 3}, compare: {pattern: '(a)\1'}": "this pattern cannot be used: invalid escape sequence",
    "runs: {stdin: 1 2 3}, compare: unordered": '"compare" must be lines, exact or words',
    "runs: {stdin: 1 2 3}, tolerance: 0.1": "a tolerance applies to a program's output only by words",
    "runs: {stdin: 1 2 3}, cases: [f 1]": "one group cannot both call functions and run the program",
    "runs: {files: {../up: x}}": 'a run\'s file cannot be called "../up"',
    "runs: {status: 256}": "a whole number from 0 to 255",
    "runs: {stdin: 1 2 3, stdout: 'Median: 1'}": 'the spec has "Median: 1" where the reference prints "Median: 2"',
    "runs: {stdin: x, status: 0}": 'on median < "x", the reference ends with status 1, where the spec says 0',
    "generate: {stdin: <thre>}": 'unknown rule "thre"',
}


def test_every_fault_of_a_run_is_located(lab):
    questions = "".join(f"  - {{id: {at}, marks: 1, {text}}}\n" for at, text in enumerate(FAULTS))
    write(lab, {"faulty.yaml": HEAD + questions, "lonely/1.out": "", "lonely/2.in": "1 2 3"})
    said = tickmark("verify", lab / "faulty.yaml", status=2).stderr.splitlines()
    for line, words in enumerate(FAULTS.values(), HEAD.count("\n")):
        assert any(f"faulty.yaml:{line}:" in one and words in one for one in said), (words, said)
