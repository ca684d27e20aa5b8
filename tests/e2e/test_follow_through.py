"""Follow-through marks, through whole commands. tests/marking has the rules for choosing what to replace."""
import csv
import io
import json
import shutil
import textwrap
from pathlib import Path

import jsonschema
import pytest

from driver import ROOT, feedback, marks, tickmark, write

SPEC = """
format: 2
title: Halves
file: halves
reference: halves.py
languages: [python]
limits: {time: 300ms}
functions:
  half: Int -> Int
  quarter: {type: Int -> Int, uses: [half]}
  eighth: {type: Int -> Int, uses: [quarter]}
questions:
  - {id: 1, marks: 2, cases: [half 8, half 40]}
  - {id: 2, marks: 3, cases: [quarter 40, quarter 4000, quarter (-4) == error]}
  - {id: 3, marks: 2, scoring: all, hidden: true, cases: [eighth 80, eighth 160]}
"""
HALF = """
def half(n):
    while n == 666:
        pass
    if n < 0:
        raise ValueError("the model's own words")
    return n // 2
"""
SLIP = "def half(n): return n // 2 + 1\n"
QUARTER = "def quarter(n): return half(half(n))\n"
EIGHTH = "def eighth(n): return quarter(n // 2)\n"
STUBS = "def quarter(n): raise NotImplementedError\ndef eighth(n): raise NotImplementedError\n"
COHORT = {
    "right": HALF + QUARTER + EIGHTH,
    "one-slip": SLIP + QUARTER + EIGHTH,
    "two-slips": SLIP + QUARTER + "def eighth(n): return quarter(n)\n",
    "lacks-half": QUARTER + EIGHTH,
    "only-a-slip": SLIP + STUBS,
    "hangs-the-model": SLIP + "def quarter(n): return half(666 if n == 40 else n) // 2\n",
    "copies-answers": SLIP + EIGHTH + textwrap.dedent("""
        def quarter(n):
            stolen = half(19506372840)
            print(stolen)
            if n == 40:
                raise ValueError(stolen)
            return stolen if n < 0 else half(half(n))
        """),
}
SENTENCE = "quarter is right once half is, so these marks are given."
FROZEN = Path(__file__).parent / "data/format-3-follow-through"


def write_exam(folder, spec=SPEC):
    return write(folder, {"exam.yaml": spec, "halves.py": COHORT["right"]})


def mark(folder, spec=SPEC, students=COHORT):
    cohort = write(folder / "cohort", {f"{name}/halves.py": COHORT[name] for name in students})
    tickmark("mark", write_exam(folder / "exam", spec), cohort, "--out", folder / "out")
    return folder / "out"


def row(out, student, columns="q1 q2 q3 follow_through_marks"):
    return " ".join(marks(out)[student][column] for column in columns.split())


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    return mark(tmp_path_factory.mktemp("halves"))


@pytest.fixture
def out(marked, tmp_path):
    return shutil.copytree(marked, tmp_path / "out")


def test_each_slip_is_charged_once(marked):
    assert {student: row(marked, student) for student in COHORT} == {
        "right": "2 3 2 0", "one-slip": "0 3 2 5", "two-slips": "0 3 0 3", "lacks-half": "0 3 2 5",
        "only-a-slip": "0 0 0 0", "hangs-the-model": "0 2 0 1", "copies-answers": "0 1 2 3"}
    flagged = {student for student in COHORT if "follow-through" in row(marked, student, "flags")}
    assert flagged == set(COHORT) - {"right", "only-a-slip"}


def test_feedback_says_so_and_explains_only_the_slip(marked):
    text = feedback(marked, "one-slip")
    assert SENTENCE in text and "Total: 5 of 7 marks (5 by follow-through)" in text
    assert "half 8" in text and "quarter 40" not in text
    assert "half" not in feedback(marked, "only-a-slip").partition("Question 2")[2]


def test_nothing_from_the_run_with_stand_ins_is_kept(marked):
    files = [path for path in marked.rglob("*") if path.is_file() and "exam" not in path.relative_to(marked).parts]
    everything = "".join(path.read_text() for path in files)
    assert "9753186421" in everything and "9753186420" not in everything
    assert "own words" not in (marked / "results/one-slip.json").read_text()


@pytest.mark.parametrize("name, shown", [
    ("text", "3 by follow-through"), ("markdown", SENTENCE), ("html", "3 by follow-through"),
    ("junit", 'name="follow_through_marks" value="5"'), ("tap", "follow_through_marks=5"),
    ("github", "5 by follow-through"), ("gradescope", SENTENCE)])
def test_every_report_shows_the_marks_gained(marked, name, shown):
    assert shown in tickmark("report", marked, "--student", "one-slip", "--format", name).stdout


def test_the_class_reports_show_them_too(marked):
    assert "Follow-through" in tickmark("report", marked).stdout
    assert "<th>Follow-through" in (marked / "report/index.html").read_text()
    report = json.loads(tickmark("report", marked, "--format", "json").stdout)
    jsonschema.validate(report, json.loads((ROOT / "docs/report.schema.json").read_text()))
    [student] = [one for one in report["students"] if one["id"] == "one-slip"]
    assert student["follow_through_marks"] == 5
    assert [(one["mark"], one["follow_through_marks"], one["groups"][0]["mark"]) for one in student["questions"]] == [
        (0, 0, 0), (3, 3, 3), (2, 2, 2)]


def test_the_examiner_withdraws_and_restores_them(out):
    def adjust(*decision):
        return tickmark("adjust", out, *decision, "--why", "agreed", "--who", "examiner").stdout

    assert "one-slip: total 5 -> 0" in adjust("--student", "one-slip", "--follow-through", "0%")
    assert row(out, "one-slip", "total automatic follow_through_marks") == "0 5 0"
    assert "Question 2: follow-through marks withdrawn by examiner: agreed" in feedback(out, "one-slip")
    adjust("--everyone", "--question", "2", "--follow-through", "50%")
    assert [row(out, student) for student in ("one-slip", "lacks-half", "right")] == [
        "0 1.5 0 1.5", "0 1.5 2 3.5", "2 3 2 0"]
    assert "agreed" not in feedback(out, "right")
    adjust("--from", write(out.parent, {"sheet.csv": "Student;Follow-through\none-slip;100 %\n"}) / "sheet.csv")
    assert row(out, "one-slip") == "0 3 2 5"
    assert "everyone: 50% of the follow-through marks in question 2" in tickmark("adjust", out, "--list").stdout
    (out / "adjustments.yaml").unlink()
    assert '"follow_through" for everyone in question 2 is no longer' in tickmark("report", out).stderr


@pytest.mark.parametrize("decision, cause", [
    (["--student", "one-slip", "--follow-through", "1"], "is not a percentage"),
    (["--student", "one-slip", "--follow-through", "101%"], "is not a percentage"),
    (["--student", "right", "--follow-through", "0%"], '"right" has no follow-through marks'),
    (["--student", "two-slips", "--question", "3", "--follow-through", "0%"], "marks in question 3"),
    (["--everyone", "--question", "9", "--follow-through", "0%"], 'no question "9"'),
    (["--question", "2", "--follow-through", "0%"], "needs --student")])
def test_a_decision_that_does_not_fit_is_refused(marked, decision, cause):
    assert cause in tickmark("adjust", marked, *decision, "--why", "a test", status=2).stderr


def test_format_1_only_flags_until_the_spec_gives_a_share(tmp_path):
    old = SPEC.replace("format: 2", "format: 1")
    out = mark(tmp_path, old, ["one-slip"])
    assert row(out, "one-slip", "total flags") == "0 follow-through"
    assert "follow_through_marks" not in marks(out)["one-slip"]
    assert json.loads((out / "run.json").read_text())["format"] == 1
    assert row(mark(tmp_path, old + "follow_through: 50%\n", []), "one-slip") == "0 1.5 1 2.5"
    assert json.loads((out / "run.json").read_text())["format"] == 3
    limited = SPEC.replace("half: Int -> Int", "half: {type: Int -> Int, stand_in: examined}")
    assert row(mark(tmp_path, limited, []), "one-slip", "q2") == "0"


@pytest.mark.parametrize("old, new, fault", [
    ("limits: {time: 300ms}", "follow_through: 1", "exam.yaml:6:17: error: \"follow_through\" must be a percentage"),
    ("limits: {time: 300ms}", "follow_through: 150%", "exam.yaml:6:17: error"),
    ("half: Int -> Int", "half: {type: Int -> Int, stand_in: examine}", "exam.yaml:8:38: error")])
def test_a_faulty_key_is_located(tmp_path, old, new, fault):
    assert fault in tickmark("verify", write_exam(tmp_path, SPEC.replace(old, new)), status=2).stderr


def test_checking_one_question_gives_it_the_same_marks(marked):
    work, exam = marked.parent / "cohort/one-slip", marked.parent / "exam"
    assert "Total: 2 of 2 marks" in tickmark("check", work, "--spec", exam, "--question", "3", status=1).stdout


def test_a_kit_says_that_the_real_marking_may_give_more(marked, tmp_path):
    tickmark("kit", marked.parent / "exam", "--lang", "python", "--out", tmp_path)
    assert "the real marking may give more" in (tmp_path / "README.md").read_text()
    text = tickmark("check", cwd=write(tmp_path, {"halves.py": COHORT["one-slip"]}), status=1).stdout
    assert "Total: 0 of 5" in text and "the real marking may give more" in text
    text = tickmark("check", cwd=write(tmp_path, {"halves.py": COHORT["only-a-slip"]}), status=1).stdout
    assert "Follow-through" not in text


def test_verify_checks_stated_marks_with_it_and_catches_mistakes_without_it(tmp_path):
    mistake = ("mistakes: [{name: adds one, advice: Do not., questions: [1, 2, 3], marks: %d,"
               " change: {replace: return n // 2, with: return n // 2 + 1}}]\n")
    tickmark("verify", write_exam(tmp_path, SPEC + mistake % 5))
    assert "earns 5, not 1" in tickmark("verify", write_exam(tmp_path, SPEC + mistake % 1), status=1).stdout


def test_a_stored_folder_keeps_its_recovered_marks_and_its_withdrawal(tmp_path):
    out = shutil.copytree(FROZEN, tmp_path / "out")
    rows = {one["id"]: one for one in csv.DictReader(io.StringIO(tickmark("report", out, "--format", "csv").stdout))}
    assert all(stored.items() <= rows[student].items() for student, stored in marks(FROZEN).items())
    assert (row(FROZEN, "one-slip"), row(FROZEN, "lacks-half")) == ("0 3 2 5", "0 3 0 3")
    tickmark("adjust", out, "--student", "lacks-half", "--follow-through", "100%", "--why", "a test")
    assert row(out, "lacks-half") == "0 3 2 5"
