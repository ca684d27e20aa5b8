"""What host.c calls: loads the solution once, and then answers one call in each forked process."""
from __future__ import annotations

import gc
import posix

from tickmark_failures import MALFORMED, NOT_IMPLEMENTED, VALUE, WRONG_SIGNATURE, describe, failure_for
from tickmark_loader import INTERFACE, Solution, Streams, prepare_interpreter
from tickmark_shapes import Shapes
from tickmark_values import Malformed, decode, encode

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

ABSENT = object()


class Failure(Exception):
    """Holds a status and a message."""


class Runtime:
    def __init__(self, declarations: Any, streams: Streams) -> None:
        self.streams = streams
        shapes = Shapes(INTERFACE.DATA_TYPES, declarations)
        self.functions = [(name, prototype, given, [shapes.read(each) for each in parameters], shapes.read(result))
                          for name, prototype, given, parameters, result in INTERFACE.FUNCTIONS]
        self.solution = Solution()
        self.solution.load()
        self.solution.is_loading = False
        streams.flush()
        # Holds a call's values, since freeing them would only use up the student's time.
        self.kept: list[object] = []

    def find(self, name: str, given: bool) -> Any:
        found = self.solution.names.get(name, ABSENT)
        if found is ABSENT and (loss := self.solution.lost.get((INTERFACE.SOLUTION, name))):
            raise Failure(*loss)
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
        self.solution.reached_set_aside = None
        try:
            result = self.evaluate(index, data)
            if not self.solution.reached_set_aside:
                return VALUE, result
        except Failure as failure:
            status, message = failure.args
        except BaseException as error:
            self.kept.append(error)
            status, message = failure_for(error, self.solution.lost)
        finally:
            self.streams.flush()
        if self.solution.reached_set_aside:
            status, message = self.solution.reached_set_aside
        return status, message.encode(errors="backslashreplace")


def start(write: Callable[[bytes], int], stack_bytes: int) -> Callable[[int, bytes], tuple[int, bytes | bytearray]]:
    # Python's own threshold makes it search a deep value or stack for cycles again and again as that grows.
    gc.set_threshold(50_000)
    if b"TICKMARK_TRIAL" in posix.environ:
        from tickmark_trial_load import try_loading
        try_loading(stack_bytes)
    streams = Streams(write)
    runtime = Runtime(prepare_interpreter(stack_bytes), streams)
    # Otherwise a collection in a case would touch, and so copy, every page of the runner's objects.
    gc.freeze()
    return runtime.call
