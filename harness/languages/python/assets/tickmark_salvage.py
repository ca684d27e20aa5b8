"""Splits a file that does not compile into top-level parts, by its layout, and finds the faulty ones."""
import keyword
import re
from typing import Callable, Iterator, NamedTuple, Optional

# Compiles the lines from one index up to another, and keeps them unless it returns an error.
TryLines = Callable[[int, int], Optional[SyntaxError]]

# How many later parts an open bracket or string may take in, and how often that is tried in one file.
MOST_JOINED = 300
MOST_RETRIES = 3000

CONTINUATION = re.compile(r"[\s#)\]}]|$|(else|elif|except|finally|return|yield)\b")
FRESH_START = re.compile(r"@|(async|def|class|import|from|if|for|while|try|with)\b|\w+\s*(=|\(|:.*=)")
FUNCTION = re.compile(r"\s*(?:async\s+)?def\s+(\w+)|\s*(?:\w+\s+)?(\w+)\s*\(.*(?:->.*|:)\s*(?:#.*)?$")
OTHER_DEFINITION = re.compile(r"class\s+(\w+)|(\w+)\s*(?::.*)?=")
UNFINISHED = re.compile("never closed|unterminated triple|unexpected EOF|EOF while")


class FaultyPart(NamedTuple):
    line: int
    name: str
    is_function: bool
    error: SyntaxError


def name_in(pattern: re.Pattern[str], line: str) -> str:
    match = pattern.match(line[:500])
    name = (match[1] or match[2]) if match else ""
    return "" if keyword.iskeyword(name) else name


def indentation(line: str) -> int:
    return len(line) - len(line.lstrip())


def is_code(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def part_starts(lines: list[str]) -> list[int]:
    """The lines that look like the start of a top-level statement, and then the end of the file."""
    starts: list[int] = []
    decorated = False
    body_indentation = 0
    for index, line in enumerate(lines):
        if not is_code(line):
            continue
        # A function's heading that has slipped to the right, though not as far as the body above it.
        has_slipped = indentation(line) < (body_indentation or 2) and name_in(FUNCTION, line)
        if not starts or has_slipped or not CONTINUATION.match(line):
            if not decorated:
                starts.append(index)
            decorated = line.startswith("@")
            body_indentation = 0
        elif not body_indentation and lines[index - 1].rstrip().endswith(":"):
            body_indentation = indentation(line)
    return starts + [len(lines)]


def faulty_parts(lines: list[str], try_lines: TryLines) -> Iterator[FaultyPart]:
    """Offers each part to `try_lines`, in order, and yields those that it refuses."""
    starts = part_starts(lines)
    last = len(starts) - 1
    retries = 0
    first = 0
    while first < last:
        end = first + 1
        error = latest = try_lines(starts[first], starts[end])
        # A string or a bracket may run on through lines that start in the first column.
        while latest and UNFINISHED.search(latest.msg) and end < min(last, first + MOST_JOINED):
            if retries == MOST_RETRIES:
                break
            end += 1
            retries += 1
            latest = try_lines(starts[first], starts[end])
        if error and latest:
            heading = next((line for line in lines[starts[first]:starts[first + 1]] if line[:1].isalpha()),
                           lines[starts[first]])
            other = name_in(OTHER_DEFINITION, heading) if heading.startswith("class ") else ""
            function = "" if other else name_in(FUNCTION, heading)
            yield FaultyPart(starts[first] + 1, function or name_in(OTHER_DEFINITION, heading), bool(function), error)
            end = first + 1
            while end < last and not (FRESH_START.match(lines[starts[end]]) or name_in(FUNCTION, lines[starts[end]])):
                end += 1
        first = end
