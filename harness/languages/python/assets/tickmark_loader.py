"""Makes the interpreter ready for a solution, and runs the solution's top-level statements one at a time."""
from __future__ import annotations

import _random
import builtins
import io
import posix
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, NoReturn

    from tickmark_program import Statement

INTERFACE: Any = __import__("tickmark_interface")
STACK_BYTES_FOR_A_CALL = 512
LONGEST_MESSAGE = 500


class SetAside(BaseException):
    """Raised by what stands in for a function that does not compile."""


class RepeatableRandom(_random.Random):
    """Takes its seeds from a counter and not from the system, so that marking again gives the same marks."""
    seeds = iter(range(sys.maxsize))

    def seed(self, n: object = None) -> None:
        super().seed(next(self.seeds) if n is None else n)


def output_stream(write: Callable[[bytes], int], descriptor: int) -> io.TextIOWrapper:
    members = {"write": staticmethod(write), "writable": lambda _: True, "fileno": lambda _: descriptor}
    raw = type("Output", (io.RawIOBase,), members)()
    return io.TextIOWrapper(raw, "utf-8", "backslashreplace", write_through=True)


def prepare_interpreter(write: Callable[[bytes], int], stack_bytes: int) -> Any:
    """Returns the module of the exam's declarations. After this, an import finds the student's files first."""
    sys.stdout, sys.stderr = output_stream(write, 1), output_stream(write, 2)
    sys.setrecursionlimit(max(1000, min(stack_bytes // STACK_BYTES_FOR_A_CALL, 10**9)))
    # Students call it to raise the limit, and would usually lower this one.
    setattr(sys, "setrecursionlimit", lambda limit: None)
    getattr(sys, "set_int_max_str_digits", int)(0)
    sys.breakpointhook = lambda *arguments, **keywords: None
    vars(builtins).update(exit=sys.exit, quit=sys.exit)
    setattr(_random, "Random", RepeatableRandom)
    sys.argv = [INTERFACE.SOLUTION + ".py"]

    standard = sys.path[1:] + INTERFACE.PACKAGE_FOLDERS
    sys.path[:] = [*standard, "support"]
    declarations = __import__(INTERFACE.DECLARATIONS)
    sys.path[:] = ["support", ".", *standard]
    for file in posix.listdir("support") + posix.listdir("."):
        if file.endswith(".py") and file[:-3] not in (INTERFACE.DECLARATIONS, *sys.builtin_module_names):
            sys.modules.pop(file[:-3], None)
    return declarations


def describe(error: BaseException) -> str:
    """The exception's type and message, and the last line of the student's that it passed through."""
    try:
        message = str(error)
    except BaseException:
        message = ""
    if len(message) > LONGEST_MESSAGE:
        message = message[:LONGEST_MESSAGE] + "..."
    text = message if isinstance(error, SetAside) else type(error).__name__ + (f": {message}" if message else "")
    own_folder = posix.getcwd() + "/"
    place = ""
    entry = error.__traceback__
    while entry is not None:
        code = entry.tb_frame.f_code
        file = code.co_filename.removeprefix(own_folder).removeprefix("./")
        if not file.startswith(("/", "<", "support/", "tickmark")):
            place = f" ({file}:{entry.tb_lineno}" + (")" if code.co_name[0] == "<" else f", in {code.co_name})")
        entry = entry.tb_next
    return text.replace(own_folder, "") + place


class Solution:
    def __init__(self) -> None:
        self.module = sys.modules[INTERFACE.SOLUTION] = type(sys)(INTERFACE.SOLUTION)
        self.module.__file__ = INTERFACE.SOLUTION + ".py"
        self.names = vars(self.module)
        # Why each name that the file meant to define is missing.
        self.lost: dict[str, str] = {}
        # Set on reaching code that was set aside, since the exception could be caught.
        self.reached_set_aside = ""

    def run(self, statement: Statement) -> str:
        """Runs one top-level statement. Returns how it failed, or ""."""
        _, code, name, is_function, reason = statement
        if code is not None:
            try:
                exec(code, self.names)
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
