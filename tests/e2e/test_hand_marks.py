"""Questions that a person marks: the spec, the reports, the sheet of marks and the server."""
import json
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import jsonschema
import pytest
import yaml

import hand_class
from driver import ROOT, feedback, marks, tickmark, write
from hand_class import RIGHT, SPEC, mark, serving, uploaded_grades

HEADINGS = "student,question,criterion,marks,comment\n"

original, folder = hand_class.original, hand_class.folder


def record(folder, rows, *options, who="first", status=0):
    write(folder, {"sheet.csv": HEADINGS + rows})
    return tickmark("review", folder / "out", "--from", folder / "sheet.csv", "--who", who, *options, status=status)


def row(folder, student, *columns):
    return [marks(folder / "out")[student][column] for column in columns]


def report(folder, name, *options, **more):
    return tickmark("report", folder / "out", "--format", name, *options, **more).stdout


def valid_json(folder):
    document = json.loads(report(folder, "json"))
    jsonschema.validate(document, json.loads((ROOT / "docs/report.schema.json").read_text()))
    return document


def test_nobody_has_a_total_while_they_await_hand_marks(original):
    assert row(original, "s103", "status", "total", "max", "automatic", "q1", "qstyle", "q2") == [
        "awaiting", "", "6", "3", "2", "", "1"]
    assert row(original, "s105", "status") == ["missing"]
    student = valid_json(original)["students"][0]
    assert (student["status"], student["total"]) == ("awaiting", None)
    assert [question["mark"] for question in student["questions"]] == [2, None, 2]
    assert uploaded_grades(original) == [""] * 4
    assert "total=" not in report(original, "tap") and 'name="total"' not in report(original, "junit")
    for name in ("text", "markdown", "github", "html"):
        text = report(original, name, "--student", "s101")
        assert "Awaiting" in text and "Total:" not in text and 'class="total"' not in text
        assert "awaiting" in report(original, name) and "mean 3" not in report(original, name)
    assert json.loads((original / "out/run.json").read_text())["format"] == 2


def test_check_kits_gradescope_and_the_pass_mark_score_the_automatic_questions(original, tmp_path):
    jsonschema.validate(yaml.safe_load(SPEC), json.loads((ROOT / "docs/exam.schema.json").read_text()))
    tickmark("kit", original / "exam.yaml", "--lang", "python", "--out", tmp_path / "kit")
    write(tmp_path / "kit", {"runs.py": RIGHT})
    text = tickmark("check", "--min-mark", "100%", cwd=tmp_path / "kit").stdout
    assert "Total: 4 of 4 marks" in text and "3 more marks are given by hand" in text
    assert "given by hand" in (tmp_path / "kit/README.md").read_text()
    scored = json.loads(report(original, "gradescope", "--student", "s103"))
    assert (scored["score"], len(scored["tests"])) == (3, 2) and "given by hand" in scored["output"]
    report(original, "text", "--student", "s103", "--min-mark", "75%")
    report(original, "text", "--student", "s103", "--min-mark", "76%", status=1)


def test_verify_tries_the_automatic_questions(tmp_path):
    write(tmp_path, {"exam.yaml": SPEC + "reference: model.py\n", "model.py": RIGHT})
    assert "earns 4 of 4, apart from marks given by hand" in tickmark("verify", tmp_path, status=None).stdout


@pytest.mark.parametrize("old, new, message", [
    ("comments: 1", "comments: 2", ":15:12: error: question style has 3 marks, but its criteria add up to 4"),
    ("{clarity: 2, comments: 1}", "true", "needs a rubric"),
    ("comments: 1}", "Clarity: 1}", "two criteria"),
    ("marks: 3", "marks: 3\n        hidden: true", 'cannot have "hidden"'),
    ("cap: 6", "cap: 0", ":5:6: error: a cap of 0"),
])
def test_a_faulty_rubric_is_located(original, tmp_path, old, new, message):
    write(tmp_path, {"exam.yaml": SPEC.replace(old, new)})
    assert message in tickmark("check", original / "class/s101", "--spec", tmp_path, status=2).stderr


def test_a_sheet_finishes_students_up_to_the_cap_and_they_see_its_comments(folder):
    record(folder, "s101,style,clarity,2,Neat <b>work</b>\ns101,Style,Comments,1,\ns103,style,clarity,0.5,\ns104,,,,\n")
    assert row(folder, "s101", "status", "total", "qstyle") == ["marked", "6", "3"]
    assert row(folder, "s103", "status", "total", "qstyle") == ["awaiting", "", ""]
    record(folder, "s103,style,comments,0,\n")
    assert uploaded_grades(folder) == ["6", "", "3.5", ""]
    for name in ("text", "markdown", "github", "html", "json", "junit", "tap", "gradescope"):
        text = report(folder, name, "--student", "s101")
        assert "clarity" in text and "Neat" in text, name
    assert "<b>work" not in report(folder, "html", "--student", "s101")
    assert valid_json(folder)["students"][0]["over_cap"] == 1
    tickmark("adjust", folder / "out", "--student", "s101", "--penalty", "1", "--why", "a test")
    assert row(folder, "s101", "total") == ["5"]


@pytest.mark.parametrize("faulty, message", [
    ("s102,style,clarity,2.5,", "out of 2, so 2.5 is out of range"), ("s102,style,clarity,-1,", "out of range"),
    ("s102,style,clarity,1,5", "may be the mark 1,5"), ("s102,1,clarity,1,", "not marked by hand"),
    ("s102,style,speed,1,", "no criterion"), ("s999,style,clarity,1,", "no student"),
    ("s105,style,clarity,1,", "no work"), ("s101,style,clarity,1,", "also given"),
    ("s102,style,clarity,,Hm", "no marks"),
])
def test_a_faulty_sheet_is_refused_whole(folder, faulty, message):
    error = record(folder, f"s101,style,clarity,2,\n{faulty}\n", status=2).stderr
    assert "sheet.csv:3" in error and message in error
    assert not (folder / "out/hand-marks.yaml").exists()


def test_markers_who_differ_leave_the_student_awaiting_until_it_is_settled(folder):
    record(folder, "s103,style,clarity,2,\ns103,style,comments,1,\n")
    said = record(folder, "s103,style,clarity,1,\n", who="second").stdout
    assert "s103, question style, clarity: first gave 2, second gave 1" in said
    assert row(folder, "s103", "status", "total", "flags") == ["awaiting", "", "markers-disagree"]
    record(folder, "s103,style,clarity,1.5,\n", "--settle", who="third")
    assert row(folder, "s103", "status", "total", "flags") == ["marked", "5.5", ""]
    record(folder, "s103,style,clarity,0,\n", who="second")
    assert row(folder, "s103", "status") == ["awaiting"]


def test_marking_again_keeps_hand_marks_and_flags_changed_work(folder):
    record(folder, "".join(f"{id},style,clarity,1,\n{id},style,comments,0,\n" for id in ("s101", "s103")))
    write(folder, {"class/s101/runs.py": RIGHT.replace("\n", "\r\n").encode(), "class/s103/runs.py": RIGHT})
    assert "s103: 4 -> 5" in mark(folder).stdout
    assert [row(folder, id, "total", "flags") for id in ("s101", "s103")] == [["5", ""], ["5", "hand-marks-stale"]]
    write(folder, {"exam.yaml": SPEC.replace("{clarity: 2, comments: 1}", "{clarity: 0.5, comments: 2.5}")})
    assert "out of range" in mark(folder).stderr
    assert row(folder, "s101", "status") == ["awaiting"]


def test_a_line_that_was_cut_short_loses_nothing_else(folder):
    record(folder, "s101,style,clarity,1,\n")
    with open(folder / "out/hand-marks.yaml", "a") as file:
        file.write('- {student: "s101", question: "style", criterion: "comments", marks: 1, wo')
    assert "cut short" in tickmark("report", folder / "out").stderr
    record(folder, "s101,style,comments,0,\n")
    assert row(folder, "s101", "total") == ["5"]


def test_a_decision_for_everyone_reaches_each_student_without_flagging_them(folder):
    tickmark("adjust", folder / "out", "--everyone", "--question", "2", "--add", "0.5", "--why", "a misprint")
    assert [row(folder, id, "q2", "total", "flags") for id in ("s101", "s103")] == [["2", "", ""], ["1.5", "", ""]]
    assert "a misprint" in feedback(folder / "out", "s104")
    tickmark("adjust", folder / "out", "--everyone", "--file", "runs.py", "--why", "no", status=2)


def test_the_same_code_is_shown_only_to_the_examiner(original, tmp_path):
    said = tickmark("review", original / "out", "--list").stdout
    assert "s101, s102: the whole file" in said and "s103" not in said
    assert "same" not in feedback(original / "out", "s102")
    report(original, "sources", "--output", tmp_path / "sources")
    assert (tmp_path / "sources/python/submissions/s101/runs.py").read_text() == RIGHT
    assert "def longestRun" in (tmp_path / "sources/python/base/runs.py").read_text()
    report(original, "sources", "--output", original / "class", status=2)


def test_the_server_answers_only_its_own_page(folder):
    with serving(folder / "out", "first") as server:
        root = f"http://127.0.0.1:{server.port}/"
        assert server.fetch("")[0] == 200
        assert {server.fetch(path, base=root)[0] for path in ("", "api/class", "0" * 32 + "/api/class")} == {403}
        assert server.fetch("api/class", headers={"Host": "other.invalid"})[0] == 403
        assert server.fetch("api/note", b"{}", {"Origin": "http://other.invalid"})[0] == 403
        assert {server.fetch(path)[0] for path in ("run.json", "../run.json", "%2e%2e/exam.yaml")} == {404}
        assert "in use" in tickmark("review", folder / "out", "--port", server.port, "--who", "x", status=2).stderr
        given = {"comments": "1", "clarity": "3"}
        refusal = server.api("marks", 400, **server.students()[0], question="style", marks=given)
        assert "out of 2" in refusal["error"] and not (folder / "out/hand-marks.yaml").exists()


def test_no_known_name_is_sent_to_an_anonymous_page(folder):
    record(folder, "s101,style,clarity,1,Ask Zephyr\n")
    with serving(folder / "out", "first", "--anonymous") as server:
        paths = ["class", "attention", "comments", *("student/" + one["student"] for one in server.students())]
        sent = "".join(server.fetch("api/" + path)[1] for path in paths)
    assert "By [hidden]" in sent and "longestRun" in sent
    assert [word for word in ("s10", "Pupil", "Quillon", "Zephyr", "Marlowe", "Øster") if word in sent] == []


def test_two_markers_work_at_once_and_the_second_is_sent_no_first_mark(folder):
    with serving(folder / "out", "first") as first, serving(folder / "out", "second", "--second", "50%") as second:
        students = first.students()[:4]
        for one in students:
            first.api("comment", **one, line=1, text="Telltale", question="style",
                      criterion="clarity", deduction="0.25")
            first.api("marks", **one, question="style", marks={"clarity": "2"})
        rows = second.api("class")["students"]
        sample = [one["key"] for one in rows if one["states"]["style"] == "todo"]
        assert len(sample) == 2
        sent = second.fetch("api/revealed/" + sample[0])[1]
        assert "1.75" not in sent and "Telltale" not in sent

        def give(server, given):
            for one in students * 5:
                server.api("marks", **one, question="style", marks=given)

        with ThreadPoolExecutor() as pool:
            list(pool.map(give, (first, second), ({"comments": "1"}, {"clarity": "1.75", "comments": "1"})))
    assert [row(folder, f"s10{n}", "qstyle") for n in range(1, 5)] == [["2.75"]] * 4
    assert len(yaml.safe_load((folder / "out/hand-marks.yaml").read_text())) == 1 + 1 + 8 + 20 + 40


def test_a_stored_folder_with_hand_marks_gives_the_same_marks(tmp_path):
    frozen = Path(__file__).parent / "data/format-2-hand-marks"
    assert tickmark("report", frozen, "--format", "csv").stdout == (frozen / "marks.csv").read_text()
    assert "Name this." in tickmark("report", frozen, "--student", "s101").stdout
