"""Runs a solution as a whole program, in each forked process, as the python command would."""
from __future__ import annotations

import atexit
import builtins
import gc
import io
import posix
import sys

from tickmark_failures import DOES_NOT_COMPILE, INTERFACE, OWN_FOLDER, failure_for
from tickmark_loader import Solution, prepare_interpreter

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from tickmark_runtime import Answer

COUNT_BYTES = 4


class Program(Solution):
    """A statement that fails ends the run, and so does one that does not compile, unless it only defines a function."""

    def run(self, index: int, module: Any, file: str, only_tried: bool) -> str:
        _, code, name, is_function, reason = self.statements[index]
        if code is not None:
            exec(code, vars(module))
        elif is_function:
            vars(module)[name] = self.stand_in((DOES_NOT_COMPILE, f"{name} was set aside: {reason}"))
        else:
            self.stand_in((DOES_NOT_COMPILE, f"it reached a statement that was set aside: {reason}"))()
        return ""

    def run_helper(self, helper: Any, module: Any) -> None:
        for index in range(helper[2], helper[3]):
            self.run(index, module, "", False)


def read_arguments(data: bytes) -> list[str]:
    words, at = [], COUNT_BYTES
    while at < len(data):
        start = at + COUNT_BYTES
        at = start + int.from_bytes(data[at:start], "little")
        words.append(data[start:at].decode(errors="surrogateescape"))
    return words


def open_streams() -> None:
    for descriptor, name in enumerate(["stdin", "stdout", "stderr"]):
        raw = io.FileIO(descriptor, "wb" if descriptor else "rb", closefd=False)
        raw.name = f"<{name}>"
        stream = io.TextIOWrapper(io.BufferedWriter(raw) if descriptor else io.BufferedReader(raw), "utf-8",
                                  "backslashreplace" if name == "stderr" else "surrogateescape", "\n",
                                  line_buffering=name == "stderr")
        setattr(stream, "mode", "w" if descriptor else "r")
        vars(sys).update({name: stream, f"__{name}__": stream})


def flush_streams() -> None:
    for name in "stdout", "stderr", "__stdout__", "__stderr__":
        try:
            getattr(sys, name).flush()
        except Exception:
            pass  # The program may have closed it, or put anything in its place.


def exit_status(request: SystemExit) -> int:
    if request.code is None or isinstance(request.code, int):
        return (request.code or 0) & 0xFF
    print(request.code, file=sys.stderr)
    return 1


def finish(program: Program, earlier_modules: set[str]) -> None:
    """The part of the interpreter's own ending that a program can see. A file that it left open is flushed."""
    atexit._run_exitfuncs()
    flush_streams()
    # This puts each object before those that it holds, so that the next closes a file's layers from the outside.
    gc.collect()
    sys.stdout, sys.stderr = sys.__stdout__, sys.__stderr__
    for name in ["__main__", *(name for name in sys.modules if name not in earlier_modules)]:
        if name == "__main__" or str(getattr(sys.modules[name], "__file__", "")).startswith(OWN_FOLDER):
            sys.modules.pop(name, None)
    del program.module, program.names
    gc.collect()
    flush_streams()


def start(stack_bytes: int) -> Callable[..., Answer]:
    # An exam with no functions hands out no declarations, and a student's own module may have their name.
    is_handed_out = posix.access(f"support/{INTERFACE.DECLARATIONS}.py", posix.F_OK)
    if not is_handed_out:
        sys.modules[INTERFACE.DECLARATIONS] = type(sys)(INTERFACE.DECLARATIONS)
    prepare_interpreter(stack_bytes)
    if not is_handed_out:
        del sys.modules[INTERFACE.DECLARATIONS]
    # A collection in a run then leaves the runner's pages alone, but can still free the program's module.
    gc.freeze()
    # A program may be named for a module of the library, or be imported by its own helper.
    namesake = sys.modules.get(INTERFACE.SOLUTION)
    program = Program()
    program.is_loading = False
    sys.modules["__main__"] = sys.modules.pop(INTERFACE.SOLUTION)
    if namesake:
        sys.modules[INTERFACE.SOLUTION] = namesake
    program.names.update(__name__="__main__", __builtins__=builtins, __annotations__={})
    del posix.environ[b"TICKMARK_PROGRAM"]
    earlier_modules = set(sys.modules)

    def call(_: int, data: bytes, *unused: object) -> Answer:
        sys.argv += read_arguments(data)
        open_streams()
        status = 0
        try:
            try:
                program.load()
            except SystemExit as request:
                status = exit_status(request)
            finish(program, earlier_modules)
            failure = program.reached_set_aside
        except BaseException as error:
            flush_streams()
            failure = program.reached_set_aside or failure_for(error, program.lost)
        if failure is None:
            posix._exit(status)
        return failure[0], failure[1].encode(errors="backslashreplace"), []

    return call
