def larger(a: int, b: int) -> int:
    return a if a > b else b


def total(numbers: list[int]) -> int:
    return sum(numbers)
