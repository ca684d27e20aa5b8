"""Calls a method, or uses the property, attribute or operator that serves for one."""
from __future__ import annotations

import _operator

from tickmark_calls import Parameters, call
from tickmark_failures import NOT_IMPLEMENTED, WRONG_SIGNATURE, Failure
from tickmark_shapes import LIST, OBJECT, SET

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from tickmark_rows import Row

BINARY = "add sub mul matmul truediv floordiv mod pow lshift rshift and or xor".split()
OPPOSITES = {"eq": "", "ne": "eq", "lt": "gt", "gt": "lt", "le": "ge", "ge": "le"}
# The function through which Python uses each special method, and another method that it then makes do with.
BUILT_IN: dict[str, tuple[Any, str]] = {
    "len": (len, ""), "bool": (bool, "len"), "str": (str, "repr"), "repr": (repr, ""), "hash": (hash, ""),
    "iter": (iter, "getitem"), "reversed": (reversed, "getitem"), "contains": (_operator.contains, "iter getitem")}


def is_to_be_called(found: Any, row: Row) -> bool:
    """For what is given no arguments, and so may be the value itself. An object may be callable, or be a closure."""
    if not callable(found) or row.result.kind != OBJECT or isinstance(found, type):
        return callable(found)
    return getattr(found, "__name__", "") == (row.member or row.name) or (
        type(found).__module__ in ("builtins", "functools") and Parameters(found).accept(0))


def absent(owner: Any, row: Row) -> Failure:
    kind = owner if row.form == "static" else type(owner)
    return Failure(NOT_IMPLEMENTED, f"{getattr(kind, '__name__', row.name)} does not define {row.member}")


def defines(kind: type, name: str) -> bool:
    """What every object has does not count, or a class with no __eq__ would be right about all that is unequal."""
    return next((vars(base)[name] for base in kind.__mro__[:-1] if name in vars(base)), None) is not None


def operator_for(word: str) -> Any:
    return getattr(_operator, word + "_" if word in ("and", "or") else word)


def operation_for(word: str) -> tuple[Callable[..., Any], str] | None:
    """As in BUILT_IN, for "add" or any other special method that is not simply called."""
    if word in OPPOSITES or word in BINARY:
        return operator_for(word), OPPOSITES.get(word, "")
    if word[:1] == "i" and word[1:] in BINARY:
        return operator_for(word), word[1:]
    if word[:1] == "r" and word[1:] in BINARY:
        return lambda right, left: operator_for(word[1:])(left, right), ""
    return BUILT_IN.get(word)


def use_special_method(row: Row, arguments: list[Any]) -> Any:
    word, kind = row.member[2:-2], type(arguments[0])
    operation, others = operation_for(word) or (None, "")
    if not any(defines(kind, f"__{each}__") for each in (word, *others.split())):
        raise absent(arguments[0], row)
    if operation is None:
        return call(getattr(arguments[0], row.member), arguments[1:], row.title, row.prototype)
    try:
        result = operation(*arguments)
    except TypeError as error:
        entry = error.__traceback__
        while entry is not None and entry.tb_frame.f_globals is globals():
            entry = entry.tb_next
        # To return NotImplemented is the usual way to refuse an operand.
        if entry is not None or "unsupported operand" in str(error) or "not supported between" in str(error):
            raise
        raise Failure(WRONG_SIGNATURE, f"{row.title} cannot be used as `{row.prototype}`: {error}") from None
    if word in ("iter", "reversed") and row.result.kind in (LIST, SET):
        # The constructors would also ask for its length.
        return row.result.collect([item for item in result])
    return result


def use_member(row: Row, owner: Any, arguments: list[Any]) -> Any:
    """`owner` is the object, or for a static method the class. `arguments` are the others."""
    if row.form != "static" and row.member.startswith("__") and row.member.endswith("__"):
        return use_special_method(row, [owner, *arguments])
    if row.form == "setter" and isinstance(getattr(type(owner), row.member, None), property):
        return assign(row, owner, arguments[0])
    try:
        found = getattr(owner, row.member)
    except AttributeError as error:
        # Otherwise it comes from inside a property.
        if error.__traceback__ and error.__traceback__.tb_next and hasattr(type(owner), row.member):
            raise
        raise absent(owner, row) from None
    if row.form == "setter" and not callable(found):
        return assign(row, owner, arguments[0])
    return call(found, arguments, row.title, row.prototype) if arguments or is_to_be_called(found, row) else found


def assign(row: Row, owner: Any, value: Any) -> None:
    try:
        setattr(owner, row.member, value)
    except AttributeError as error:
        if error.__traceback__ and error.__traceback__.tb_next:
            raise
        raise Failure(NOT_IMPLEMENTED, f"{type(owner).__name__} does not define a setter for {row.member}") from None
