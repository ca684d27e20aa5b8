"""A student's wait between an edit and its feedback."""
import itertools

from cohorts import EXAM, write_variant
from measure import PROGRAM, ROOT, Settings, Timing, medians, run, timed
from table import Row
from whole_class import PLAIN_CPP


def after_an_edit(settings: Settings) -> list[Row]:
    repeats = settings.repeats or 9
    kit, cache = settings.folder / "kit", settings.folder / "students-cache"
    run([PROGRAM, "kit", ROOT / "specs" / EXAM, "--lang", "cpp", "--out", kit], settings.folder,
        settings.folder / "cache")
    edits = itertools.count()

    def edit_and_check() -> Timing:
        write_variant("correct", "cpp", next(edits), kit)
        # It succeeds only if every case passes.
        return timed([PROGRAM, "check"], kit, cache)[0]

    first = edit_and_check()
    times = medians({"check": edit_and_check, "g++": lambda: timed([*PLAIN_CPP, "-o", "../plain.o"], kit)[0]}, repeats)
    return [Row("`check` after an edit, in a C++ kit", "`g++ -std=c++20 -O0 -c` of that file", times["check"],
                times["g++"], repeats, 1.25,
                note=f"The kit holds a correct solution. Its first `check`, with no cache, took {first.wall:.1f} s.")]
