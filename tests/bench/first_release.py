"""Rows whose baseline is the first release, which is built from the repository's history."""
import shutil
from pathlib import Path

from cohorts import class_for, copy_exam, sample_totals
from measure import ROOT, Settings, Timing, medians, run, timed
from table import Row
from whole_class import USUAL_REPEATS, USUAL_STUDENTS

FIRST_RELEASE = "d2c3c49"


def first_build(commit: str, checkout: Path) -> Timing:
    shutil.rmtree(checkout, ignore_errors=True)
    checkout.mkdir()
    run(["git", "archive", "--output", checkout / "source.tar", commit], ROOT)
    run(["tar", "-xf", "source.tar"], checkout)
    return timed(["scripts/build"], checkout)[0]


def python_row(settings: Settings, release: Path) -> Row:
    students, repeats = settings.students or USUAL_STUDENTS, settings.repeats or USUAL_REPEATS
    spec = copy_exam(settings.folder / "exam", release)
    totals = sample_totals(spec, "python")
    ours, mix = class_for(spec, totals, settings.folder / "ours", "python", students)
    theirs, _ = class_for(spec, totals, settings.folder / "theirs", "python", students)
    theirs.program = release / "build/tickmark"
    times = medians({"cold": ours.cold, "first release": theirs.cold}, repeats)
    return Row(f"{students} Python students, main exam, cold", "the first release", times["cold"],
               times["first release"], repeats, 0.4,
               note=f"The Python {mix} Both programs mark it by the first release's spec.")


def against_first_release(settings: Settings) -> list[Row]:
    release = settings.folder / "release"
    builds = {"first release": lambda: first_build(FIRST_RELEASE, release)}
    if "build" in settings.rows:
        builds["today"] = lambda: first_build("HEAD", settings.folder / "today")
    repeats = (settings.repeats or USUAL_REPEATS) if "build" in settings.rows else 1
    times = medians(builds, repeats)
    rows = [python_row(settings, release)] if "python" in settings.rows else []
    if "build" in settings.rows:
        rows.append(Row("A first `scripts/build`", "the first release's", times["today"], times["first release"],
                        repeats, 0.45, by_cpu=True, note="The builds are of committed files, with no compiler cache."))
    return rows
