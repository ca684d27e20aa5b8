"""Moderation: `tickmark adjust`, and what marking again makes of its decisions."""
import fcntl
import json
import shutil

import pytest
import yaml

from driver import feedback, marks, result, tickmark, write
from small_class import TWICE, GREET, mark, marked_class

LOOPS = TWICE + GREET.replace("return", "for (volatile bool spaced = name.size() == 4; spaced;) {} return")
SET = ("--student", "squares", "--question", "1", "--set", "1.5")


@pytest.fixture(scope="module")
def original(tmp_path_factory):
    students = {"loops/sums.cpp": LOOPS, "007/sums.cpp": TWICE + GREET}
    return marked_class(tmp_path_factory.mktemp("adjust"), students).parent


@pytest.fixture
def out(original, tmp_path):
    return shutil.copytree(original, tmp_path / "copy") / "out"


def adjust(out, *options, status=0):
    return tickmark("adjust", out, *options, "--why", "agreed", status=status, env={"USER": "examiner"})


def cells(out, student, *columns):
    return [marks(out)[student][column] for column in columns]


def test_a_mark_is_overridden_and_shown_beside_the_automatic_one(out):
    assert adjust(out, *SET).stdout == (
        "Recorded 1 adjustment:\n  squares: question 1 set to 1.5\n"
        "Marks that moved:\n  squares: total 5.33 -> 5.5 (+0.17); question 1: 1.33 -> 1.5\n")
    assert cells(out, "squares", "total", "automatic", "q1", "automatic_q1", "flags") == [
        "5.5", "5.33", "1.5", "1.33", "adjusted"]
    assert "Question 1 set from 1.33 to 1.5 by examiner: agreed" in feedback(out, "squares")
    assert "Total: 5.5 of 6 marks (automatic mark: 5.33)" in feedback(out, "squares")
    [entry] = yaml.safe_load((out / "adjustments.yaml").read_text())
    assert entry.pop("when").year >= 2025
    assert entry == {"student": "squares", "question": "1", "set": 1.5, "automatic": "4/3", "who": "examiner",
                     "why": "agreed"}


def test_marking_again_keeps_a_decision_and_flags_it_if_the_mark_moved(out):
    adjust(out, *SET)
    decisions = (out / "adjustments.yaml").read_bytes()
    write(out.parent, {"class/squares/sums.cpp": TWICE + GREET})
    mark(out.parent)
    assert (out / "adjustments.yaml").read_bytes() == decisions
    assert cells(out, "squares", "q1", "automatic_q1", "flags") == ["1.5", "2", "adjusted adjustment-stale"]
    assert "the automatic mark has since moved from 1.33 to 2" in tickmark("adjust", out, "--list").stdout
    adjust(out, *SET)
    assert cells(out, "squares", "flags") == ["adjusted"]


def test_additions_and_penalties_are_not_counted_twice(out):
    for options in ("--question", "Q2A", "--add", "-0.5"), ("--penalty", "25%"):
        adjust(out, "--student", "right", *options)
        assert "the same adjustment is already at" in adjust(out, "--student", "right", *options, status=2).stderr
    assert cells(out, "right", "total", "q2a", "other_penalty") == ["4", "3.5", "1.5"]


def test_an_extension_lifts_a_late_penalty(out):
    stored = result(out, "right")
    stored["student"]["submitted_at"] = "2026-05-05T16:30:00Z"
    (out / "results" / "right.json").write_text(json.dumps(stored))
    tickmark("adjust", out, "--apply")
    assert cells(out, "right", "total", "late_penalty", "flags") == ["4", "2", "late"]
    assert "Handed in 1 day 30 minutes after the deadline" in feedback(out, "right")
    adjust(out, "--student", "right", "--extension", "2026-05-05 17:29")
    assert cells(out, "right", "total") == ["5"]
    adjust(out, "--student", "right", "--extension", "2026-05-05 17:30")
    assert cells(out, "right", "total", "automatic", "flags") == ["6", "4", "adjusted"]


@pytest.mark.parametrize("call", ["twice 3", "  twice   3 == 6", "1:3"])
def test_a_voided_case_is_credited_to_everyone(out, call):
    assert "squares: total 5.33 -> 6" in adjust(out, "--question", "1", "--void", call).stdout
    assert yaml.safe_load((out / "adjustments.yaml").read_text())[0]["void"] == "twice 3"
    assert "Failed" not in feedback(out, "squares")
    assert cells(out, "absent", "total") == [""]


def test_cases_are_listed_with_their_numbers(out):
    assert "  1:3        3 of 4 pass  twice 3\n" in tickmark("adjust", out, "--cases", "--question", "1").stdout


def test_voiding_a_case_that_ended_its_group_needs_marking_again(out):
    assert 'run "tickmark mark" again' in adjust(out, "--question", "2a", "--void", 'greet"a  b"').stderr
    assert cells(out, "loops", "q2a") == ["3"]
    mark(out.parent)
    assert cells(out, "loops", "q2a") == ["4"]


def test_naming_a_file_settles_ambiguous_work(out):
    assert 'run "tickmark mark" again' in adjust(out, "--student", "two-files", "--file", "./blue/sums.cpp").stderr
    mark(out.parent, status=0)
    assert cells(out, "two-files", "status", "total") == ["marked", "6"]


@pytest.mark.parametrize("options, message", [
    ("--student sqares --penalty 1", 'there is no student "sqares"; did you mean "squares"?'),
    ("--student right --question 3 --set 1", 'the exam has no question "3"; use one of: 1, 2a'),
    ("--student right --question 1 --set 2.5", "question 1 is marked out of 2, so 2.5 is out of range"),
    ("--student right --question 1 --set -1", '"set" cannot be negative'),
    ("--student right --question 1 --set nan", '"nan" is not a number of marks'),
    ("--student right --question 1 --set 1 --add 1", "several decisions are given at once"),
    ("--student right --set 1", '"set" needs --question'),
    ("--student right --question 1 --void 1:1", '"void" does not take --student'),
    ("--student absent --penalty 1", '"absent" has no mark to adjust (missing)'),
    ("--student right --extension tomorrow", '"tomorrow" is not a time'),
    ("--student right --extension 2026-05-04T16:59", "the extension ends before the exam's deadline"),
    ("--student right --file ../squares/sums.cpp", "is not a file within the student's work"),
    ("--question 1 --void twice3", "question 1 has no case twice3"),
    ("--question 1 --void 1:4", "question 1 has no case 1:4"),
    ("--student right", "give exactly one of")])
def test_a_faulty_decision_is_named_and_not_recorded(original, options, message):
    assert message in adjust(original / "out", *options.split(), status=2).stderr
    assert not (original / "out" / "adjustments.yaml").exists()


def test_a_decision_needs_a_reason_a_results_folder_and_its_lock(out):
    assert '"set" needs --why' in tickmark("adjust", out, *SET, status=2).stderr
    adjust(out.parent / "typo", *SET, status=2)
    assert not (out.parent / "typo").exists()
    with open(out / ".tickmark-lock") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        assert "another run of tickmark is writing here" in adjust(out, *SET, status=2).stderr


@pytest.mark.parametrize("sheet", [
    b'student,question,set,penalty,why\n007,1,0.5,,"one, two"\nright,,,1,\nloops,,,,\n',
    "Moderation\r\n\r\nID;Reason;Question;SET;Penalty\r\n007;one, two;q1;0,5;\r\nright;;;;1\r\n".encode("utf-16")],
    ids=["plain", "european"])
def test_a_sheet_is_read_as_spreadsheets_save_it(out, sheet):
    adjust(out, "--from", write(out.parent, {"sheet.csv": sheet}) / "sheet.csv")
    assert cells(out, "007", "total") + cells(out, "right", "total") == ["4.5", "5"]
    assert [entry["why"] for entry in yaml.safe_load((out / "adjustments.yaml").read_text())] == ["one, two", "agreed"]


@pytest.mark.parametrize("rows, lines", [
    ("right,1,1\n7,1,1\nright,1,2\nloops,1,x\n", [3, 4, 5]), ("right,1,1,5\n", [2])])
def test_a_sheet_with_faults_changes_nothing_and_names_each(out, rows, lines):
    sheet = write(out.parent, {"sheet.csv": "student,question,set\n" + rows}) / "sheet.csv"
    faults = adjust(out, "--from", sheet, status=2).stderr.splitlines()
    assert [line.split(": error: ")[0] for line in faults[::2]] == [f"{sheet}:{line}" for line in lines]
    assert not (out / "adjustments.yaml").exists()


def test_an_edited_file_applies_and_what_does_not_fit_is_warned_of(out):
    write(out, {"adjustments.yaml": """
        - {student: right, penalty: 2, why: edited}
        - {student: rihgt, penalty: 1, why: edited}
        - {student: right, question: 9, set: 1, why: edited}
        """})
    for run in tickmark("adjust", out, "--apply"), tickmark("report", out, status=3), mark(out.parent):
        assert 'adjustments.yaml:2: there is no student "rihgt"; did you mean "right"?' in run.stderr
        assert 'adjustments.yaml:3: the exam has no question "9"' in run.stderr
    assert cells(out, "right", "total") == ["4"]


def test_reports_that_were_deleted_or_edited_are_made_again(out):
    names = ["feedback/right/feedback.txt", "feedback/loops/result.json", "report/index.html", "marks.csv"]
    before = [(out / name).read_bytes() for name in names]
    (out / names[0]).unlink()
    write(out, dict.fromkeys(names[1:], "edited"))
    tickmark("adjust", out, "--apply")
    assert [(out / name).read_bytes() for name in names] == before
