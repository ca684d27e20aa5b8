"""Loads a solution once while it is built, in the real runner, to find the top-level statements that fail.

It prints a dot as each statement starts, so that trial_load.cpp can tell which one ended the runner or never finished.
If it reaches the end, it prints a line break and then notes for the student, each followed by a null byte.
"""
from __future__ import annotations

import posix

from tickmark_loader import INTERFACE, Solution, Streams, prepare_interpreter
from tickmark_program import read_program, read_taken_out

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import NoReturn

MOST_NOTES = 5


def try_loading(stack_bytes: int) -> NoReturn:
    statements, taken_out = read_program(), read_taken_out()
    report = posix.dup(1)
    nowhere = posix.open("/dev/null", posix.O_WRONLY)
    posix.dup2(nowhere, 1)
    posix.dup2(nowhere, 2)
    Streams(len)
    prepare_interpreter(stack_bytes)
    solution = Solution()
    notes = []
    for index, statement in enumerate(statements):
        posix.write(report, b".")
        place = f"The statement at {INTERFACE.SOLUTION}.py:{statement[0]}"
        if failure := solution.run(statement):
            notes.append(f"{place} failed, and the rest of the file was still used: {failure}")
        elif index in taken_out:
            notes.append(f"{place} was not run, because {taken_out[index]}.")
    text = "".join(note.replace("\0", " ") + "\0" for note in notes[:MOST_NOTES])
    posix.write(report, b"\n" + text.encode(errors="backslashreplace"))
    posix._exit(0)
