"""From the plugin ABI's bytes to Python's values. Nothing here recurses, so a value may have any depth."""
from __future__ import annotations

from _struct import Struct, unpack_from  # type: ignore[import]
from itertools import cycle, islice

from tickmark_failures import INTERFACE
from tickmark_shapes import (BOOL, CHAR, DATA, DOUBLE, INT, INTEGER, LIST, MAP, MAYBE, OBJECT, RATIONAL, SET, STRING,
                             TUPLE, UNIT)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterator

    from tickmark_shapes import Shape

COUNT, INT64, FLOAT64 = Struct("<I"), Struct("<q"), Struct("<d")
# The items that a container can convert all at once: struct's letter for them, their size and their type.
PACKED = {INT: ("q", 8, int), DOUBLE: ("d", 8, float), BOOL: ("?", 1, bool)}
ENCODING = "utf-8" if INTERFACE.UNICODE else "latin-1"
# The module is slow to import.
Fraction: Any = __import__("fractions").Fraction if INTERFACE.USES_FRACTIONS else ()


def counted(data: bytes, at: int) -> tuple[bytes, int]:
    end = at + 4 + COUNT.unpack_from(data, at)[0]
    return data[at + 4:end], end


def decode_simple(kind: int, data: bytes, at: int, named_function: Callable[[str], Any]) -> tuple[Any, int]:
    """A value with no parts, and where it ends."""
    if kind == BOOL or kind == UNIT or kind == MAYBE:
        return data[at] == 1 if kind == BOOL else None, at + 1
    if kind == CHAR:
        end = at + 1 + ((data[at] >= 0xC0) + (data[at] >= 0xE0) + (data[at] >= 0xF0) if INTERFACE.UNICODE else 0)
        return data[at:end].decode(ENCODING), end
    text, at = counted(data, at)
    if kind == RATIONAL:
        denominator, at = counted(data, at)
        return Fraction(int(text), int(denominator)), at
    return int(text) if kind == INTEGER else named_function(text.decode()), at


def decode(shapes: list[Shape], data: bytes, named_function: Callable[[str], Any]) -> list[Any]:
    """One value for each shape. The harness wrote the bytes, so they are not checked."""
    at = 0
    # The value that is being built: the shapes of the parts to come, the parts so far, what makes it, and whether that
    # takes them one by one.
    wanted: Iterator[Shape] = iter(shapes)
    parts: list[Any] = []
    build: Any = list
    spread = False
    outer: list[tuple[Iterator[Shape], list[Any], Any, bool]] = []
    while True:
        for shape in wanted:
            while shape.kind == MAYBE and data[at]:
                shape, at = shape.parts[0], at + 1
            kind = shape.kind
            if kind == DATA:
                fields, inner_build, at = shape.fields[data[at]], shape.binding.forms[data[at]].build, at + 1
                if not fields:
                    parts.append(inner_build())
                    continue
                inner: Iterator[Shape] = iter(fields)
            elif kind == INT or kind == DOUBLE:
                parts += (INT64 if kind == INT else FLOAT64).unpack_from(data, at)
                at += 8
                continue
            elif kind == STRING or (kind == LIST and shape.parts[0].kind == CHAR):
                text, at = counted(data, at)
                parts.append(text.decode(ENCODING) if kind == STRING else shape.collect(text.decode(ENCODING)))
                continue
            elif kind == LIST or kind == SET or kind == MAP:
                count, at = COUNT.unpack_from(data, at)[0], at + 4
                if kind != MAP and shape.parts[0].kind in PACKED:
                    letter, size, _ = PACKED[shape.parts[0].kind]
                    parts.append(shape.collect(unpack_from(f"<{count}{letter}", data, at)))
                    at += count * size
                    continue
                inner, inner_build = islice(cycle(shape.parts), count * len(shape.parts)), shape.collect
            elif kind == TUPLE:
                inner, inner_build = iter(shape.parts), tuple
            elif kind == OBJECT:
                parts.append(shape.collect(data[at:at + 8]))
                at += 8
                continue
            else:
                value, at = decode_simple(kind, data, at, named_function)
                parts.append(value)
                continue
            outer.append((wanted, parts, build, spread))
            wanted, parts, build, spread = inner, [], inner_build, kind == DATA
            break
        else:
            if not outer:
                return parts
            value = build(*parts) if spread else build(parts)
            wanted, parts, build, spread = outer.pop()
            parts.append(value)
