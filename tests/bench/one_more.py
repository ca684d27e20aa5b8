"""The cost of one more case or run, as the slope between a small exam and a large one."""
from dataclasses import dataclass

from marking import Marking
from measure import Command, Timing, medians, run, slope, stopwatch


@dataclass
class Workload:
    """`count` cases or runs in all, under tickmark with its cache filled, and under the bare loops of `commands`."""
    count: int
    marking: Marking
    commands: list[Command]

    def __post_init__(self) -> None:
        self.marking.cold(1)

    def marked(self) -> Timing:
        self.marking.forget("out")
        return self.marking.again(1)

    def bare(self) -> Timing:
        one_core = self.marking.command(1)[:3]
        with stopwatch() as timing:
            for command in self.commands:
                run([*one_core, *command], self.marking.folder)
        return timing


def slopes(few: Workload, many: Workload, repeats: int) -> tuple[Timing, Timing, int]:
    """tickmark's time for one more, the bare loop's, and `repeats`."""
    times = medians({"few": few.marked, "few, bare": few.bare, "many": many.marked, "many, bare": many.bare}, repeats)
    more = many.count - few.count
    return slope(times["few"], times["many"], more), slope(times["few, bare"], times["many, bare"], more), repeats
