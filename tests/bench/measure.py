"""Times commands, and takes the medians of interleaved runs."""
import os
import resource
import statistics
import subprocess
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PROGRAM = ROOT / "build/tickmark"
CORES = sorted(os.sched_getaffinity(0))

Command = Sequence[str | Path]


class BenchError(Exception):
    """A run failed or gave wrong marks, so its time means nothing."""


@dataclass(frozen=True)
class Settings:
    folder: Path
    rows: list[str]
    students: int | None
    repeats: int | None


@dataclass
class Timing:
    """In seconds. CPU is user and system time, of every process that was waited for."""
    wall: float = 0
    cpu: float = 0
    # If it is a median, what it is the median of.
    runs: Sequence["Timing"] = ()


def children_cpu() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@contextmanager
def stopwatch() -> Iterator[Timing]:
    timing = Timing()
    cpu, start = children_cpu(), time.perf_counter()
    yield timing
    timing.wall, timing.cpu = time.perf_counter() - start, children_cpu() - cpu


def environment(cache: Path | None) -> dict[str, str]:
    # ccache's stand-ins for the compilers would flatter a baseline.
    return {**os.environ, "CCACHE_DISABLE": "1", **({"XDG_CACHE_HOME": str(cache)} if cache else {})}


def run(command: Command, folder: Path, cache: Path | None = None, succeeds: bool = True) -> str:
    """Gives the standard output. Raises BenchError unless the command succeeds or fails as stated."""
    try:
        done = subprocess.run(command, cwd=folder, env=environment(cache), capture_output=True, text=True, check=False)
    except OSError as error:
        raise BenchError(str(error)) from error
    if (done.returncode == 0) != succeeds:
        words = " ".join(map(str, command))
        raise BenchError(f"{words} exited with {done.returncode}\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


def timed(command: Command, folder: Path, cache: Path | None = None) -> tuple[Timing, str]:
    with stopwatch() as timing:
        output = run(command, folder, cache)
    return timing, output


def run_watched(command: Command, folder: Path, cache: Path, watch: Callable[[int], None]) -> None:
    """Calls `watch` with the command's process id every 20 ms."""
    with (open(folder / "errors", "wb") as errors,
          subprocess.Popen(command, cwd=folder, env=environment(cache), stdout=subprocess.DEVNULL,
                           stderr=errors) as process):
        while process.poll() is None:
            watch(process.pid)
            time.sleep(0.02)
    if process.returncode != 0:
        raise BenchError(f"exit status {process.returncode}\n{(folder / 'errors').read_text()[-2000:]}")


def median(runs: Sequence[Timing]) -> Timing:
    return Timing(statistics.median(one.wall for one in runs), statistics.median(one.cpu for one in runs), runs)


def slope(few: Timing, many: Timing, further: int) -> Timing:
    """The time for each of the `further` things that `many` did. Both are medians of as many runs."""
    return median([Timing((second.wall - first.wall) / further, (second.cpu - first.cpu) / further)
                   for first, second in zip(few.runs, many.runs)])


def medians(contenders: dict[str, Callable[[], Timing]], repeats: int) -> dict[str, Timing]:
    """Runs each in turn, in the order given, and then all of them again."""
    samples: dict[str, list[Timing]] = {name: [] for name in contenders}
    for repeat in range(1, repeats + 1):
        for name, contender in contenders.items():
            timing = contender()
            samples[name].append(timing)
            print(f"{name}, {repeat} of {repeats}: {timing.wall:.4g} s, CPU {timing.cpu:.4g} s", file=sys.stderr)
    return {name: median(timings) for name, timings in samples.items()}
