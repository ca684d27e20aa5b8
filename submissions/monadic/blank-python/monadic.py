# Monadic Parsing
from exam import (Optional, Expr, T, Term, F, Factor, E, N, Sum, Leaf, Plus)


def item(text: str) -> Optional[tuple[str, str]]:
    """Question 1. Any one character. Like every parser here, it gives its value and the unread text."""
    raise NotImplementedError


def three(text: str) -> Optional[tuple[str, str]]:
    """Question 1. Any three characters."""
    raise NotImplementedError


def digit(text: str) -> Optional[tuple[str, str]]:
    """Question 1. One digit."""
    raise NotImplementedError


def lower(text: str) -> Optional[tuple[str, str]]:
    """Question 1. One lower-case letter."""
    raise NotImplementedError


def upper(text: str) -> Optional[tuple[str, str]]:
    """Question 1. One upper-case letter."""
    raise NotImplementedError


def letter(text: str) -> Optional[tuple[str, str]]:
    """Question 1. One letter."""
    raise NotImplementedError


def alphanum(text: str) -> Optional[tuple[str, str]]:
    """Question 1. One letter or digit."""
    raise NotImplementedError


def charP(wanted: str, text: str) -> Optional[tuple[str, str]]:
    """Question 1. The wanted character."""
    raise NotImplementedError


def stringP(wanted: str, text: str) -> Optional[tuple[str, str]]:
    """Question 1. The wanted string."""
    raise NotImplementedError


def eitherString(first: str, second: str, text: str) -> Optional[tuple[str, str]]:
    """Question 1. The first string, or else the second from the same place."""
    raise NotImplementedError


def ident(text: str) -> Optional[tuple[str, str]]:
    """Question 2. A lower-case letter, and all the letters and digits that follow it."""
    raise NotImplementedError


def nat(text: str) -> Optional[tuple[int, str]]:
    """Question 2. The value of one or more digits, as many as there are."""
    raise NotImplementedError


def intP(text: str) -> Optional[tuple[int, str]]:
    """Question 2. A nat, with an optional minus sign directly before it."""
    raise NotImplementedError


def space(text: str) -> str:
    """Question 2. What is left after any leading white space."""
    raise NotImplementedError


def identifier(text: str) -> Optional[tuple[str, str]]:
    """Question 2. An ident, skipping white space on both sides."""
    raise NotImplementedError


def natural(text: str) -> Optional[tuple[int, str]]:
    """Question 2. A nat, skipping white space on both sides."""
    raise NotImplementedError


def integer(text: str) -> Optional[tuple[int, str]]:
    """Question 2. An intP, skipping white space on both sides."""
    raise NotImplementedError


def symbol(wanted: str, text: str) -> Optional[tuple[str, str]]:
    """Question 2. The wanted string, skipping white space on both sides."""
    raise NotImplementedError


def nats(text: str) -> Optional[tuple[list[int], str]]:
    """Question 2. One or more naturals, with commas between them, in square brackets."""
    raise NotImplementedError


def factor(text: str) -> Optional[tuple[int, str]]:
    """Question 3. The value of a natural, or of an expr in round brackets."""
    raise NotImplementedError


def term(text: str) -> Optional[tuple[int, str]]:
    """Question 3. The product of one or more factors."""
    raise NotImplementedError


def expr(text: str) -> Optional[tuple[int, str]]:
    """Question 3. The sum of one or more terms."""
    raise NotImplementedError


def comment(text: str) -> Optional[str]:
    """Question 4. What is left after a leading comment and its newline, if it has one."""
    raise NotImplementedError


def sumTrees(numbers: list[int]) -> list[Sum]:
    """Question 5. Every bracketing of the sum of the numbers, the longest left part first."""
    raise NotImplementedError


def exprTree(text: str) -> Optional[tuple[Expr, str]]:
    """Question 5. The parse tree of the text that expr reads."""
    raise NotImplementedError


def exprI(text: str) -> Optional[tuple[int, str]]:
    """Question 6. The value of integers with the four operators, grouped to the right."""
    raise NotImplementedError


def exprE(text: str) -> Optional[tuple[int, str]]:
    """Question 7. Like exprI, with powers too."""
    raise NotImplementedError


def exprSub(text: str) -> Optional[tuple[int, str]]:
    """Question 8. The value of naturals with minus signs between them, grouped to the left."""
    raise NotImplementedError


def exprL(text: str) -> Optional[tuple[int, str]]:
    """Question 8. Like exprI, but grouped to the left."""
    raise NotImplementedError


def display(text: str) -> str:
    """Question 9. The last 13 characters, or all of them if there are fewer."""
    raise NotImplementedError


def calculator(keys: str) -> tuple[str, int]:
    """Question 9. The display and the number of beeps after these keys."""
    raise NotImplementedError


def calculatorErr(keys: str) -> tuple[str, int]:
    """Question 9. Like calculator, but it shows where an entry stops making sense."""
    raise NotImplementedError
