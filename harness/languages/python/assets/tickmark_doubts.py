"""Failures that may come of how the student declared a type, and so are for a person to look at."""
from __future__ import annotations

from tickmark_own_types import SCALARS, is_own_class, top_level_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Iterator

    from tickmark_bindings import Binding
    from tickmark_encode import Malformed
    from tickmark_forms import Form
    from tickmark_linking import Linked


def forms_in_use(linked: Linked) -> list[Form]:
    return [form for binding in linked.bindings.values()
            for _, form in (*binding.by_class.values(), *binding.constants.values())]


def about_order(form: Form) -> str:
    return f"{form.kind.__name__} may have its fields ({', '.join(form.attributes)}) in another order than the exam's"


def doubt_about_result(fault: Malformed, linked: Linked) -> str:
    """What is in doubt, or ""."""
    forms = forms_in_use(linked)
    kind = fault.stranger
    if (kind and linked.solution.names.get(kind.__name__) is kind and is_own_class(kind)
            and all(kind is not (form.kind or type(form.build())) for form in forms)):
        return f"{kind.__name__} matches nothing in the exam's types"
    return next((about_order(form) for form in forms if form.order_is_assumed and form.kind is fault.holder), "")


def doubt_about_comparison(error: TypeError, linked: Linked) -> str:
    message = error.args[0] if error.args and type(error.args[0]) is str else ""
    # As in: '<' not supported between instances of 'Leaf' and 'Node'
    compared = set(message.partition(" not supported between instances of ")[2].split("'")[1::2])
    for binding in linked.bindings.values():
        if (compared and binding.is_own and binding.is_ordered
                and compared <= {(form.kind or type(form.build())).__name__ for form in binding.forms}):
            return f"the exam's {binding.name} has < and the other comparisons, but the solution's own does not"
    return ""


def doubt_about_exception(error: BaseException, linked: Linked) -> str:
    """As when `tree.left.left` meets a number, or `sorted` meets a plain Enum. What is in doubt, or ""."""
    if type(error) is TypeError:
        return doubt_about_comparison(error, linked)
    if type(error) is not AttributeError or not isinstance(error.obj, SCALARS):
        return ""
    return next((about_order(form) for form in forms_in_use(linked)
                 if form.order_is_assumed and error.name in form.attributes), "")


def has_another_order(binding: Binding) -> bool:
    """Whether < works on the solution's own values, but may not agree with the spec. It runs no __lt__ of theirs."""
    forms = binding.forms
    if not any(form.kind for form in forms):
        values = [form.build() for form in forms]
        return ({type(value).__lt__ for value in values} in ({int.__lt__}, {str.__lt__})
                and not all(a < b for a, b in zip(values, values[1:])))
    # Named tuples are compared by their fields alone, whichever constructors they are.
    return any(form.build is not form.kind or len(forms) > 1 and issubclass(form.kind, tuple)
               for form in forms if form.attributes and form.kind.__lt__ is not getattr(object, "__lt__"))


def is_mere_alias(binding: Binding, names: dict[str, Any], declarations: Any) -> bool:
    """As in `Age = int` or `Age = NewType("Age", int)`, but not in `Shape = Circle | Square`."""
    if any(name in names and names[name] is getattr(declarations, name, None)
           for name in top_level_names(binding.name, binding.constructors)):
        return False
    value = names.get(binding.name)
    return not is_own_class(value) and (type(value).__module__ in ("typing", "types") or isinstance(value, type))


def doubts_about_declarations(linked: Linked, declarations: Any) -> Iterator[str]:
    """Sentences about what could cost a case without any exception that shows the cause."""
    for binding in linked.bindings.values():
        if binding.fault:
            continue
        if binding.is_own and binding.is_ordered and has_another_order(binding):
            yield f"The solution's own {binding.name} may not sort in the same order as the exam's."
        if not binding.is_own and is_mere_alias(binding, linked.solution.names, declarations):
            yield (f"The solution makes {binding.name} a name for another type, but in the exam it is a type of its "
                   f"own, whose values are passed and expected as {binding.wanted()}.")


def swappable_fields(linked: Linked) -> Iterator[str]:
    """The name of each class, and then the names in its Form.swappable, all separated by spaces."""
    for binding in linked.bindings.values():
        for form in () if binding.fault else binding.forms:
            if form.swappable:
                yield " ".join(["".join(form.kind.__name__.split()), *sum(form.swappable, ())])
