"""For `results: equal`: turns a result into the value of the wanted type that Python's == takes it for."""
from __future__ import annotations

from _collections_abc import Mapping, Set

from tickmark_decode import Fraction
from tickmark_shapes import BOOL, CHAR, DATA, DOUBLE, INT, INTEGER, LIST, MAP, RATIONAL, SET, STRING

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from tickmark_shapes import Shape


def extends(value: object, *classes: str) -> bool:
    """By their full names, since it would be slow to import them."""
    return any(f"{kind.__module__}.{kind.__name__}" in classes for kind in type(value).__mro__)


def equal_number(kind: int, value: Any) -> Any:
    if extends(value, "numpy.number", "numpy.bool_", "numpy.bool"):
        value = value.item()
    if isinstance(value, complex) and value.imag == 0:
        value = value.real
    if not isinstance(value, (int, float)) and not extends(value, "fractions.Fraction", "decimal.Decimal"):
        return None
    try:
        if kind == DOUBLE:
            return float(value)
        numerator, denominator = value.as_integer_ratio()
    except (OverflowError, ValueError):
        return None
    if kind == RATIONAL:
        return Fraction(numerator, denominator)
    if denominator != 1:
        return None
    return {0: False, 1: True}.get(numerator) if kind == BOOL else numerator


def equal_value(shape: Shape, value: Any) -> Any:
    """None if there is none. Only the outermost part is converted, and no __eq__ of the student's is asked."""
    kind = shape.kind
    if kind in (INT, INTEGER, DOUBLE, RATIONAL, BOOL):
        return equal_number(kind, value)
    if kind == SET and isinstance(value, Set):
        return set(value)
    if kind == MAP and isinstance(value, Mapping):
        return dict(value.items())
    if kind in (LIST, STRING, CHAR) and extends(value, "collections.UserList", "collections.UserString"):
        return value.data
    if kind == DATA and type(value) is tuple and len(shape.fields) == 1:
        named_tuple = shape.binding.forms[0].kind
        if len(getattr(named_tuple, "_fields", ())) == len(value) > 0:
            return named_tuple._make(value)
    return None
