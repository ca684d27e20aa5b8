"""Loads a solution once while it is built, in the real runner, to find the top-level statements that fail.

It prints its progress, so that trial_load.cpp can tell which statement ended the runner or never finished: a dot as
each of the solution's starts, a comma and the index as a helper's starts or resumes, and a comma alone as the
solution's resumes.
If it reaches the end, it prints a line break and then sentences for the student, each followed by a null byte.
A note has "!" before it, and a doubt has "?". After "=" come fields whose order may be a doubt: see swappable_fields.
"""
from __future__ import annotations

import posix

from tickmark_doubts import doubts_about_declarations, swappable_fields
from tickmark_linking import Linked
from tickmark_loader import Solution, Streams, prepare_interpreter
from tickmark_program import shown_name

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, NoReturn

    from tickmark_program import Helper

MOST_NOTES = 5


class WatchedSolution(Solution):
    def __init__(self, report: int) -> None:
        super().__init__()
        self.report = report
        self.notes: list[str] = []
        # The progress that names the statement under way.
        self.current = b","

    def run_helper(self, helper: Helper, module: Any) -> None:
        importer = self.current
        try:
            super().run_helper(helper, module)
        finally:
            self.current = importer
            posix.write(self.report, importer)

    def run(self, index: int, module: Any, file: str, only_tried: bool) -> str:
        is_helpers = index >= self.own_count
        self.current = b",%d" % index if is_helpers else b","
        posix.write(self.report, self.current if is_helpers else b".")
        note = super().run(index, module, file, only_tried)
        if note and note not in self.notes:
            self.notes.append(note)
        return note

    def import_remaining_helpers(self) -> None:
        """Those that are imported inside a function."""
        for path, *_ in self.helpers:
            try:
                __import__(shown_name(path).removesuffix(".py").removesuffix("/__init__").replace("/", "."))
            except Exception:
                pass  # A case that imports it will meet the same exception.


def try_loading(stack_bytes: int) -> NoReturn:
    report = posix.dup(1)
    nowhere = posix.open("/dev/null", posix.O_WRONLY)
    posix.dup2(nowhere, 1)
    posix.dup2(nowhere, 2)
    Streams(len)
    declarations = prepare_interpreter(stack_bytes)
    solution = WatchedSolution(report)
    linked = Linked(solution, declarations)
    doubts = list(doubts_about_declarations(linked, declarations))
    solution.import_remaining_helpers()
    sentences = ["!" + note for note in solution.notes[:MOST_NOTES]] + ["=" + each for each in swappable_fields(linked)]
    sentences += ["?" + doubt for doubt in doubts[:MOST_NOTES]]
    text = "".join(sentence.replace("\0", " ") + "\0" for sentence in sentences)
    posix.write(report, b"\n" + text.encode(errors="backslashreplace"))
    posix._exit(0)
