"""Chooses, for each of the spec's data types, between the solution's own declaration and the one handed out."""
from __future__ import annotations

import sys

from tickmark_failures import INTERFACE, WRONG_SIGNATURE, describe
from tickmark_forms import Form, Unmatched, class_form, constant_form
from tickmark_own_types import SCALARS, Search, has_fields, is_own_class, is_own_module, same_constant, top_level_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from tickmark_forms import Constructor
    from tickmark_loader import Solution


class Binding:
    def __init__(self, name: str, constructors: list[Constructor]) -> None:
        self.name = name
        self.constructors = constructors
        # Those from which arguments are made.
        self.forms: list[Form] = []
        self.is_own = False
        # Whether the generated declaration has < and the other comparisons.
        self.is_ordered = False
        # The status and message for whatever needs the type, if the solution's declaration is only nearly right.
        self.fault: tuple[int, str] | None = None
        # What a result may be made of, each with its constructor's position.
        self.by_class: dict[type, tuple[int, Form]] = {}
        self.constants: dict[int, tuple[int, Form]] = {}

    def use(self, forms: list[Form]) -> None:
        """Earlier forms are still accepted in a result."""
        self.forms = forms
        for position, form in enumerate(forms):
            if form.kind:
                self.by_class[form.kind] = position, form
            else:
                self.constants[id(form.build())] = position, form

    def identify(self, value: Any) -> tuple[int, Form] | None:
        if found := self.by_class.get(type(value)) or self.constants.get(id(value)):
            return found
        for kind in type(value).__mro__:
            if kind in self.by_class:
                return self.by_class[kind]
        for position, form in self.constants.values():
            constant = form.build()
            if same_constant(value, constant) or (INTERFACE.EQUAL_RESULTS and type(value) in SCALARS
                                                  and isinstance(constant, SCALARS) and value == constant):
                return position, form
        return None

    def wanted(self) -> str:
        labels = [form.label for form in self.forms]
        return " or ".join(labels) if len(labels) <= 4 else f"a value of the type {self.name}"


def handed_out(binding: Binding, declarations: Any) -> list[Form] | None:
    """By their exact names, if it can, which is quick."""
    names, name, constructors = vars(declarations), binding.name, binding.constructors
    if has_fields(constructors):
        if all(isinstance(names.get(each[0]), type) for each in constructors):
            return [class_form(names[each[0]], each) for each in constructors]
    elif all(each[0] in getattr(names.get(name), "__members__", ()) for each in constructors):
        return [constant_form(f"{name}.{each[0]}", names[name][each[0]]) for each in constructors]
    return Search(name, constructors, names).find(True)


def declaring_modules(solution: Solution, declarations: Any) -> list[Any]:
    """The solution, and then the student's other modules and the given ones."""
    for name in INTERFACE.MODULES_WITH_TYPES:
        try:
            __import__(name)
        except Exception:
            pass  # Then the solution cannot be using it either.
    others = [module for module in list(sys.modules.values())
              if is_own_module(module) and module is not solution.module and module is not declarations]
    return [solution.module, *others]


def bind_to_module(binding: Binding, module: Any, solution: Solution, declarations: Any) -> bool:
    """False if the module has nothing to say about the type."""
    names = vars(module)
    wanted = top_level_names(binding.name, binding.constructors)
    for (owner, name), loss in solution.lost.items():
        if owner == module.__name__ and name in wanted and name not in names:
            binding.fault = loss
            return True
    imported = [name for name in wanted if name in names and names[name] is getattr(declarations, name, module)]
    if imported and not any(is_own_class(names.get(name)) for name in wanted if name not in imported):
        return True
    # Where it uses the generated constructors, a class that is merely alike is likelier to be a helper.
    uses_generated = any(value is declarations for value in names.values()) or bool(
        imported and not any(is_own_class(names.get(name)) for name in wanted[1:] if name not in imported))
    try:
        forms = Search(binding.name, binding.constructors, names).find(not uses_generated)
    except Exception as error:
        if not uses_generated:
            reason = str(error) if isinstance(error, Unmatched) else describe(error)
            binding.fault = WRONG_SIGNATURE, f"the {binding.name} in {module.__name__}.py is not the exam's: {reason}"
        return True
    if forms:
        binding.use(forms)
        binding.is_own = True
    return bool(forms) or uses_generated


def bind_types(solution: Solution, declarations: Any) -> dict[str, Binding]:
    """By the keys of DATA_TYPES."""
    bindings = {key: Binding(*declared) for key, declared in INTERFACE.DATA_TYPES.items()}
    modules = declaring_modules(solution, declarations) if bindings else []
    for key, binding in bindings.items():
        binding.is_ordered = hasattr(getattr(declarations, binding.name, None), "_sort_key")
        reason = "it is not declared"
        try:
            binding.use(handed_out(binding, declarations) or [])
        except Unmatched as difference:
            reason = str(difference)
        for module in modules:
            if bind_to_module(binding, module, solution, declarations):
                break
        if not binding.forms and not binding.fault:
            binding.fault = WRONG_SIGNATURE, f"the {binding.name} in {declarations.__name__}.py is unusable: {reason}"
        if key == "just" and not binding.fault:
            # Where None alone would be ambiguous, a Maybe is a data type like any other.
            binding.constructors = [("None", [], False, []), *binding.constructors]
            binding.use([constant_form("None", None), *binding.forms])
            binding.by_class = {kind: (1, form) for kind, (_, form) in binding.by_class.items()}
    return bindings
