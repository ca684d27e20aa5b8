"""Compiles a solution and its modules statement by statement, setting aside those with syntax errors. It runs none."""
from __future__ import annotations
import __future__

import _ast  # The ast module imports much that is not needed here.
import sys

from tickmark_helpers import imported_files
from tickmark_program import DRIVER_FILE, SET_ASIDE_FUNCTION, save_program, shown_name, write_report
from tickmark_rewrite import guard_hints, one_import_each

TYPE_CHECKING = False
if TYPE_CHECKING:
    from tickmark_program import Helper, Statement
    from tickmark_salvage import FaultyPart

FUTURE_FLAGS = __future__.annotations.compiler_flag
MOST_PROBLEMS_SHOWN = 20


class Compiler:
    def __init__(self, path: str, shown: str) -> None:
        self.file = shown
        self.is_driver = path == DRIVER_FILE
        with open(path, "rb") as file:
            self.content = file.read()
        self.lines = self.content.decode(errors="replace").split("\n")
        self.nodes: list[_ast.stmt] = []
        self.statements: list[Statement] = []
        self.problems: list[tuple[int, str, str]] = []
        self.flags = 0

    def add(self, start: int, end: int) -> SyntaxError | None:
        """Adds the statements on these lines, counted from 0, unless they have an error."""
        text = "\n" * start + "\n".join(self.lines[start:end]).rstrip("\n") + "\n"
        try:
            flags = compile(text, self.file, "exec", self.flags, dont_inherit=True).co_flags & FUTURE_FLAGS
            tree = compile(text, self.file, "exec", flags | _ast.PyCF_ONLY_AST, dont_inherit=True)
            if not flags:
                guard_hints(tree, self.lines)
            self.statements += [self.compile_statement(each, flags) for node in tree.body
                                for each in one_import_each(node)]
            self.nodes += tree.body
        except SyntaxError as error:
            error.lineno = error.lineno or start + 1  # That for a null byte has none.
            return error
        except (ValueError, RecursionError, MemoryError, OverflowError) as error:
            return SyntaxError(str(error) or "the code is nested too deeply", (self.file, start + 1, 0, ""))
        self.flags = flags
        return None

    def compile_statement(self, node: _ast.stmt, flags: int) -> Statement:
        code = compile(_ast.Module([node], []), self.file, "exec", flags, dont_inherit=True)
        target = node.targets[0] if isinstance(node, _ast.Assign) else node
        target = node.target if isinstance(node, _ast.AnnAssign) else target
        name = getattr(target, "name", "") or getattr(target, "id", "")
        if self.is_driver and isinstance(node, _ast.ImportFrom):
            name = node.names[0].asname or node.names[0].name
        return node.lineno, code, name if isinstance(name, str) else "", isinstance(node, _ast.FunctionDef), ""

    def report(self, error: SyntaxError, set_aside: str) -> str:
        """Records the error, and returns its first line."""
        line = max(1, min(error.lineno or 1, len(self.lines)))
        message = headline = f"{self.file}:{line}: {type(error).__name__}: {error.msg}"
        text = self.lines[line - 1].replace("\t", " ")
        if 0 < len(text.strip()) <= 200:
            column = (error.offset or 0) - 1 - (len(text) - len(text.lstrip()))
            message += f"\n    {text.strip()}" + (f"\n    {' ' * column}^" if 0 <= column <= len(text) else "")
        self.problems.append((line, set_aside, message))
        return headline


def add_without_faulty_methods(compiler: Compiler, part: FaultyPart) -> bool:
    """False, with nothing changed, unless the part is a class that compiles once those have stand-ins."""
    from tickmark_failures import INTERFACE
    from tickmark_methods import faulty_members
    lines, earlier_problems = compiler.lines, len(compiler.problems)
    members = faulty_members(lines, part.line - 1, part.last_line, part.name in INTERFACE.CLASSES)
    if not members:
        return False
    mended = list(lines)
    for name, start, end, error, heading in members:
        title = f"{part.name}.{name}" if name else f"the statement on line {start + 1}"
        message = f"{title} was set aside: {compiler.report(error, title)}"
        stand_in = [*heading[:-1], f"{heading[-1]} {SET_ASIDE_FUNCTION}({message!a})"] if name else []
        mended[start:end] = stand_in + [""] * (end - start - len(stand_in))
    compiler.lines = mended
    is_added = compiler.add(part.line - 1, part.last_line) is None
    compiler.lines = lines
    if not is_added:
        del compiler.problems[earlier_problems:]
    return is_added


def salvage(compiler: Compiler) -> None:
    from tickmark_salvage import faulty_parts
    for part in faulty_parts(compiler.lines, compiler.add):
        if part.name and not part.is_function and add_without_faulty_methods(compiler, part):
            continue
        reason = compiler.report(part.error, part.name or f"the statement on line {part.line}")
        compiler.statements.append((part.line, None, part.name, part.is_function, reason))


def compile_file(path: str, shown: str) -> Compiler:
    compiler = Compiler(path, shown)
    error = compiler.add(0, len(compiler.lines))
    if error is not None:
        salvage(compiler)
        if not compiler.problems:
            compiler.report(error, "")
    return compiler


def main(solution: str, driver: str = "") -> None:
    sys.setrecursionlimit(5000)
    compiled: dict[str, Compiler] = {}
    only_tried: dict[str, bool] = {}
    wanted = [(solution, False), (DRIVER_FILE, False)] if driver else [(solution, False)]
    for path, in_try in wanted:
        if path not in compiled:
            compiled[path] = compile_file(path, driver if path == DRIVER_FILE else shown_name(path))
        elif in_try or not only_tried[path]:
            continue
        only_tried[path] = in_try
        wanted += [found for node in compiled[path].nodes for found in imported_files(node, path, in_try)]

    first = compiled.pop(solution)
    statements, problems = first.statements, first.problems
    helpers: list[Helper] = []
    for path, helper in compiled.items():
        start = len(statements)
        statements += helper.statements
        helpers.append((path, helper.content, start, len(statements), only_tried[path]))
        problems += [(0, name, message) for _, name, message in helper.problems]
    save_program(statements, helpers)
    write_report("tickmark-problems", problems[:MOST_PROBLEMS_SHOWN])


if __name__ == "__main__":
    main(*sys.argv[1:])
