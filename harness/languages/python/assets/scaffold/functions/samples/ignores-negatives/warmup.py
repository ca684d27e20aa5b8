def larger(a: int, b: int) -> int:
    return max(a, b)


def total(numbers: list[int]) -> int:
    return sum(number for number in numbers if number > 0)
