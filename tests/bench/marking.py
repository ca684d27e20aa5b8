"""Marks a generated class, and checks every mark."""
import csv
import hashlib
import shutil
from dataclasses import dataclass
from pathlib import Path

from measure import CORES, PROGRAM, BenchError, Command, Timing, timed


@dataclass
class Marking:
    """`folder` holds the cohort in class/, and gains out/ and cache/. `totals` are each student's right mark."""
    folder: Path
    spec: Path
    totals: dict[str, float]
    program: Path = PROGRAM

    def __post_init__(self) -> None:
        files = [path for path in (self.folder / "class").rglob("*") if path.is_file()]
        if len({hashlib.sha256(path.read_bytes()).digest() for path in files}) != len(self.totals):
            raise BenchError("the class does not have one file a student, no two alike")

    @property
    def cache(self) -> Path:
        return self.folder / "cache"

    def command(self, cores: int = len(CORES)) -> Command:
        return ["taskset", "--cpu-list", ",".join(map(str, CORES[:cores])),
                self.program, "mark", self.spec, "class", "--out", "out", "--jobs", str(cores)]

    def forget(self, *names: str) -> None:
        for name in names:
            if (self.folder / name).exists():
                shutil.rmtree(self.folder / name)

    def verify(self) -> None:
        with open(self.folder / "out/marks.csv", newline="", encoding="utf-8") as sheet:
            got = {row["id"]: float(row["total"] or "nan") for row in csv.DictReader(sheet)}
        wrong = [f"{name} got {got.get(name)}, not {self.totals.get(name)}"
                 for name in sorted({*got, *self.totals}) if got.get(name) != self.totals.get(name)]
        if wrong:
            raise BenchError("wrong marks: " + "; ".join(wrong[:5]))

    def again(self, cores: int = len(CORES)) -> Timing:
        timing, _ = timed(self.command(cores), self.folder, self.cache)
        self.verify()
        return timing

    def cold(self, cores: int = len(CORES)) -> Timing:
        self.forget("out", "cache")
        return self.again(cores)
