"""What host.c calls: loads the solution once, and then answers one call in each forked process."""
from __future__ import annotations

import gc

from tickmark_loader import INTERFACE, Solution, describe, prepare_interpreter
from tickmark_program import read_program
from tickmark_shapes import Shapes
from tickmark_values import Malformed, decode, encode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

# As in tickmark_plugin.h.
VALUE, ERROR, NOT_IMPLEMENTED, OUT_OF_MEMORY, OUT_OF_STACK = range(5)
MALFORMED, EXITED, WRONG_SIGNATURE, DOES_NOT_COMPILE = range(6, 10)

# The exceptions that never satisfy "== error". A name that is not there would stop other languages from compiling.
NOT_ERRORS = ((MemoryError, OUT_OF_MEMORY), (RecursionError, OUT_OF_STACK), (NotImplementedError, NOT_IMPLEMENTED),
              (NameError, DOES_NOT_COMPILE), (ImportError, DOES_NOT_COMPILE))
MOST_CAUSES = 100
ABSENT = object()


class Failure(Exception):
    """Holds a status and a message."""


def failure_for(error: BaseException) -> tuple[int, str]:
    """An exception that was raised while handling one of NOT_ERRORS counts as that one."""
    cause: BaseException | None = error
    for _ in range(MOST_CAUSES):
        if cause is None:
            break
        for kind, status in NOT_ERRORS:
            if issubclass(type(cause), kind):
                return status, "" if status in (OUT_OF_MEMORY, OUT_OF_STACK) else describe(cause)
        if isinstance(cause, SyntaxError) and str(cause.filename).endswith(".py"):
            return DOES_NOT_COMPILE, describe(cause)
        cause = cause.__cause__ or cause.__context__
    if isinstance(error, SystemExit):
        return EXITED, f"it ended the program instead of returning: {describe(error)}"
    return ERROR, describe(error)


class Runtime:
    def __init__(self, declarations: Any) -> None:
        shapes = Shapes(INTERFACE.DATA_TYPES, declarations)
        self.functions = [(name, prototype, given, [shapes.read(each) for each in parameters], shapes.read(result))
                          for name, prototype, given, parameters, result in INTERFACE.FUNCTIONS]
        self.solution = Solution()
        for statement in read_program():
            self.solution.run(statement)
        # Holds a call's values, since freeing them would only use up the student's time.
        self.kept: list[object] = []

    def find(self, name: str, given: bool) -> Any:
        found = self.solution.names.get(name, ABSENT)
        if found is ABSENT and name in self.solution.lost:
            raise Failure(DOES_NOT_COMPILE, f"{name} was set aside: {self.solution.lost[name]}")
        for module in INTERFACE.GIVEN_MODULES if given else ():
            if found is ABSENT:
                found = getattr(__import__(module), name, ABSENT)
        if found is ABSENT:
            raise Failure(NOT_IMPLEMENTED, f"{INTERFACE.SOLUTION}.py does not define {name}")
        return found

    def evaluate(self, index: int, data: bytes) -> bytearray:
        name, prototype, given, parameters, result_shape = self.functions[index]
        result = self.find(name, given)
        arguments = decode(parameters, data)
        if parameters or callable(result):
            try:
                result = result(*arguments)
            except TypeError as error:
                if error.__traceback__ is None or error.__traceback__.tb_next is not None:
                    raise
                raise Failure(WRONG_SIGNATURE, f"{name} cannot be called as `{prototype}`: {error}") from None
        self.kept += arguments, result
        try:
            return encode(result_shape, result)
        except Malformed as fault:
            raise Failure(MALFORMED, str(fault)) from None
        except MemoryError:
            raise
        except Exception as error:
            raise Failure(MALFORMED, f"the result cannot be read: {describe(error)}") from None

    def call(self, index: int, data: bytes) -> tuple[int, bytes | bytearray]:
        """A status of the plugin ABI, with the encoded result or a message."""
        self.solution.reached_set_aside = ""
        try:
            result = self.evaluate(index, data)
            if not self.solution.reached_set_aside:
                return VALUE, result
        except Failure as failure:
            status, message = failure.args
        except BaseException as error:
            self.kept.append(error)
            status, message = failure_for(error)
        if self.solution.reached_set_aside:
            status, message = DOES_NOT_COMPILE, self.solution.reached_set_aside
        return status, message.encode(errors="backslashreplace")


def start(write: Callable[[bytes], int], stack_bytes: int) -> Callable[[int, bytes], tuple[int, bytes | bytearray]]:
    # Python's own threshold makes it search a deep value or stack for cycles again and again as that grows.
    gc.set_threshold(50_000)
    runtime = Runtime(prepare_interpreter(write, stack_bytes))
    # Otherwise a collection in a case would touch, and so copy, every page of the runner's objects.
    gc.freeze()
    return runtime.call
