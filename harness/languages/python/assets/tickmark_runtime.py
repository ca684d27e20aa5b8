"""What host.c calls: loads the solution once, and then answers one call in each forked process."""
from __future__ import annotations

import gc
import posix

from tickmark_bindings import Binding
from tickmark_calls import call, call_in_stages
from tickmark_decode import decode
from tickmark_doubts import doubt_about_exception, doubt_about_result
from tickmark_encode import Encoding, Malformed, Raised, encode
from tickmark_failures import INTERFACE, MALFORMED, NAMED_ERROR, VALUE, WRONG_SIGNATURE, Failure, describe, failure_for
from tickmark_forms import Form
from tickmark_linking import Linked
from tickmark_loader import Solution, Streams, prepare_interpreter
from tickmark_members import is_to_be_called, use_member
from tickmark_rows import Row, result_in_place
from tickmark_shapes import UNIT, Shapes

if INTERFACE.WATCHES_ARGUMENTS:
    from tickmark_mutation import Watch

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from tickmark_stand_ins import SolutionWithStandIns

    # A status of the plugin ABI, the encoded result or a message, and Encoding.objects.
    Answer = tuple[int, bytes | bytearray, list[tuple[int, object]]]
    # Takes the row, the encoded arguments, and whether the call is one of a case's steps.
    Call = Callable[[int, bytes, bool], Answer]

WARMING_CALLS = 12


class Runtime:
    def __init__(self, host: Any, solution: Solution, declarations: Any, streams: Streams) -> None:
        self.host = host
        self.streams = streams
        self.solution = solution
        self.linked = Linked(solution, declarations)
        shapes = Shapes(self.linked.bindings, host.find_object)
        self.rows = [Row(shapes, *function) for function in INTERFACE.FUNCTIONS]
        streams.flush()
        # Holds a call's values, since freeing them would only use up the student's time.
        self.kept: list[object] = []

    def warm_up(self) -> None:
        """Fills Python's caches once, with a function of our own, so that each case need not copy their pages."""
        pair = Binding("Pair", [("Pair", ["start", "stop"], True, ["Int", ("list", "String")])])
        pair.use([Form("", slice, slice, ["start", "stop"])])
        row = Row(Shapes({"": pair}), "", "", "driver", [("data", "")], ("data", ""), [], None, [], False, [], [],
                  "function", "")
        setattr(self.linked.driver, row.name, lambda value: value)
        data = bytes(encode(row.result, slice(1, ["a"])))
        self.rows.append(row)
        for _ in range(WARMING_CALLS):
            self.call(-1, data, False)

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

    def encoded(self, row: Row, result: object) -> Encoding:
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

    def result_of(self, row: Row, found: Any, arguments: list[Any]) -> Any:
        if row.form == "static":
            return use_member(row, found, arguments)
        if row.member:
            return use_member(row, arguments[0], arguments[1:])
        if row.stops:
            return call_in_stages(found, arguments, row.stops, row.name, row.prototype)
        return call(found, arguments, row.name, row.prototype) if arguments or is_to_be_called(found, row) else found

    def evaluate(self, row: Row, data: bytes, is_step: bool) -> Encoding:
        # It is looked for each time, since an earlier step may have changed a variable.
        found = self.linked.function(row.name, row.origin) if row.form in ("function", "static") else None
        if row.fault:
            raise Failure(*row.fault)
        arguments = self.arguments(row, data)
        watch = Watch(row, arguments) if row.watched else None
        try:
            result = self.result_of(row, found, arguments)
            self.kept += arguments, result
            if row.in_place is not None:
                result = result_in_place(arguments[row.in_place], result)
            return self.encoded(row, None if is_step and row.result.kind == UNIT else result)
        finally:
            # A generator runs only as its result is encoded.
            if watch and (position := watch.first_changed()) is not None:
                self.host.changed_argument(position)

    def call(self, index: int, data: bytes, is_step: bool) -> Answer:
        self.solution.reached_set_aside = None
        try:
            result = self.evaluate(self.rows[index], data, is_step)
            if not self.solution.reached_set_aside:
                return VALUE, result, result.objects
        except Failure as failure:
            status, message = failure.args
        except BaseException as error:
            self.kept.append(error)
            status, message = self.verdict_on(error)
        finally:
            self.streams.flush()
        if self.solution.reached_set_aside:
            status, message = self.solution.reached_set_aside
        return status, message.encode(errors="backslashreplace"), []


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


def load_with_stand_ins(host: Any, make_solution: Callable[[bool], SolutionWithStandIns], declarations: Any,
                        streams: Streams) -> Call:
    def load(is_in_case: bool) -> tuple[Runtime, bool]:
        solution = make_solution(is_in_case)
        runtime = Runtime(host, solution, declarations, streams)
        solution.bindings = runtime.linked.bindings
        return runtime, solution.must_load_again

    runtime, must_load_again = load(False)

    def call_when_loaded(index: int, data: bytes, is_step: bool) -> Answer:
        nonlocal runtime, must_load_again
        if must_load_again:
            runtime, must_load_again = load(True)
        return runtime.call(index, data, is_step)

    gc.freeze()
    return call_when_loaded


def load_solution(host: Any, declarations: Any, streams: Streams) -> Call:
    if b"TICKMARK_PACKAGES" in posix.environ:
        import_packages()
    runtime = Runtime(host, Solution(), declarations, streams)
    runtime.warm_up()
    # Otherwise a collection in a case would touch, and so copy, every page of the runner's objects.
    gc.freeze()
    return runtime.call


def load_program(stack_bytes: int) -> Call:
    import tickmark_run
    run = tickmark_run.start(stack_bytes)
    if b"TICKMARK_PACKAGES" in posix.environ:
        import_packages()
    return run


def start(host: Any, stack_bytes: int) -> Callable[[], Call]:
    """Does all that runs none of the student's code, and returns what does the rest. `host` has host.c's functions."""
    # Python's own threshold makes it search a deep value or stack for cycles again and again as that grows.
    gc.set_threshold(50_000)
    if b"TICKMARK_PROGRAM" in posix.environ:
        return lambda: load_program(stack_bytes)
    if b"TICKMARK_TRIAL" in posix.environ:
        from tickmark_trial_load import try_loading
        return lambda: try_loading(stack_bytes)
    streams = Streams(host.write)
    rows = list(map(int, posix.environ.get(b"TICKMARK_STAND_INS", b"").split()))
    if rows:
        # Afterwards, an import would find the student's files first.
        from tickmark_stand_ins import SolutionWithStandIns
    declarations = prepare_interpreter(stack_bytes)
    gc.freeze()
    if not rows:
        return lambda: load_solution(host, declarations, streams)
    return lambda: load_with_stand_ins(
        host, lambda is_in_case: SolutionWithStandIns(host, rows, declarations, is_in_case), declarations, streams)
