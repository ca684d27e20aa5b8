"""Lets the examiner's code use the spec's names for types and fields, however the solution declares them."""
from __future__ import annotations

from tickmark_own_types import has_fields

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator

    from tickmark_bindings import Binding
    from tickmark_forms import Form


class StandIn(type):
    """Serves for calls, isinstance, `match` and iteration as the generated class would."""
    binding: Binding
    # Of the constructor, or None for the whole type.
    position: int | None

    def __call__(cls, *values: object, **named: object) -> Any:
        position = cls.position or 0
        names = cls.binding.constructors[position][1]
        return cls.binding.forms[position].build(*values, *(named[name] for name in names[len(values):]))

    def __instancecheck__(cls, value: object) -> bool:
        found = cls.binding.identify(value)
        return found is not None and cls.position in (None, found[0])

    def __iter__(cls) -> Iterator[Any]:
        return (form.build() for form in cls.binding.forms)

    def __getitem__(cls, arguments: object) -> Any:
        return cls


class Alias:
    """Another name for an attribute. It gives way to one that the instance itself has."""

    def __init__(self, attribute: str) -> None:
        self.attribute = attribute

    def __get__(self, instance: object, owner: object = None) -> Any:
        return self if instance is None else getattr(instance, self.attribute)


def add_field_names(form: Form, names: list[str]) -> None:
    for name, attribute in zip(names, form.attributes):
        if attribute and form.kind is not dict and name not in form.attributes and not hasattr(form.kind, name):
            setattr(form.kind, name, Alias(attribute))


def spec_names(binding: Binding) -> dict[str, Any]:
    """What the type's and its constructors' names mean, for a type that the solution declares."""
    def stand_in(name: str, position: int | None, members: dict[str, Any]) -> Any:
        return StandIn(name, (), {**members, "binding": binding, "position": position})

    pairs = list(zip(binding.constructors, binding.forms))
    if not has_fields(binding.constructors):
        members = {constructor[0]: form.build() for constructor, form in pairs}
        kind = type(binding.forms[0].build())
        is_alike = list(getattr(kind, "__members__", ())) == list(members)
        return {binding.name: kind if is_alike else stand_in(binding.name, None, members)}
    names = {binding.name: stand_in(binding.name, None, {})}
    for position, ((name, fields, _, _), form) in enumerate(pairs):
        add_field_names(form, fields)
        attributes = tuple(form.attributes)
        is_alike = (form.build is form.kind and getattr(form.kind, "__match_args__", None) == attributes
                    and form.attributes == fields)
        names[name] = form.kind if is_alike else stand_in(name, position, {"__match_args__": attributes})
    return names
