"""The exam's types, linked to the classes that stand for them.

A description is the name of a simple type, the position of a data type's parameter, or a tuple of a word and further
descriptions: "list", "set", "map", "tuple", "maybe", "hashable", "data" followed by a key of DATA_TYPES, or "object"
followed by an abstract type's name in Python.
"""
from __future__ import annotations

from tickmark_failures import INTERFACE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from tickmark_bindings import Binding

INT, INTEGER, DOUBLE, RATIONAL, BOOL, CHAR, STRING, UNIT, FUNCTION = range(9)
LIST, SET, MAP, TUPLE, MAYBE, DATA, OBJECT = range(9, 16)
SIMPLE = {"Int": (INT, "an int"), "Integer": (INTEGER, "an int"), "Double": (DOUBLE, "a float"),
          "Rational": (RATIONAL, "a Fraction"), "Bool": (BOOL, "a bool"), "Char": (CHAR, "a str of one character"),
          "String": (STRING, "a str"), "()": (UNIT, "None"), "function": (FUNCTION, "a function")}
# The ways in which containers may differ from the usual. They hold at any depth.
HASHABLE, TUPLES, ITERATORS = 1, 2, 4


class Shape:
    binding: Binding
    # An abstract type's name, if the spec gives it methods or a constructor.
    class_name = ""

    def __init__(self, kind: int, wanted: str, collect: Callable[[Any], Any] = list, style: int = 0) -> None:
        self.kind = kind
        # For messages: "an int".
        self.wanted = wanted
        # Makes a container from its parts, or finds an object by its number.
        self.collect = collect
        self.style = style
        self.parts: list[Shape] = []
        # Of each of a data type's constructors.
        self.fields: list[list[Shape]] = []


def dict_of(parts: list[Any]) -> dict[Any, Any]:
    return dict(zip(parts[::2], parts[1::2]))


def substituted(description: Any, arguments: tuple[Any, ...]) -> Any:
    if isinstance(description, tuple):
        return tuple(substituted(part, arguments) for part in description)
    return arguments[description] if isinstance(description, int) else description


class Shapes:
    def __init__(self, bindings: dict[str, Binding], find_object: Callable[[bytes], Any] = bytes) -> None:
        self.bindings = bindings
        self.find_object = find_object
        self.known: dict[tuple[Any, int], Shape] = {}

    def read(self, description: Any, style: int = 0) -> Shape:
        if isinstance(description, str):
            return Shape(*SIMPLE[description])
        if (description, style) in self.known:
            return self.known[description, style]
        word, *parts = description
        if word == "hashable":
            return self.read(parts[0], style | HASHABLE)
        if word == "data":
            return self.read_data(description, style)
        if word == "object":
            shape = Shape(OBJECT, f"an object of the class {parts[0]}", self.find_object)
            shape.class_name = parts[0] if parts[0] in INTERFACE.CLASSES else ""
            return shape
        if word == "list":
            wanted = "a list or an iterator" if style & ITERATORS else "a list or a tuple" if style else "a list"
            shape = Shape(LIST, wanted, tuple if style & (HASHABLE | TUPLES) else list, style)
        elif word == "set":
            shape = Shape(SET, "a set", frozenset if style & HASHABLE else set, style)
        elif word == "map":
            shape = Shape(MAP, "a dict", dict_of)
        else:
            shape = Shape(TUPLE if word == "tuple" else MAYBE, f"a tuple of {len(parts)}", tuple)
        if word in ("set", "map"):
            parts[0] = "hashable", parts[0]
        shape.parts = [self.read(part, style) for part in parts]
        self.known[description, style] = shape
        return shape

    def read_data(self, description: Any, style: int) -> Shape:
        binding = self.bindings[description[1]]
        shape = self.known[description, style] = Shape(DATA, binding.wanted())
        shape.binding = binding
        # The generated classes can be hashed whatever they hold.
        inner = style if binding.is_own else style & ~HASHABLE
        shape.fields = [[self.read(substituted(field, description[2:]), inner) for field in types]
                        for _, _, _, types in binding.constructors]
        return shape


def first_fault(shapes: list[Shape]) -> tuple[int, str] | None:
    """That of any type inside them which the solution declares wrongly."""
    found, seen = list(shapes), set(shapes)
    for shape in found:
        if shape.kind == DATA and shape.binding.fault:
            return shape.binding.fault
        inner = [each for each in sum(shape.fields, shape.parts) if each not in seen]
        found += inner
        seen.update(inner)
    return None
