"""mark, check and call, as an examiner first meets them."""
import hashlib
import json
import os
import pty
import re
import subprocess

import pytest

from driver import PROGRAM, ROOT, feedback, marks, result, tickmark, verdicts, write
from lists_exam import CORRECT, SPEC, write_exam

EXAMPLE = (ROOT / "harness/abi/example/lists.c").read_text()
WRONG = CORRECT.replace("n < 0 ? 0 : ", "").replace("1 + std::max", "2 + std::max")


def plugin(source, path):
    path.parent.mkdir(parents=True, exist_ok=True)
    subprocess.run(["gcc", "-shared", "-fPIC", "-w", "-I", ROOT / "harness/abi", "-x", "c", "-", "-o", path],
                   input=source, text=True, check=True)


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("commands")
    write_exam(folder)
    cohort = write(folder / "cohort", {"right/lists.cpp": CORRECT, "wrong/lists.cpp": WRONG,
                                       "zero-bytes/lists.cpp": b"", "not-elf/lists.so": "plain text"})
    (cohort / "empty").mkdir()
    for name, source in {
        "bare-plugin": EXAMPLE,
        "no-symbol": "int other;",
        "future-abi": EXAMPLE.replace("TICKMARK_ABI_VERSION,", "99,"),
        "other-tree": EXAMPLE.replace("Leaf | Node Tree Int Tree", "Node Tree Int Tree | Leaf"),
        "no-hooks": EXAMPLE.replace("sizeof(tickmark_plugin_t)", "24").replace("NULL", "(void*)1"),
        "short-reply": EXAMPLE.replace("&number, sizeof number);\n  return TICK", "&number, 7);\n  return TICK"),
    }.items():
        plugin(source, cohort / name / "lists.so")
    tickmark("mark", folder, cohort, "--out", folder / "out")
    return folder


def test_cases_share_their_groups_marks_unless_all_must_pass(tmp_path):
    write(tmp_path, {"cohort/right.cpp": CORRECT, "cohort/wrong.cpp": WRONG})
    tickmark("mark", write_exam(tmp_path, SPEC), tmp_path / "cohort", "--out", tmp_path / "out")
    assert [(row["q1"], row["q2"], row["total"]) for row in marks(tmp_path / "out").values()] == \
        [("2", "3", "5"), ("1.33", "1", "2.33")]


def test_everyone_has_a_row_and_nothing_handed_in_is_not_a_zero(folder):
    rows = marks(folder / "out")
    assert list(rows) == sorted(path.name for path in (folder / "cohort").iterdir())
    assert (rows["empty"]["status"], rows["empty"]["total"]) == ("missing", "")
    assert (rows["zero-bytes"]["status"], rows["zero-bytes"]["total"]) == ("marked", "0")
    assert [rows[name]["total"] for name in ("right", "bare-plugin", "no-hooks")] == ["5", "5", "5"]
    assert tickmark("report", folder / "out", "--format", "csv").stdout == (folder / "out/marks.csv").read_text()


@pytest.mark.parametrize("student, reason", [
    ("not-elf", "not a shared library"),
    ("no-symbol", "does not export the symbol tickmark_plugin"),
    ("future-abi", "version 99 of the plugin ABI"),
])
def test_a_bad_plugin_fails_that_student_with_a_reason(folder, student, reason):
    row = marks(folder / "out")[student]
    assert (row["status"], row["total"], row["flags"]) == ("marked", "0", "did-not-load")
    assert feedback(folder / "out", student).count(reason) == 1


def test_a_plugins_signatures_and_bytes_are_checked(folder):
    assert verdicts(folder / "out", "other-tree", "2") == ["passed", "wrong-signature", "wrong-signature"]
    assert verdicts(folder / "out", "short-reply", "1") == ["malformed-value"] * 3


def test_results_record_what_was_marked_and_with_what(folder):
    def digest(name):
        return hashlib.sha256((folder / name).read_bytes()).hexdigest()

    run = json.loads((folder / "out/run.json").read_text())
    assert (run["format"], run["spec_sha256"], run["reference_sha256"]) == \
        (1, digest("exam.yaml"), digest("model/lists.cpp"))
    stored = result(folder / "out", "wrong")
    assert stored["submission_sha256"] == digest("cohort/wrong/lists.cpp")
    assert stored["toolchain"].startswith("g++") and stored["harness_version"] in tickmark("--version").stdout
    assert tickmark("call", folder / "out/exam", "clamp 5 9").stdout == "5\n"


def test_check_explains_a_failure_and_keeps_hidden_cases_hidden(folder):
    text = tickmark("check", folder / "cohort/wrong", "--spec", folder, status=1).stdout
    assert re.search(r"call: +clamp 10 \(-4\)\n +expected: +0\n +returned: +-4\n", text)
    assert "A leaf has depth 0." in text and "Node Leaf 7" not in text
    assert "Node Leaf 7" in tickmark("check", folder / "cohort/wrong", "--spec", folder, "--reveal", status=1).stdout
    assert "5 of 5" in tickmark("check", folder / "cohort/right/lists.cpp", "--spec", folder).stdout


def test_check_asks_for_the_file_itself_when_two_could_be_the_solution(folder, tmp_path):
    write(tmp_path, {"a.cpp": CORRECT, "b.cpp": CORRECT + "\n// another"})
    run = tickmark("check", tmp_path, "--spec", folder, status=3)
    said = run.stdout + run.stderr
    assert "could each be the solution; name the file itself on the command line" in said and "adjust" not in said


def test_call_prints_one_line_for_each_call(folder):
    run = tickmark("call", folder, "--submission", folder / "cohort/bare-plugin", status=2,
                   stdin="evens (evens [1,2,-4])\r\n\nclamp (-1) 0\nclmap 1 2\ndepth Leaf")
    assert run.stdout == "[2,-4]\nerror\nfailed: bad call\n0\n"
    assert "the limit is negative" in run.stderr and '<stdin>:4:1: error: unknown function "clmap"' in run.stderr
    run = tickmark("call", folder, "depth Leaf", "--submission", folder / "cohort/other-tree")
    assert run.stdout == "failed: wrong signature\n"


def on_terminal(*arguments, **env):
    ours, theirs = pty.openpty()
    environment = {name: value for name, value in os.environ.items() if name != "NO_COLOR"} | {"TERM": "xterm"} | env
    with subprocess.Popen([PROGRAM, *arguments], stdin=theirs, stdout=theirs, stderr=theirs, env=environment):
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 65536):
                shown += chunk
        except OSError:
            os.close(ours)
    return shown.decode()


def test_colour_and_progress_are_only_for_a_terminal(folder):
    mark = ("mark", folder, folder / "cohort", "--out", folder / "out")
    assert "\x1b[" in on_terminal(*mark)
    plain = on_terminal(*mark, NO_COLOR="1")
    assert "\x1b" not in plain and "Marking [####" in plain
    piped = tickmark(*mark)
    assert "\x1b" not in piped.stdout and "Marking" not in piped.stderr


@pytest.mark.parametrize("encoding, line_end", [("utf-8-sig", "\r\n"), ("utf-16", "\r\n"), ("utf-16-be", "\n")])
def test_a_spec_marks_the_same_however_it_was_saved(folder, tmp_path, encoding, line_end):
    spec = write_exam(tmp_path, SPEC.replace("\n", line_end).encode(encoding))
    tickmark("mark", spec, folder / "cohort", "--out", tmp_path / "out")
    assert marks(tmp_path / "out") == marks(folder / "out")


def test_a_faulty_spec_gets_all_its_faults_at_once_and_nothing_is_marked(folder, tmp_path):
    faulty = SPEC.replace("3 == 3", "3 == 4").replace("hint:", "hnit:").replace("marks: 5", "marks: 6")
    run = tickmark("mark", write_exam(tmp_path, faulty), folder / "cohort", "--out", tmp_path / "out", status=2)
    assert run.stderr.replace(f"{tmp_path}/", "") == """\
exam.yaml:3:8: error: the exam has 6 marks, but its questions add up to 5
  fix: change this to 5, or change the questions' marks
exam.yaml:16:9: error: the spec says that clamp 10 3 is 4, but the reference gives 3
  fix: correct the case or the reference
exam.yaml:27:9: error: unknown key "hnit" in a group
  fix: did you mean "hint"?
"""
    assert not (tmp_path / "out").exists()


def test_a_reference_that_does_not_compile_is_a_fault_in_the_spec(tmp_path):
    spec = write_exam(tmp_path)
    write(tmp_path, {"model/lists.cpp": CORRECT.replace("return some;", "return sum;")})
    message = tickmark("call", spec, "clamp 1 1", status=2).stderr
    assert "exam.yaml:5:12: error: the reference" in message and "lists.cpp:6:" in message


def test_a_cohort_in_which_nobody_has_the_file_is_an_input_error(folder, tmp_path):
    write(tmp_path, {"cohort/a/essay.txt": "words", "cohort/b/notes.md": "words"})
    run = tickmark("mark", folder, tmp_path / "cohort", "--out", tmp_path / "out", status=2)
    assert "nobody in" in run.stderr and "lists.cpp" in run.stderr and not (tmp_path / "out").exists()


def test_a_starter_is_written_before_there_is_a_reference_and_never_over_one(tmp_path):
    write(tmp_path, {"exam.yaml": SPEC})
    tickmark("starter", tmp_path, "--lang", "cpp", "--out", tmp_path / "model")
    assert "std::int64_t depth(const Tree& tree) {" in (tmp_path / "model/lists.cpp").read_text()
    write(tmp_path, {"model/lists.cpp": CORRECT})
    tickmark("starter", tmp_path, "--lang", "cpp", "--out", tmp_path / "model")
    assert (tmp_path / "model/lists.cpp").read_text() == CORRECT


def test_bad_usage_is_exit_status_2(folder):
    assert 'did you mean "mark"' in tickmark("mrak", status=2).stderr
    assert "--out" in tickmark("mark", folder, folder / "cohort", status=2).stderr
    assert "someone's work" in tickmark("mark", ".", "cohort", "--out", "cohort/right", status=2, cwd=folder).stderr
    assert "is empty" in tickmark("call", folder, "depth Leaf", "--submission", "", status=2).stderr
    tickmark("call", folder, "depth Leaf", "--submission", folder / "exam.yaml", status=2)
    assert "absent" in tickmark("call", folder / "absent.yaml", "f", status=2).stderr
    assert 'no question "7"' in tickmark("check", folder / "cohort/right", "--spec", folder, "-q", "7", status=2).stderr
