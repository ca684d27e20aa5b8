"""Splits a file that does not compile into top-level parts, by its layout, and finds the faulty ones."""
import keyword
import re
from typing import Callable, Iterator, NamedTuple, Optional

from tickmark_quotes import DEFINITION, Quote, likeliest_pairing

# Compiles the lines from one index up to another, and keeps them unless it returns an error.
TryLines = Callable[[int, int], Optional[SyntaxError]]

# How many later parts an open bracket may take in, and how often that is tried in one file.
MOST_JOINED = 300
MOST_RETRIES = 3000
LONGEST_HEADING = 500

CONTINUATION = re.compile(r"[\s)\]}]|(else|elif|except|finally|return|yield)\b")
FRESH_START = re.compile(r"\s|@|(async|def|class|import|from|if|for|while|try|with)\b"
                         r"|[\w.]+\s*(\(|([\[,:].*|[-+*|])?=)")
UNFINISHED = re.compile("never closed|unexpected EOF|EOF while")
DECORATOR = re.compile(r"@\s*[\w.]+\s*(\(|#|$)")
HEADING = re.compile(r"[^\s)\]}]|.*:\s*$")
FUNCTION = re.compile(r"\s*(?:async\s+)?def\s+(\w+)")
HEADING_ALONE = re.compile(r"\s*def\s+\w+\s*(\([^()]*(\)[^:]*)?)?:?\s*$")
# A function's heading with its "def" missing or misspelt.
LIKE_A_FUNCTION = re.compile(r"\s*(?!(?:if|elif|while|for|with|case|match|except)\b)(?:\w+\s+)?(\w+)\s*\(.*:\s*(#.*)?$")
DEF = re.compile(r"\s*(?:async\s+)?def\b")
SELF = re.compile(r"\b(self|cls)\b")
TAKES_SELF = re.compile(r"[^(]*\(\s*(self|cls)\b")
CLASS = re.compile(r"class\s+(\w+)")
# As a class's heading may be, with its keyword misspelt.
LIKE_A_CLASS = re.compile(r"(?!(?:if|for|while|with|try|def)\b)\w.*:\s*(#.*)?$|(?i:class)\b")
VARIABLE = re.compile(r"(\w+)\s*(?::.*)?=")
TEST_LINE = re.compile(r"\s*(print|assert)\b")
ENDS_A_FUNCTION = re.compile(r"\s+(return|raise)\b")


class FaultyPart(NamedTuple):
    line: int
    last_line: int
    # What it seems to define, or "".
    name: str
    # Only if that is certain, since a stand-in will replace whatever else has the name.
    is_function: bool
    error: SyntaxError


def name_in(line: str, *patterns: re.Pattern[str]) -> str:
    matches = (pattern.match(line[:LONGEST_HEADING]) for pattern in patterns)
    return next((match[1] for match in matches if match and not keyword.iskeyword(match[1])), "")


def is_method_heading(line: str) -> bool:
    return bool(TAKES_SELF.match(line) and (DEF.match(line) or name_in(line, LIKE_A_FUNCTION)))


def indentation(line: str) -> int:
    return len(line) - len(line.lstrip())


def is_code(line: str) -> bool:
    return line.strip()[:1] not in ("", "#")


def compiles(text: str) -> bool:
    try:
        compile(text, "", "exec", dont_inherit=True)
    except (SyntaxError, ValueError, RecursionError, MemoryError, OverflowError):
        return False
    return True


class Layout:
    """A file's lines, and those of them that look like the start of a top-level statement."""

    def __init__(self, lines: list[str]) -> None:
        self.lines = lines
        self.text, self.lone_quotes = likeliest_pairing(lines)
        self.starts: list[int] = []
        decorated = False
        for index in self.code(0, len(lines)):
            if not (decorated or self.starts and CONTINUATION.match(lines[index])):
                self.starts.append(index)
            decorated = bool(DECORATOR.match(lines[index])) or decorated and not HEADING.match(lines[index])
        self.starts.append(len(lines))

    def code(self, start: int, end: int) -> list[int]:
        return [index for index in range(start, end) if index not in self.text and is_code(self.lines[index])]

    def defined_by(self, start: int, end: int) -> str:
        heading = next((self.lines[index] for index in self.code(start, end) if self.lines[index][0] != "@"), "")
        return name_in(heading, FUNCTION, CLASS)

    def keep_classes_whole(self) -> None:
        """A line in the margin does not end a class, if it leaves more of the class with nothing to belong to."""
        opener, above = None, ""
        for start, end in list(zip(self.starts, self.starts[1:])):
            code = [self.lines[index][:LONGEST_HEADING] for index in self.code(start, end)]
            if any(name_in(line.lstrip(), CLASS) for line in code) or LIKE_A_CLASS.match(code[0]):
                opener = start if self.defined_by(start, end) else None
            elif opener is not None and self.continues_class(code, above, start, end):
                self.starts[:] = [each for each in self.starts if not opener < each <= start]
            elif self.defined_by(start, end):
                opener = None
            above = code[-1]

    def continues_class(self, code: list[str], above: str, start: int, end: int) -> bool:
        if is_method_heading(code[0]) and (DECORATOR.match(above.lstrip()) or name_in(above, CLASS)):
            return True
        if DEF.match(code[0]) or DECORATOR.match(code[0]):
            has_more_of_it = any(line[0].isspace() and is_method_heading(line) for line in code[1:])
        else:
            has_more_of_it = any(map(SELF.search, code)) or indentation(above) > 0 and above.rstrip().endswith(":")
        return has_more_of_it and not compiles("\n".join(self.lines[start:end]))

    def commented_out(self) -> set[int]:
        """The starts of the definitions that a lone quote in the margin was probably meant to enclose."""
        names = {start: self.defined_by(start, end) for start, end in zip(self.starts, self.starts[1:])}
        found = set()
        for quote in self.lone_quotes:
            if quote.line not in names or self.lines[quote.line][:3] not in ('"""', "'''"):
                continue
            before = [start for start in names if start < quote.line]
            after = [start for start in names if start > quote.line]
            touches_above = bool(before) and bool(self.lines[quote.line - 1].strip())
            touches_below = bool(after) and after[0] == quote.line + 1
            ends_prose = touches_above and not compiles("\n".join(self.lines[before[-1]:quote.line]))
            if touches_above and names[before[-1]] and not (touches_below and self.is_repeat(quote, names, before)):
                found.add(before[-1])
            if touches_below and names[after[0]] and not ends_prose:
                found.add(after[0])
            if touches_below or not touches_above:
                earlier = {names[start] for start in before if start not in found} - {""}
                found |= {start for start in after if names[start] in earlier}
        return found

    def is_repeat(self, quote: Quote, names: dict[int, str], before: list[int]) -> bool:
        """Whether the definition below the quote is another version of one above it."""
        return bool(DEFINITION.match(self.lines[quote.line + 1])) and names[quote.line + 1] in map(names.get, before)

    def outsider(self, start: int, end: int, error: SyntaxError) -> Optional[int]:
        """The line of the error, if that belongs to no statement above it, although it is not in the margin."""
        index = (error.lineno or 0) - 1
        if not start < index < end or index in self.text or not is_code(line := self.lines[index]):
            return None
        above = [self.lines[each] for each in self.code(start, index)]
        body = min((indentation(each) for each in above if indentation(each) > 0), default=LONGEST_HEADING)
        is_method = is_method_heading(line) or DECORATOR.match(above[-1].lstrip())
        if indentation(line) >= body or is_method and any(name_in(each, CLASS) for each in above):
            return None
        if isinstance(error, IndentationError) and indentation(line) > 0 and name_in(line, FUNCTION, LIKE_A_FUNCTION):
            return index
        if not compiles("\n".join(self.lines[start:index])):
            return None
        if indentation(above[-1]) == 0:
            return index
        is_apart = not self.lines[index - 1].strip()
        if is_apart and indentation(above[-1]) == body and ENDS_A_FUNCTION.match(above[-1]):
            return index
        if any(indentation(self.lines[each]) >= body for each in self.code(index, end)):
            return None
        # Anything else that could be a statement may be the function's own last line, badly indented.
        is_statement = compiles(f"def f():\n while 1:\n  {line.strip()}") or line.rstrip().endswith(":")
        return index if not is_statement or TEST_LINE.match(line) else None

    def faulty_part(self, start: int, end: int, error: SyntaxError) -> FaultyPart:
        code = [self.lines[index] for index in self.code(start, end) if not self.lines[index].startswith("@")]
        heading = code[0] if code else ""
        name = name_in(heading, FUNCTION, CLASS, VARIABLE, LIKE_A_FUNCTION)
        # A heading that was begun and abandoned does not replace a finished function.
        abandoned = len(code) == 1 and HEADING_ALONE.match(heading[:LONGEST_HEADING]) and any(
            name_in(self.lines[other], FUNCTION) == name for other in self.starts if other < start)
        if abandoned:
            return FaultyPart(start + 1, end, "", False, error)
        return FaultyPart(start + 1, end, name, bool(name_in(heading, FUNCTION)), error)


def faulty_parts(lines: list[str], try_lines: TryLines) -> Iterator[FaultyPart]:
    """Offers each part to `try_lines`, in order, and yields those that it refuses."""
    layout = Layout(lines)
    layout.keep_classes_whole()
    starts, commented_out = layout.starts, layout.commented_out()
    retries = 0
    first = 0
    while first < (last := len(starts) - 1):
        end = first + 1
        error = latest = None if starts[first] in commented_out else try_lines(starts[first], starts[end])
        if error and retries < MOST_RETRIES and (line := layout.outsider(starts[first], starts[end], error)):
            retries += 1
            starts.insert(end, line)
            continue
        # A bracket may run on through lines that start in the first column.
        while latest and UNFINISHED.search(latest.msg) and end < min(last, first + MOST_JOINED):
            if retries == MOST_RETRIES:
                break
            end += 1
            retries += 1
            latest = try_lines(starts[first], starts[end])
        if error and latest:
            end = first + 1
            yield layout.faulty_part(starts[first], starts[end], error)
            while end < last and not FRESH_START.match(lines[starts[end]][:LONGEST_HEADING]):
                end += 1
        first = end
