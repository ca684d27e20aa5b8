"""What an exception means for a case, and how it is told to the student."""
from __future__ import annotations

import posix

from tickmark_program import DRIVER_MODULE

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

INTERFACE: Any = __import__("tickmark_interface")

# As in tickmark_plugin.h.
VALUE, NOT_IMPLEMENTED, OUT_OF_MEMORY, OUT_OF_STACK, NAMED_ERROR = 0, 2, 3, 4, 12
MALFORMED, EXITED, WRONG_SIGNATURE, DOES_NOT_COMPILE, CRASHED = range(6, 11)

# The status and message for needing a name that a file meant to define, by the names of the module and of the thing.
Lost = dict[tuple[str, str], tuple[int, str]]

# The solution may change the working folder.
OWN_FOLDER = posix.getcwd() + "/"
LONGEST_MESSAGE = 500
MOST_CAUSES = 100
# How Python words a call that does not fit what is called.
MISCALLED = ("positional argument", "keyword argument", "keyword-only argument", "takes no arguments", "not callable")


class Failure(Exception):
    """Holds a status and a message."""


class SetAside(BaseException):
    """Raised by what stands in for a function that does not compile or load. Holds a status and a message."""

    def __str__(self) -> str:
        return str(self.args[1])


def bare(name: str) -> str:
    """What is left of a name when letter case and underscores do not count."""
    return name.replace("_", "").lower()


def describe(error: BaseException) -> str:
    """The exception's type and message, and the last line of the student's that it passed through."""
    try:
        message = str(error)
    except BaseException:
        message = ""
    if len(message) > LONGEST_MESSAGE:
        message = message[:LONGEST_MESSAGE] + "..."
    text = message if isinstance(error, SetAside) else type(error).__name__ + (f": {message}" if message else "")
    return text.replace(OWN_FOLDER, "") + place_of(error)


def place_of(error: BaseException) -> str:
    place = ""
    entry = error.__traceback__
    while entry is not None:
        code = entry.tb_frame.f_code
        file = code.co_filename.removeprefix(OWN_FOLDER).removeprefix("./")
        if not file.startswith(("/", "<", "support/", "tickmark")):
            place = f" ({file}:{entry.tb_lineno}" + (")" if code.co_name[0] == "<" else f", in {code.co_name})")
        entry = entry.tb_next
    return place


def raised_not_implemented(error: BaseException) -> bool:
    """NotImplemented is a constant and not an exception, so raising or calling it gives a TypeError."""
    if type(error) is not TypeError or (entry := error.__traceback__) is None:
        return False
    while entry.tb_next is not None:
        entry = entry.tb_next
    if error.args == ("exceptions must derive from BaseException",):
        return "NotImplemented" in entry.tb_frame.f_code.co_names
    return error.args == ("'NotImplementedType' object is not callable",)


def loss_behind(error: BaseException, lost: Lost) -> tuple[int, str] | None:
    """Set if the exception comes of needing something that was set aside."""
    if isinstance(error, SetAside):
        return error.args[0], error.args[1]
    if type(error) is AttributeError and type(error.obj) is type(posix):
        return lost.get((getattr(error.obj, "__name__", ""), error.name or ""))
    if type(error) is NameError:
        # In any module, since `import *` would have brought it.
        return next((loss for (_, name), loss in reversed(lost.items()) if name == error.name), None)
    return None


def lack_behind(error: BaseException, lost: Lost) -> tuple[int, str] | None:
    """Set if the driver, or a named function, needed something that the solution lacks or has in another form."""
    entry = error.__traceback__
    while entry is not None and entry.tb_next is not None:
        entry = entry.tb_next
    if entry is None or entry.tb_frame.f_globals.get("__name__") != DRIVER_MODULE:
        return None
    if type(error) is TypeError and any(words in str(error) for words in MISCALLED):
        return WRONG_SIGNATURE, describe(error)
    owner: Any = __import__(INTERFACE.SOLUTION)
    if type(error) is ImportError and error.name and str(error).startswith("cannot import name '"):
        owner, name = __import__(error.name, fromlist=["__name__"]), str(error).split("'")[1]
    elif type(error) is AttributeError and error.name:
        owner, name = error.obj, error.name
    elif type(error) is NameError and error.name:
        name = error.name
    else:
        return None
    if isinstance(owner, type(posix)):
        if loss := lost.get((owner.__name__, name)):
            return loss
        title = owner.__name__ + ".py"
    elif (kind := owner if isinstance(owner, type) else type(owner)).__module__ != "builtins":
        title = kind.__name__
    else:
        return CRASHED, describe(error)
    for other in dir(owner):
        if other != name and bare(other) == bare(name) and not other.startswith("__"):
            return WRONG_SIGNATURE, f"{title} has {other} where {name} is needed"
    return NOT_IMPLEMENTED, f"{title} does not define {name}"


def accident(error: BaseException, lost: Lost) -> tuple[int, str] | None:
    """The status and message, if this exception is never the one that "== error" asks for."""
    kind = type(error)
    if issubclass(kind, (MemoryError, RecursionError)):
        return OUT_OF_MEMORY if issubclass(kind, MemoryError) else OUT_OF_STACK, ""
    if issubclass(kind, NotImplementedError):
        return NOT_IMPLEMENTED, describe(error)
    if raised_not_implemented(error):
        return NOT_IMPLEMENTED, "it raised NotImplemented" + place_of(error)
    if loss := loss_behind(error, lost) or lack_behind(error, lost):
        return loss
    if issubclass(kind, (NameError, ImportError)):
        return CRASHED, describe(error)
    if kind is EOFError and error.args == ("EOF when reading a line",):
        return CRASHED, f"it asked for input, and there is none: {describe(error)}"
    if isinstance(error, SyntaxError) and str(error.filename).endswith(".py"):
        return DOES_NOT_COMPILE, describe(error)
    return None


def failure_for(error: BaseException, lost: Lost) -> tuple[int, str]:
    """An exception that was raised while handling an accident counts as that. `lost` says why names are missing."""
    cause: BaseException | None = error
    for _ in range(MOST_CAUSES):
        if cause is None:
            break
        if found := accident(cause, lost):
            return found
        cause = cause.__cause__ or cause.__context__
    if isinstance(error, SystemExit):
        return EXITED, f"it ended the program instead of returning: {describe(error)}"
    classes = ["".join(kind.__name__.split()) for kind in type(error).__mro__[:-1]]
    return NAMED_ERROR, f"python {' '.join(classes)}\n{describe(error)}"
