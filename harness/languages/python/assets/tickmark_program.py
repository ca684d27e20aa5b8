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

PROGRAM_FILE = "tickmark-program"
TAKEN_OUT_FILE = "tickmark-taken-out"


def save_program(statements: list[Statement]) -> None:
    with open(PROGRAM_FILE, "wb") as file:
        file.write(marshal.dumps(statements))


def read_taken_out() -> dict[int, str]:
    """Why statements must not be run, by their positions. The trial load writes a line for each."""
    if not posix.access(TAKEN_OUT_FILE, posix.F_OK):
        return {}
    with open(TAKEN_OUT_FILE, "rb") as file:
        records = [line.decode().split(" ", 1) for line in file.read().splitlines()]
    return {int(index): reason for index, reason in records}


def read_program() -> list[Statement]:
    with open(PROGRAM_FILE, "rb") as file:
        statements: list[Statement] = marshal.loads(file.read())
    taken_out = read_taken_out()
    return [(line, None, name, is_function, taken_out[index]) if index in taken_out
            else (line, code, name, is_function, reason)
            for index, (line, code, name, is_function, reason) in enumerate(statements)]


def write_report(name: str, records: list[tuple[int, str, str]]) -> None:
    """Each record is a line, the name of what was set aside, and a message."""
    with open(name, "wb") as file:
        for line, *texts in records:
            file.write(line.to_bytes(4, "little"))
            for text in texts:
                data = text.encode(errors="backslashreplace")
                file.write(len(data).to_bytes(4, "little") + data)
