"""Deadlines, late days and extensions across a change of the clocks."""
import json
import shutil
from pathlib import Path

import pytest

from driver import feedback, tickmark, write
from sums_class import RIGHT, mark, totals

NEW_YORK = "deadline: 2026-10-31 20:00 America/New_York"
DOWNLOAD = {f"Sums_{student}_attempt_2026-{time}-00_sums.py": RIGHT
            for student, time in {"one-day": "11-01-19-30", "two-days": "11-01-20-30", "week": "11-07-19-30"}.items()}


def stored_format(folder):
    return json.loads((folder / "out/run.json").read_text())["format"]


@pytest.fixture
def frozen(tmp_path):
    """Results of DOWNLOAD, as they were first stored in format 2."""
    shutil.copytree(Path(__file__).parent / "data/format-2-zone", tmp_path / "out")
    return tmp_path


@pytest.mark.parametrize("late, one_day, number", [
    (NEW_YORK, "9", 2),
    (NEW_YORK + ", per: 24 hours", "8", 2),
    (NEW_YORK + ", grace: 1 day", "10", 2),
    ("deadline: 2026-10-31 20:00 Asia/Tokyo", "9", 1),
    ("deadline: 2026-10-31 20:00 -04:00", "9", 1),
])
def test_late_days_follow_the_clock_and_only_changing_clocks_need_format_2(tmp_path, late, one_day, number):
    mark(tmp_path, DOWNLOAD, late=late)
    assert (totals(tmp_path)["one-day"], totals(tmp_path)["two-days"]) == (one_day, "8")
    assert stored_format(tmp_path) == number


def test_stored_results_need_no_zone_data(frozen):
    no_data = {"TZDIR": str(frozen / "nothing"), "TZ": "JST-9"}
    tickmark("adjust", frozen / "out", "--student", "week", "--extension", "2026-11-07 19:45 America/New_York",
             "--why", "ill", env=no_data)
    assert totals(frozen) == {"one-day": "9", "two-days": "8", "week": "10"}
    assert "extended to 2026-11-07 19:45 America/New_York" in feedback(frozen / "out", "week")
    assert "install the package tzdata" in mark(frozen, DOWNLOAD, late=NEW_YORK, env=no_data, status=2).stderr


def test_a_sheet_of_extensions_is_read_as_saved_unless_it_is_ambiguous(frozen):
    def adjust(when, status):
        write(frozen, {"sheet.csv": f"student;extension;why\nweek;{when};ill\ntwo-days;11/13/26 8:00 PM;ill\n"})
        return tickmark("adjust", frozen / "out", "--from", frozen / "sheet.csv", status=status).stderr

    message = adjust("07/11/2026 20:00", 2)
    assert "sheet.csv:2" in message and "2026-11-07 or 2026-07-11" in message
    adjust("07-Nov-26 20:00", 0)
    assert totals(frozen) == {"one-day": "9", "two-days": "10", "week": "10"}


def test_an_extension_written_by_hand_may_name_only_the_deadlines_zone(frozen):
    entry = "- {{student: week, extension: 2026-11-07 19:45 {}, why: ill}}\n"
    write(frozen, {"out/adjustments.yaml": entry.format("Europe/London")})
    assert "give an offset" in tickmark("adjust", frozen / "out", "--apply", status=2).stderr
    write(frozen, {"out/adjustments.yaml": entry.format("America/New_York")})
    tickmark("adjust", frozen / "out", "--apply")
    assert totals(frozen)["week"] == "10"
