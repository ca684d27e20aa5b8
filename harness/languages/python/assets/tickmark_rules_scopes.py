"""What the names in a solution stand for, as far as that can be told without running it."""
from __future__ import annotations

import ast
from typing import Iterator, Optional, Union

FUNCTIONS = (ast.FunctionDef, ast.AsyncFunctionDef)
COMPREHENSIONS = (ast.ListComp, ast.SetComp, ast.DictComp, ast.GeneratorExp)


class Definition:
    """See CodeDefinition in facts.hpp."""

    def __init__(self, name: str, file: str, line: int, is_function: bool = False) -> None:
        self.name, self.file, self.line, self.is_function = name, file, line, is_function
        self.is_property = False
        # Each is a kind, a definition or a name, a line, and whether it is sure.
        self.uses: list[tuple[str, Definition | str, int, bool]] = []
        # Only a class has these.
        self.body: Scope | None = None
        self.bases: list[Definition] = []

    def member(self, name: str) -> list[Target]:
        """Its own, or else an inherited one."""
        own = self.body.names.get(name) if self.body else None
        return own or self.inherited(name)

    def inherited(self, name: str) -> list[Target]:
        return next((found for base in self.bases if (found := base.member(name))), [])

    def extends(self, other: Definition) -> bool:
        return any(base is other or base.extends(other) for base in self.bases)


class Scope:
    """The names of a module, class, function, lambda or comprehension."""

    def __init__(self, parent: Scope | None = None, owner: Definition | None = None) -> None:
        self.parent = parent
        # The class, if this is its body.
        self.owner = owner
        # A name with no targets holds a value of which nothing is known.
        self.names: dict[str, list[Target]] = {}
        self.values: dict[str, list[tuple[ast.expr, Scope]]] = {}
        self.global_names: set[str] = set()
        # In a method: the name of its first parameter, and its class.
        self.receiver: tuple[str, Definition] | None = None
        # In a module: the libraries from which it imports *, of whose names we know nothing.
        self.starred: list[str] = []

    def module(self) -> Scope:
        return self.parent.module() if self.parent else self

    def holder(self, name: str) -> Scope | None:
        """The scope in which the name is found from here."""
        scope: Scope | None = self
        while scope:
            if name in scope.global_names:
                scope = scope.module()
                return scope if name in scope.names else None
            if name in scope.names and (scope is self or not scope.owner):
                return scope
            scope = scope.parent
        return None

    def method_class(self) -> Definition | None:
        return self.receiver[1] if self.receiver else self.parent.method_class() if self.parent else None


# The student's definition, the student's module, or the dotted name of something from elsewhere.
Target = Union[Definition, Scope, str]


def parameters(node: ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda) -> list[str]:
    each = node.args
    return [one.arg for one in (*each.posonlyargs, *each.args, each.vararg, *each.kwonlyargs, each.kwarg) if one]


def own_nodes(nodes: list[ast.AST]) -> Iterator[ast.AST]:
    """Every node in these that belongs to their scope, and to none inside it."""
    pending = list(nodes)
    while pending:
        yield (node := pending.pop())
        if isinstance(node, COMPREHENSIONS):
            pending += [inner.target for inner in ast.walk(node) if isinstance(inner, ast.NamedExpr)]
        elif not isinstance(node, (*FUNCTIONS, ast.ClassDef, ast.Lambda)):
            pending += ast.iter_child_nodes(node)


def bound_name(node: ast.AST) -> Optional[str]:
    if isinstance(node, ast.Name):
        return None if isinstance(node.ctx, ast.Load) else node.id
    if isinstance(node, ast.alias):
        return node.asname or node.name.split(".")[0]
    return getattr(node, "rest" if isinstance(node, ast.MatchMapping) else "name", None)


def local_scope(parent: Scope, names: list[str], body: list[ast.AST]) -> Scope:
    """A function's names are its own throughout, wherever in it they are bound."""
    scope = Scope(parent)
    nodes = list(own_nodes(body))
    outer = {name for node in nodes if isinstance(node, (ast.Global, ast.Nonlocal)) for name in node.names}
    scope.global_names = {name for node in nodes if isinstance(node, ast.Global) for name in node.names}
    scope.names = {name: [] for name in (*names, *map(bound_name, nodes)) if name and name not in outer}
    return scope


class Switches(ast.NodeTransformer):
    """Puts its value in the place of a name such as DEBUG, which a module sets to a constant and never binds again."""

    def __init__(self, statements: list[ast.stmt]) -> None:
        bound = [bound_name(node) or getattr(node, "arg", None) for each in statements for node in ast.walk(each)]
        self.values = {name: each.value.value for each in statements
                       if isinstance(each, (ast.Assign, ast.AnnAssign)) and isinstance(each.value, ast.Constant)
                       and isinstance(each.value.value, int)
                       for name in map(bound_name, ast.iter_child_nodes(each)) if name and bound.count(name) == 1}

    def visit_Name(self, node: ast.Name) -> ast.expr:
        is_switch = isinstance(node.ctx, ast.Load) and node.id in self.values
        return ast.copy_location(ast.Constant(self.values[node.id]), node) if is_switch else node


def truth_of(test: ast.expr, is_program: bool) -> Optional[bool]:
    """What the test always gives, or None."""
    if isinstance(test, ast.Constant):
        return bool(test.value)
    if isinstance(test, ast.UnaryOp) and isinstance(test.op, ast.Not):
        inner = truth_of(test.operand, is_program)
        return None if inner is None else not inner
    if isinstance(test, ast.BoolOp):
        decisive = isinstance(test.op, ast.Or)
        return decisive if decisive in (truth_of(value, is_program) for value in test.values) else None
    if isinstance(test, ast.Compare) and isinstance(test.ops[0], ast.Eq):
        sides = {getattr(side, "id", None) or getattr(side, "value", None) for side in (test.left, *test.comparators)}
        if sides == {"__name__", "__main__"}:
            return is_program
    return None


def always_leaves(statement: ast.stmt) -> bool:
    if isinstance(statement, ast.If):
        truth = truth_of(statement.test, False) if isinstance(statement.test, ast.Constant) else None
        branches = [statement.body, statement.orelse] if truth is None else [(statement.orelse, statement.body)[truth]]
        return all(any(map(always_leaves, branch)) for branch in branches)
    return isinstance(statement, (ast.Return, ast.Raise, ast.Break, ast.Continue))
