"""Loads a solution so that every call of certain functions goes first to the harness. Only such builds import it."""
from __future__ import annotations

import builtins
import opcode
import sys

from tickmark_answers import NO_ANSWER, Asker, own_modules
from tickmark_bindings import bind_types
from tickmark_calls import Parameters, call_in_stages
from tickmark_failures import INTERFACE, NOT_IMPLEMENTED
from tickmark_loader import HelperFinder, Solution
from tickmark_own_types import is_own_module

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any, Callable

    from tickmark_bindings import Binding

ABSENT = object()
FUNCTION: Any = type(lambda: None)
STORES = {code for name, code in opcode.opmap.items() if name.startswith("STORE_")}


def redirect(function: Any, target: Callable[..., Any]) -> None:
    """Changes the function itself, so that whatever already refers to it is redirected too."""
    # New code must have as many free variables as the old.
    free = "".join(f"v{index}, " for index in range(len(function.__code__.co_freevars)))
    names: dict[str, Any] = {}
    exec(compile(f"def outer({free}): return lambda *a, **k: ['target', {free}][0](*a, **k)", "<stand-in>", "exec"),
         names)
    code = names["outer"](*free.split()).__code__
    function.__code__ = code.replace(co_consts=tuple(target if each == "target" else each for each in code.co_consts))


def copy_of(function: Any) -> Any:
    copy = FUNCTION(function.__code__, function.__globals__, function.__name__, function.__defaults__,
                    function.__closure__)
    copy.__kwdefaults__ = function.__kwdefaults__
    vars(copy).update(vars(function))
    return copy


class StandIn:
    """Takes the place of `own`, whose attributes it shares, such as cache_clear."""

    def __init__(self, helper: Helper, own: Any) -> None:
        self.__helper = helper
        self.__wrapped__ = own
        self.__parameters = Parameters(own)

    def __getattr__(self, name: str) -> Any:
        return getattr(self.__wrapped__, name)

    def __call__(self, /, *given: Any, **named: Any) -> Any:
        helper, own = self.__helper, self.__wrapped__
        arguments = self.__in_order(given, named)
        if arguments is not None and len(arguments) in helper.stops and len(arguments) not in helper.counts:
            return lambda *more: self(*arguments, *more) if more else own(*given, **named)()
        if arguments is not None and (result := helper.answer(arguments, self.__parameters.function)) is not NO_ANSWER:
            return result
        if helper.stops and not named:
            return call_in_stages(own, list(given), helper.stops, helper.name, helper.prototype)
        return own(*given, **named)

    def __in_order(self, given: tuple[Any, ...], named: dict[str, Any]) -> list[Any] | None:
        """With keywords in their places, and defaults for the rest of the spec's parameters."""
        parameters, spec_names = self.__parameters, self.__helper.parameter_names
        if not named and len(given) >= len(spec_names):
            return list(given)
        names = spec_names if parameters.is_open or not set(named) <= set(parameters.names) else parameters.names
        last_defaults = getattr(parameters.function, "__defaults__", None) or ()
        defaults = dict(zip(parameters.positional[::-1], last_defaults[::-1]))
        defaults.update(getattr(parameters.function, "__kwdefaults__", None) or {})
        arguments, unused = list(given), dict(named)
        for name in names[len(given):len(spec_names)]:
            if name not in unused and name not in defaults:
                break
            arguments.append(unused.pop(name) if name in unused else defaults[name])
        return None if unused else arguments


class Helper:
    """One of the spec's functions that has a stand-in."""

    def __init__(self, solution: SolutionWithStandIns, indices: list[int]) -> None:
        self.solution = solution
        self.indices = indices
        self.name, self.prototype, _, _, _, self.stops, _, _, _, self.parameter_names = (
            INTERFACE.FUNCTIONS[indices[0]][:10])
        self.counts = {len(INTERFACE.FUNCTIONS[index][3]) for index in indices}
        self.asker: Asker | None = None
        missing = solution.stand_in((NOT_IMPLEMENTED, f"{INTERFACE.SOLUTION}.py does not define {self.name}"))
        self.supplied = StandIn(self, getattr(builtins, self.name, missing))
        # What already leads to a stand-in, by id.
        self.done: dict[int, object] = {id(self.supplied): self.supplied}

    def answer(self, arguments: list[Any], own: Any) -> Any:
        solution = self.solution
        if solution.bindings is not None:
            self.asker = self.asker or Asker(solution.host, self.indices, solution.bindings)
            return self.asker.answer(arguments, own)
        if solution.is_printing:
            # The faulty helper's answer could otherwise linger in a caller's memo.
            raise RuntimeError("a trial is left out")
        if not solution.is_in_statement:
            return NO_ANSWER
        if not solution.is_in_case:
            solution.must_load_again = True
            return NO_ANSWER
        bindings = bind_types(solution, solution.declarations)
        return Asker(solution.host, self.indices, bindings).answer(arguments, own)

    def replacement(self, own: Any) -> Any:
        if not callable(own) and self.counts == {0}:
            return own if (value := self.answer([], None)) is NO_ANSWER else value
        is_students = type(own) is FUNCTION and is_own_module(sys.modules.get(own.__globals__.get("__name__")))
        if not is_students or self.is_another_function(own):
            return StandIn(self, own)
        copy = copy_of(own)
        own.__wrapped__ = copy
        redirect(own, StandIn(self, copy))
        return own

    def is_another_function(self, own: Any) -> bool:
        """As after `helper = examined`, which must not make the examined function right."""
        return any(row[0] == getattr(own, "__name__", "") != self.name for row in INTERFACE.FUNCTIONS)

    def put_into(self, module: Any) -> None:
        own = vars(module).get(self.name, ABSENT)
        if own is ABSENT or id(own) in self.done:
            return
        new = vars(module)[self.name] = self.replacement(own)
        self.done[id(new)] = new
        if new is not own and callable(own) and not self.is_another_function(own):
            is_library = not is_own_module(sys.modules.get(getattr(own, "__module__", "")))
            for names in [vars(each) for each in own_modules()]:
                names.update({name: new for name, value in names.items()
                              if value is own and (name == self.name or not is_library)})

    def supply(self, module: Any) -> None:
        """Until the module defines it, if it ever does."""
        vars(module).setdefault(self.name, self.supplied)


class SolutionWithStandIns(Solution):
    """Nobody can be asked while a plugin starts. So if a statement calls a helper, as in building a table, each case
    loads the solution again. One that only prints what it gets is cut short instead."""

    def __init__(self, host: Any, indices: list[int], declarations: Any, is_in_case: bool) -> None:
        if is_in_case:
            sys.meta_path[:] = [finder for finder in sys.meta_path if not isinstance(finder, HelperFinder)]
            for module in own_modules():
                if module is not declarations:
                    del sys.modules[module.__name__]
        super().__init__()
        self.host = host
        self.declarations = declarations
        self.is_in_case = is_in_case
        self.must_load_again = False
        # Whether a top-level statement is under way, and whether that is a trial such as print(helper(1)).
        self.is_in_statement = self.is_printing = False
        # None until it has loaded.
        self.bindings: dict[str, Binding] | None = None
        names = dict.fromkeys(INTERFACE.FUNCTIONS[index][0] for index in indices)
        self.stood_in = [Helper(self, [index for index in indices if INTERFACE.FUNCTIONS[index][0] == name])
                         for name in names]

    def run(self, index: int, module: Any, file: str, only_tried: bool) -> str:
        _, code, name, is_function, _ = self.statements[index]
        helpers = self.stood_in if module is self.module else []
        for helper in helpers:
            helper.supply(module)
        outer = self.is_in_statement, self.is_printing
        self.is_in_statement = True
        self.is_printing = (code is not None and code.co_names[:1] == ("print",)
                            and STORES.isdisjoint(code.co_code[::2]))
        try:
            note = super().run(index, module, file, only_tried)
            self.is_printing = False
            is_lost_variable = not is_function and (module.__name__, name) in self.lost
            for helper in helpers:
                if is_lost_variable and helper.name == name and helper.counts == {0}:
                    vars(module)[name] = None
                helper.put_into(module)
        finally:
            self.is_in_statement, self.is_printing = outer
        return note

    def load(self) -> None:
        super().load()
        # A helper that the solution never names may be in the module that uses it.
        for helper in self.stood_in:
            if self.names.get(helper.name) is helper.supplied:
                for module in own_modules():
                    helper.supply(module)
                    helper.put_into(module)
