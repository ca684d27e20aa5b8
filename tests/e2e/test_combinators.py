"""The exam on combinators, as a student meets it in a kit."""
import json
import re
import shutil

import pytest

from driver import HASKELL_EXAM, ROOT, tickmark

SAMPLES = ROOT / "submissions" / "combinators"


@pytest.fixture
def kit(tmp_path):
    tickmark("kit", HASKELL_EXAM, "--lang", "haskell", "--out", tmp_path)
    return tmp_path


def test_the_skeleton_compiles_and_earns_nothing(kit):
    report = tickmark("check", cwd=kit, status=1).stdout
    assert "Total: 0 of 12.25" in report and "not compile" not in report


def test_a_right_answer_earns_the_visible_marks_and_agrees_with_the_paper(kit):
    examples = re.findall(r"^[\w(].* == .*$", (kit / "paper.md").read_text(), re.MULTILINE)
    assert len(examples) > 30
    (kit / "my-cases.yaml").write_text("".join(f"- {json.dumps(example)}\n" for example in examples))
    shutil.copy(SAMPLES / "correct-haskell" / "Combinators.hs", kit)
    report = tickmark("check", cwd=kit).stdout
    assert "Total: 12.25 of 12.25" in report
    assert report.count("  Passed: ") == len(examples), report


def test_a_missing_instance_is_named_and_draws_no_penalty(kit):
    shutil.copy(SAMPLES / "no-monad-instance-haskell" / "Combinators.hs", kit)
    report = tickmark("check", cwd=kit, status=1).stdout
    assert "Total: 11.5 of 12.25" in report and "Monad Parser" in report
