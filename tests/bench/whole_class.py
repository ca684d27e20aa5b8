"""A class on the main exam: cold, marked again, and on one core."""
import shutil
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

from cohorts import make_class
from marking import Marking
from measure import CORES, PROGRAM, ROOT, BenchError, Command, Settings, Timing, medians, run, run_watched, stopwatch
from table import Row

USUAL_STUDENTS = 100
USUAL_REPEATS = 3
PLAIN_CPP = ["g++", "-std=c++20", "-O0", "-c", "parser.cpp"]
# In the question that has the most marks.
OLD_CASE = 'tokenise "speed^2" == [TVar "speed",'
NEW_CASE = 'tokenise "spend^2" == [TVar "spend",'


def only_compile(marking: Marking, language: str, command: Command) -> Timing:
    """Compiles a fresh copy of each student's file beside the handouts, one on each core at a time."""
    marking.forget("plain")
    handouts = marking.folder / "handouts"
    run([PROGRAM, "starter", marking.spec, "--lang", language, "--out", handouts], marking.folder, marking.cache)
    if language == "haskell":
        shutil.copy(ROOT / "tests/bench/programs/Main.hs", handouts)
    for name in marking.totals:
        for source in (handouts, marking.folder / "class" / name):
            shutil.copytree(source, marking.folder / "plain" / name, dirs_exist_ok=True)

    def compile_one(name: str) -> None:
        run(command, marking.folder / "plain" / name, succeeds="does-not-compile" not in name)

    with stopwatch() as timing, ThreadPoolExecutor(len(CORES)) as pool:
        list(pool.map(compile_one, marking.totals))
    return timing


def with_one_case_changed(marking: Marking, action: Callable[[], Timing]) -> Timing:
    text = marking.spec.read_text()
    if text.count(OLD_CASE) != 1:
        raise BenchError(f"the main exam no longer has the one case {OLD_CASE}")
    marking.spec.write_text(text.replace(OLD_CASE, NEW_CASE))
    timing = action()
    marking.spec.write_text(text)
    return timing


def compilers_under(pid: int) -> set[int]:
    found = set()
    # A process may end while it is being read.
    with suppress(OSError):
        if Path(f"/proc/{pid}/comm").read_text() == "cc1plus\n":
            found.add(pid)
        for children in Path(f"/proc/{pid}/task").glob("*/children"):
            for child in children.read_text().split():
                found |= compilers_under(int(child))
    return found


def count_recompiles(marking: Marking) -> int:
    """After a cold run and a changed case. These runs are apart from the timed ones, since watching costs time."""
    compilers: set[int] = set()

    def watched() -> Timing:
        compilers.clear()
        run_watched(marking.command(), marking.folder, marking.cache,
                    lambda pid: compilers.update(compilers_under(pid)))
        marking.verify()
        return Timing()

    marking.forget("out", "cache")
    watched()
    if len(compilers) < len(marking.totals):
        raise BenchError("compilers cannot be counted here: even a cold run showed too few")
    with_one_case_changed(marking, watched)
    return len(compilers)


def cpp_rows(settings: Settings) -> list[Row]:
    students, repeats = settings.students or USUAL_STUDENTS, settings.repeats or USUAL_REPEATS
    marking, mix = make_class(settings.folder, "cpp", students)
    contenders: dict[str, Callable[[], Timing]] = {"cold": marking.cold}
    if "again" in settings.rows:
        contenders["again"] = marking.again
    if "changed" in settings.rows:
        contenders["changed"] = lambda: with_one_case_changed(marking, marking.again)
    if "cpp" in settings.rows:
        contenders["g++"] = lambda: only_compile(marking, "cpp", PLAIN_CPP)
    if "jobs" in settings.rows:
        if len(CORES) < 2:
            raise BenchError("the jobs row needs two cores; choose the others with --only")
        contenders["1 job"] = lambda: marking.cold(1)
        if len(CORES) > 2:
            contenders["2 jobs"] = lambda: marking.cold(2)
    times = medians(contenders, repeats)

    rows = []
    if "cpp" in settings.rows:
        rows.append(Row(f"{students} C++ students, main exam, cold", "only `g++ -std=c++20 -O0 -c` of each",
                        times["cold"], times["g++"], repeats, 0.85))
    if "again" in settings.rows:
        rows.append(Row("Marking the C++ class again, nothing changed", "the cold run", times["again"], times["cold"],
                        repeats, 0.02))
    if "changed" in settings.rows:
        recompiles = count_recompiles(marking)
        rows.append(Row("Marking the C++ class again, one case changed", "the cold run", times["changed"],
                        times["cold"], repeats, 0.2, also=f"nobody is recompiled (compiler runs seen: {recompiles})",
                        also_met=recompiles == 0))
    if "jobs" in settings.rows:
        rows.append(Row("The C++ class, cold, with 2 jobs", "1 job, held to one core",
                        times.get("2 jobs", times["cold"]), times["1 job"], repeats, 1.7, faster=True))
    rows[0].note = f"The C++ {mix} A cold run starts with no cache and no results."
    return rows


def haskell_row(settings: Settings) -> list[Row]:
    students, repeats = settings.students or USUAL_STUDENTS, settings.repeats or USUAL_REPEATS
    marking, mix = make_class(settings.folder, "haskell", students)
    times = medians({"cold": marking.cold,
                     "ghc": lambda: only_compile(marking, "haskell", ["ghc", "--make", "-v0", "Main.hs"])}, repeats)
    return [Row(f"{students} Haskell students, main exam, cold", "only `ghc --make` of a test program for each",
                times["cold"], times["ghc"], repeats, 0.95, note=f"The Haskell {mix}")]


def follow_through_row(settings: Settings) -> list[Row]:
    students, repeats = settings.students or USUAL_STUDENTS, settings.repeats or USUAL_REPEATS
    off, _ = make_class(settings.folder / "off", "cpp", students)
    on, _ = make_class(settings.folder / "on", "cpp", students, follow_through=True)
    times = medians({"on": on.cold, "off": off.cold}, repeats)
    gainers = sum(total > off.totals[name] for name, total in on.totals.items())
    return [Row(f"{students} C++ students, main exam, cold, with follow-through", "the same with `follow_through: 0%`",
                times["on"], times["off"], repeats, 1.5,
                note=f"Follow-through gives marks to {gainers} of these students. It is off in every other row.")]
