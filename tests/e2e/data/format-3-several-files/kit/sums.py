# Sums and tallies


def total(items: list[int]) -> int:
    raise NotImplementedError


def half(n: int) -> int:
    raise NotImplementedError
