"""tickmark new, and the page that takes an examiner on from it."""
import os
import re
import subprocess

import pytest

from driver import PROGRAM, ROOT, tickmark, write

REFERENCES = {"cpp": "warmup.cpp", "c": "warmup.c", "haskell": "Warmup.hs", "python": "warmup.py"}


def contents(folder):
    return {path: path.is_file() and path.read_bytes() for path in folder.rglob("*")}


@pytest.mark.parametrize("language", REFERENCES)
def test_a_new_exam_verifies_as_written(tmp_path, language):
    tickmark("new", tmp_path, "--lang", language)
    assert [path.name for path in (tmp_path / "model").iterdir()] == [REFERENCES[language]]
    assert "warning:" not in tickmark("verify", tmp_path).stdout


@pytest.mark.parametrize("kind", ["class", "program"])
@pytest.mark.parametrize("language", REFERENCES)
def test_so_does_an_exam_of_each_other_kind(tmp_path, language, kind):
    tickmark("new", tmp_path, "--lang", language, "--kind", kind)
    report = tickmark("verify", tmp_path).stdout
    assert "warning:" not in report and "Mistakes: 1 of 1 are caught" in report


def test_it_lists_what_it_wrote_and_uses_cpp_by_default(tmp_path):
    folder = tmp_path / "term one" / "mid term"
    listed = tickmark("new", folder).stdout.splitlines()
    assert sorted(listed) == sorted(str(path) for path in folder.rglob("*") if path.is_file())
    assert str(folder / "model" / "warmup.cpp") in listed


def test_other_files_in_the_folder_are_kept(tmp_path):
    write(tmp_path, {"notes.txt": "mine", "model/other.cpp": "mine too"})
    before = contents(tmp_path)
    tickmark("new", ".", cwd=tmp_path)
    assert before.items() < contents(tmp_path).items()


@pytest.mark.parametrize("name, complaint", [
    ("exam.yaml", "exam.yaml is there already"), ("exam.yml", "exam.yml is there already"),
    ("samples/correct/warmup.cpp", "warmup.cpp is there already"), ("paper.md/inside", "paper.md is there already"),
    ("samples", "samples is not a folder"),
])
def test_nothing_is_written_if_anything_is_in_the_way(tmp_path, name, complaint):
    before = contents(write(tmp_path, {name: "mine"}))
    assert complaint in tickmark("new", tmp_path, status=2).stderr
    assert contents(tmp_path) == before


def test_a_link_that_leads_nowhere_is_not_written_through(tmp_path):
    (tmp_path / "paper.md").symlink_to("elsewhere.md")
    assert "paper.md is there already" in tickmark("new", tmp_path, status=2).stderr
    assert os.listdir(tmp_path) == ["paper.md"]


@pytest.mark.parametrize("arguments", [["exam", "--lang", "plugin"], ["exam", "--lang", "cobol"], [""], []])
def test_bad_usage_writes_nothing(tmp_path, arguments):
    tickmark("new", *arguments, status=2, cwd=tmp_path)
    assert not os.listdir(tmp_path)


def test_the_page_on_writing_an_exam_works_as_written(tmp_path):
    """Each block is a session, in which "..." stands for any lines, or else the file named just before it."""
    page = (ROOT / "docs" / "writing-an-exam.md").read_text()
    environment = {**os.environ, "PATH": f"{PROGRAM.parent}:{os.environ['PATH']}"}
    for prose, kind, block in re.findall(r"(.*?)\n\n```(\w+)\n(.*?)```", page, re.DOTALL):
        if kind != "console":
            adding, name = re.search(r"(Add to )?`([^`]+)`:$", prose).groups()
            write(tmp_path, {name: ((tmp_path / name).read_text() + "\n" if adding else "") + block})
            continue
        for command, shown in re.findall(r"^\$ (.*)\n((?:[^$].*\n)*)", block, re.MULTILINE):
            run = subprocess.run(command, shell=True, cwd=tmp_path, env=environment, capture_output=True, text=True)
            assert run.returncode == 0, f"{command}\n{run.stdout}\n{run.stderr}"
            assert re.fullmatch(".*".join(map(re.escape, shown.split("...\n"))), run.stdout, re.DOTALL), run.stdout
    assert (tmp_path / "kit" / "factors.py").exists()
    assert not any(b"9409" in text or b"isSplit" in text for text in filter(None, contents(tmp_path / "kit").values()))
