"""Splits a file that does not compile into top-level parts, by its layout, and finds the faulty ones."""
import keyword
import re
from typing import Callable, Iterator, NamedTuple, Optional

# Compiles the lines from one index up to another, and keeps them unless it returns an error.
TryLines = Callable[[int, int], Optional[SyntaxError]]

# How many later parts an open bracket or string may take in, and how often that is tried in one file.
MOST_JOINED = 300
MOST_RETRIES = 3000
LONGEST_HEADING = 500

CONTINUATION = re.compile(r"[\s)\]}]|(else|elif|except|finally|return|yield)\b")
FRESH_START = re.compile(r"\s|@|(async|def|class|import|from|if|for|while|try|with)\b|\w+\s*(=|\(|:.*=)")
UNFINISHED = re.compile("never closed|unterminated triple|unexpected EOF|EOF while")
FUNCTION = re.compile(r"\s*(?:async\s+)?def\s+(\w+)")
# A function's heading with its "def" missing or misspelt.
LIKE_A_FUNCTION = re.compile(r"\s*(?!(?:if|elif|while|for|with|case|match|except)\b)(?:\w+\s+)?(\w+)\s*\(.*:\s*(#.*)?$")
CLASS = re.compile(r"class\s+(\w+)")
VARIABLE = re.compile(r"(\w+)\s*(?::.*)?=")


class FaultyPart(NamedTuple):
    line: int
    # What it seems to define, or "".
    name: str
    # Only if that is certain, since a stand-in will replace whatever else has the name.
    is_function: bool
    error: SyntaxError


def name_in(line: str, *patterns: re.Pattern[str]) -> str:
    matches = (pattern.match(line[:LONGEST_HEADING]) for pattern in patterns)
    return next((match[1] for match in matches if match and not keyword.iskeyword(match[1])), "")


def indentation(line: str) -> int:
    return len(line) - len(line.lstrip())


def is_code(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def part_starts(lines: list[str]) -> list[int]:
    """The lines that look like the start of a top-level statement, and then the end of the file."""
    starts: list[int] = []
    decorated = False
    for index, line in enumerate(lines):
        if is_code(line) and not (starts and CONTINUATION.match(line)):
            if not decorated:
                starts.append(index)
            decorated = line.startswith("@")
    return starts + [len(lines)]


def slipped_heading(lines: list[str], start: int, error: SyntaxError) -> Optional[int]:
    """The line of the error, if that is the next function's heading, moved right but not as far as the body above."""
    index = (error.lineno or 0) - 1
    if not (isinstance(error, IndentationError) and start < index < len(lines)):
        return None
    above = [indentation(line) for line in lines[start:index] if is_code(line) and indentation(line) > 0]
    is_outside = 0 < indentation(lines[index]) < min(above, default=LONGEST_HEADING)
    return index if is_outside and name_in(lines[index], FUNCTION, LIKE_A_FUNCTION) else None


def faulty_part(lines: list[str], start: int, end: int, error: SyntaxError) -> FaultyPart:
    heading = next((line for line in lines[start:end] if is_code(line) and not line.startswith("@")), "")
    name = name_in(heading, FUNCTION, CLASS, VARIABLE, LIKE_A_FUNCTION)
    return FaultyPart(start + 1, name, bool(name_in(heading, FUNCTION)), error)


def faulty_parts(lines: list[str], try_lines: TryLines) -> Iterator[FaultyPart]:
    """Offers each part to `try_lines`, in order, and yields those that it refuses."""
    starts = part_starts(lines)
    retries = 0
    first = 0
    while first < (last := len(starts) - 1):
        end = first + 1
        error = latest = try_lines(starts[first], starts[end])
        if error and (heading := slipped_heading(lines, starts[first], error)):
            starts.insert(end, heading)
            continue
        # A string or a bracket may run on through lines that start in the first column.
        while latest and UNFINISHED.search(latest.msg) and end < min(last, first + MOST_JOINED):
            if retries == MOST_RETRIES:
                break
            end += 1
            retries += 1
            latest = try_lines(starts[first], starts[end])
        if error and latest:
            end = first + 1
            yield faulty_part(lines, starts[first], starts[end], error)
            while end < last and not FRESH_START.match(lines[starts[end]]):
                end += 1
        first = end
