# Sums and tallies
from __future__ import annotations


class Tally:
    def __init__(self, n: int) -> None:
        raise NotImplementedError

    def add(self, n: int) -> None:
        raise NotImplementedError

    def count(self) -> int:
        raise NotImplementedError
