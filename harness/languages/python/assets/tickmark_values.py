"""Between the plugin ABI's bytes and Python's values. Nothing here recurses, so a value may have any depth."""
from __future__ import annotations

from _struct import Struct, error as StructError, pack, unpack_from  # type: ignore[import]
from itertools import repeat

from tickmark_shapes import BOOL, CHAR, DATA, DOUBLE, ENUM, INT, INTEGER, LIST, MAYBE, STRING, TUPLE, Shape

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator

COUNT, INT64, FLOAT64 = Struct("<I"), Struct("<q"), Struct("<d")
# The items that a list can convert all at once: struct's letter for them, their size and their type.
PACKED = {INT: ("q", 8, int), DOUBLE: ("d", 8, float), BOOL: ("?", 1, bool)}


class Malformed(Exception):
    """The result is not a value of its type."""


def decode(shapes: list[Shape], data: bytes) -> list[Any]:
    """One value for each shape. The harness wrote the bytes, so they are not checked."""
    at = 0
    # The value that is being built: the shapes of the parts to come, the parts so far, and its class.
    wanted: Iterator[Shape] = iter(shapes)
    parts: list[Any] = []
    build: Any = list
    outer: list[tuple[Iterator[Shape], list[Any], Any]] = []
    while True:
        for shape in wanted:
            while shape.kind == MAYBE and data[at] and not shape.constructors:
                shape, at = shape.parts[0], at + 1
            kind = shape.kind
            if kind == DATA:
                inner, inner_build, at = iter(shape.fields[data[at]]), shape.constructors[data[at]], at + 1
            elif kind == INT or kind == DOUBLE:
                parts += (INT64 if kind == INT else FLOAT64).unpack_from(data, at)
                at += 8
                continue
            elif kind == STRING or kind == INTEGER:
                start, at = at + 4, at + 4 + COUNT.unpack_from(data, at)[0]
                parts.append(data[start:at].decode("latin-1") if kind == STRING else int(data[start:at]))
                continue
            elif kind == LIST:
                count, at = COUNT.unpack_from(data, at)[0], at + 4
                if shape.parts[0].kind in PACKED:
                    letter, size, _ = PACKED[shape.parts[0].kind]
                    parts.append(list(unpack_from(f"<{count}{letter}", data, at)))
                    at += count * size
                    continue
                inner, inner_build = repeat(shape.parts[0], count), list
            elif kind == TUPLE:
                inner, inner_build = iter(shape.parts), tuple
            elif kind == MAYBE and data[at]:
                inner, inner_build, at = iter(shape.parts), shape.constructors[0], at + 1
            else:
                byte, at = data[at], at + 1
                parts.append(chr(byte) if kind == CHAR else byte == 1 if kind == BOOL
                             else shape.constructors[byte] if kind == ENUM else None)
                continue
            outer.append((wanted, parts, build))
            wanted, parts, build = inner, [], inner_build
            break
        else:
            if not outer:
                return parts
            value = build(parts) if build is list or build is tuple else build(*parts)
            wanted, parts, build = outer.pop()
            parts.append(value)


def encode(result_shape: Shape, result: object) -> bytearray:
    """Raises Malformed."""
    data = bytearray()
    pending: Iterator[tuple[Shape, Any]] = iter([(result_shape, result)])
    # The values that enclose the one at hand, outermost first, each with the rest of what encloses it in turn.
    enclosing: dict[tuple[int, Shape], tuple[Any, Iterator[tuple[Shape, Any]]]] = {}
    while True:
        for shape, value in pending:
            try:
                inner = encode_outermost(shape, value, data)
            except Malformed as fault:
                if not enclosing:
                    hint = "; is a return missing?" if value is None else ""
                    raise Malformed(f"it returned {fault}{hint}") from None
                holder = enclosing.popitem()[1][0]
                raise Malformed(f"inside the result, {with_article(type(holder))} holds {fault}") from None
            if inner is not None:
                key = id(value), shape
                if key in enclosing:
                    raise Malformed(f"the result has {with_article(type(value))} that contains itself")
                enclosing[key] = value, pending
                pending = inner
                break
        else:
            if not enclosing:
                return data
            pending = enclosing.popitem()[1][1]


def encode_outermost(shape: Shape, value: Any, data: bytearray) -> Iterator[tuple[Shape, Any]] | None:
    """Appends what comes before the value's parts, and returns those parts, if it has any."""
    kind = shape.kind
    if kind == MAYBE:
        data.append(value is not None)
        if value is None:
            return None
        if not shape.constructors:
            return encode_outermost(shape.parts[0], value, data)
        if isinstance(value, shape.constructors[0]):
            return zip(shape.parts, [value.value])
    elif kind == DATA:
        for index, constructor in enumerate(shape.constructors):
            if isinstance(value, constructor):
                data.append(index)
                fields = shape.fields[index]
                return zip(fields, map(getattr, repeat(value), constructor.__match_args__)) if fields else None
    elif kind == LIST:
        if isinstance(value, list):
            data += COUNT.pack(len(value))
            return None if encode_packed(shape.parts[0], value, data) else zip(repeat(shape.parts[0]), value)
    elif kind == TUPLE:
        if isinstance(value, tuple) and len(value) == len(shape.parts):
            return zip(shape.parts, value)
    elif encode_simple(shape, value, data):
        return None
    raise Malformed(mismatch(shape, value))


def encode_packed(item: Shape, values: list[Any], data: bytearray) -> bool:
    """False if the items must be taken one by one."""
    if item.kind not in PACKED or set(map(type, values)) != {PACKED[item.kind][2]}:
        return False
    try:
        data += pack(f"<{len(values)}{PACKED[item.kind][0]}", *values)
    except StructError:
        return False
    return True


def encode_simple(shape: Shape, value: Any, data: bytearray) -> bool:
    """False if the value has another type."""
    kind = shape.kind
    if kind == ENUM:
        if not isinstance(value, type(shape.constructors[0])):
            return False
        data.append(shape.constructors.index(value))
    elif isinstance(value, str) and (kind == STRING or (kind == CHAR and len(value) == 1)):
        try:
            text = str.encode(value, "latin-1")
        except UnicodeEncodeError as error:
            raise Malformed(f"a str with {value[error.start]!a}, but a character must be below 256") from None
        data += COUNT.pack(len(text)) + text if kind == STRING else text
    elif isinstance(value, bool):
        data.append(value)
        return kind == BOOL
    elif kind == INT and isinstance(value, int):
        if not -2**63 <= value < 2**63:
            raise Malformed(f"{sketch(value)}, which does not fit in an Int's 64 bits")
        data += INT64.pack(value)
    elif kind == INTEGER and isinstance(value, int):
        digits = int.__repr__(value).encode()
        data += COUNT.pack(len(digits)) + digits
    elif kind == DOUBLE and isinstance(value, (int, float)):
        try:
            data += FLOAT64.pack(value)
        except (OverflowError, StructError):
            raise Malformed(f"{sketch(value)}, which is too large for a float") from None
    else:
        return False
    return True


def with_article(kind: type) -> str:
    return ("an " if kind.__name__[:1].lower() in "aeiou" else "a ") + kind.__name__


def sketch(value: object) -> str:
    """A few words for any value, without running the student's __repr__ or showing an address."""
    if value is None:
        return "None"
    if isinstance(value, type):
        return f"the class {value.__name__} itself"
    if type(value) is tuple:
        return f"a tuple of {len(value)}"
    is_short = type(value) is str and len(value) <= 40 or type(value) is int and value.bit_length() <= 128
    if is_short or type(value) in (bool, float):
        return f"the {type(value).__name__} {value!r}"
    return with_article(type(value))


def mismatch(shape: Shape, value: object) -> str:
    text = f"{sketch(value)} where {shape.wanted} was expected"
    classes = [each if isinstance(each, type) else type(each) for each in shape.constructors]
    if any(each.__name__ == type(value).__name__ for each in classes):
        return f"{text}; import the class from {classes[0].__module__} instead of defining your own"
    return text
