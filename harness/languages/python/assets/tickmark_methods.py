"""Finds, by its layout, the methods that keep a top-level class from compiling."""
import re
from itertools import dropwhile
from typing import Iterator, NamedTuple, Optional

from tickmark_salvage import (CLASS, DECORATOR, DEF, FRESH_START, FUNCTION, LIKE_A_FUNCTION, LONGEST_HEADING,
                              VARIABLE, Layout, compiles, indentation, is_method_heading, name_in)

# Without these there are no instances, and nothing to say what their fields are.
ESSENTIAL = ("__init__", "__new__", "__post_init__", "__setattr__", "__getattribute__")
OF_A_METHOD = re.compile(r"\b(self|return|raise|yield)\b")


class FaultyMember(NamedTuple):
    # A method's, or "" for stray lines.
    name: str
    # Its lines, counted from 0.
    start: int
    end: int
    error: SyntaxError
    # The sound decorators and a heading, rightly indented, for what takes a method's place.
    heading: list[str]


class ClassLayout:
    def __init__(self, lines: list[str], code: list[int], end: int) -> None:
        """`code` has the indices of the lines of code in the class's body."""
        self.lines = lines
        self.code = code
        self.end = end
        margins = [lines[index][:indentation(lines[index])]
                   for index in [each for each in code if is_method_heading(lines[each])] or code[:1]]
        self.margin = max(margins, key=lambda each: (margins.count(each), len(each.expandtabs()) % 4 == 0))

    def within(self, start: int, end: int) -> list[int]:
        return [index for index in self.code if start <= index < end]

    def error_in(self, start: int, end: int) -> Optional[SyntaxError]:
        filler = self.margin + "pass"
        text = "\n" * (start - 2) + "\n".join(["class C:", filler, *self.lines[start:end], ""])
        try:
            # The second shows a last line that has left the class.
            for ending in "", filler:
                compile(text + ending, "", "exec", dont_inherit=True)
        except SyntaxError as error:
            error.lineno = min((error.lineno or start + 1) - (start < 2), self.within(start, end)[-1] + 1)
            return error
        except (ValueError, RecursionError, MemoryError, OverflowError):
            pass  # Then the class still fails as a whole.
        return None

    def starts(self, start: int, end: int, at_any_depth: bool) -> list[int]:
        """Of the definitions on these lines, with their decorators, and of what comes before the first."""
        found: list[int] = []
        decorator = None
        for index in self.within(start, end):
            line = self.lines[index]
            is_in_line = line[:indentation(line)] == self.margin
            is_heading = (is_in_line and name_in(line.lstrip(), FUNCTION, CLASS)
                          or (is_in_line or at_any_depth) and is_method_heading(line)
                          or decorator and indentation(self.lines[decorator]) == len(self.margin) and DEF.match(line))
            if line.lstrip().startswith("@") and (is_in_line or at_any_depth):
                decorator = decorator or index
            elif is_heading or not found:
                found.append(decorator or index)
                decorator = None
            elif decorator and name_in(line, FUNCTION):
                decorator = None
        return found

    def tail_of(self, start: int, end: int) -> Optional[int]:
        """Where lines start that follow a method and are clearly no part of it."""
        for index in self.within(start + 1, end):
            rest = [self.lines[each] for each in self.within(index, end)]
            if (indentation(rest[0]) <= len(self.margin) and not self.lines[index - 1].strip()
                    and not any(map(OF_A_METHOD.search, rest))
                    and (max(map(indentation, rest)) <= len(self.margin) or not self.error_in(index, end))):
                return index
        return None

    def faulty_members(self, starts: list[int], end: int) -> Iterator[FaultyMember]:
        for start, after in zip(starts, [*starts[1:], end]):
            if not (error := self.error_in(start, after)):
                continue
            lines = [self.lines[index].strip() for index in self.within(start, after)]
            has_class = any(name_in(line, CLASS) for line in lines)
            # A further heading may be that of another method, badly indented.
            inner = [start] if has_class else self.starts(start, after, True)
            if len(inner) == 1 and (tail := self.tail_of(start, after)):
                inner.append(tail)
            if len(inner) > 1:
                yield from self.faulty_members(inner, after)
                continue
            at = next((at for at, line in enumerate(lines) if not line.startswith("@")), 0)
            name = name_in(lines[at], FUNCTION, LIKE_A_FUNCTION)
            heading = [line for line in lines[:at] if DECORATOR.match(line) and compiles(line[1:].lstrip())]
            heading.append(f"def {name}(*_, **__):")
            yield FaultyMember(name, start, after, error, [self.margin + line for line in heading])


def faulty_members(lines: list[str], start: int, end: int, is_abstract_type: bool) -> list[FaultyMember]:
    """There are none unless these lines are a class that can do without them, and it is clear where each ends.

    Any other class may stand for a data type, which needs all that says what its fields are.
    """
    layout = Layout(lines[start:end])
    code = [start + index for index in layout.code(0, end - start)]
    body = list(dropwhile(lambda index: indentation(lines[index]) == 0 and not DEF.match(lines[index]), code))
    is_cut_short = end < len(lines) and not FRESH_START.match(lines[end][:LONGEST_HEADING])
    if is_cut_short or not body or not any(name_in(lines[index], CLASS) for index in code):
        return []
    members = ClassLayout(lines, body, end)
    # Such a quote may have been meant to comment out whole methods.
    if any(indentation(lines[start + quote.line]) <= len(members.margin) for quote in layout.lone_quotes):
        return []
    found = list(members.faulty_members(members.starts(body[0], end, False), end))
    for member in found:
        own = lines[member.start:member.end]
        is_stray = not member.name and (any(map(is_method_heading, own))
                                        or not any(name_in(line.lstrip(), VARIABLE, FUNCTION, CLASS) for line in own))
        if not (is_stray and is_abstract_type or member.name and (is_abstract_type or member.name not in ESSENTIAL)):
            return []
    return found
