"""The exam on a class and a program, as an examiner and a student meet it."""
import json
import re
import shutil

import pytest

from driver import CALCULATOR_EXAM, ROOT, tickmark

SAMPLES = ROOT / "submissions" / "calculator"


def test_verify_finds_no_fault():
    report = tickmark("verify", CALCULATOR_EXAM).stdout
    assert "Samples: 4 of 4" in report and "Mistakes: 3 of 3" in report


@pytest.mark.parametrize("language", ["c", "python"])
def test_a_kit_goes_from_nothing_to_every_visible_mark_and_agrees_with_the_paper(tmp_path, language):
    tickmark("kit", CALCULATOR_EXAM, "--lang", language, "--out", tmp_path)
    report = tickmark("check", cwd=tmp_path, status=1).stdout
    assert "Total: 0 of 11" in report and "not compile" not in report

    examples = re.findall(r"^    (s = .*)$", (tmp_path / "paper.md").read_text(), re.MULTILINE)
    (tmp_path / "my-cases.yaml").write_text(json.dumps(examples))
    shutil.copytree(SAMPLES / f"correct-{language}", tmp_path, dirs_exist_ok=True)
    report = tickmark("check", cwd=tmp_path).stdout
    assert "Total: 11 of 11" in report and report.count("  Passed: ") == len(examples) == 3
