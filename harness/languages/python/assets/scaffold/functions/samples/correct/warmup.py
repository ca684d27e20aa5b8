def larger(a: int, b: int) -> int:
    return max(a, b)


def total(numbers: list[int]) -> int:
    return numbers[0] + total(numbers[1:]) if numbers else 0
