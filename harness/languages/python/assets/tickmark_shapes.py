"""The exam's types, linked to the classes that stand for them."""
from __future__ import annotations

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

INT, INTEGER, DOUBLE, BOOL, CHAR, STRING, LIST, TUPLE, MAYBE, ENUM, DATA = range(11)
SIMPLE = {"Int": (INT, "an int"), "Integer": (INTEGER, "an int"), "Double": (DOUBLE, "a float"),
          "Bool": (BOOL, "a bool"), "Char": (CHAR, "a str of one character"), "String": (STRING, "a str")}


class Shape:
    def __init__(self, kind: int, wanted: str, parts: list[Shape] | None = None) -> None:
        self.kind = kind
        # For messages: "an int".
        self.wanted = wanted
        self.parts = parts or []
        # An enumeration's members, or a data type's classes; for a Maybe round a Maybe, the class Just.
        self.constructors: list[Any] = []
        # Of each class, in the same order.
        self.fields: list[list[Shape]] = []


class Shapes:
    """Reads the descriptions of types in tickmark_interface.py."""

    def __init__(self, data_types: dict[str, tuple[str, list[tuple[str, list[Any]]]]], declarations: Any) -> None:
        self.declarations = declarations
        self.named = {name: Shape(*simple) for name, simple in SIMPLE.items()}
        for name, (python_name, constructors) in data_types.items():
            is_enumeration = not any(fields for _, fields in constructors)
            owner = getattr(declarations, python_name) if is_enumeration else declarations
            examples = [f"{python_name}.{each}" if is_enumeration else f"{each}(...)" if fields else f"{each}()"
                        for each, fields in constructors]
            wanted = " or ".join(examples) if len(examples) <= 4 else f"a value of the type {python_name}"
            self.named[name] = Shape(ENUM if is_enumeration else DATA, wanted)
            self.named[name].constructors = [getattr(owner, each) for each, _ in constructors]
        for name, (_, constructors) in data_types.items():
            self.named[name].fields = [[self.read(field) for field in fields] for _, fields in constructors]

    def read(self, description: Any) -> Shape:
        if isinstance(description, str):
            return self.named[description]
        parts = [self.read(part) for part in description[1:]]
        if description[0] == "list":
            return Shape(LIST, "a list", parts)
        if description[0] == "tuple":
            return Shape(TUPLE, f"a tuple of {len(parts)}", parts)
        maybe = Shape(MAYBE, "None or Just(...)", parts)
        if parts[0].kind == MAYBE:
            # Only an examiner's function can need Just where the declarations lack it.
            maybe.constructors = [getattr(self.declarations, "Just", Just)]
        return maybe


class Just:
    __match_args__ = ("value",)

    def __init__(self, value: object) -> None:
        self.value = value
