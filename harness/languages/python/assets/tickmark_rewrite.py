"""Changes to a syntax tree, so that an import or a type hint that fails takes nothing else with it."""
from __future__ import annotations

import _ast
import sys

from tickmark_program import HINT_FUNCTION

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Any

FUNCTIONS = (_ast.FunctionDef, _ast.AsyncFunctionDef)


def position(node: Any) -> dict[str, Any]:
    return {name: getattr(node, name) for name in ("lineno", "col_offset", "end_lineno", "end_col_offset")}


def inner_statements(node: _ast.AST) -> list[Any]:
    """Those directly inside it. An `except` or a `case` counts as one."""
    return [inner for part in ("body", "handlers", "cases", "orelse", "finalbody") for inner in getattr(node, part, ())]


def one_import_each(node: _ast.stmt) -> list[_ast.stmt]:
    if isinstance(node, _ast.Import):
        return [_ast.Import([name], **position(node)) for name in node.names]
    if isinstance(node, _ast.ImportFrom):
        return [_ast.ImportFrom(node.module, [name], node.level, **position(node)) for name in node.names]
    return [node]


def guarded(hint: Any, lines: list[str]) -> Any:
    """A call that gives the hint's value, or else its text, in which dataclasses can still recognise a ClassVar."""
    if hint is None or isinstance(hint, (_ast.Constant, _ast.Starred)):
        return hint
    spanned = [line.encode() for line in lines[hint.lineno - 1:hint.end_lineno]] or [b""]
    spanned[-1] = spanned[-1][:hint.end_col_offset]
    text = b"\n".join(spanned)[hint.col_offset:].decode(errors="replace")
    at = position(hint)
    delayed = _ast.Lambda(_ast.arguments([], [], None, [], [], None, []), hint, **at)
    return _ast.Call(_ast.Name(HINT_FUNCTION, _ast.Load(), **at), [delayed, _ast.Constant(text, **at)], [], **at)


def guard_hints(node: _ast.AST, lines: list[str], in_function: bool = False) -> None:
    if sys.version_info >= (3, 14):
        return  # It evaluates no hint until asked.
    # Python 3.12 allows no lambda in the hints of a generic method.
    if isinstance(node, FUNCTIONS) and not getattr(node, "type_params", None):
        given = node.args
        for parameter in *given.posonlyargs, *given.args, given.vararg, *given.kwonlyargs, given.kwarg:
            if parameter is not None:
                parameter.annotation = guarded(parameter.annotation, lines)
        node.returns = guarded(node.returns, lines)
    elif isinstance(node, _ast.AnnAssign) and not in_function:
        node.annotation = guarded(node.annotation, lines)
    in_function = isinstance(node, FUNCTIONS) or in_function and not isinstance(node, _ast.ClassDef)
    for inner in inner_statements(node):
        guard_hints(inner, lines, in_function)
