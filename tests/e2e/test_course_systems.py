"""From each course system's download to the file that goes back to it."""
import csv
import io
import zipfile

import pytest

from downloads import HALF_RIGHT, RIGHT, WRONG, exam, zipped
from driver import marks, result, tickmark, write

LATE_RULE = """
    penalties:
      late:
        deadline: 2026-05-04 10:00 +01:00
        penalty: 1
"""


def mark(folder, download, *options, status=0):
    write(folder, {"download.zip": zipped(download)})
    tickmark("mark", exam(folder, LATE_RULE), folder / "download.zip", "--out", folder / "out", *options, status=status)
    return folder / "out"


def upload(out, system, sheet, *options, status=0):
    """The file to upload, if any, and the warnings."""
    folder = write(out.parent, {"sheet.csv": sheet or b""})
    output = folder / "upload"
    output.unlink(missing_ok=True)
    sheet_option = ["--sheet", folder / "sheet.csv"] if sheet else []
    run = tickmark("report", out, "--format", system, *sheet_option, "--output", output, *options, status=status)
    return output.read_bytes() if output.exists() else None, run.stderr


def rows(content, encoding="utf-8-sig", delimiter=","):
    return list(csv.reader(io.StringIO(content.decode(encoding), newline=""), delimiter=delimiter))


def totals(out):
    return {student: row["total"] for student, row in marks(out).items()}


WORKSHEET = (
    'Identifier,"Full name",Status,Grade,"Maximum Grade","Grade can be changed","Last modified (grade)",'
    '"Feedback comments"\r\n'
    '"Participant 417","Student One",Submitted,,4.00,Yes,-,\r\n'
    '"Participant 418","Student One",Submitted,1.00,4.00,Yes,-,"<p>See me.\nSoon.</p>"\r\n'
    '"Participant 419","Zoë <b>",Submitted,,4.00,Yes,-,\r\n'
    '"Participant 420","Student Four","No submission",,4.00,Yes,-,Excused\r\n'
).encode("utf-8-sig")


@pytest.fixture(scope="module")
def moodle(tmp_path_factory):
    folder = write(tmp_path_factory.mktemp("moodle"), {"worksheet.csv": WORKSHEET})
    return mark(folder, {"Student One_417_assignsubmission_file/work.zip": zipped({"src/lists.cpp": RIGHT}),
                         "Student One_418_assignsubmission_file/lists (1).cpp": HALF_RIGHT,
                         "Zoë <b>_419_assignsubmission_file/lists.cpp": WRONG,
                         "Student Five_421_assignsubmission_file/lists.cpp": RIGHT},
                "--roster", folder / "worksheet.csv")


def test_moodle_worksheet_changes_only_in_grades_and_comments(moodle):
    assert totals(moodle) == {"417": "4", "418": "1.5", "419": "0", "420": "", "421": "4"}
    content, warnings = upload(moodle, "moodle", WORKSHEET)
    filled = rows(content)
    assert [row[3] for row in filled] == ["Grade", "4", "1.5", "0", ""]
    assert [row[:3] + row[4:7] for row in filled] == [row[:3] + row[4:7] for row in rows(WORKSHEET)]
    assert content.splitlines(True)[0] == WORKSHEET.splitlines(True)[0]
    assert content.splitlines(True)[-1] == WORKSHEET.splitlines(True)[-1]
    assert filled[2][7].startswith("<p>See me.\nSoon.</p><pre") and "1.5 of 4" in filled[2][7]
    assert "Zoë &lt;b&gt;" in filled[3][7] and "twice 2" in filled[3][7]
    assert "418 (Student One) had 1.00, and now has 1.5" in warnings
    assert "420 (Student Four) has no mark (missing); the row is unchanged" in warnings
    assert "421 (Student Five) has no row in" in warnings
    assert upload(moodle, "moodle", content)[0] == content


def test_moodle_feedback_has_a_folder_for_each_marked_student(moodle):
    content, warnings = upload(moodle, "moodle-feedback", None)
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        assert sorted({name.split("/")[0] for name in archive.namelist()}) == [
            "Student Five_421_assignsubmission_file", "Student One_417_assignsubmission_file",
            "Student One_418_assignsubmission_file", "Zoë <b>_419_assignsubmission_file"]
        for name in ("feedback.txt", "feedback.html"):
            sent = archive.read(f"Student One_418_assignsubmission_file/{name}")
            assert sent == (moodle / "feedback" / "418" / name).read_bytes()
    assert "420 (Student Four) has no mark" in warnings


def test_uploads_never_show_hidden_cases(moodle):
    assert "987654" in tickmark("report", moodle, "--student", "419", "--reveal").stdout
    assert b"987654" not in upload(moodle, "moodle", WORKSHEET, "--reveal")[0]
    with zipfile.ZipFile(io.BytesIO(upload(moodle, "moodle-feedback", None, "--reveal")[0])) as archive:
        assert not any(b"987654" in archive.read(name) for name in archive.namelist())


def test_a_worksheet_in_another_language_needs_its_column_named(moodle):
    sheet = 'Identifiant;Nom complet;Note;Note maximale\nParticipant 418;Student One;;100,00\n'.encode("cp1252")
    assert "name it with --column" in upload(moodle, "moodle", sheet, status=2)[1]
    content, warnings = upload(moodle, "moodle", sheet, "--column", "note")
    assert content == sheet.replace(b";;", b";1,5;")
    assert "the sheet is out of 100 but the exam is out of 4; give --scale" in warnings
    assert upload(moodle, "moodle", sheet, "--column", "note", "--scale")[0] == sheet.replace(b";;", b";37,5;")


def test_a_groups_mark_goes_to_its_members_and_not_to_the_participant_with_its_number(tmp_path):
    out = mark(tmp_path, {"Team A_12_assignsubmission_file/lists.cpp": RIGHT})
    sheet = ("Identifier,Full name,Group,Grade,Maximum Grade,Grade can be changed\n"
             "Participant 10,Student One,Team A,,4.00,Yes\nParticipant 11,Student Two,Team A,,4.00,No\n"
             "Participant 12,Student Three,Team B,,4.00,Yes\n")
    content, warnings = upload(out, "moodle", sheet)
    assert [row[3] for row in rows(content)[1:]] == ["4", "", ""]
    assert "has locked the grade" in warnings and "12 (Student Three) is not in the results" in warnings
    with zipfile.ZipFile(io.BytesIO(upload(out, "moodle-feedback", sheet)[0])) as archive:
        assert sorted({name.split("/")[0] for name in archive.namelist()}) == ["Team A_12_assignsubmission_file"]


GRADEBOOK = """Student,ID,SIS User ID,SIS Login ID,Section,Quiz (8841),Exam 1 (8842),Current Score
,,,,,,Manual Posting,
    Points Possible,,,,,10.00,4.00,(read only)
"One, Student",5501,007,one,Lab A,9.00,{},90
"Two, Student",5502,5501,two,Lab A,8.00,{},80
"Three, Student",5503,009,three,Lab B,7.00,EX,70
"=Four, Student",5504,010,four,Lab B,6.00,2.00,60
"""


@pytest.fixture(scope="module")
def canvas(tmp_path_factory):
    return mark(tmp_path_factory.mktemp("canvas"), {
        "onestudent_5501_90377_lists-1.cpp": RIGHT, "twostudent_LATE_5502_90211_lists.cpp": HALF_RIGHT,
        "threestudent_5503_90212_lists.cpp": RIGHT})


def test_canvas_gradebook_changes_only_in_the_exams_column(canvas):
    assert {student: row["flags"] for student, row in marks(canvas).items()} == {"5501": "", "5502": "late", "5503": ""}
    content, warnings = upload(canvas, "canvas", GRADEBOOK.format("", ""))
    assert content.decode() == GRADEBOOK.format("4", "1.5")
    assert "5503 (threestudent) has EX" in warnings and "5504 (=Four, Student) is not in the results" in warnings
    assert warnings.count("\n") == 2


def test_a_column_that_is_in_doubt_must_be_named(canvas):
    sheet = GRADEBOOK.replace("Exam 1", "Midterm")
    content, message = upload(canvas, "canvas", sheet.format("", ""), status=2)
    assert content is None and 'choose "Quiz (8841)" or "Midterm (8842)" with --column' in message
    for name in ("midterm", "8842", "Midterm (8842)"):
        assert upload(canvas, "canvas", sheet.format("", ""), "--column", name)[0].decode() == sheet.format("4", "1.5")


@pytest.mark.parametrize("system, sheet, message", [
    ("canvas", None, "name it with --sheet FILE"),
    ("canvas", WORKSHEET, 'no column is headed "ID"; expected the gradebook exported from Canvas'),
    ("canvas", "Student,ID,Exam 1 (1)\nStudent One,1,\n", "nobody here is in the cohort"),
    ("blackboard", GRADEBOOK, "no column is one for grades"),
    ("moodle-feedback", None, "not of a Moodle download"),
    ("csv", GRADEBOOK, "--sheet, --column and --scale need"),
], ids=["no sheet", "moodle's", "another class", "canvas's", "no folders", "no upload"])
def test_the_wrong_sheet_is_refused(canvas, system, sheet, message):
    content, said = upload(canvas, system, sheet, status=2)
    assert content is None and message in said


def attempt(user, name, time, files, comment=""):
    """`files` maps each stored name to its original name and content."""
    stem = f"Exam_1_{user}_attempt_2026-05-04-{time}"
    receipt = f"Name: {name} ({user})\r\nAssignment: Exam_1\r\n\r\nComments:\r\n{comment}\r\n\r\nFiles:\r\n" + "".join(
        f"\tOriginal filename: {original}\r\n\tFilename: {stem}_{stored}\r\n\r\n"
        for stored, (original, _) in files.items())
    return {f"{stem}.txt": receipt, **{f"{stem}_{stored}": content for stored, (_, content) in files.items()}}


def test_blackboard_takes_the_latest_attempt_whole_and_keeps_the_sheets_encoding(tmp_path):
    uses_header = '#include "my factor.h"\nlong twice(long n) { return FACTOR * n; }\n'
    out = mark(tmp_path, {
        **attempt("s_one", "Student One", "09-00-00",
                  {"lists.cpp": ("lists.cpp", WRONG), "my20factor.h": ("my factor.h", "#define FACTOR 3\n")}),
        **attempt("s_one", "Student One", "09-59-00",
                  {"lists.cpp": ("lists.cpp", uses_header), "my20factor.h": ("my factor.h", "#define FACTOR 2\n")}),
        **attempt("two", "Student Two", "10-30-00", {"lists.cpp": ("lists.cpp", RIGHT)}, "Name: Student One (s_one)")})
    assert totals(out) == {"s_one": "4", "two": "3"}
    assert "Of 2 attempts, the latest (2026-05-04-09-59-00) was taken." in result(out, "s_one")["notes"]
    sheet = ('"Last Name"\t"First Name"\t"Username"\t"Total [Total Pts: up to 4 Score] |1"\t'
             '"Exam 1 [Total Pts: 4 Score] |337001"\t"Feedback to Learner"\t"Feedback Format"\n'
             '"One"\t"Student"\t"s_one"\t""\t"Needs Grading"\t"a < b"\t"SMART_TEXT"\n'
             '"Two"\t"Student"\t"two"\t""\t"Needs Grading"\t""\t""\n').encode("utf-16")
    content, warnings = upload(out, "blackboard", sheet)
    filled = rows(content, "utf-16", "\t")
    assert [(row[2], row[3], row[4], row[6]) for row in filled[1:]] == [
        ("s_one", "", "4", "HTML"), ("two", "", "3", "HTML")]
    assert filled[1][5].startswith("a &lt; b<pre") and '\t"4"\t' in content.decode("utf-16") and not warnings

    tickmark("adjust", out, "--student", "s_one", "--file", "attempt-2026-05-04-09-00-00/lists.cpp", "--why", "appeal")
    tickmark("mark", tmp_path / "exam", tmp_path / "download.zip", "--out", out)
    assert totals(out)["s_one"] == "0"


METADATA = """---
submission_1:
  :submitters:
  - :name: Student One
    :sid: '007'
    :email: one@example.org
  - :name: !binary |-
      Wm/DqyBUd28=
    :sid:
    :email: two@example.org
  :created_at: &1 2026-05-04 08:59:00.000000000 Z
  :results: {tests: [{name: x, score: 1}]}
  :history:
  - :submitters: [{":name": Student Nine, ":sid": 9}]
    :created_at: 2026-05-09 09:00:00.000000000 Z
submission_2:
  :submitters:
  - :name: Student Three
    :sid: 010
    :email: three@example.org
  :created_at: 2026-05-04 09:01:00.000000000 Z
submission_3:
  :submitters:
  - :name: Student Four
    :sid: 011
  :created_at: *1
"""


def test_gradescope_export_reaches_a_gradebook_by_student_number(tmp_path):
    out = mark(tmp_path, {"assignment_5_export/submission_metadata.yml": METADATA,
                          "assignment_5_export/submission_1/lists.cpp": RIGHT,
                          "assignment_5_export/submission_2/lists.cpp": HALF_RIGHT}, status=3)
    assert totals(out) == {"007": "4", "two@example.org": "4", "010": "0.5", "011": ""}
    assert marks(out)["two@example.org"]["name"] == "Zoë Two"
    assert marks(out)["011"]["status"] == "not-marked"
    content, warnings = upload(out, "canvas", GRADEBOOK.format("", ""), status=3)
    assert content.decode() == GRADEBOOK.format("4", "").replace("6.00,2.00", "6.00,0.5")
    assert "two@example.org (Zoë Two) has no row" in warnings


def test_nothing_handed_in_is_told_from_an_earned_zero(tmp_path):
    out = mark(tmp_path, {"a/lists.cpp": RIGHT, "b/": "", "c/lists.cpp": "", "d/lists.cpp": RIGHT})
    assert [(row["status"], row["total"]) for row in marks(out).values()] == [
        ("marked", "4"), ("missing", ""), ("marked", "0"), ("marked", "4")]
