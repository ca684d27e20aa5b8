"""Writes the facts by which a solution is judged against the exam's rules. It runs none of the solution.

The arguments are the solution's file, and each function's dotted name in it. An empty name means the whole program.
"""
from __future__ import annotations

import ast
import collections
import glob
import importlib
import sys
from typing import Callable

from tickmark_compile import compile_file
from tickmark_helpers import own_files
from tickmark_program import shown_name
from tickmark_rules_methods import Methods
from tickmark_rules_scopes import FUNCTIONS, Definition, Scope, Switches, Target, bound_name, own_nodes
from tickmark_rules_uses import BODIES, METHODS, Walker, member_of, resolve

FACTS_FILE = "tickmark-facts"


class Solution:
    def __init__(self, path: str, is_program: bool) -> None:
        self.path = path
        self.is_program = is_program
        self.methods = Methods(resolve)
        self.definitions: list[Definition] = []
        self.modules: dict[str, Scope] = {}
        self.steps: dict[int, collections.deque[Callable[[], None]]] = collections.defaultdict(collections.deque)
        self.given: dict[str, list[str]] = {}
        for given in glob.glob("support/*.py"):
            self.read_given(given)
        self.program = self.define("", "", 1)
        self.main = self.load(path)
        for stage in BODIES, METHODS:
            while self.steps[stage]:
                self.steps[stage].popleft()()

    def read_given(self, path: str) -> None:
        with open(path, "rb") as file:
            tree = ast.parse(file.read())
        self.given[path.removeprefix("support/")[:-3]] = [name for node in own_nodes([tree])
                                                          if (name := bound_name(node))]
        for node in ast.walk(tree):
            if isinstance(node, ast.Attribute) and isinstance(node.ctx, ast.Store):
                self.methods.given_fields.add(node.attr)
            for member in node.body if isinstance(node, ast.ClassDef) else ():
                if isinstance(member, FUNCTIONS):
                    self.methods.library_methods.add(member.name)
                elif isinstance(member, ast.AnnAssign):
                    self.methods.given_fields.add(getattr(member.target, "id", ""))

    def define(self, name: str, file: str, line: int, is_function: bool = False) -> Definition:
        self.definitions.append(Definition(name, file, line, is_function))
        return self.definitions[-1]

    def later(self, stage: int, step: Callable[[], None]) -> None:
        self.steps[stage].append(step)

    def names_in(self, library: str) -> list[str] | None:
        """What `import *` takes from it, or None if that is not known."""
        if library in self.given or library.split(".")[0] not in sys.stdlib_module_names:
            return self.given.get(library)
        try:
            module = importlib.import_module(library)
        except Exception:
            return None
        return list(getattr(module, "__all__", vars(module)))

    def imported(self, parts: list[str], level: int, importer: str) -> Target:
        files = own_files(parts, level, importer)
        if not files:
            return Scope() if level else self.modules.get(name := ".".join(parts)) or name
        modules = [self.load(path) for path in files]
        if not files[-1].removesuffix(".py").removesuffix("/__init__").endswith(parts[-1]):
            return Scope()
        # A folder needs no __init__.py, and importing a module makes it a member of each folder above it.
        module = modules[-1]
        if len(parts) > 1 and not level:
            parent = self.imported(parts[:-1], 0, importer)
            if not isinstance(parent, Scope):
                parent = self.modules.setdefault(".".join(parts[:-1]), Scope())
            parent.names.setdefault(parts[-1], [module])
        return module

    def load(self, path: str) -> Scope:
        if path in self.modules:
            return self.modules[path]
        scope = self.modules[path] = Scope()
        file = "" if path == self.path else shown_name(path)
        compiler = compile_file(path, shown_name(path))
        switches = Switches(compiler.nodes)
        parts: list[tuple[int, ast.stmt | str]] = [(node.lineno, switches.visit(node)) for node in compiler.nodes]
        # What was set aside still hides a built-in function of the same name.
        parts += [(line, name) for line, code, name, _, _ in compiler.statements if code is None and name]
        was_program, self.is_program = self.is_program, self.is_program and not file
        for line, part in sorted(parts, key=lambda at: at[0]):
            if isinstance(part, str):
                scope.names[part] = [self.define(part, file, line, True)]
            else:
                self.run(part, Walker(self, path, scope, self.define("", file, line), True))
        self.is_program = was_program
        return scope

    def run(self, statement: ast.stmt, walker: Walker) -> None:
        """A table may be filled by statements after the one that names it."""
        walker.statement(statement)
        self.program.uses.append(("needs", walker.definition, statement.lineno, True))
        for node in own_nodes([statement]):
            changed = node.value if isinstance(node, ast.Subscript) and isinstance(node.ctx, ast.Store) else None
            if isinstance(node, ast.Expr) and isinstance(method := getattr(node.value, "func", None), ast.Attribute):
                changed = method.value
            for table in resolve(changed, walker.scope) if changed else ():
                if isinstance(table, Definition) and not table.is_function and not table.body:
                    table.uses.append(("needs", walker.definition, statement.lineno, False))

    def entries(self, name: str) -> list[Definition]:
        if not name:
            return [self.program]
        targets: list[Target] = [self.main]
        for part in name.split("."):
            targets = [found for each in targets for found in member_of(each, part) or member_of(each, part + "_")]
        entries = [each for each in targets if isinstance(each, Definition)]
        for library in (each for each in targets if isinstance(each, str)):
            line = next((line for each in self.definitions if not each.file for _, what, line, _ in each.uses
                         if isinstance(what, str) and library.startswith(what)), 1)
            entries.append(self.define(name, "", line))
            entries[-1].uses.append(("library", library, line, True))
        return entries

    def write(self, names: list[str]) -> None:
        """See read_facts in rules.cpp."""
        entries = [self.entries(name) for name in names]
        positions = {each: index for index, each in enumerate(self.definitions)}
        with open(FACTS_FILE, "w", errors="backslashreplace") as file:
            for each in self.definitions:
                print("definition", each.name, each.line, each.file, sep="\t", file=file)
                for kind, what, line, is_sure in dict.fromkeys(each.uses):
                    print(kind, what if isinstance(what, str) else positions[what], line, int(is_sure), sep="\t",
                          file=file)
            for function, found in enumerate(entries):
                for each in found:
                    print("entry", positions[each], function, "", sep="\t", file=file)


if __name__ == "__main__":
    sys.setrecursionlimit(10000)
    Solution(sys.argv[1], "" in sys.argv[2:]).write(sys.argv[2:])
