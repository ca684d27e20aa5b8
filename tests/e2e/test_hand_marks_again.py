"""Hand marks when something is done again: a sheet, the marking, the rubric, or a class in shards."""

import pytest

import hand_class
from driver import ROOT, feedback, marks, tickmark, write
from hand_class import RIGHT, SPEC, WRONG, mark

FIRST = "s103,style,clarity,2,Very clear\ns103,style,comments,1,\n"
SECOND = "s103,style,clarity,1,Hard to follow\n"

original, folder = hand_class.original, hand_class.folder


def record(folder, rows, *options, who="first", out="out", status=0):
    write(folder, {"sheet.csv": "student,question,criterion,marks,comment\n" + rows})
    return tickmark("review", folder / out, "--from", folder / "sheet.csv", "--who", who, *options, status=status)


def settle(folder, clarity, *options):
    return record(folder, f"s103,style,clarity,{clarity},\n", "--settle", *options, who="third")


def standing(folder):
    return [marks(folder / "out")["s103"][column] for column in ("status", "qstyle", "flags")]


def test_an_old_sheet_leaves_stale_marks_and_settlements_until_it_is_confirmed(folder):
    record(folder, FIRST)
    record(folder, SECOND, who="second")
    settle(folder, 1.5)
    write(folder, {"class/s103/runs.py": RIGHT})
    mark(folder)
    stored = (folder / "out/hand-marks.yaml").read_text()
    said = record(folder, FIRST).stdout
    assert "Recorded 0 marks" in said and "2 rows" in said and "--confirm" in said
    settle(folder, 1.5)
    assert (folder / "out/hand-marks.yaml").read_text() == stored
    record(folder, FIRST.replace("Very clear", "Clear"))
    assert standing(folder) == ["marked", "2.5", "hand-marks-stale"]

    assert "(hand-marks-stale): s103" in tickmark("review", folder / "out", "--list").stdout
    upload = tickmark("report", folder / "out", "--format", "moodle", "--sheet", folder / "worksheet.csv")
    assert [("s103" in line) for line in upload.stderr.splitlines() if "has changed" in line] == [True]

    assert "third's settlement at 1.5 no longer holds" in record(folder, FIRST, "--confirm").stdout
    settle(folder, 1.5, "--confirm")
    assert standing(folder) == ["marked", "2.5", ""]


def test_a_sheet_names_the_marks_that_it_moves(folder):
    assert "->" not in record(folder, FIRST).stdout
    said = record(folder, FIRST.replace("clarity,2", "clarity,0.5")).stdout
    assert "Recorded 1 mark." in said and "s103, question style, clarity: first's mark 2 -> 0.5" in said


def test_only_another_person_is_a_second_marker_and_only_they_undo_it(folder):
    record(folder, FIRST)
    assert "gave first marks" in record(folder, SECOND, "--second", "all", status=2).stderr
    assert standing(folder) == ["marked", "3", ""]
    record(folder, "s103,style,clarity,2,\n", "--second", "all", who="second")
    assert "not a second marker" in record(folder, FIRST, "--second", "none", status=2).stderr
    assert standing(folder)[0] == "awaiting"
    record(folder, "s103,style,clarity,2,\n", "--second", "none", who="second")
    assert standing(folder) == ["marked", "3", ""]


def test_a_changed_helper_makes_marks_stale_but_its_line_ends_do_not(folder):
    write(folder, {"class/s103/runs.py": "from tools import add\n" + WRONG.replace("sum(", "add("),
                   "class/s103/tools.py": "def add(xs):\n    return sum(xs)\n"})
    mark(folder)
    record(folder, FIRST)
    write(folder, {"class/s103/tools.py": b"def add(xs):\r\n    return sum(xs)\r\n",
                   "exam.yaml": SPEC.replace("Runs and sums", "Runs")})
    mark(folder)
    assert "hand-marks-stale" not in standing(folder)[2]
    write(folder, {"class/s103/tools.py": "add = sum\n"})
    mark(folder)
    assert "hand-marks-stale" in standing(folder)[2]


def test_a_lower_maximum_settles_no_disagreement(folder):
    record(folder, FIRST)
    record(folder, SECOND, who="second")
    write(folder, {"exam.yaml": SPEC.replace("{clarity: 2, comments: 1}", "{clarity: 1.5, comments: 1.5}")})
    mark(folder)
    assert standing(folder) == ["awaiting", "", "markers-disagree"]
    assert "second gave 1, first gave 2 (above the maximum)" in tickmark("review", folder / "out", "--list").stdout
    settle(folder, 1.5)
    assert standing(folder) == ["marked", "2.5", ""]


@pytest.mark.parametrize("settled, shown", [(2, [True, False]), (1, [False, True]), (1.5, [True, True])])
def test_a_student_does_not_see_the_comment_of_an_overruled_marker(folder, settled, shown):
    record(folder, FIRST)
    record(folder, SECOND, who="second")
    settle(folder, settled)
    assert [comment in feedback(folder / "out", "s103") for comment in ("Very clear", "Hard to follow")] == shown


def test_merged_shards_give_the_marks_of_one_run(folder):
    for index in (1, 2):
        tickmark("mark", folder / "exam.yaml", folder / "class", "--roster", folder / "roster.csv",
                 "--shard", f"{index}/2", "--out", folder / f"shard{index}")

    def merged():
        tickmark("merge", folder / "shard1", folder / "shard2", "--out", folder / "merged")
        return (folder / "merged/marks.csv").read_text()

    assert merged() == (folder / "out/marks.csv").read_text()
    for out in ("out", "merged"):
        record(folder, FIRST, out=out)
    assert standing(folder) == ["marked", "3", ""]
    assert merged() == (folder / "out/marks.csv").read_text()


def test_the_stored_folder_is_not_stale():
    frozen = ROOT / "tests/e2e/data/format-2-hand-marks"
    assert "stale" not in tickmark("report", frozen, "--format", "csv").stdout
