"""The files through which compiling, trial loading, running and the harness speak to each other."""
from __future__ import annotations

import marshal

TYPE_CHECKING = False  # Importing typing would slow every start.
if TYPE_CHECKING:
    from types import CodeType
    from typing import Optional

    # One top-level statement: its line; its code, unless it is left out; the name that it defines, or ""; whether
    # that is a function's; and why it is left out.
    Statement = tuple[int, Optional[CodeType], str, bool, str]

PROGRAM_FILE = "tickmark-program"


def save_program(statements: list[Statement]) -> None:
    with open(PROGRAM_FILE, "wb") as file:
        file.write(marshal.dumps(statements))


def read_program() -> list[Statement]:
    with open(PROGRAM_FILE, "rb") as file:
        return list(marshal.loads(file.read()))


def write_report(name: str, records: list[tuple[int, str, str]]) -> None:
    """Each record is a line, the name of what was set aside, and a message."""
    with open(name, "wb") as file:
        for line, *texts in records:
            file.write(line.to_bytes(4, "little"))
            for text in texts:
                data = text.encode(errors="backslashreplace")
                file.write(len(data).to_bytes(4, "little") + data)
