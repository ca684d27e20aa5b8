"""Makes the interpreter ready for a solution, and runs the student's top-level statements one at a time."""
from __future__ import annotations

import _random
import builtins
import io
import os  # Python usually starts with it loaded, and genericpath cannot be imported before it.
import sys
import time

from tickmark_failures import (CRASHED, DOES_NOT_COMPILE, INTERFACE, NAMED_ERROR, OWN_FOLDER, SetAside, describe,
                               failure_for)
from tickmark_program import (DRIVER_FILE, DRIVER_MODULE, HINT_FUNCTION, SET_ASIDE_FUNCTION, read_program,
                              read_taken_out, shown_name)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, NoReturn

    from tickmark_failures import Lost
    from tickmark_program import Helper

# What importlib.machinery offers, without the time that importing it takes.
MACHINERY: Any = sys.modules["_frozen_importlib_external"]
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


def hint_or_text(hint: Callable[[], object], text: str) -> object:
    try:
        return hint()
    except Exception:
        return text


def add_missing_classes(declarations: Any) -> None:
    """Those for Either and Just, where only an examiner's function or a polymorphic one's cases need them."""
    for kind in "either", "just":
        name, constructors = INTERFACE.DATA_TYPES.get(kind, ("", []))
        for each in name, *(constructor[0] for constructor in constructors):
            if each and not hasattr(declarations, each):
                sys.path.append("support/tickmark")
                setattr(declarations, each, getattr(__import__("tickmark_built_in"), each))


def prepare_interpreter(stack_bytes: int) -> Any:
    """Returns the module of the exam's declarations. After this, an import finds the student's files first."""
    sys.setrecursionlimit(max(1000, min(stack_bytes // STACK_BYTES_FOR_A_CALL, 10**9)))
    # Students call it to raise the limit, and would usually lower this one.
    setattr(sys, "setrecursionlimit", lambda limit: None)
    getattr(sys, "set_int_max_str_digits", int)(0)
    sys.breakpointhook = lambda *arguments, **keywords: None
    vars(builtins).update(exit=sys.exit, quit=sys.exit)
    setattr(builtins, HINT_FUNCTION, hint_or_text)
    setattr(_random, "Random", RepeatableRandom)
    sys.argv = [INTERFACE.SOLUTION + ".py"]

    standard = sys.path[1:] + INTERFACE.PACKAGE_FOLDERS
    sys.path[:] = [*standard, OWN_FOLDER + "support"]
    declarations = __import__(INTERFACE.DECLARATIONS)
    add_missing_classes(declarations)
    sys.path[:] = [OWN_FOLDER + "support", OWN_FOLDER[:-1], *standard, OWN_FOLDER + "_elsewhere"]
    for file in os.listdir("support") + os.listdir("."):
        if file.endswith(".py") and file[:-3] not in (INTERFACE.DECLARATIONS, *sys.builtin_module_names):
            sys.modules.pop(file[:-3], None)
    return declarations


class HelperFinder:
    """Finds modules as usual, but has `run` load those that were compiled with the solution."""

    def __init__(self, helpers: list[Helper], run: Callable[[Helper, Any], None]) -> None:
        self.helpers = helpers
        self.run = run

    def helper_at(self, origin: str) -> Helper | None:
        alike = [each for each in self.helpers if os.path.basename(each[0]) == os.path.basename(origin)]
        for helper in alike:
            if OWN_FOLDER + helper[0] == origin:
                return helper
        if not alike:
            return None
        # A change to sys.path can lead to another copy of the file.
        with open(origin, "rb") as file:
            content = file.read()
        return next((helper for helper in alike if content and helper[1] == content), None)

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> Any:
        spec = MACHINERY.PathFinder.find_spec(name, path, target)
        if spec and isinstance(spec.loader, MACHINERY.SourceFileLoader) and (helper := self.helper_at(spec.origin)):
            spec.loader.exec_module = lambda module: self.run(helper, module)
        return spec


class Solution:
    def __init__(self) -> None:
        self.module = sys.modules[INTERFACE.SOLUTION] = type(sys)(INTERFACE.SOLUTION)
        self.module.__file__ = OWN_FOLDER + INTERFACE.SOLUTION + ".py"
        self.names = vars(self.module)
        self.statements, self.helpers = read_program()
        self.own_count = self.helpers[0][2] if self.helpers else len(self.statements)
        self.driver = next((helper for helper in self.helpers if helper[0] == DRIVER_FILE), None)
        if self.driver:
            self.helpers.remove(self.driver)
        self.taken_out = read_taken_out()
        self.lost: Lost = {}
        # A status and a message, set on reaching code that was set aside, since the exception could be caught.
        self.reached_set_aside: tuple[int, str] | None = None
        setattr(builtins, SET_ASIDE_FUNCTION, lambda message: self.stand_in((DOES_NOT_COMPILE, message))())
        self.is_loading: bool = True
        sleep = time.sleep
        # A demonstration that pauses would otherwise use up the time for loading.
        setattr(time, "sleep", lambda seconds: None if self.is_loading else sleep(seconds))
        if self.helpers:
            sys.meta_path.insert(sys.meta_path.index(MACHINERY.PathFinder), HelperFinder(self.helpers, self.run_helper))

    def load(self) -> None:
        for index in range(self.own_count):
            self.run(index, self.module, INTERFACE.SOLUTION + ".py", False)

    def run_helper(self, helper: Helper, module: Any) -> None:
        path, _, start, end, only_tried = helper
        reached = self.reached_set_aside
        for index in range(start, end):
            self.run(index, module, INTERFACE.DRIVER if helper is self.driver else shown_name(path), only_tried)
        self.reached_set_aside = reached

    def run(self, index: int, module: Any, file: str, only_tried: bool) -> str:
        """Runs one top-level statement. Returns what became of it, if it failed or was taken out, or else ""."""
        line, code, name, is_function, reason = self.statements[index]
        status, fate = DOES_NOT_COMPILE, ""
        if index in self.taken_out:
            status, reason = CRASHED, self.taken_out[index]
            fate = f"was not run, because {reason}."
        elif code is not None:
            try:
                exec(code, vars(module))
                self.lost.pop((module.__name__, name), None)
                return ""
            except BaseException as error:
                # The importer has something to fall back on.
                if only_tried and isinstance(error, ImportError):
                    raise
                if module.__name__ == DRIVER_MODULE:
                    return self.pass_over_in_driver(error, module, name)
                reason = describe(error)
                if failure_for(error, self.lost)[0] != DOES_NOT_COMPILE:
                    status = CRASHED
                fate = f"failed, and the rest of the file was still used: {reason}"
        loss = status, f"{name} was set aside: {reason}"
        if is_function:
            vars(module)[name] = self.stand_in(loss)
        if name:
            self.lost[module.__name__, name] = loss
        return fate and f"The statement at {file}:{line} {fate}"

    def pass_over_in_driver(self, error: BaseException, driver: Any, name: str) -> str:
        """It is no fault of the student's file, so it draws no note, and shows only in the cases that need it."""
        loss = failure_for(error, self.lost)
        self.lost[DRIVER_MODULE, name] = loss = (CRASHED, describe(error)) if loss[0] == NAMED_ERROR else loss
        # Otherwise Python's own `filter`, say, would earn the marks for the student's.
        if hasattr(builtins, name):
            vars(driver)[name] = self.stand_in(loss)
        return ""

    def stand_in(self, loss: tuple[int, str]) -> Callable[..., NoReturn]:
        def set_aside(*arguments: object, **keywords: object) -> NoReturn:
            self.reached_set_aside = loss
            raise SetAside(*loss)
        return set_aside
