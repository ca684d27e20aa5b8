"""Sees whether a call changes its arguments. One that is put back as it was has not been changed."""
from __future__ import annotations

import sys
from _collections import deque  # type: ignore[import]
from types import MemberDescriptorType

from tickmark_encode import encode
from tickmark_own_types import SCALARS, is_own_class

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

    from tickmark_rows import Row
    from tickmark_shapes import Shape

CONTAINERS = (list, tuple, deque, bytearray, set, frozenset, dict)


def attributes_of(value: object) -> dict[str, Any]:
    """As they are stored, so that no property runs, and without what a cached_property has remembered."""
    cached = getattr(sys.modules.get("functools"), "cached_property", ())
    found = {}
    for kind in type(value).__mro__[:-1]:
        for name, member in vars(kind).items():
            if type(member) is MemberDescriptorType and is_own_class(kind) and hasattr(value, name):
                found[name] = member.__get__(value)
    stored = getattr(value, "__dict__", None)
    for name, member in stored.items() if isinstance(stored, dict) else ():
        if not isinstance(getattr(type(value), name, None), cached):
            found[name] = member
    return found


def in_fixed_order(keys: Iterable[Any]) -> list[Any]:
    return sorted(keys, key=lambda key: (repr(key), 0) if type(key) in SCALARS else ("", id(key)))


def parts_of(value: Any) -> list[Any]:
    """No code of the student's is run. A library's object, other than a container, is taken to have none."""
    kind = type(value)
    is_own = kind.__module__ != "builtins" and is_own_class(kind)
    parts = [part for pair in sorted(attributes_of(value).items()) for part in pair] if is_own else []
    container: Any = next((each for each in CONTAINERS if issubclass(kind, each)), None)
    if container is dict:
        return parts + [part for key in in_fixed_order(dict.keys(value)) for part in (key, dict.get(value, key))]
    items = list(container.__iter__(value)) if container else []
    return parts + (in_fixed_order(items) if container in (set, frozenset) else items)


def state_of(root: object, exempt: list[object]) -> list[Any]:
    """All that an object of an abstract type holds, as a flat list that == can compare without the student's help.

    It does not look inside those that are `exempt`, to which the object may refer.
    """
    state: list[Any] = []
    pending = [root]
    # By id: when each was first met, and the value itself, which keeps that id in use.
    seen: dict[int, tuple[int, object]] = {id(each): (at, each) for at, each in enumerate(exempt)}
    while pending:
        value = pending.pop()
        if value is None or type(value) in SCALARS:
            state.append(value)
        elif id(value) in seen:
            state.append((seen[id(value)][0],))
        else:
            seen[id(value)] = len(seen), value
            parts = parts_of(value)
            state.append((type(value), len(parts)))
            pending += parts
    return state


class Watch:
    """Made before a call."""

    def __init__(self, row: Row, arguments: list[Any]) -> None:
        self.exempt = [value for at, value in enumerate(arguments) if at not in row.watched]
        self.watched = [(at, row.parameters[at], arguments[at], self.picture(row.parameters[at], arguments[at]))
                        for at in row.watched]

    def picture(self, shape: Shape, value: object) -> object:
        """None if it cannot be read as a value of its type."""
        try:
            data = encode(shape, value, is_argument=True)
            return data, [state_of(each, self.exempt) for _, each in data.objects]
        except (MemoryError, RecursionError):
            raise
        except Exception:
            return None

    def first_changed(self) -> int | None:
        return next((at for at, shape, value, before in self.watched
                     if before is not None and self.picture(shape, value) != before), None)
