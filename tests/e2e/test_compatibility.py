"""What was written against a release, or stored by it, still works. The files under data/release-* never change."""
import csv
import io
import json
import shutil
import subprocess
from pathlib import Path

import pytest

from driver import marks, tickmark


@pytest.fixture(params=sorted((Path(__file__).parent / "data").glob("release-*")), ids=lambda path: path.name)
def release(request, tmp_path):
    return shutil.copytree(request.param, tmp_path / "release")


def holds(new, old):
    """Whether `new` has everything that `old` has. It may have more fields."""
    if isinstance(old, dict):
        return isinstance(new, dict) and all(name in new and holds(new[name], old[name]) for name in old)
    if isinstance(old, list):
        return isinstance(new, list) and len(new) == len(old) and all(map(holds, new, old))
    return new == old


def test_a_stored_folder_gives_the_same_reports_and_takes_adjustments(release):
    def report(name):
        return tickmark("report", release / "results", "--format", name, "--reveal").stdout

    assert holds(list(csv.DictReader(io.StringIO(report("csv")))), list(marks(release / "results").values()))
    assert holds(json.loads(report("json")), json.loads((release / "report.json").read_text()))
    tickmark("adjust", release / "results", "--student", "in-c", "--penalty", "1", "--why", "a test")
    assert marks(release / "results")["in-c"]["total"] == "5"


def test_its_spec_solutions_and_plugin_earn_the_same_on_the_same_cases(release):
    def calls():
        return json.loads((release / "results/run.json").read_text())["exam"]["questions"]

    before = marks(release / "results"), calls()
    subprocess.run(["gcc", "-shared", "-fPIC", "plugin/lists.c", "-o", "cohort/plugin.so"], cwd=release, check=True)
    tickmark("mark", release / "exam", release / "cohort", "--out", release / "results")
    assert holds(marks(release / "results"), before[0]) and holds(calls(), before[1])


def test_its_kit_still_checks_work(release):
    tickmark("check", cwd=release / "kit", status=1)
    shutil.copy(release / "cohort/in-c.c", release / "kit/lists.c")
    tickmark("check", cwd=release / "kit")


def test_a_newer_format_is_refused_and_left_alone(release):
    record = release / "results/run.json"
    record.write_text(newer := json.dumps(json.loads(record.read_text()) | {"format": 999}))
    assert "newer" in tickmark("report", release / "results", status=2).stderr
    tickmark("mark", release / "exam", release / "cohort", "--out", release / "results", status=2)
    assert record.read_text() == newer
