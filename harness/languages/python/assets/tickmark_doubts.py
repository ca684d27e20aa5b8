"""Failures that may come of how the student declared a type, and so are for a person to look at."""
from __future__ import annotations

from tickmark_own_types import SCALARS, is_own_class

TYPE_CHECKING = False
if TYPE_CHECKING:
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


def doubt_about_exception(error: BaseException, linked: Linked) -> str:
    """As when `tree.left.left` meets a number. What is in doubt, or ""."""
    if type(error) is not AttributeError or not isinstance(error.obj, SCALARS):
        return ""
    return next((about_order(form) for form in forms_in_use(linked)
                 if form.order_is_assumed and error.name in form.attributes), "")
