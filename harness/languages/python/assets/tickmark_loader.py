"""Makes the interpreter ready for a solution, and runs the solution's top-level statements one at a time."""
from __future__ import annotations

import _random
import builtins
import io
import os  # Python usually starts with it loaded, and genericpath cannot be imported before it.
import sys
import time

from tickmark_failures import OWN_FOLDER, SetAside, describe

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, NoReturn

    from tickmark_program import Statement

INTERFACE: Any = __import__("tickmark_interface")
STACK_BYTES_FOR_A_CALL = 512


class RepeatableRandom(_random.Random):
    """Takes its seeds from a counter and not from the system, so that marking again gives the same marks."""
    seeds = iter(range(sys.maxsize))

    def seed(self, n: object = None) -> None:
        super().seed(next(self.seeds) if n is None else n)


class Streams:
    """Standard output and error. A solution may replace, wrap, detach or close them, and can still print."""

    def __init__(self, write: Callable[[bytes], int]) -> None:
        self.write = write
        self.install("stdout", 1)
        self.install("stderr", 2)

    def install(self, name: str, descriptor: int) -> None:
        members = {"write": staticmethod(self.write), "writable": lambda _: True, "fileno": lambda _: descriptor,
                   "close": lambda _: None, "name": f"<{name}>"}
        stream = io.TextIOWrapper(type("Output", (io.RawIOBase,), members)(), "utf-8", "backslashreplace",
                                  write_through=True)
        vars(sys).update({name: stream, f"__{name}__": stream})

    def flush(self) -> None:
        """Empties any buffer that the solution has put in the way, and replaces a stream that is of no more use."""
        for name, descriptor in ("stdout", 1), ("stderr", 2):
            try:
                getattr(sys, name).flush()
            except (ValueError, OSError):
                self.install(name, descriptor)
            except Exception:
                pass  # A student's own class may have nothing but write.


def prepare_interpreter(stack_bytes: int) -> Any:
    """Returns the module of the exam's declarations. After this, an import finds the student's files first."""
    sys.setrecursionlimit(max(1000, min(stack_bytes // STACK_BYTES_FOR_A_CALL, 10**9)))
    # Students call it to raise the limit, and would usually lower this one.
    setattr(sys, "setrecursionlimit", lambda limit: None)
    getattr(sys, "set_int_max_str_digits", int)(0)
    sys.breakpointhook = lambda *arguments, **keywords: None
    vars(builtins).update(exit=sys.exit, quit=sys.exit)
    setattr(_random, "Random", RepeatableRandom)
    sys.argv = [INTERFACE.SOLUTION + ".py"]

    standard = sys.path[1:] + INTERFACE.PACKAGE_FOLDERS
    sys.path[:] = [*standard, OWN_FOLDER + "support"]
    declarations = __import__(INTERFACE.DECLARATIONS)
    sys.path[:] = [OWN_FOLDER + "support", OWN_FOLDER[:-1], *standard, OWN_FOLDER + "_elsewhere"]
    for file in os.listdir("support") + os.listdir("."):
        if file.endswith(".py") and file[:-3] not in (INTERFACE.DECLARATIONS, *sys.builtin_module_names):
            sys.modules.pop(file[:-3], None)
    return declarations


class Solution:
    def __init__(self) -> None:
        self.module = sys.modules[INTERFACE.SOLUTION] = type(sys)(INTERFACE.SOLUTION)
        self.module.__file__ = INTERFACE.SOLUTION + ".py"
        self.names = vars(self.module)
        # Why each name that the file meant to define is missing.
        self.lost: dict[str, str] = {}
        # Set on reaching code that was set aside, since the exception could be caught.
        self.reached_set_aside = ""
        self.is_loading = True
        sleep = time.sleep
        # A demonstration that pauses would otherwise use up the time for loading.
        setattr(time, "sleep", lambda seconds: None if self.is_loading else sleep(seconds))

    def run(self, statement: Statement) -> str:
        """Runs one top-level statement. Returns how it failed, or ""."""
        _, code, name, is_function, reason = statement
        if code is not None:
            try:
                exec(code, self.names)
                self.lost.pop(name, "")
                return ""
            except BaseException as error:
                reason = describe(error)
        if is_function:
            self.names[name] = self.stand_in(name, reason)
        if name:
            self.lost[name] = reason
        return "" if code is None else reason

    def stand_in(self, name: str, reason: str) -> Callable[..., NoReturn]:
        def set_aside(*arguments: object, **keywords: object) -> NoReturn:
            self.reached_set_aside = f"{name} was set aside: {reason}"
            raise SetAside(self.reached_set_aside)
        return set_aside
