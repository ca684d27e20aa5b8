"""From Python's values to the plugin ABI's bytes. Nothing here recurses, so a value may have any depth."""
from __future__ import annotations

import sys
from _collections_abc import Mapping
from _struct import error as StructError, pack  # type: ignore[import]
from itertools import chain, cycle, repeat

from tickmark_decode import COUNT, ENCODING, FLOAT64, INT64, PACKED, Fraction
from tickmark_equal import equal_value
from tickmark_failures import INTERFACE, WRONG_SIGNATURE, Failure
from tickmark_shapes import (BOOL, CHAR, DATA, DOUBLE, FUNCTION, HASHABLE, INT, INTEGER, ITERATORS, LIST, MAP, MAYBE,
                             OBJECT, RATIONAL, SET, STRING, TUPLE, TUPLES, UNIT, Shape)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable, Iterator


class Malformed(Exception):
    """The result is not a value of its type."""
    # The class of what was found where a data type's value was expected.
    stranger: type | None = None
    # The class of what holds the faulty part.
    holder: type | None = None


class Raised(Exception):
    """Holds what a generator raised, which counts as raised by the function that returned it."""


class Encoding(bytearray):
    """An argument's type is taken strictly, and equal arguments have equal bytes."""

    def __init__(self, is_argument: bool = False) -> None:
        self.is_argument = is_argument
        # The values of abstract types, each with the offset at which its number belongs.
        self.objects: list[tuple[int, object]] = []


def encode(result_shape: Shape, result: object, is_argument: bool = False) -> Encoding:
    """Raises Malformed."""
    data = Encoding(is_argument)
    pending: Iterator[tuple[Shape, Any]] = iter([(result_shape, result)])
    # The values that enclose the one at hand, outermost first, each with the rest of what encloses it in turn.
    enclosing: dict[tuple[int, Shape], tuple[Any, Iterator[tuple[Shape, Any]]]] = {}
    while True:
        for shape, value in pending:
            try:
                inner = encode_outermost(shape, value, data)
            except Malformed as fault:
                if enclosing:
                    fault.holder = type(enclosing.popitem()[1][0])
                    fault.args = (f"inside the result, {with_article(fault.holder)} holds {fault}",)
                else:
                    fault.args = (f"it returned {fault}" + ("; is a return missing?" if value is None else ""),)
                raise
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


def encode_outermost(shape: Shape, value: Any, data: Encoding) -> Iterator[tuple[Shape, Any]] | None:
    """Appends what comes before the value's parts, and returns those parts, if it has any."""
    kind = shape.kind
    if kind == MAYBE:
        data.append(value is not None)
        return None if value is None else encode_outermost(shape.parts[0], value, data)
    if kind == DATA:
        if found := shape.binding.by_class.get(type(value)) or shape.binding.identify(value):
            position, form = found
            data.append(position)
            if "" in form.attributes:
                field = shape.binding.constructors[position][1][form.attributes.index("")]
                raise Failure(WRONG_SIGNATURE, f"it is not clear which attribute of {form.kind.__name__} holds {field}")
            fields = shape.fields[position]
            return zip(fields, map(form.read, repeat(value), form.attributes)) if fields else None
    elif kind == LIST:
        if shape.style & ITERATORS and is_lazy_sequence(value):
            value = drained(value)
        is_text = shape.parts[0].kind == CHAR
        if (isinstance(value, list) or shape.style & (HASHABLE | TUPLES) and isinstance(value, tuple)
                or is_text and isinstance(value, str)):
            return encode_characters(shape.parts[0], value, data) if is_text else encode_items(shape, value, data)
    elif kind == SET:
        if isinstance(value, set) or shape.style & HASHABLE and isinstance(value, frozenset):
            if data.is_argument:
                return encode_in_order(shape, list(zip(value)), data)
            return encode_items(shape, value, data)
    elif kind == MAP:
        if isinstance(value, dict):
            if data.is_argument:
                return encode_in_order(shape, list(dict.items(value)), data)
            data += COUNT.pack(dict.__len__(value))
            return zip(cycle(shape.parts), chain.from_iterable(dict.items(value)))
    elif kind == TUPLE:
        if isinstance(value, tuple) and len(value) == len(shape.parts):
            return zip(shape.parts, value)
    elif kind == OBJECT:
        if can_be_object(shape, value):
            data.objects.append((len(data), value))
            return None
    elif encode_simple(shape, value, data):
        return None
    if INTERFACE.EQUAL_RESULTS and not data.is_argument and (equal := equal_value(shape, value)) is not None:
        return encode_outermost(shape, equal, data)
    raise mismatch(shape, value)


def can_be_object(shape: Shape, value: object) -> bool:
    """With no class in the spec, anything can. With one, so can an object of another class, which may do as well."""
    kind = type(value)
    return (not shape.class_name or kind.__module__ != "builtins"
            or kind is vars(sys.modules[INTERFACE.SOLUTION]).get(shape.class_name))


def encode_in_order(shape: Shape, entries: list[Any], data: Encoding) -> Iterator[tuple[Shape, Any]]:
    """A set's items or a dict's pairs, sorted by their bytes. Only here does encoding recurse."""
    data.extend(COUNT.pack(len(entries)))
    for entry in sorted([encode(*part, data.is_argument) for part in zip(shape.parts, each)] for each in entries):
        for part in entry:
            data.objects += [(len(data) + offset, value) for offset, value in part.objects]
            data.extend(part)
    return iter(())


def is_lazy_sequence(value: object) -> bool:
    """An iterator, a range, a view, or any other iterable that does not stand for another of the spec's types."""
    return hasattr(type(value), "__iter__") and not isinstance(value, (list, tuple, str, set, frozenset, Mapping))


def drained(items: Iterable[Any]) -> list[Any]:
    try:
        return list(items)
    except Exception as error:
        raise Raised(error) from None


def encode_items(shape: Shape, values: Any, data: bytearray) -> Iterator[tuple[Shape, Any]] | None:
    item = shape.parts[0]
    data += COUNT.pack(len(values))
    if item.kind in PACKED and set(map(type, values)) == {PACKED[item.kind][2]}:
        try:
            data += pack(f"<{len(values)}{PACKED[item.kind][0]}", *values)
            return None
        except StructError:
            pass  # Taking them one by one says which is too large.
    return zip(repeat(item), values)


def encode_characters(item: Shape, values: Any, data: Encoding) -> Iterator[tuple[Shape, Any]]:
    """A list[A] whose A is Char, which crosses as a String."""
    text = Encoding(data.is_argument)
    for value in values:
        try:
            encode_outermost(item, value, text)
        except Malformed as fault:
            raise Malformed(f"a list that holds {fault}") from None
    data += COUNT.pack(len(text)) + text
    return iter(())


def counted_digits(number: int) -> bytes:
    digits = int.__repr__(number).encode()
    return bytes(COUNT.pack(len(digits)) + digits)


def encode_simple(shape: Shape, value: Any, data: bytearray) -> bool:
    """False, with nothing appended, if the value has another type."""
    kind = shape.kind
    if isinstance(value, str) and (kind == STRING or (kind == CHAR and len(value) == 1)):
        try:
            text = str.encode(value, ENCODING)
        except UnicodeEncodeError as error:
            reason = "which is not a character" if INTERFACE.UNICODE else "but a character must be below 256"
            raise Malformed(f"a str with {value[error.start]!a}, {reason}") from None
        data += COUNT.pack(len(text)) + text if kind == STRING else text
    elif value is None or isinstance(value, bool):
        if kind != (UNIT if value is None else BOOL):
            return False
        data.append(value or 0)
    elif kind == INT and isinstance(value, int):
        if not -2**63 <= value < 2**63:
            raise Malformed(f"{sketch(value)}, which does not fit in an Int's 64 bits")
        data += INT64.pack(value)
    elif kind == INTEGER and isinstance(value, int):
        data += counted_digits(value)
    elif kind == DOUBLE and isinstance(value, (int, float)):
        try:
            data += FLOAT64.pack(value)
        except (OverflowError, StructError):
            raise Malformed(f"{sketch(value)}, which is too large for a float") from None
    elif kind == RATIONAL and isinstance(value, (int, Fraction)):
        data += counted_digits(value.numerator) + counted_digits(value.denominator)
    else:
        # Only a watched argument holds a function, and no change to that can be seen.
        return kind == FUNCTION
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


def mismatch(shape: Shape, value: object) -> Malformed:
    text = f"{sketch(value)} where {shape.wanted} was expected"
    if shape.kind != DATA:
        return Malformed(text)
    if any((form.kind or type(form.build())).__name__ == type(value).__name__ for form in shape.binding.forms
           if value is not None and not isinstance(value, (int, float, str))):
        text += f"; import the class from {INTERFACE.DECLARATIONS} instead of defining your own, or define it once, "
        text += "outside any function"
    fault = Malformed(text)
    fault.stranger = type(value)
    return fault
