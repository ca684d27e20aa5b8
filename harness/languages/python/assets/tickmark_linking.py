"""Loads a solution, and joins it to the spec's types and to the examiner's code: the driver and the named functions."""
from __future__ import annotations

import builtins
import sys

from tickmark_bindings import bind_types
from tickmark_failures import INTERFACE, NOT_IMPLEMENTED, OWN_FOLDER, Failure
from tickmark_own_types import has_fields, top_level_names
from tickmark_program import DRIVER_MODULE
from tickmark_spec_names import spec_names

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

    from tickmark_loader import Solution

ABSENT = object()
# What a named function may use with no import. They are imported now, before a student's file can take their names.
SOURCES = " ".join(INTERFACE.NAMED_FUNCTIONS.values())
ASSUMED = {name: __import__(name) for name in "collections functools itertools math operator re string".split()
           if name + "." in SOURCES}
if "Fraction" in SOURCES:
    ASSUMED["Fraction"] = __import__("fractions").Fraction


class Scope(dict):  # type: ignore[type-arg]
    """The globals of one named function. A student's variable called `sum` does not hide Python's."""

    def __init__(self, linked: Linked) -> None:
        super().__init__(__name__=DRIVER_MODULE)
        self.linked = linked

    def __missing__(self, name: str) -> Any:
        self[name] = found = self.look_up(name)
        return found

    def look_up(self, name: str) -> Any:
        linked = self.linked
        for function, _, origin, *_ in INTERFACE.FUNCTIONS:
            if function == name:
                return linked.function_or_stand_in(name, origin)
        for binding in linked.bindings.values():
            names = [each[0] for each in binding.constructors]
            if binding.fault and name in (binding.name, *names):
                linked.solution.stand_in(binding.fault)()
            if name in names and not has_fields(binding.constructors) and not hasattr(linked.types, name):
                return binding.forms[names.index(name)].build()
        for names_at_hand in vars(linked.types), vars(builtins), ASSUMED, vars(linked.driver), linked.solution.names:
            if name in names_at_hand:
                return names_at_hand[name]
        raise KeyError(name)


class Linked:
    def __init__(self, solution: Solution, declarations: Any) -> None:
        self.solution = solution
        solution.load()
        self.bindings = bind_types(solution, declarations)
        # The declarations, as the examiner's code sees them.
        self.types = type(sys)(INTERFACE.DECLARATIONS)
        self.driver = type(sys)(DRIVER_MODULE)
        self.named_functions: dict[str, Any] = {}
        if solution.driver or INTERFACE.NAMED_FUNCTIONS:
            self.fill_types(declarations)
        if solution.driver:
            self.load_driver(solution.driver)
        solution.is_loading = False

    def fill_types(self, declarations: Any) -> None:
        names = vars(self.types)
        exported = getattr(declarations, "__all__", None) or [name for name in vars(declarations) if name[0] != "_"]
        names.update({name: getattr(declarations, name) for name in exported if hasattr(declarations, name)})
        for binding in self.bindings.values():
            for name in top_level_names(binding.name, binding.constructors):
                if binding.fault:
                    names.pop(name, None)
                    self.solution.lost[INTERFACE.DECLARATIONS, name] = binding.fault
                elif hasattr(declarations, name):
                    names[name] = getattr(declarations, name)
            if binding.is_own:
                names.update(spec_names(binding))

    def load_driver(self, driver: Any) -> None:
        def import_for_driver(name: str, *arguments: Any, **keywords: Any) -> Any:
            return self.types if name == INTERFACE.DECLARATIONS else __import__(name, *arguments, **keywords)

        vars(self.driver).update(__file__=OWN_FOLDER + INTERFACE.DRIVER,
                                 __builtins__={**vars(builtins), "__import__": import_for_driver})
        # After `import *`, Python's own `filter` must not serve for one that the student lacks.
        for name, _, origin, *_ in INTERFACE.FUNCTIONS:
            if origin == "solution" and hasattr(builtins, name) and name not in self.solution.names:
                setattr(self.driver, name, self.function_or_stand_in(name, origin))
        # Not under its own name, which one of the student's modules may have.
        sys.modules[DRIVER_MODULE] = self.driver
        self.solution.run_helper(driver, self.driver)

    def module_of(self, origin: str) -> Any:
        return self.driver if origin == "driver" else self.solution.module

    def function(self, name: str, origin: str) -> Any:
        """Raises Failure."""
        module = self.module_of(origin)
        found = vars(module).get(name, ABSENT)
        if found is ABSENT and (loss := self.solution.lost.get((module.__name__, name))):
            raise Failure(*loss)
        for given in INTERFACE.GIVEN_MODULES if origin == "given" else ():
            if found is ABSENT:
                found = getattr(__import__(given), name, ABSENT)
        if found is ABSENT:
            raise Failure(NOT_IMPLEMENTED, f"{INTERFACE.SOLUTION}.py does not define {name}")
        return found

    def function_or_stand_in(self, name: str, origin: str) -> Any:
        try:
            return self.function(name, origin)
        except Failure as failure:
            return self.solution.stand_in((failure.args[0], failure.args[1]))

    def named_function(self, name: str) -> Any:
        """Its source is evaluated by the first case that needs it, in that case's process."""
        if name not in self.named_functions:
            code = compile(INTERFACE.NAMED_FUNCTIONS[name], f"<{name}>", "eval")
            self.named_functions[name] = eval(code, Scope(self))
        return self.named_functions[name]
