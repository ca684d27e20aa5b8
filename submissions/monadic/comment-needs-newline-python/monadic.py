# Answers only questions 1 and 4, and rejects a comment on a last line that has no newline.
from typing import Callable

from exam import Optional

Result = Optional[tuple[str, str]]


def item(text: str) -> Result:
    return (text[0], text[1:]) if text else None


def three(text: str) -> Result:
    return (text[:3], text[3:]) if len(text) >= 3 else None


def sat(test: Callable[[str], bool]) -> Callable[[str], Result]:
    return lambda text: item(text) if test(text[:1]) else None


digit, lower, upper, letter, alphanum = map(sat, [str.isdigit, str.islower, str.isupper, str.isalpha, str.isalnum])


def stringP(wanted: str, text: str) -> Result:
    return (wanted, text[len(wanted):]) if text.startswith(wanted) else None


charP = stringP


def eitherString(first: str, second: str, text: str) -> Result:
    return stringP(first, text) or stringP(second, text)


def comment(text: str) -> Optional[str]:
    line, newline, rest = text.partition("\n")
    return rest if stringP("--", line) and newline else None
