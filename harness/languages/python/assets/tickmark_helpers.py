"""Finds which of the student's other modules a file imports, without running it."""
from __future__ import annotations

import _ast
import posix
import sys

from tickmark_program import ELSEWHERE, RENAMED
from tickmark_rewrite import inner_statements

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Iterator


def exists(path: str) -> bool:
    return posix.access(path, posix.F_OK)


def files_along(folder: str, parts: list[str]) -> list[str]:
    """The files that importing this dotted name from the folder would run."""
    files = []
    for part in parts:
        if exists(package := f"{folder}{part}/__init__.py"):
            files.append(package)
        elif exists(module := f"{folder}{part}.py") and not exists(module + "/"):
            return [*files, module]
        folder += part + "/"
    return files


def own_files(parts: list[str], level: int, importer: str) -> list[str]:
    """Follows the search path that prepare_interpreter sets."""
    if level:
        return files_along("".join(folder + "/" for folder in importer.split("/")[:-level]), parts)
    top = parts[0]
    if top in sys.builtin_module_names or files_along("support/", [top]):
        return []
    if top == "support" and exists(RENAMED + "support/"):
        return files_along(RENAMED, parts)
    if top in sys.stdlib_module_names:
        return files_along("", parts) if files_along("", [top]) else []
    return files_along("", parts) or files_along(ELSEWHERE, parts)


def is_main_guard(node: _ast.AST) -> bool:
    test = getattr(node, "test", None)
    return (isinstance(test, _ast.Compare) and isinstance(test.ops[0], _ast.Eq)
            and any(getattr(side, "value", None) == "__main__" for side in (test.left, *test.comparators)))


def imported_files(node: _ast.AST, importer: str, in_try: bool) -> Iterator[tuple[str, bool]]:
    """Each file's path, and whether a `try` is ready for its import to fail."""
    if isinstance(node, (_ast.Import, _ast.ImportFrom)):
        package = getattr(node, "module", None)
        for alias in node.names:
            parts = (f"{package}.{alias.name}" if package else alias.name).split(".")
            for path in own_files(parts, getattr(node, "level", 0), importer):
                yield path, in_try
    tried = node.body if isinstance(node, _ast.Try) and node.handlers else []
    for inner in getattr(node, "orelse", ()) if is_main_guard(node) else inner_statements(node):
        yield from imported_files(inner, importer, in_try or inner in tried)
