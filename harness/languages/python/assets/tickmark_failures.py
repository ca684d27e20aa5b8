"""What an exception means for a case, and how it is told to the student."""
from __future__ import annotations

import posix

# As in tickmark_plugin.h.
VALUE, ERROR, NOT_IMPLEMENTED, OUT_OF_MEMORY, OUT_OF_STACK = range(5)
MALFORMED, EXITED, WRONG_SIGNATURE, DOES_NOT_COMPILE, CRASHED = range(6, 11)

# The status and message for needing a name that a file meant to define, by the names of the module and of the thing.
Lost = dict[tuple[str, str], tuple[int, str]]

# The solution may change the working folder.
OWN_FOLDER = posix.getcwd() + "/"
LONGEST_MESSAGE = 500
MOST_CAUSES = 100


class SetAside(BaseException):
    """Raised by what stands in for a function that does not compile or load. Holds a status and a message."""

    def __str__(self) -> str:
        return str(self.args[1])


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


def accident(error: BaseException, lost: Lost) -> tuple[int, str] | None:
    """The status and message, if this exception is never the one that "== error" asks for."""
    kind = type(error)
    if issubclass(kind, (MemoryError, RecursionError)):
        return OUT_OF_MEMORY if issubclass(kind, MemoryError) else OUT_OF_STACK, ""
    if issubclass(kind, NotImplementedError):
        return NOT_IMPLEMENTED, describe(error)
    if raised_not_implemented(error):
        return NOT_IMPLEMENTED, "it raised NotImplemented" + place_of(error)
    if loss := loss_behind(error, lost):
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
    return ERROR, describe(error)
