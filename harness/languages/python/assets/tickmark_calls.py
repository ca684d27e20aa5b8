"""What a Python function takes, and calling one that may take its arguments in stages."""
from __future__ import annotations

from tickmark_failures import MALFORMED, WRONG_SIGNATURE, Failure

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

MOST_WRAPPERS = 20
HAS_STARRED_PARAMETER = 4


class Parameters:
    """A little of inspect.signature, which is slow to import. With no Python code to go by, anything is accepted."""

    def __init__(self, function: Any, takes_self: bool = False) -> None:
        for _ in range(MOST_WRAPPERS):
            function = getattr(function, "__wrapped__", function)
        self.function = function
        code = getattr(function, "__code__", None)
        self.positional: list[str] = []
        self.names: list[str] = []
        self.required: list[str] = []
        self.is_open = code is None or bool(code.co_flags & HAS_STARRED_PARAMETER)
        if code is not None:
            first = takes_self or hasattr(function, "__self__")
            self.positional = list(code.co_varnames[first:code.co_argcount])
            keywords = code.co_varnames[code.co_argcount:code.co_argcount + code.co_kwonlyargcount]
            self.names = [*self.positional, *keywords]
            self.required = self.positional[:max(0, len(self.positional) - len(function.__defaults__ or ()))]
            self.required += [name for name in keywords if name not in (function.__kwdefaults__ or ())]

    def accept(self, count: int) -> bool:
        return set(self.required) <= set(self.positional[:count]) and (self.is_open or count <= len(self.positional))


def call(function: Any, arguments: list[Any], name: str, prototype: str) -> Any:
    try:
        return function(*arguments)
    except TypeError as error:
        if error.__traceback__ is None or error.__traceback__.tb_next is not None:
            raise
        raise Failure(WRONG_SIGNATURE, f"{name} cannot be called as `{prototype}`: {error}") from None


def call_in_stages(function: Any, arguments: list[Any], stops: list[int], name: str, prototype: str) -> Any:
    """After as many arguments as each of `stops` says, it may return a function that takes the rest."""
    parameters = Parameters(function)
    # `def number(text)` comes before `def number()` that returns a parser.
    counts = [stop for stop in stops if stop > 0] + [len(arguments)] + [0] * (0 in stops)
    count = next(filter(parameters.accept, counts), counts[0])
    result = call(function, arguments[:count], name, prototype)
    if count == len(arguments):
        return result
    if callable(result):
        later = [stop - count for stop in stops if stop > count]
        return call_in_stages(result, arguments[count:], later, name, prototype)
    if parameters.accept(len(arguments)):
        return call(function, arguments, name, prototype)
    hint = "; is a return missing?" if result is None else ""
    raise Failure(MALFORMED, f"{name} should return a function, as in `{prototype}`{hint}")
