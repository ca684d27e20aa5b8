import operator
import re
import sys

WIDTH = 13
OPERATIONS = {"+": operator.add, "-": operator.sub, "*": operator.mul, "/": operator.floordiv}


def strength(key: str) -> int:
    return 2 if key in "*/" else 1 if key in "+-" else 0


def evaluate(entry: str) -> int:
    """By the shunting yard. Raises ValueError or ZeroDivisionError."""
    numbers: list[int] = []
    waiting: list[str] = []

    def apply() -> None:
        right = numbers.pop()
        numbers.append(OPERATIONS[waiting.pop()](numbers.pop(), right))

    wants_operand = True
    for key in ["(", *re.findall(r"^-\d+|\d+|.", entry), ")"]:
        is_number = key[-1].isdigit()
        if wants_operand != (is_number or key == "(") or (numbers and not waiting):
            raise ValueError(key)
        if is_number:
            numbers.append(int(key))
        elif key == ")":
            while waiting[-1] != "(":
                apply()
            waiting.pop()
        else:
            while key != "(" and strength(waiting[-1]) >= strength(key):
                apply()
            waiting.append(key)
        wants_operand = not is_number and key != ")"
    if waiting:
        raise ValueError("a bracket is not closed")
    return numbers[0]


def main() -> None:
    entry = ""
    for key in sys.stdin.read().partition("q")[0].replace(" ", ""):
        if key in "0123456789+-*/()":
            entry += key
        elif key in "cd":
            entry = entry[:-1] if key == "d" else ""
        elif key == "\n":
            print(f"[{entry[-WIDTH:]:>{WIDTH}}]")
        elif key != "=":
            print("beep")
        else:
            try:
                entry = str(evaluate(entry))
            except (ValueError, ZeroDivisionError):
                print("beep")


if __name__ == "__main__":
    main()
