"""Every format of `report` and `check`, read back as its consumer would read it."""
import csv
import io
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import jsonschema
import pytest

from driver import ROOT, feedback, marks, shared, tickmark
from small_class import TWICE, GREET, marked_class

FORMATS = ["text", "csv", "json", "junit", "tap", "markdown", "github", "gradescope", "html"]
MARKUP = "::error::a ##[error] # TODO | <b>"
NOISY = TWICE + r'''#include <cstdio>
std::string greet(const std::string& name) {
  std::fputs("::error::x\r::error::y\n##[error]z\nBail out!\nok 99\n```\n\x1b[2J\xe0[[ATTACHMENT|x]]", stdout);
  return "<b>x</b> & ]]> %0A" + name;
}
'''
TOTALS = {"right": "6", "squares": "5.33", "noisy": "2", "typo": "0", MARKUP: "2", "=1+1": "6"}


@pytest.fixture(scope="module")
def out(tmp_path_factory):
    return marked_class(tmp_path_factory.mktemp("reports"), {
        "noisy/sums.cpp": NOISY, f"{MARKUP}/sums.cpp": NOISY, "=1+1/sums.cpp": TWICE + GREET,
        "typo/sums.cpp": TWICE.replace("2 * n", "2 * m")})


def report(out, form, *options, status=None, **more):
    if status is None:
        status = 0 if "--student" in options and "two-files" not in options else 3
    return tickmark("report", out, "--format", form, *options, status=status, **more).stdout


def rows(text, **dialect):
    return list(csv.DictReader(io.StringIO(text), **dialect))


def test_the_csv_report_is_marks_csv(out):
    assert report(out, "csv").encode() == (out / "marks.csv").read_bytes()
    assert list(marks(out)["squares"].items()) == [
        ("id", "squares"), ("name", ""), ("status", "marked"), ("total", "5.33"), ("max", "6"), ("automatic", "5.33"),
        ("q1", "1.33"), ("q2a", "4"), ("compilation_penalty", "0"), ("late_penalty", "0"), ("other_penalty", "0"),
        ("flags", ""), ("automatic_q1", "1.33"), ("automatic_q2a", "4")]
    assert marks(out)["'=1+1"]["total"] == "6"


def test_csv_for_other_locales_is_asked_for_and_never_guessed(out):
    assert report(out, "csv", env={"LC_ALL": "fr_FR.UTF-8"}) == report(out, "csv", env={"LC_ALL": "C"})
    one = ("--student", "squares", "--decimal-comma")
    assert rows(report(out, "csv", *one))[0]["q1"] == "1,33"
    text = report(out, "csv", *one, "--semicolons", "--bom")
    assert text.startswith("\ufeffid;name;") and ";1,33;" in text


@pytest.mark.parametrize("student", ["right", "squares", "typo", MARKUP])
def test_every_format_gives_the_same_total(out, student):
    readers = {
        "csv": lambda text: rows(text)[0]["total"],
        "json": lambda text: str(json.loads(text)["students"][0]["total"]),
        "junit": lambda text: ElementTree.fromstring(text).find(".//property[@name='total']").get("value"),
        "tap": lambda text: re.search(r" total=(\S+)", text)[1],
        "gradescope": lambda text: str(json.loads(text)["score"]),
        "html": lambda text: re.search(r'"total"><b>(\S+)</b> / 6', text)[1],
    }
    for form in FORMATS:
        read = readers.get(form, lambda text: re.search(r"Total: (\S+) of 6 marks", text)[1])
        assert read(report(out, form, "--student", student)) == TOTALS[student], form


def test_json_follows_the_published_schema_which_names_every_field(out):
    def closed(node):
        return {**node, "additionalProperties": False} if "required" in node else node

    schema = json.loads((ROOT / "docs" / "report.schema.json").read_text(), object_hook=closed)
    jsonschema.Draft202012Validator.check_schema(schema)
    for text in report(out, "json"), report(out, "json", "--reveal"), (out / "feedback/typo/result.json").read_text():
        jsonschema.validate(json.loads(text), schema)


def test_junit_is_valid(out, tmp_path):
    report(out, "junit", "--reveal", "--output", tmp_path / "out.xml")
    subprocess.run(["xmllint", "--noout", "--schema", shared("schemas/junit-10.xsd"), tmp_path / "out.xml"], check=True)


def test_prove_counts_the_failures_that_junit_does(out, tmp_path):
    root = ElementTree.fromstring(report(out, "junit"))
    tests = [(case.get("classname"), case.get("name")) for case in root.iter("testcase")]
    assert len(set(tests)) == len(tests) == int(root.get("tests"))
    assert (root.get("failures"), root.get("errors")) == ("9", "1")
    assert (len(root.findall(".//failure")), len(root.findall(".//error"))) == (9, 1)
    report(out, "tap", "--output", tmp_path / "out.tap")
    proved = subprocess.run(["prove", "-e", "cat", tmp_path / "out.tap"], capture_output=True, text=True, check=False)
    assert f"Tests: {len(tests)} Failed: 10)" in proved.stdout
    assert "Parse errors" not in proved.stdout


@pytest.mark.parametrize("form", FORMATS)
def test_hidden_cases_stay_hidden_unless_revealed(out, form):
    assert "confidential" not in report(out, form, "--student", "noisy")
    assert form == "csv" or "confidential" in report(out, form, "--student", "noisy", "--reveal")


def test_what_a_student_is_sent_has_no_hidden_case_and_nobody_else(out):
    sent = sorted((out / "feedback" / "noisy").iterdir())
    assert [path.name for path in sent] == ["feedback.html", "feedback.txt", "result.json"]
    for text in (path.read_text() for path in sent):
        assert "Any name will do." in text and "confidential" not in text and "squares" not in text
    assert feedback(out, "noisy") == report(out, "text", "--student", "noisy")


@pytest.mark.parametrize("form", FORMATS)
def test_a_students_text_is_never_a_directive(out, form):
    text = report(out, form, "--student", MARKUP, "--reveal") + ("" if form == "gradescope" else report(out, form))
    assert not re.search(r"##\[|\[\[ATTACHMENT|[\x00-\x08\x0b-\x1f]", text)
    commands = [line for line in text.splitlines() if line.lstrip().startswith("::")]
    assert bool(commands) == (form == "github")
    assert all(re.match(r"::(notice|error) (file=sums\.cpp,(line=\d+,)?)?title=[^:,]+::", line) for line in commands)


def test_markdown_fences_what_was_printed(out):
    text = report(out, "markdown", "--student", MARKUP)
    inside = re.findall(r"^````text\n(.*?)^````$", text, re.S | re.M)
    assert len(inside) == 1 and "| ```" in inside[0] and "<b>x</b>" in inside[0]
    assert "<b>" not in text.replace(inside[0], "")


def test_github_appends_a_summary_and_points_at_the_line(out, tmp_path):
    summary = tmp_path / "summary.md"
    summary.write_text("earlier\n")
    log = report(out, "github", "--student", "typo", env={"GITHUB_STEP_SUMMARY": str(summary)})
    assert "\n::error file=sums.cpp,line=2,title=Does not compile::" in log
    assert summary.read_text() == "earlier\n" + report(out, "markdown", "--student", "typo") + "\n"


def test_a_student_who_could_not_be_marked_is_never_a_zero(out):
    shown = {form: report(out, form, "--student", "two-files") for form in FORMATS}
    assert [rows(shown["csv"])[0][column] for column in ("status", "total", "q1")] == ["not-marked", "", ""]
    assert json.loads(shown["json"])["students"][0]["total"] is None
    assert not {"score", "tests"} & json.loads(shown["gradescope"]).keys()
    assert "<error " in shown["junit"] and "severity: error" in shown["tap"] and "::error " in shown["github"]
    assert "Not marked: " in shown["text"] and "Not marked: " in shown["markdown"]


def test_the_class_summary_explains_each_absent_mark(out):
    text = report(out, "text")
    assert "8 students: 6 marked, 1 missing, 1 not marked." in text
    assert "Out of 6: mean 3.56, median 3.67, lowest 0, highest 6." in text
    assert "\nabsent is missing: " in text and "\ntwo-files was not marked: " in text


@pytest.mark.parametrize("student, least, status", [
    ("squares", "16/3", 0), ("squares", "5.334", 1), ("squares", "88%", 0), ("squares", "89%", 1), ("absent", "0", 1),
    ("two-files", "0", 3), ("right", "most", 2)])
def test_min_mark_decides_the_exit_status(out, student, least, status):
    report(out, "tap", "--student", student, "--min-mark", least, status=status)


def test_check_renders_as_report_does(out):
    arguments = ("check", out.parent / "class" / "squares", "--spec", out.parent, "--format", "gradescope")
    assert tickmark(*arguments, status=1).stdout == report(out, "gradescope", "--student", "squares")
    tickmark(*arguments, "--min-mark", "5")


@pytest.mark.parametrize("options, message", [
    (["--format", "junti"], 'unknown format "junti"; did you mean "junit"?'),
    (["--student", "sqares"], 'there is no student "sqares"; did you mean "squares"?'),
    (["--format", "gradescope"], "the gradescope format holds one student; choose one with --student"),
    (["--output", "."], "--output: . is a folder, not a file"),
    (["--semicolons"], "need --format csv")])
def test_bad_usage_is_named(out, options, message):
    assert message in tickmark("report", out, *options, status=2).stderr


def test_a_damaged_or_unfinished_folder_gives_no_marks(out, tmp_path):
    assert "not a results folder" in tickmark("report", tmp_path, status=2).stderr
    copy = shutil.copytree(out, tmp_path / "out")
    (copy / "results" / "right.json").write_text("{")
    assert "right.json: this file is damaged" in tickmark("report", copy, status=2).stderr
    (copy / "results" / "right.json").unlink()
    assert 'the result of "right" is absent' in tickmark("report", copy, status=2).stderr
