"""Puts a stand-in's call to the harness, and gives the answer as the solution's own function would have."""
from __future__ import annotations

import builtins
import sys

from tickmark_decode import decode
from tickmark_encode import encode
from tickmark_failures import INTERFACE, NAMED_ERROR, VALUE
from tickmark_own_types import is_own_module
from tickmark_rows import Row, is_changeable
from tickmark_shapes import DATA, LIST, Shapes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from tickmark_bindings import Binding

NO_ANSWER = object()
FAILED = "the model answer's function fails on these arguments"


class ListOrIterator(list):  # type: ignore[type-arg]
    """Where the spec allows a generator, the caller may have been written for either."""

    def __next__(self) -> Any:
        if not self:
            raise StopIteration
        return self.pop(0)


def own_modules() -> list[Any]:
    return [module for module in list(sys.modules.values()) if is_own_module(module)]


def exception_class(name: str) -> Any:
    """The student's or Python's, or None."""
    for module in sys.modules[INTERFACE.SOLUTION], *own_modules(), builtins:
        found = vars(module).get(name)
        if isinstance(found, type) and issubclass(found, Exception) and found is not NotImplementedError:
            return found
    return None


def exception_for(line: str, own: Any) -> Exception:
    """If the reference is in another language, it is of a class that the student's own function names."""
    language, *names = line.split() or [""]
    if language != "python" or not names:
        names = [*filter(exception_class, getattr(getattr(own, "__code__", None), "co_names", ())), "ValueError"]
    base = next(filter(None, map(exception_class, names)), Exception)
    kind: Any = exception_class(names[0]) or type(names[0], (base,), {})
    try:
        error: Exception = kind(FAILED)
    except Exception:
        error = kind.__new__(kind, FAILED)
    return error


def leave_in_place(argument: Any, result: Any, row: Row) -> Any:
    """Returns what the function would."""
    if not is_changeable(argument) or not isinstance(argument, type(result)):
        return result
    if isinstance(argument, list):
        argument[:] = result
    elif isinstance(argument, (set, dict)):
        argument.clear()
        argument.update(result)
    elif row.result.kind == DATA and (found := row.result.binding.identify(result)):
        for attribute in found[1].attributes:
            setattr(argument, attribute, getattr(result, attribute))
    # A student's function may return it as well, and its callers rely on that.
    return argument


class Asker:
    """For the rows of one function, of which a polymorphic one has several."""

    def __init__(self, host: Any, indices: list[int], bindings: dict[str, Binding]) -> None:
        self.host = host
        shapes = Shapes(bindings)
        rows = [(index, Row(shapes, *INTERFACE.FUNCTIONS[index])) for index in indices]
        self.rows = [(index, row, shapes.read(row.result_type)) for index, row in rows if not row.fault]

    def answer(self, arguments: list[Any], own: Any) -> Any:
        """The result, or NO_ANSWER. Raises the exception with which the call should fail."""
        for index, row, result_shape in self.rows:
            if len(arguments) != len(row.parameters):
                continue
            try:
                data = b"".join([encode(shape, value, True) for shape, value in zip(row.parameters, arguments)])
            except Exception:
                continue
            status, answer = self.host.ask(index, data)
            if status == NAMED_ERROR:
                raise exception_for(answer.decode(errors="replace").partition("\n")[0], own)
            if status == VALUE:
                result = decode([result_shape], answer, str)[0]
                if row.in_place is not None:
                    return leave_in_place(arguments[row.in_place], result, row)
                return ListOrIterator(result) if row.generator and result_shape.kind == LIST else result
        return NO_ANSWER
