"""Whether time and memory keep in step with the size of the class."""
from pathlib import Path

from collatz_exam import FULL_MARKS, SOLUTION, write_exam
from marking import Marking
from measure import Settings, Timing, medians, run_watched, stopwatch
from table import Row, kernel_field

CASES = 40
MOST_MEGABYTES = 200
# What each student in turn does before the right answer, and how many cases that costs.
SLIPS = [("", 0), ("if (n % 2 == 0) return -n;", CASES // 2), ("", 0), ("if (n == 7) return *(volatile int*)0;", 1),
         ("if (n == 1) return 1;", 1)]


def make_class(folder: Path, students: int) -> Marking:
    totals = {}
    for number in range(students):
        slip, lost = SLIPS[number % len(SLIPS)]
        work = folder / "class" / f"s{number:05}"
        work.mkdir(parents=True)
        (work / "collatz.c").write_text(
            SOLUTION.replace("{", "{" + slip, 1) + f"int candidate_number(void) {{ return {number}; }}\n")
        totals[work.name] = FULL_MARKS * (CASES - lost) / CASES
    return Marking(folder, write_exam(folder / "exam", CASES), totals)


def ten_times_the_class(settings: Settings) -> list[Row]:
    few, repeats = max(1, (settings.students or 3000) // 10), settings.repeats or 1
    small, large = make_class(settings.folder / "small", few), make_class(settings.folder / "large", 10 * few)
    peak = 0.0

    def note_memory(pid: int) -> None:
        nonlocal peak
        kibibytes = kernel_field(f"/proc/{pid}/status", "VmHWM").removesuffix("kB")
        peak = max(peak, int(kibibytes or 0) * 1024 / 1e6)

    def cold(marking: Marking) -> Timing:
        marking.forget("out", "cache")
        with stopwatch() as timing:
            run_watched(marking.command(), marking.folder, marking.cache, note_memory)
        marking.verify()
        return timing

    times = medians({"small": lambda: cold(small), "large": lambda: cold(large)}, repeats)
    report = large.folder / "out/report"
    whole = sum(path.stat().st_size for path in report.rglob("*") if path.is_file())
    note = (f"The C students sit a small exam of one function and {CASES} cases: two in five are right, two give "
            "wrong answers and one crashes. The harness's peak is its own high-water mark of resident memory, read "
            f"every 20 ms. The report's first page is {(report / 'index.html').stat().st_size / 1e6:.2f} MB, and all "
            f"of its pages {whole / 1e6:.1f} MB.")
    return [Row(f"{10 * few:,} C students, cold", f"{few:,} of them", times["large"], times["small"], repeats, 11,
                also=f"the harness under {MOST_MEGABYTES} MB (its peak: {peak:.0f} MB)",
                also_met=0 < peak < MOST_MEGABYTES, note=note)]
