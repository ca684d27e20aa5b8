"""What host.c calls: loads the solution once, and then answers one call in each forked process."""
from __future__ import annotations

import gc
import posix

from tickmark_bindings import Binding
from tickmark_calls import call, call_in_stages
from tickmark_decode import decode
from tickmark_doubts import doubt_about_exception, doubt_about_result
from tickmark_encode import Malformed, Raised, encode
from tickmark_failures import INTERFACE, MALFORMED, NAMED_ERROR, VALUE, WRONG_SIGNATURE, Failure, describe, failure_for
from tickmark_forms import Form
from tickmark_linking import Linked
from tickmark_loader import Solution, Streams, prepare_interpreter
from tickmark_shapes import ITERATORS, TUPLES, Shapes, first_fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

WARMING_CALLS = 12


class Row:
    """One of the plugin's functions. See Passing in interface.hpp for the last three."""

    def __init__(self, shapes: Shapes, name: str, prototype: str, origin: str, parameters: list[Any], result: Any,
                 stops: list[int], in_place: int | None, tuples: list[int], generator: bool) -> None:
        self.name = name
        self.prototype = prototype
        # "solution", "given" or "driver".
        self.origin = origin
        self.parameters = [shapes.read(each, TUPLES if at in tuples else 0) for at, each in enumerate(parameters)]
        # A slice of a tuple is a tuple.
        self.result = shapes.read(result, (TUPLES if tuples else 0) | (ITERATORS if generator else 0))
        # See call_in_stages.
        self.stops = stops
        self.in_place = in_place
        # None until a case looks further for it.
        self.function: Any = None
        has_faults = any(binding.fault for binding in shapes.bindings.values())
        self.fault = first_fault([*self.parameters, self.result]) if has_faults else None


def result_in_place(argument: Any, returned: Any) -> Any:
    """What cannot be changed, such as a str, comes back as the result instead."""
    if argument is None or isinstance(argument, (int, float, str)) or hasattr(argument, "denominator"):
        return returned
    is_fixed = (isinstance(argument, (tuple, frozenset)) or hasattr(type(argument), "__members__")
                or getattr(getattr(argument, "__dataclass_params__", None), "frozen", False))
    return returned if is_fixed and returned is not None else argument


class Runtime:
    def __init__(self, declarations: Any, streams: Streams) -> None:
        self.streams = streams
        self.solution = Solution()
        self.linked = Linked(self.solution, declarations)
        shapes = Shapes(self.linked.bindings)
        self.rows = [Row(shapes, *function) for function in INTERFACE.FUNCTIONS]
        for row in self.rows:
            row.function = vars(self.linked.module_of(row.origin)).get(row.name)
        streams.flush()
        # Holds a call's values, since freeing them would only use up the student's time.
        self.kept: list[object] = []
        self.warm_up()

    def warm_up(self) -> None:
        """Fills Python's caches once, with a function of our own, so that each case need not copy their pages."""
        pair = Binding("Pair", [("Pair", ["start", "stop"], True, ["Int", ("list", "String")])])
        pair.use([Form("", slice, slice, ["start", "stop"])])
        row = Row(Shapes({"": pair}), "", "", "", [("data", "")], ("data", ""), [], None, [], False)
        row.function = lambda value: value
        data = bytes(encode(row.result, slice(1, ["a"])))
        self.rows.append(row)
        for _ in range(WARMING_CALLS):
            self.call(-1, data)

    def arguments(self, row: Row, data: bytes) -> list[Any]:
        """Making them runs the student's own classes, but no exception from that may satisfy "== error"."""
        try:
            return decode(row.parameters, data, self.linked.named_function)
        except Exception as error:
            status, message = failure_for(error, self.solution.lost)
            if status == NAMED_ERROR:
                status, message = WRONG_SIGNATURE, f"an argument of {row.name} could not be made: {describe(error)}"
            raise Failure(status, message) from None

    def verdict_on(self, error: BaseException) -> tuple[int, str]:
        if doubt := doubt_about_exception(error, self.linked):
            return WRONG_SIGNATURE, f"{describe(error)}; {doubt}"
        return failure_for(error, self.solution.lost)

    def encoded(self, row: Row, result: object) -> bytearray:
        try:
            return encode(row.result, result)
        except Malformed as fault:
            if doubt := doubt_about_result(fault, self.linked):
                raise Failure(WRONG_SIGNATURE, f"{fault}; {doubt}") from None
            raise Failure(MALFORMED, str(fault)) from None
        except Raised as raised:
            self.kept.append(raised)
            raise Failure(*self.verdict_on(raised.args[0])) from None
        except (Failure, MemoryError):
            raise
        except Exception as error:
            raise Failure(MALFORMED, f"the result cannot be read: {describe(error)}") from None

    def evaluate(self, row: Row, data: bytes) -> bytearray:
        result = row.function if row.function is not None else self.linked.function(row.name, row.origin)
        if row.fault:
            raise Failure(*row.fault)
        arguments = self.arguments(row, data)
        if row.stops:
            result = call_in_stages(result, arguments, row.stops, row.name, row.prototype)
        elif arguments or callable(result):
            result = call(result, arguments, row.name, row.prototype)
        self.kept += arguments, result
        return self.encoded(row, result if row.in_place is None else result_in_place(arguments[row.in_place], result))

    def call(self, index: int, data: bytes) -> tuple[int, bytes | bytearray]:
        """A status of the plugin ABI, with the encoded result or a message."""
        self.solution.reached_set_aside = None
        try:
            result = self.evaluate(self.rows[index], data)
            if not self.solution.reached_set_aside:
                return VALUE, result
        except Failure as failure:
            status, message = failure.args
        except BaseException as error:
            self.kept.append(error)
            status, message = self.verdict_on(error)
        finally:
            self.streams.flush()
        if self.solution.reached_set_aside:
            status, message = self.solution.reached_set_aside
        return status, message.encode(errors="backslashreplace")


class BrokenPackage(Exception):
    """host.c shows an exception's repr."""

    def __repr__(self) -> str:
        return str(self)


def import_packages() -> None:
    for package in INTERFACE.PACKAGES:
        try:
            __import__(package)
        except Exception as error:
            raise BrokenPackage(f'"{package}" is installed, but fails to import: {describe(error)}') from None


def start(write: Callable[[bytes], int], stack_bytes: int) -> Callable[[int, bytes], tuple[int, bytes | bytearray]]:
    # Python's own threshold makes it search a deep value or stack for cycles again and again as that grows.
    gc.set_threshold(50_000)
    if b"TICKMARK_TRIAL" in posix.environ:
        from tickmark_trial_load import try_loading
        try_loading(stack_bytes)
    streams = Streams(write)
    declarations = prepare_interpreter(stack_bytes)
    if b"TICKMARK_PACKAGES" in posix.environ:
        import_packages()
    runtime = Runtime(declarations, streams)
    # Otherwise a collection in a case would touch, and so copy, every page of the runner's objects.
    gc.freeze()
    return runtime.call
