"""Runs the real program as its users do, and reads what it writes."""
import contextlib
import csv
import json
import os
import subprocess
import textwrap
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build" / "tickmark"
MAIN_EXAM = ROOT / "specs" / "expression-parsing"
PLAIN_FORK = {"TICKMARK_PLAIN_FORK": "1"}
HASKELL_EXAM = ROOT / "specs" / "combinators"
CALCULATOR_EXAM = ROOT / "specs" / "calculator"
EXAMS_IN_ANY_LANGUAGE = sorted({spec.parent for spec in ROOT.glob("specs/*/exam.yaml")}
                               - {HASKELL_EXAM, CALCULATOR_EXAM})


def tickmark(*arguments, status=0, stdin="", env=None, program=(PROGRAM,), **options):
    """Runs one command and asserts its exit status, unless that is None. `env` adds to the environment."""
    run = subprocess.run([*map(str, program), *map(str, arguments)], input=stdin, capture_output=True, text=True,
                         env={**os.environ, **(env or {})}, timeout=1500, check=False, **options)
    assert status in (None, run.returncode), f"exit status {run.returncode}\n{run.stdout[-4000:]}\n{run.stderr[-4000:]}"
    return run


def descendants(pid):
    children = []
    # A process, or one of its threads, may end while it is being read.
    with contextlib.suppress(OSError):
        for listing in Path(f"/proc/{pid}/task").glob("*/children"):
            with contextlib.suppress(OSError):
                children += listing.read_text().split()
    return children + [further for child in children for further in descendants(child)]


def write(folder, files):
    """Makes each file under `folder`. Text loses its common indentation; bytes are written as they are."""
    for name, content in files.items():
        path = Path(folder) / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else textwrap.dedent(content).lstrip("\n").encode())
    return Path(folder)


def marks(out):
    """The rows of marks.csv, by id."""
    with open(Path(out) / "marks.csv", newline="", encoding="utf-8") as sheet:
        return {row["id"]: row for row in csv.DictReader(sheet)}


def result(out, student):
    """The examiner's stored result for one student."""
    return json.loads((Path(out) / "results" / f"{student}.json").read_text())


def stored_questions(out):
    """Each student's verdicts and explanations, by id."""
    return {student: result(out, student).get("questions") for student in marks(out)}


def feedback(out, student):
    return (Path(out) / "feedback" / student / "feedback.txt").read_text()


def shared(name):
    """A file from the folder of outside material beside the checkout. Skips the test if that is absent."""
    path = ROOT.parent / "shared" / name
    if not path.exists():
        pytest.skip(f"../shared/{name} is absent")
    return path


def verdicts(out, student, question):
    """The verdict of each case of one question, in order, across its groups."""
    found = next(one for one in result(out, student)["questions"] if one["id"] == question)
    runs = [run.partition("*") for group in found["groups"] for run in group["verdicts"].split()]
    return [verdict for verdict, _, count in runs for _ in range(int(count or 1))]
