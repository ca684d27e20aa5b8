"""An exam of several files: which is which, and what one may and may not cost another."""
import json
import re
import shutil
import textwrap
import zipfile

import jsonschema
import pytest

from driver import ROOT, feedback, marks, result, tickmark, write
from hand_class import serving
from two_files import SPEC, SUMS, SUMS_C, TALLY, write_exam

RAISES = TALLY.replace("return self.n", "return self.n // 0")
CLASS = {
    "right": {"sums.c": SUMS_C, "tally.py": TALLY, "my-cases.yaml": "- half 2 == 1\n- t = Tally 2; t.count == 2\n"},
    "lacks-tally": {"sums.py": SUMS, "helper.py": TALLY, "test_tally.py": TALLY},
    "lacks-sums": {"tally.py": SUMS + TALLY},
    "renamed": {"my_sums.py": SUMS, "tally/main.py": TALLY},
    "two-tallies": {"sums.py": SUMS, "a/tally.py": TALLY, "b/tally.py": RAISES},
    "both-broken": {"sums.py": SUMS + "def (\n", "tally.py": TALLY + "def (\n"},
    "sums-broken": {"sums.py": "def total(\n", "tally.py": RAISES},
    "imports": {"sums.py": SUMS, "tally.py": "import sums\n" + TALLY.replace("+= n", "= sums.total([self.n, n])")},
    "overwrites": {"sums.py": SUMS, "tally.py": TALLY.replace("+= n", "= n")},
    "unnamed": {"one.py": SUMS, "two.py": TALLY},
    "nothing": {"README.md": "Sorry."},
}


def mark(folder, *options, status=3):
    return tickmark("mark", folder, folder / "class", "--out", folder / "out", "-j1", *options, status=status)


def row(out, student):
    cells = marks(out)[student]
    return [cells[name] for name in ("status", "total", "q1", "q2", "q3", "flags")]


@pytest.fixture(scope="module")
def marked(tmp_path_factory):
    folder = write_exam(tmp_path_factory.mktemp("several"))
    write(folder / "class", {f"{who}/{name}": text for who, files in CLASS.items() for name, text in files.items()})
    with zipfile.ZipFile(folder / "class/zipped.zip", "w") as archive:
        archive.writestr("work/sums.py", SUMS)
        archive.writestr("work/Tally.py", TALLY)
    mark(folder)
    return folder


@pytest.fixture
def folder(marked, tmp_path):
    return shutil.copytree(marked, tmp_path / "copy")


def test_each_student_has_one_row_and_each_file_costs_only_its_own_questions(marked):
    assert {student: row(marked / "out", student) for student in marks(marked / "out")} == {
        "right": ["marked", "8", "2", "4", "2", ""],
        "zipped": ["marked", "8", "2", "4", "2", "file-guessed"],
        "imports": ["marked", "8", "2", "4", "2", ""],
        "renamed": ["marked", "8", "2", "4", "2", "file-guessed"],
        "overwrites": ["marked", "5", "2", "1", "2", ""],
        "lacks-tally": ["marked", "4", "2", "0", "2", "file-missing"],
        "lacks-sums": ["marked", "4", "0", "4", "0", "file-missing"],
        "both-broken": ["marked", "7", "2", "4", "2", "did-not-compile salvaged"],
        "sums-broken": ["marked", "0", "0", "0", "0", "did-not-compile salvaged"],
        "two-tallies": ["not-marked", "", "2", "", "2", ""],
        "unnamed": ["not-marked", "", "", "", "", ""],
        "nothing": ["missing", "", "", "", "", ""],
    }
    assert json.loads((marked / "out/run.json").read_text())["format"] == 3


def test_feedback_says_which_file_each_thing_is_about(marked):
    out = marked / "out"
    assert "Not run, because the file tally was not found." in feedback(out, "lacks-tally")
    assert 'also holds "helper.py" and "test_tally.py"' in feedback(out, "lacks-tally")
    assert re.findall(r"(\S+) does not compile:", feedback(out, "both-broken")) == ["sums.py", "tally.py"]
    assert "Likely mistake: overwrites the count" in feedback(out, "overwrites")
    assert feedback(out, "right").count("  Passed: ") == 2
    assert re.findall(r"Question (\d)", feedback(out, "two-tallies")) == ["1", "3"]

    page = (out / "feedback/sums-broken/feedback.html").read_text()
    assert re.findall(r'<li id="([\w-]+)" class="blamed">\s*([^<]*)', page) == [
        ("sums-L1", "def total("), ("tally-L9", "return self.n // 0")]
    annotations = tickmark("report", out, "--student", "sums-broken", "--format", "github").stdout
    assert set(re.findall(r"file=([\w.]+),line=(\d+)", annotations)) == {("sums.py", "1"), ("tally.py", "9")}
    partial = json.loads(tickmark("report", out, "--student", "two-tallies", "--format", "gradescope",
                                  status=None).stdout)
    assert "score" not in partial and "tests" not in partial


def test_the_json_report_lists_the_files(marked):
    report = json.loads(tickmark("report", marked / "out", "--format", "json", status=None).stdout)
    jsonschema.validate(report, json.loads((ROOT / "docs/report.schema.json").read_text()))
    students = {student["id"]: student for student in report["students"]}
    assert [list(file.values()) for file in students["lacks-sums"]["files"]] == [
        ["sums", "missing", None, None, None], ["tally", "marked", "python", "tally.py", True]]
    assert (students["lacks-sums"]["file"], students["right"]["language"]) == ("tally.py", "c")
    assert [question["file_name"] for question in students["right"]["questions"]] == ["sums", "tally", "sums"]
    assert {(one["file"], one["line"]) for one in students["both-broken"]["build_problems"]} == {
        ("sums.py", 7), ("tally.py", 10)}


def test_a_dry_run_shows_every_file(marked):
    text = tickmark("mark", marked, marked / "class", "--dry-run").stdout
    assert re.search(r"^right +sums.c \(c\), tally.py \(python\)$", text, re.MULTILINE)
    assert re.search(r"^lacks-sums +sums missing, tally.py \(python\)  \[file-missing\]$", text, re.MULTILINE)
    assert re.search(r"^two-tallies +sums.py \(python\), tally undecided: .* --file 'PATH as tally'", text,
                     re.MULTILINE)
    assert "12 students: 9 to mark, 1 missing, 2 undecided." in text


def test_the_examiner_chooses_each_file(folder):
    def choose(student, choice, status=0):
        return tickmark("adjust", folder / "out", "--student", student, "--file", choice, "--why", "seen",
                        status=status)

    assert "helper.py as tally" in choose("lacks-tally", "helper.py").stdout
    choose("two-tallies", "a/tally.py")
    assert 'write "one.py as NAME", where NAME is sums or tally' in choose("unnamed", "one.py", 2).stderr
    choose("unnamed", "two.py as sums")
    choose("unnamed", "two.py as tally")
    assert "again to mark one.py as sums" in choose("unnamed", "one.py as sums").stderr
    assert "again" not in mark(folder, status=0).stderr
    for student in ("lacks-tally", "two-tallies", "unnamed"):
        assert row(folder / "out", student) == ["marked", "8", "2", "4", "2", "adjusted"]


def test_a_change_to_one_file_marks_only_those_that_use_it_again(folder):
    def digests(student):
        return [file["build_digest"] for file in result(folder / "out", student)["files"]]

    before = {student: digests(student) for student in ("overwrites", "imports")}
    for student in before:
        write(folder, {f"class/{student}/sums.py": SUMS.replace("sum(xs)", "0")})
    # A stored result that is used again keeps this, and one that is made afresh cannot have it.
    stored = result(folder / "out", "overwrites")
    stored["questions"][1]["diagnosis"]["advice"] = "From the earlier run."
    del stored["sha256"]
    (folder / "out/results/overwrites.json").write_text(json.dumps(stored))
    mark(folder)
    assert "From the earlier run." in feedback(folder / "out", "overwrites")
    assert [old == new for old, new in zip(before["overwrites"], digests("overwrites"))] == [False, True]
    assert row(folder / "out", "overwrites")[1:5] == ["3", "0", "1", "2"]
    assert row(folder / "out", "imports")[1:5] == ["3", "0", "1", "2"]


def test_shards_merge_into_the_same_marks(folder):
    for shard in (1, 2):
        tickmark("mark", folder, folder / "class", "--shard", f"{shard}/2", "--part-of", folder / "out",
                 "--out", folder / f"shard{shard}", status=None)
    tickmark("merge", folder / "shard1", folder / "shard2", "--out", folder / "merged", status=3)
    assert marks(folder / "merged") == marks(folder / "out")


def test_check_takes_the_folder_or_any_file_and_call_reaches_each(marked):
    def check(path, *options, status=0):
        return tickmark("check", marked / "class" / path, "--spec", marked, *options, status=status).stdout

    for path in ("imports", "imports/tally.py"):
        assert "Total: 8 of 8" in check(path)
    assert "Total: 2 of 2" in check("two-tallies", "--question", "1")
    assert "keep one source file called tally" in check("two-tallies", status=3)
    calls = ["half 7", "t = Tally 1; t.add 1; t.count"]
    assert tickmark("call", marked, *calls).stdout == "3\n2\n"
    lacking = tickmark("call", marked, *calls, "--submission", marked / "class/lacks-tally")
    assert lacking.stdout == "4\nfailed: not implemented\n" and "there is no tally" in lacking.stderr


def test_verify_tries_every_file(folder):
    write_exam(folder, SPEC + "samples: {folder: class, marks: {right: 8, lacks-sums: {total: 4, 2: 4}}}\n")
    report = tickmark("verify", folder, "-j1").stdout
    for line in ("earns 8 of 8", "Starters: 2 of 2", "Samples: 2 of 2", "Mistakes: 1 of 1"):
        assert line in report


def test_a_kit_has_a_starter_for_each_file_and_can_be_handed_in_whole(marked, tmp_path):
    kit = tmp_path / "class/whole-kit"
    tickmark("kit", marked, "--lang", "python", "--out", kit)
    assert "`sums.py` and `tally.py`" in (kit / "README.md").read_text()
    assert "class Tally" in (kit / "tally.py").read_text() and "Tally" not in (kit / "sums.py").read_text()
    write(kit, {"sums.py": SUMS.replace("(n + 1)", "n"), "tally.py": TALLY.replace("+= n", "= n")})
    assert "overwrites the count" in tickmark("check", cwd=kit, status=1).stdout
    write(kit, {"tally.py": TALLY})
    assert "Total: 6 of 6" in tickmark("check", cwd=kit).stdout
    assert "sums.py and tally.py" in tickmark("kit", marked, "--lang", "python", "--out", kit, status=2).stderr
    tickmark("mark", marked, kit.parent, "--out", tmp_path / "out")
    assert row(tmp_path / "out", "whole-kit") == ["marked", "8", "2", "4", "2", ""]


def test_review_shows_every_file_and_a_comment_keeps_to_its_own(tmp_path):
    spec = textwrap.dedent(SPEC).replace("generators:",
                                         "  - {id: 4, file: notes, marks: 1, by_hand: {clear: 1}}\ngenerators:")
    write(write_exam(tmp_path, spec), {"class/s1/sums.py": SUMS, "class/s1/tally.py": TALLY,
                                       "class/s1/notes.py": "# Mine"})
    mark(tmp_path, status=0)
    with serving(tmp_path / "out", "examiner") as server:
        student = server.students()[0]
        lines = server.api("student/" + student["student"])["lines"]
        assert [(line["file"], line["number"]) for line in lines] == [
            (name, n + 1) for name, count in (("sums.py", 6), ("tally.py", 9), ("notes.py", 1)) for n in range(count)]
        server.api("comment", **student, line=8, text="Say what n is.")
    report = tickmark("report", tmp_path / "out", "--student", "s1").stdout
    assert "Line 2 of tally.py: def __init__(self, n):\n    Say what n is." in report
    tickmark("report", tmp_path / "out", "--format", "sources", "--output", tmp_path / "sources")
    assert (tmp_path / "sources/python/submissions/s1/tally.py").read_text() == TALLY


def test_a_c_file_may_use_another_that_needs_other_types(tmp_path):
    spec = """
        format: 2
        title: Two parts
        languages: [c]
        functions: {upTo: "Int -> [Int]", triangle: Int -> Int}
        questions:
          - {id: 1, marks: 1, file: first, cases: ["upTo 2 == [1,2]"]}
          - {id: 2, marks: 1, file: second, cases: [triangle 3 == 6]}
        """
    work = tmp_path / "class/uses-first"
    tickmark("starter", write(tmp_path, {"exam.yaml": spec}), "--lang", "c", "--out", work)
    listing = re.search(r"(\w+) upTo", (work / "first.c").read_text())[1]
    first = f"""
        #include "exam.h"
        static int64_t numbers[9];
        {listing} upTo(int64_t n) {{
          for (int i = 0; i < n; i++) numbers[i] = i + 1;
          return ({listing}){{.length = n, .items = numbers}};
        }}
        long count(long n) {{ return n; }}
        """
    second = '#include "exam.h"\n%s\nint64_t triangle(int64_t n) { return count(n) * (n + 1) / 2; }\n'
    write(work, {"first.c": first, "second.c": second % "long count(long n);"})
    write(shutil.copytree(work, tmp_path / "class/apart"), {"second.c": second % "#define count(n) n"})
    write(shutil.copytree(work, tmp_path / "class/alone"), {"second.c": second.replace("count(n)", "n") % ""})
    mark(tmp_path, status=0)
    assert {(cells["total"], cells["flags"]) for cells in marks(tmp_path / "out").values()} == {("2", "")}


@pytest.mark.parametrize("old, new, message", [
    ("half 4, half 7]}", "half 4], file: tally}\n      - {id: 4, marks: 0, cases: [half 2]}",
     "question 4 examines half in the file sums, but question 3 examines it in tally"),
    ("half: Int -> Int", "half: {type: Int -> Int, file: tally}", "but its own entry puts it in tally"),
    ("half: Int -> Int", "half: {type: Int -> Int, file: taly}", 'no question has the file "taly"'),
    ("    file: sums\n", "", "this question names no file, and nor does the exam"),
    ("file: tally", "file: Sums", "differ only in letter case"),
    ("file: tally", "file: tally.py", "cannot name a module"),
    ("file: tally", "file: other", "has no solution called other"),
    ("reference: model", "reference: model/sums.c", "is not a folder"),
    ("[python, c]", "{python: {starter: model/tally.py}}", "a starter must say which it is for"),
    ("marks: 5,", "questions: [1, 2],", "these questions belong to several"),
    ('replace: "+= n"', 'replace: "return"', "it is not clear which file this mistake lies in"),
])
def test_a_fault_in_the_spec_is_located(tmp_path, old, new, message):
    assert old in SPEC
    said = tickmark("call", write_exam(tmp_path, SPEC.replace(old, new)), "half 2", status=2).stderr
    assert re.search(r"exam\.yaml:\d+:\d+: error: .*" + re.escape(message), said)


def test_a_stored_folder_and_kit_still_open(tmp_path):
    frozen = shutil.copytree(ROOT / "tests/e2e/data/format-3-several-files", tmp_path / "frozen")
    stored = (frozen / "results/marks.csv").read_text()
    assert tickmark("report", frozen / "results", "--format", "csv").stdout == stored
    assert "tally was not found" in tickmark("report", frozen / "results", "--student", "lacks-tally").stdout
    tickmark("check", cwd=frozen / "kit", status=1)
    write(frozen / "kit", {"sums.py": SUMS.replace("(n + 1)", "n"), "tally.py": TALLY})
    assert "Total: 6 of 6" in tickmark("check", cwd=frozen / "kit").stdout


def test_a_students_own_run_says_which_program_it_is_for(tmp_path):
    programs = {"loud.py": "print(input().upper(), '!')\n", "quiet.py": "print(input().lower())\n"}
    write(tmp_path, {**{f"model/{name}": text for name, text in programs.items()}, "exam.yaml": """
        format: 2
        title: Two programs
        reference: model
        questions:
          - {id: 1, marks: 1, file: quiet, runs: [{stdin: "Ab\\n"}]}
          - {id: 2, marks: 1, file: loud, compare: {pattern: "[A-Z]+"}, runs: [{stdin: "Ab\\n", stdout: AB}]}
        """})
    kit = tmp_path / "kit"
    tickmark("kit", tmp_path, "--lang", "python", "--out", kit)
    examples = (kit / "my-cases.yaml").read_text().replace("# - ", "- ")
    write(kit, {**programs, "my-cases.yaml": examples + "- {stdin: x}\n"})
    report = tickmark("check", cwd=kit, status=None).stdout
    assert report.count("Passed:") == 2 and "does not say which program it is for" in report
