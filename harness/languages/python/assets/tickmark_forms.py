"""How the values of one constructor are made and taken apart, whoever wrote its class."""
from __future__ import annotations

from itertools import combinations

from tickmark_calls import Parameters
from tickmark_failures import INTERFACE, SetAside, bare

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable, Iterable

    # As in tickmark_interface.py: its name, its fields' names, whether the spec chose those, and the fields' types.
    Constructor = tuple[str, list[str], bool, list[Any]]

# The spec's types for which each of these hints could stand.
SCALAR_HINTS = {"int": ("Int", "Integer", "Double", "Rational"), "float": ("Int", "Integer", "Double", "Rational"),
                "str": ("String", "Char"), "bool": ("Bool",)}


class Unmatched(Exception):
    """Says how the solution's declaration differs from the spec's."""


class Form:
    def __init__(self, label: str, kind: Any, build: Callable[..., Any], attributes: list[str]) -> None:
        # For messages: "Node(...)".
        self.label = label
        # The class, or None for a constant such as an enumeration's member.
        self.kind = kind
        # Takes the fields in the spec's order.
        self.build = build
        # Where each field is kept, in that order, or "" if that is not known.
        self.attributes = attributes
        self.read: Callable[[Any, str], Any] = getattr
        # Whether nothing but their positions says which field is which, although their types differ.
        self.order_is_assumed = False
        # The names of each two fields that are matched by position, and could be swapped without a change of type.
        self.swappable: list[tuple[str, str]] = []


def constant_form(label: str, value: object) -> Form:
    return Form(label, None, lambda: value, [])


def hints_of(owner: object) -> dict[str, Any]:
    try:
        return dict(getattr(owner, "__annotations__"))
    except Exception:
        return {}


def stored_names(kind: type) -> list[str]:
    """The attributes that its instances seem to have."""
    names: list[str] = list(getattr(kind, "_fields", ()))
    for base in reversed(kind.__mro__[:-1]):
        members = vars(base)
        names += hints_of(base)
        slots = members.get("__slots__", ())
        names += [slots] if isinstance(slots, str) else slots
        names += getattr(getattr(members.get("__init__"), "__code__", None), "co_names", ())
    # A private slot is listed as it is written, but kept under the name of its class.
    return list(dict.fromkeys(f"_{kind.__name__}{name}" if name.startswith("__") else name
                              for name in names if not name.endswith("__")))


def alike(wanted: str, names: Iterable[str]) -> str:
    """The name itself, or else the only one that differs just in case and underscores, or else ""."""
    # Python keeps self.__x as _Class__x.
    found = [name for name in names if bare(wanted) in (bare(name), bare(name.rpartition("__")[2]))]
    return wanted if wanted in found else found[0] if len(found) == 1 else ""


def parameters_of(kind: Any) -> Parameters:
    return Parameters(kind.__init__ if hasattr(kind.__init__, "__code__") else kind.__new__, takes_self=True)


class OwnClass:
    """A dataclass, a named tuple, a TypedDict, or a class with __init__ or __slots__."""

    def __init__(self, kind: Any) -> None:
        self.kind = kind
        self.parameters = parameters_of(kind)
        self.stored = stored_names(kind)
        properties = [name for name in dir(kind) if isinstance(getattr(kind, name, None), property)]
        self.kept_in = {name: alike(name, self.stored) or alike(name, properties) for name in self.parameters.names}
        if not all(self.kept_in.values()):
            self.see_where_parameters_go()

    def make(self, given: dict[str, Any]) -> Any:
        leading = []
        for name in self.parameters.positional:
            if name not in given:
                break
            leading.append(given.pop(name))
        return self.kind(*leading, **given)

    def see_where_parameters_go(self) -> None:
        """As in `self.left = l`."""
        markers = {name: [object()] for name in self.kept_in}
        try:
            sample = self.make(dict(markers))
            for name, marker in markers.items():
                holders = [each for each in self.stored if getattr(sample, each, None) == marker]
                self.kept_in[name] = self.kept_in[name] or (holders[0] if holders else "")
        except (Exception, SetAside):
            pass  # It can still be an argument.

    def fields_by_name(self, wanted: list[str]) -> list[tuple[str, str]]:
        """For each field, the parameter that gives it and the attribute that keeps it. Either may be ""."""
        fields = []
        for field in wanted:
            parameter = alike(field, self.kept_in)
            attribute = self.kept_in[parameter] if parameter else alike(field, self.stored)
            if not parameter and not attribute:
                unknown = [name for name in self.kept_in or self.stored if not alike(name, wanted)]
                raise Unmatched(f"{self.kind.__name__} has no field {field}"
                                + (f", but has {', '.join(unknown)}" if unknown else ""))
            parameter = parameter or next((name for name, kept in self.kept_in.items() if kept == attribute), "")
            fields.append((parameter, attribute))
        for name in self.parameters.required:
            if all(name != parameter for parameter, _ in fields):
                raise Unmatched(f"{self.kind.__name__} has the extra field {name}")
        return fields

    def fields_by_position(self, types: list[Any]) -> list[tuple[str, str]]:
        fields = list(self.kept_in.items()) or [("", name) for name in self.stored if types]
        least = len(self.parameters.required) if self.kept_in else len(fields)
        if not least <= len(types) <= len(fields):
            listed = f" ({', '.join(parameter or attribute for parameter, attribute in fields)})" if fields else ""
            raise Unmatched(f"{self.kind.__name__} should have {len(types)} field{'s' * (len(types) != 1)}, "
                            f"but has {len(fields) or 'none'}{listed}")
        hints = hints_of(self.parameters.function) or hints_of(self.kind)
        for position, ((parameter, attribute), wanted) in enumerate(zip(fields, types), 1):
            hint = hints.get(parameter or attribute, "")
            fitting = SCALAR_HINTS.get(hint if isinstance(hint, str) else getattr(hint, "__name__", ""), ())
            is_variable = isinstance(wanted, int)
            if wanted not in fitting and not is_variable and any(other in fitting for other in types):
                raise Unmatched(f"{self.kind.__name__} has its fields in another order: "
                                f"{parameter or attribute} cannot be field {position}")
        return fields[:len(types)]

    def form(self, label: str, fields: list[tuple[str, str]]) -> Form:
        def build(*values: object) -> object:
            made = self.make({parameter: value for (parameter, _), value in zip(fields, values) if parameter})
            for (parameter, attribute), value in zip(fields, values):
                if not parameter:
                    object.__setattr__(made, attribute, value)
            return made

        keys = [attribute for _, attribute in fields]
        if hasattr(self.kind, "__required_keys__"):
            form = Form(label, dict, lambda *values: dict(zip(keys, values)), keys)
            form.read = dict.__getitem__
            return form
        in_order = [parameter for parameter, _ in fields] == self.parameters.positional[:len(fields)]
        return Form(label, self.kind, self.kind if in_order else build, keys)


def swappable_among(fields: list[tuple[str, str]], types: list[Any]) -> list[tuple[str, str]]:
    return [names for (first, one_type), (second, other_type) in combinations(zip(fields, types), 2)
            if one_type == other_type or isinstance(one_type, int) or isinstance(other_type, int)
            for names in zip(first, second) if all(names)]


def class_form(kind: Any, constructor: Constructor) -> Form:
    """Raises Unmatched."""
    _, names, are_chosen, types = constructor
    label = kind.__name__ + ("(...)" if names else "()")
    is_handed_out = kind.__module__ in (INTERFACE.DECLARATIONS, "tickmark_built_in")
    if is_handed_out and getattr(kind, "__match_args__", None) == tuple(names):
        return Form(label, kind, kind, names)
    own = OwnClass(kind)
    # A lone "value" would also match a helper's name in __init__.
    if are_chosen or len(names) > 1:
        try:
            return own.form(label, own.fields_by_name(names))
        except Unmatched:
            if are_chosen and not is_handed_out:
                raise
    fields = own.fields_by_position(types)
    form = own.form(label, fields)
    if not is_handed_out:
        form.order_is_assumed = len(set(types)) > 1
        form.swappable = swappable_among(fields, types)
    return form
