"""Runs a solution's top-level statements once, while it is built, to tell the student of those that fail.

A statement that raises is only noted, since the runner survives it too. One that would end the runner, by never
finishing or by doing what is forbidden there, is taken out of the program. The arguments are the exam's limits on
loading, in milliseconds, and on the stack, in bytes.
"""
from __future__ import annotations

import _signal  # type: ignore[import]
import marshal
import os
import sys

from tickmark_loader import INTERFACE, Solution, prepare_interpreter
from tickmark_program import read_program, save_program, write_report

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from tickmark_program import Statement

MOST_TAKEN_OUT = 8
MOST_NOTES = 5
FORBIDDEN_STATUS = 113
FORBIDDEN_EVENTS = {"os.system", "os.fork", "os.exec", "os.posix_spawn", "subprocess.Popen", "socket.__new__",
                    "_thread.start_new_thread", "os.mkdir", "os.remove", "os.rename", "os.rmdir", "os.kill"}


def stop_if_forbidden(event: str, arguments: tuple[Any, ...]) -> None:
    """Only foretells what the runner's filter would do: the sandbox is what confines this process."""
    opens_a_path = event == "open" and not isinstance(arguments[0], int)
    if event in FORBIDDEN_EVENTS or (opens_a_path and arguments[2] & (os.O_WRONLY | os.O_RDWR | os.O_CREAT)):
        os._exit(FORBIDDEN_STATUS)


def perform(statements: list[Statement], pipe: int, load_ms: int, stack_bytes: int) -> None:
    """Writes to the pipe how each statement failed, or "", as it ends."""
    nowhere = os.open(os.devnull, os.O_WRONLY)
    os.dup2(nowhere, 1)
    os.dup2(nowhere, 2)
    prepare_interpreter(len, stack_bytes)
    solution = Solution()
    sys.addaudithook(stop_if_forbidden)
    _signal.setitimer(_signal.ITIMER_PROF, load_ms / 1000)
    os.write(pipe, marshal.dumps("ready"))
    for statement in statements:
        os.write(pipe, marshal.dumps(solution.run(statement)))


def try_loading(statements: list[Statement], load_ms: int, stack_bytes: int) -> tuple[list[str], str]:
    """How each statement that ended failed, and why the next one must be taken out, if it must."""
    reading, writing = os.pipe()
    child = os.fork()
    if child == 0:
        try:
            perform(statements, writing, load_ms, stack_bytes)
        finally:
            os._exit(0)
    os.close(writing)
    failures = []
    with open(reading, "rb") as pipe:
        while pipe.peek(1):
            failures.append(str(marshal.load(pipe)))
    status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if not failures or len(failures) > len(statements):
        return failures[1:], ""
    if status == FORBIDDEN_STATUS:
        return failures[1:], "it writes a file, starts a process or thread, or uses the network"
    if status == -_signal.SIGPROF:
        return failures[1:], "it did not finish in the time allowed for loading"
    # Any other signal may be the machine's doing, or come from this process's smaller stack. The runner will tell.
    return failures[1:], "it ends the program" if status >= 0 else ""


def main(load_ms: int, stack_bytes: int) -> None:
    statements = read_program()
    taken_out: list[tuple[int, str]] = []
    while len(taken_out) < MOST_TAKEN_OUT:
        failures, fatal = try_loading(statements, load_ms, stack_bytes)
        if fatal:
            line, _, name, is_function, _ = statements[len(failures)]
            statements[len(failures)] = line, None, name, is_function, fatal
            taken_out.append((line, f"was not run, because {fatal}."))
            save_program(statements)
        notes = taken_out + [(statement[0], f"failed, and the rest of the file was still used: {failure}")
                             for statement, failure in zip(statements, failures) if failure]
        write_report("tickmark-notes", [(line, "", f"The statement at {INTERFACE.SOLUTION}.py:{line} {note}")
                                        for line, note in sorted(notes)[:MOST_NOTES]])
        if not fatal:
            break


if __name__ == "__main__":
    main(int(sys.argv[1]), int(sys.argv[2]))
