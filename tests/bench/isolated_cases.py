"""The cost of running each case in a process of its own."""
import csv
from pathlib import Path

from collatz_exam import FULL_MARKS, PROGRAMS, write_case_table, write_exam
from marking import Marking
from measure import PROGRAM, ROOT, BenchError, Settings, Timing, medians, run, timed
from one_more import Workload, slopes
from table import Row

USUAL_REPEATS = 9
FEW_CASES, MANY_CASES = 500, 2500
PLUGINS = 8
GCC = ["gcc", "-O2", "-I.", f"-I{ROOT}/harness/abi"]


def build_plugin(folder: Path, number: int) -> Path:
    folder.mkdir(parents=True, exist_ok=True)
    run([*GCC, "-shared", "-fPIC", f"-Wl,-soname,candidate{number}", PROGRAMS / "plugin.c", PROGRAMS / "collatz.c",
         "-o", "collatz.so"], folder)
    return folder / "collatz.so"


def workload(folder: Path, cases: int) -> Workload:
    plugins = [build_plugin(folder / "class" / f"s{number}", number) for number in range(PLUGINS)]
    marking = Marking(folder, write_exam(folder / "exam", cases),
                      {plugin.parent.name: FULL_MARKS for plugin in plugins})
    write_case_table(folder, cases)
    run([*GCC, PROGRAMS / "bare_fork.c", "-s", "-Wl,-z,now", "-o", "bare_fork"], folder)
    return Workload(cases * PLUGINS, marking, [["./bare_fork", plugin] for plugin in plugins])


def one_more_case(settings: Settings) -> list[Row]:
    few, many = (workload(settings.folder / str(cases), cases) for cases in (FEW_CASES, MANY_CASES))
    return [Row("One more isolated case, C plugin", "a bare fork, call and wait",
                *slopes(few, many, settings.repeats or USUAL_REPEATS), 1.5,
                note=f"One more case is the slope from {FEW_CASES} to {MANY_CASES:,} cases, over {PLUGINS} ready "
                     "plugins on one core. tickmark's side is all of `mark`, reports included, with the answer key "
                     "cached. The baseline is an unconfined C program, linked like the runner, that "
                     "loads the same plugins.")]


def build_peers(folder: Path) -> None:
    write_case_table(folder, FEW_CASES)
    run([*GCC, "-c", PROGRAMS / "collatz.c"], folder)
    libcheck = run(["pkg-config", "--cflags", "--libs", "check"], folder).split()
    run([*GCC, PROGRAMS / "under_libcheck.c", "collatz.o", *libcheck, "-o", "under_libcheck"], folder)
    run(["g++", "-O2", "-I.", PROGRAMS / "under_googletest.cpp", "collatz.o", "-lgtest_main", "-lgtest", "-pthread",
         "-o", "under_googletest"], folder)
    listing = run(["./under_googletest", "--gtest_list_tests"], folder).splitlines()
    names = [line.split()[0] for line in listing if line.startswith("  ")]
    (folder / "CTestTestfile.cmake").write_text("".join(
        f'add_test({name} "./under_googletest" "--gtest_filter=Each/Collatz.{name}")\n'
        f'set_tests_properties({name} PROPERTIES FAIL_REGULAR_EXPRESSION "Running 0 tests")\n' for name in names))


def against_peers(settings: Settings) -> list[Row]:
    folder, repeats = settings.folder, settings.repeats or USUAL_REPEATS
    spec, plugin = write_exam(folder / "exam", FEW_CASES), build_plugin(folder / "student", 0)
    build_peers(folder)

    def check() -> Timing:
        timing, output = timed([PROGRAM, "check", plugin, "--spec", spec, "--format", "csv"], folder, folder / "cache")
        if [row["total"] for row in csv.DictReader(output.splitlines())] != [str(FULL_MARKS)]:
            raise BenchError(f"wrong marks:\n{output}")
        return timing

    def peer(command: list[str], success: str) -> Timing:
        timing, output = timed(command, folder)
        if success not in output:
            raise BenchError(f"the output of {command} lacks {success!r}:\n{output[-2000:]}")
        return timing

    check()
    times = medians({
        "check": check,
        "libcheck": lambda: peer(["./under_libcheck"], f"100%: Checks: {FEW_CASES},"),
        "ctest": lambda: peer(["ctest", "-j1"], f"0 tests failed out of {FEW_CASES}"),
    }, repeats)
    work = f"{FEW_CASES} isolated cases, C plugin"
    note = (f"The {FEW_CASES} cases run one at a time, with nothing compiled while timed: `tickmark check` has a ready "
            "plugin and a cached answer key, and the others have their test programs built.")
    return [Row(work, "libcheck's fork mode", times["check"], times["libcheck"], repeats, 1, faster=True, note=note),
            Row(work, "GoogleTest under ctest", times["check"], times["ctest"], repeats, 6, faster=True)]
