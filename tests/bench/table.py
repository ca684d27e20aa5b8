"""The results, as Markdown."""
import math
import platform
import re
from dataclasses import dataclass
from pathlib import Path

from measure import CORES, ROOT, Timing, run


@dataclass
class Row:
    work: str
    baseline: str
    ours: Timing
    theirs: Timing
    repeats: int
    # The most that tickmark may take as a multiple of the baseline or, with `faster`, the least speed-up.
    bound: float
    faster: bool = False
    # Any further part of the target, and whether it holds.
    also: str = ""
    also_met: bool = True
    note: str = ""
    # Whether the ratio is of CPU time, and not of the wall clock.
    by_cpu: bool = False

    def ratio(self, ours: Timing, theirs: Timing) -> float:
        """Not a number if either time is lost in noise."""
        mine, other = (ours.cpu, theirs.cpu) if self.by_cpu else (ours.wall, theirs.wall)
        return math.nan if min(mine, other) <= 0 else other / mine if self.faster else mine / other

    def number(self, ratio: float) -> str:
        return f"{ratio:.3f}" if self.bound < 0.1 else f"{ratio:.2f}"

    def spread(self) -> str:
        ratios = sorted(filter(math.isfinite, map(self.ratio, self.ours.runs, self.theirs.runs)))
        return f"{self.number(ratios[0])} to {self.number(ratios[-1])}" if len(ratios) > 1 else ""

    def cells(self) -> list[str]:
        ratio = self.ratio(self.ours, self.theirs)
        met = ratio >= self.bound if self.faster else ratio <= self.bound
        words = self.number(ratio) + (" times faster" if self.faster else "") + (" of its CPU" if self.by_cpu else "")
        return [self.work, timing_text(self.ours), self.baseline, timing_text(self.theirs),
                "lost in noise" if math.isnan(ratio) else words, self.spread(),
                "; ".join(filter(None, [self.target(), self.also])), "yes" if met and self.also_met else "**no**",
                str(self.repeats)]

    def target(self) -> str:
        if self.faster:
            return "faster" if self.bound == 1 else f"at least {self.bound:g} times faster"
        return f"at most {self.bound:g}"


def timing_text(timing: Timing) -> str:
    unit, scale = ("s", 1) if timing.wall >= 1 else ("ms", 1e3) if timing.wall >= 1e-3 else ("µs", 1e6)
    places = 0 if timing.wall * scale >= 100 else 1 if timing.wall * scale >= 10 else 2
    return f"{timing.wall * scale:.{places}f} {unit} ({timing.cpu * scale:.{places}f})"


def kernel_field(file: str, name: str) -> str:
    """The value of a "name: value" line, or "" if the file or the line is absent."""
    try:
        found = re.search(rf"^{name}\s*:\s*(.*)", Path(file).read_text(), re.MULTILINE)
    except OSError:
        return ""
    return found[1] if found else ""


def hardware() -> str:
    memory = int(kernel_field("/proc/meminfo", "MemTotal").split()[0]) / 2**20
    return (f"{len(CORES)} cores of {kernel_field('/proc/cpuinfo', 'model name') or platform.machine()}, "
            f"{memory:.0f} GiB, {platform.freedesktop_os_release()['PRETTY_NAME']}, Linux {platform.release()}, "
            f"g++ {run(['g++', '-dumpfullversion'], ROOT).strip()}, "
            f"GHC {run(['ghc', '--numeric-version'], ROOT).strip()}")


def render(rows: list[Row], command: str) -> str:
    headings = ["Work", "tickmark", "Baseline", "Its time", "Ratio", "Spread", "Target", "Met", "Runs"]
    lines = [f"Measured by `{command}` on {hardware()}.",
             "Times are medians of interleaved runs: wall clock, then CPU in brackets. Ratios are of wall clock.",
             "The spread is the least and the greatest ratio of one run to its neighbouring baseline.", ""]
    lines += [f"| {' | '.join(cells)} |" for cells in [headings, ["---"] * len(headings), *map(Row.cells, rows)]]
    lines += ["", *(f"- {note}" for note in dict.fromkeys(row.note for row in rows) if note)]
    return "\n".join(lines).rstrip()
