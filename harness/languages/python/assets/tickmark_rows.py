"""The rows of the plugin's table of functions."""
from __future__ import annotations

from tickmark_shapes import ITERATORS, TUPLES, first_fault

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from tickmark_shapes import Shapes


class Row:
    """See Passing in interface.hpp for `in_place`, `tuples` and `generator`."""

    def __init__(self, shapes: Shapes, name: str, prototype: str, origin: str, parameters: list[Any], result: Any,
                 stops: list[int], in_place: int | None, tuples: list[int], generator: bool,
                 parameter_names: list[str], watched: list[int], form: str, member: str) -> None:
        # At the top level of its module, so for a method it is the class's.
        self.name = name
        self.prototype = prototype
        # "solution", "given" or "driver".
        self.origin = origin
        self.parameters = [shapes.read(each, TUPLES if at in tuples else 0) for at, each in enumerate(parameters)]
        # A slice of a tuple is a tuple.
        self.result = shapes.read(result, (TUPLES if tuples else 0) | (ITERATORS if generator else 0))
        self.result_type = result
        # See call_in_stages.
        self.stops = stops
        self.in_place = in_place
        self.generator = generator
        self.parameter_names = parameter_names
        # The positions of the arguments that a call must not change.
        self.watched = watched
        # "function", which a constructor is too; "static"; "method"; or "setter", a method that may be an assignment.
        self.form = form
        # Its name within its class, or "".
        self.member = member
        self.title = f"{name}.{member}" if member else name
        has_faults = any(binding.fault for binding in shapes.bindings.values())
        self.fault = first_fault([*self.parameters, self.result]) if has_faults else None


def is_changeable(argument: Any) -> bool:
    """Whether a function can leave its result there. It cannot in a str, say."""
    return not (argument is None or isinstance(argument, (int, float, str, tuple, frozenset))
                or hasattr(argument, "denominator") or hasattr(type(argument), "__members__")
                or getattr(getattr(argument, "__dataclass_params__", None), "frozen", False))


def result_in_place(argument: Any, returned: Any) -> Any:
    """What cannot be changed comes back as the result instead."""
    if argument is None or isinstance(argument, (int, float, str)) or hasattr(argument, "denominator"):
        return returned
    return argument if is_changeable(argument) or returned is None else returned
