"""Finds, by its layout, the methods that keep a top-level class from compiling."""
from typing import NamedTuple, Optional

from tickmark_salvage import CLASS, FRESH_START, FUNCTION, LONGEST_HEADING, Layout, indentation, name_in

# Without these there are no instances, and nothing to say what their fields are.
ESSENTIAL = ("__init__", "__new__", "__post_init__", "__setattr__", "__getattribute__")


class FaultyMethod(NamedTuple):
    name: str
    # Its lines, counted from 0, without any decorators.
    start: int
    end: int
    error: SyntaxError


def error_in_method(lines: list[str], start: int, end: int) -> Optional[SyntaxError]:
    try:
        compile("\n" * (start - 1) + "\n".join(["class C:", *lines[start:end], ""]), "", "exec", dont_inherit=True)
    except SyntaxError as error:
        return error if error.lineno else None
    except (ValueError, RecursionError, MemoryError, OverflowError):
        pass  # Then the class still fails as a whole.
    return None


def faulty_methods(lines: list[str], start: int, end: int) -> list[FaultyMethod]:
    """There are none unless these lines are a class that can do without them, and it is clear where each ends."""
    layout = Layout(lines[start:end])
    code = [start + index for index in layout.code(0, end - start)]
    inner = [index for index in code if indentation(lines[index]) > 0]
    is_cut_short = end < len(lines) and not FRESH_START.match(lines[end][:LONGEST_HEADING])
    if is_cut_short or layout.lone_quotes or not inner or not any(name_in(lines[index], CLASS) for index in code):
        return []
    margin = indentation(lines[inner[0]])
    members = [index for index in inner if indentation(lines[index]) == margin and lines[index][margin] not in ")]}"]
    headings = {index: name for index in inner if (name := name_in(lines[index], FUNCTION))}
    found = []
    for first, after in zip(members, [*members[1:], end]):
        if first in headings and (error := error_in_method(lines, first, after)):
            # A further heading may be that of another method, badly indented.
            if headings[first] in ESSENTIAL or any(first < other < after for other in headings):
                return []
            found.append(FaultyMethod(headings[first], first, after, error))
    return found
