"""Finds what stands for one of the spec's data types in a module: its own classes, enumeration or constants."""
from __future__ import annotations

import sys

from tickmark_failures import INTERFACE, OWN_FOLDER, bare
from tickmark_forms import Form, Unmatched, class_form, constant_form, parameters_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterable

    from tickmark_forms import Constructor

SCALARS = (int, float, str, bytes, bool)


def has_fields(constructors: list[Constructor]) -> bool:
    return any(fields for _, fields, _, _ in constructors)


def top_level_names(name: str, constructors: list[Constructor]) -> list[str]:
    """Those that the declarations give to a type and its constructors."""
    return [name, *(each[0] for each in constructors if has_fields(constructors))]


SPEC_NAMES = {*INTERFACE.CLASSES,
              *(each for declared in INTERFACE.DATA_TYPES.values() for each in top_level_names(*declared))}


def is_own_module(module: object) -> bool:
    """The student's, or a given one."""
    names = vars(module) if isinstance(module, type(sys)) else {}
    return str(names.get("__file__")).startswith(OWN_FOLDER) and not names["__name__"].startswith("tickmark_")


def is_own_class(value: object) -> bool:
    """Not one of a library's, such as collections.Counter."""
    if not issubclass(type(value), type):
        return False
    home = sys.modules.get(value.__module__)
    return is_own_module(home) or getattr(home, getattr(value, "__name__"), None) is not value


def same_constant(a: object, b: object) -> bool:
    return a is b or type(a) is type(b) and type(a) in SCALARS and a == b


class Search:
    """For one type among one module's names."""

    def __init__(self, name: str, constructors: list[Constructor], names: dict[str, Any]) -> None:
        self.name = name
        self.constructors = constructors
        others = SPEC_NAMES - set(top_level_names(name, constructors))
        self.names = {key: value for key, value in names.items() if key not in others}
        self.classes = {key: value for key, value in self.names.items() if is_own_class(value)}
        self.owners = [self.classes[key] for key in self.spellings(name, self.classes, [])]

    def spellings(self, wanted: str, names: Iterable[str], type_names: list[str]) -> list[str]:
        """The names that are nearest to `wanted`. TreeNode and COLOUR_RED are spellings of Node and Red."""
        if wanted in names:
            return [wanted]
        free = [name for name in names if all(name != each[0] for each in self.constructors)]
        with_type = [bare(text) for each in type_names for text in (each + wanted, wanted + each)]
        return ([name for name in free if bare(name) == bare(wanted)]
                or [name for name in free if bare(name) in with_type])

    def one_spelling(self, wanted: str, names: dict[str, Any], owner: str = "") -> str:
        found = self.spellings(wanted, names, [self.name, owner])
        if len({id(names[name]) for name in found}) > 1:
            raise Unmatched(f"{' and '.join(found)} could each be {wanted}")
        return found[0] if found else ""

    def find(self, by_any_name: bool) -> list[Form] | None:
        """A form for each constructor, or None if the module does not declare the type. Raises Unmatched."""
        if has_fields(self.constructors):
            return self.by_constructors() or (self.class_by_fields() if by_any_name else None)
        for owner in self.owners:
            if hasattr(owner, "__members__"):
                return self.members(owner)
        return (self.enumeration_by_members() if by_any_name else None) or self.by_constructors()

    def members(self, enumeration: Any) -> list[Form]:
        members, title = dict(enumeration.__members__), enumeration.__name__
        names = [self.one_spelling(each[0], members, title) for each in self.constructors]
        chosen = [members[name] for name in names if name]
        extra = ", ".join(name for name, member in members.items() if all(member is not each for each in chosen))
        if missing := ", ".join(each[0] for each, name in zip(self.constructors, names) if not name):
            raise Unmatched(f"{title} has no member {missing}" + (f", but has {extra}" if extra else ""))
        if extra:
            raise Unmatched(f"{title} has the extra member {extra}")
        return self.distinct([constant_form(f"{title}.{name}", members[name]) for name in names])

    def enumeration_by_members(self) -> list[Form] | None:
        def shared(kind: Any) -> int:
            members = getattr(kind, "__members__", ())
            return sum(bool(self.spellings(each[0], members, [self.name, kind.__name__])) for each in self.constructors)

        kinds = [kind for kind in dict.fromkeys(self.classes.values()) if 2 * shared(kind) > len(self.constructors)]
        whole = [kind for kind in kinds if shared(kind) == len(self.constructors) == len(kind)]
        if len(whole) > 1:
            raise Unmatched(f"{' and '.join(kind.__name__ for kind in whole)} could each be it")
        return self.members((whole or kinds)[0]) if kinds else None

    def class_by_fields(self) -> list[Form] | None:
        _, fields, are_chosen, _ = self.constructors[0]
        if len(self.constructors) > 1 or not are_chosen:
            return None
        kinds = [kind for kind in dict.fromkeys(self.classes.values())
                 if sorted(map(bare, parameters_of(kind).names)) == sorted(map(bare, fields))]
        if len(kinds) > 1:
            raise Unmatched(f"{' and '.join(kind.__name__ for kind in kinds)} could each be it")
        return [class_form(kinds[0], self.constructors[0])] if kinds else None

    def by_constructors(self) -> list[Form] | None:
        inner = {key: value for owner in self.owners for key, value in vars(owner).items() if key[:1].isupper()}
        classes = self.classes | {key: value for key, value in inner.items() if is_own_class(value)}
        constants = {key: value for key, value in (self.names | inner).items()
                     if key[:1].isupper() and not issubclass(type(value), type)}
        forms = [self.form(each, classes, constants) for each in self.constructors]
        found = [form for form in forms if form]
        if len(found) == len(forms):
            return self.distinct(found)
        mostly = not has_fields(self.constructors) and 2 * len(found) > len(forms)
        if not (self.owners or mostly or any(form.kind for form in found)):
            return None
        missing = ", ".join(each[0] for each, form in zip(self.constructors, forms) if not form)
        raise Unmatched(f"it has no constructor {missing}")

    def form(self, constructor: Constructor, classes: dict[str, Any], constants: dict[str, Any]) -> Form | None:
        wanted, fields, _, _ = constructor
        if not fields and wanted in constants:
            return constant_form(wanted, constants[wanted])
        if name := self.one_spelling(wanted, classes):
            form = class_form(classes[name], constructor)
            # With LEAF = Leaf(), the solution may well test `tree is LEAF`.
            for value in () if fields else constants.values():
                if type(value) is form.kind:
                    return Form(form.label, form.kind, lambda: value, [])
            return form
        if not fields and (name := self.one_spelling(wanted, constants)):
            return constant_form(name, constants[name])
        return class_form(self.owners[0], constructor) if self.owners and len(self.constructors) == 1 else None

    @staticmethod
    def distinct(forms: list[Form]) -> list[Form]:
        seen: list[tuple[str, object]] = []
        for form in forms:
            value = form.kind or form.build()
            for label, other in seen:
                if same_constant(value, other):
                    raise Unmatched(f"{label} and {form.label} have the same value")
            seen.append((form.label, value))
        return forms
