"""The files through which compiling, trial loading, running and the harness speak to each other."""
from __future__ import annotations

import marshal
import posix

TYPE_CHECKING = False  # Importing typing would slow every start.
if TYPE_CHECKING:
    from types import CodeType
    from typing import Optional

    # One top-level statement: its line; its code, unless it is left out; the name that it defines, or ""; whether
    # that is a function's; and why it is left out.
    Statement = tuple[int, Optional[CodeType], str, bool, str]
    # One of the student's other modules: its path; its content; where its statements start and end; and whether it is
    # imported only inside a `try`.
    Helper = tuple[str, bytes, int, int, bool]

PROGRAM_FILE = "tickmark-program"
TAKEN_OUT_FILE = "tickmark-taken-out"
# The examiner's driver: where it is kept, and the module that it becomes.
DRIVER_FILE, DRIVER_MODULE = "support/tickmark/driver.txt", "tickmark_driver"
# The built-in function through which type hints are evaluated.
HINT_FUNCTION = "__tickmark_hint__"
# The built-in function that takes the place of a faulty method's body.
SET_ASIDE_FUNCTION = "__tickmark_set_aside__"
# See imports.hpp, and OwnFiles::place.
ELSEWHERE, RENAMED = "_elsewhere/", "_own/"


def shown_name(path: str) -> str:
    return path.removeprefix(ELSEWHERE).removeprefix(RENAMED)


def save_program(statements: list[Statement], helpers: list[Helper]) -> None:
    """The solution's statements come first, and then each helper's. The driver counts as a helper."""
    with open(PROGRAM_FILE, "wb") as file:
        file.write(marshal.dumps((statements, helpers)))


def read_taken_out() -> dict[int, str]:
    """Why statements must not be run, by their positions. The trial load writes a line for each."""
    if not posix.access(TAKEN_OUT_FILE, posix.F_OK):
        return {}
    with open(TAKEN_OUT_FILE, "rb") as file:
        records = [line.decode().split(" ", 1) for line in file.read().splitlines()]
    return {int(index): reason for index, reason in records}


def read_program() -> tuple[list[Statement], list[Helper]]:
    with open(PROGRAM_FILE, "rb") as file:
        statements, helpers = marshal.loads(file.read())
    return statements, helpers


def write_report(name: str, records: list[tuple[int, str, str]]) -> None:
    """Each record is a line, the name of what was set aside, and a message."""
    with open(name, "wb") as file:
        for line, *texts in records:
            file.write(line.to_bytes(4, "little"))
            for text in texts:
                data = text.encode(errors="backslashreplace")
                file.write(len(data).to_bytes(4, "little") + data)
