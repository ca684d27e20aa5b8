"""Which method `x.name` means. Python decides that as it runs, so the answer is often only a list of candidates."""
from __future__ import annotations

import ast
import collections
from typing import Callable, Iterator, Union

from tickmark_rules_scopes import Definition, Scope, Target

BUILT_IN_METHODS = {name for kind in (list, dict, set, str, bytes, tuple, int, float, collections.deque)
                    for name in dir(kind)}
DISPLAYS = (ast.List, ast.Dict, ast.Set, ast.Tuple, ast.JoinedStr, ast.ListComp, ast.SetComp, ast.DictComp)
CONTAINERS = "list dict set frozenset str tuple sorted bytearray deque defaultdict array".split()
DEEPEST_ALIAS = 3
LIBRARY = "library"

ITERATION, TEXT, ORDER = "iter next", "str repr format", "lt gt le ge"
# The special methods, less their underscores, that a piece of syntax or a built-in function may call.
SPECIAL_METHODS = {
    "For": ITERATION, "comprehension": ITERATION, "YieldFrom": ITERATION, "Starred": ITERATION, "With": "enter exit",
    "Subscript": "getitem setitem delitem", "FormattedValue": TEXT, "In": "contains", "NotIn": "contains", "Eq": "eq",
    "NotEq": "ne eq", "Lt": "lt gt", "Gt": "lt gt", "LtE": "le ge", "GtE": "le ge", "Add": "add radd iadd",
    "Sub": "sub rsub isub", "Mult": "mul rmul imul", "Div": "truediv", "FloorDiv": "floordiv", "Mod": "mod",
    "Pow": "pow", "USub": "neg", "BitAnd": "and", "BitOr": "or", "MatMult": "matmul", "str": TEXT, "repr": TEXT,
    "print": TEXT, "format": TEXT, "len": "len", "hash": "hash", "bool": "bool", "abs": "abs", "int": "int",
    "float": "float", "reversed": "reversed", "sorted": f"{ORDER} {ITERATION}", "min": f"{ORDER} {ITERATION}",
    "max": f"{ORDER} {ITERATION}", "sum": f"add radd {ITERATION}",
    **dict.fromkeys("iter next list tuple set any all map filter zip enumerate".split(), ITERATION)}

# What an attribute refers to, and whether that is sure.
Meaning = tuple[Target, bool]


class Methods:
    def __init__(self, resolve: Callable[[ast.expr, Scope], list[Target]]) -> None:
        self.resolve = resolve
        self.classes: list[Definition] = []
        # By an attribute's name: what is assigned to it anywhere, and in which definition.
        self.assigned: dict[str, list[tuple[ast.expr | None, Scope, Definition]]] = {}
        self.library_methods = set(BUILT_IN_METHODS)
        # The fields of the examiner's classes.
        self.given_fields: set[str] = set()

    def candidates(self, name: str) -> list[Target]:
        return [found for each in self.classes if each.body for found in each.body.names.get(name, [])]

    def special(self, trigger: str) -> list[Target]:
        return [found for name in SPECIAL_METHODS.get(trigger, "").split() for found in self.candidates(f"__{name}__")]

    def kinds(self, value: ast.expr, scope: Scope, depth: int = 0) -> Iterator[Union[Definition, str]]:
        """The classes that the value is seen to have. LIBRARY stands for all that are not the student's."""
        if isinstance(value, DISPLAYS) or isinstance(value, ast.Constant) and value.value is not None:
            yield LIBRARY
        elif isinstance(value, ast.BinOp):
            yield from self.kinds(value.left, scope, depth)
        elif isinstance(value, ast.Call):
            for maker in self.resolve(value.func, scope):
                if isinstance(maker, Definition) and maker.body:
                    yield maker
                elif isinstance(maker, str) and ((name := maker.split(".")[-1]) in CONTAINERS or name[0].isupper()):
                    yield LIBRARY
        elif depth < DEEPEST_ALIAS and isinstance(value, ast.Name) and (holder := scope.holder(value.id)):
            if holder.receiver and holder.receiver[0] == value.id:
                yield holder.receiver[1]
            for assigned, its_scope in holder.values.get(value.id, []):
                yield from self.kinds(assigned, its_scope, depth + 1)
        elif depth < DEEPEST_ALIAS and isinstance(value, ast.Attribute):
            for given, its_scope, _ in self.assigned.get(value.attr, []):
                yield from self.kinds(given, its_scope, depth + 1) if given else ()

    def meanings(self, value: ast.expr, name: str, scope: Scope, is_called: bool) -> list[Meaning]:
        own_class = scope.method_class()
        if own_class and isinstance(value, ast.Call) and getattr(value.func, "id", "") == "super":
            return [(found, True) for found in own_class.inherited(name) or [name]]
        kinds = set(self.kinds(value, scope))
        is_field = name in self.assigned or name in self.given_fields
        if kinds == {LIBRARY}:
            return [(name, True)] if is_called or name in BUILT_IN_METHODS and not is_field else []
        candidates = self.candidates(name)
        if is_field and not is_called:
            candidates = [each for each in candidates if isinstance(each, Definition) and each.is_property]
        classes = [each for each in self.classes if each in kinds]
        known = [found for each in classes for found in each.member(name) if found in candidates]
        if known and LIBRARY not in kinds:
            overrides = [found for each in self.classes if any(map(each.extends, classes))
                         for found in each.member(name) if found not in known]
            return [(found, len(set(known)) == 1) for found in known] + [(found, False) for found in overrides]
        may_be_library = name in self.library_methods
        meanings: list[Meaning] = [(found, len(candidates) == 1 and not may_be_library) for found in candidates]
        if is_called and name in self.assigned and not candidates:
            # It holds a function, which was named where it was stored.
            meanings += [(storer, False) for _, _, storer in self.assigned[name] if storer.name.endswith("__init__")]
        if is_called and not candidates and not is_field:
            meanings.append((name, True))
        elif may_be_library and (is_called or not is_field):
            meanings.append((name, False))
        return meanings
