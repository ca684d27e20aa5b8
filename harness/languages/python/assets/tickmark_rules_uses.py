"""Walks a solution's code, binding its names and noting what each definition uses."""
from __future__ import annotations

import ast
import builtins
from typing import Callable, Protocol

from tickmark_rules_methods import SPECIAL_METHODS, Methods
from tickmark_rules_scopes import (COMPREHENSIONS, FUNCTIONS, Definition, Scope, Target, always_leaves, local_scope,
                                   parameters, truth_of)

# Through these, code can reach anything without naming it.
OPAQUE_ATTRIBUTES = "__builtins__ __dict__ __getattribute__ __globals__ import_module methodcaller".split()
OPAQUE_NAMES = "eval exec getattr globals locals vars __import__ sys.modules sys._getframe inspect.currentframe".split()
# What is put off until every module is loaded, and what until every class and assignment has been seen.
BODIES, METHODS = range(2)


class Work(Protocol):
    """All the files of one solution."""
    methods: Methods
    is_program: bool

    def define(self, name: str, file: str, line: int, is_function: bool = False) -> Definition: ...
    def imported(self, parts: list[str], level: int, importer: str) -> Target: ...
    def names_in(self, library: str) -> list[str] | None: ...
    def later(self, stage: int, step: Callable[[], None]) -> None: ...


def resolve(node: ast.expr, scope: Scope) -> list[Target]:
    """What a name or a dotted name stands for. Empty for any other value."""
    if isinstance(node, ast.Name):
        if holder := scope.holder(node.id):
            return list(holder.names[node.id])
        starred = [] if hasattr(builtins, node.id) else scope.module().starred
        return [f"{library}.{node.id}" for library in starred] or [node.id]
    if isinstance(node, ast.Attribute):
        return [found for base in resolve(node.value, scope) for found in member_of(base, node.attr)]
    return []


def member_of(base: Target, name: str) -> list[Target]:
    if isinstance(base, str):
        return [f"{base}.{name}"]
    return base.names.get(name, []) if isinstance(base, Scope) else base.member(name)


class Walker:
    """Code in `scope`, whose uses are those of `definition`. Code is `eager` if it runs as its module is loaded."""

    def __init__(self, work: Work, path: str, scope: Scope, definition: Definition, eager: bool) -> None:
        self.work, self.path, self.scope, self.definition, self.eager = work, path, scope, definition, eager
        self.is_conditional = False

    def inside(self, scope: Scope, definition: Definition, eager: bool) -> Walker:
        return Walker(self.work, self.path, scope, definition, eager)

    def define(self, name: str, line: int, is_function: bool = False) -> Definition:
        owner = self.scope.owner
        return self.work.define(f"{owner.name}.{name}" if owner else name, self.definition.file, line, is_function)

    def note(self, kind: str, what: Definition | str, line: int, is_sure: bool = True) -> None:
        self.definition.uses.append((kind, what, line, is_sure))

    def bind(self, name: str, targets: list[Target]) -> None:
        """As a module is loaded, a name loses its earlier meaning. In a function it may have any of them."""
        is_local = bool(self.scope.parent) and not self.scope.owner
        scope = self.scope.holder(name) or self.scope.module() if is_local else self.scope
        keeps_earlier = is_local or self.is_conditional
        scope.names[name] = [*(scope.names.get(name, []) if keeps_earlier else []), *targets]

    def refer(self, target: Target, line: int, is_sure: bool, is_called: bool) -> None:
        if isinstance(target, str):
            # Its min and max are constants, and not the functions.
            self.note("library", "sys.float_info" if target.startswith("sys.float_info.") else target, line, is_sure)
            if target.removeprefix("builtins.") in OPAQUE_NAMES or set(target.split(".")) & set(OPAQUE_ATTRIBUTES):
                self.note("unknown", target, line)
            self.trigger(target, line)
        elif isinstance(target, Scope):
            for member in (each for targets in target.names.values() for each in targets):
                if isinstance(member, Definition):
                    self.note("needs", member, line, False)
        elif target.body and not is_called:
            self.note("needs", target, line, False)
        else:
            self.note("needs" if self.eager and is_called else "calls", target, line, is_sure)

    def trigger(self, cause: str, line: int) -> None:
        def add() -> None:
            for method in self.work.methods.special(cause):
                self.refer(method, line, False, True)
        if cause in SPECIAL_METHODS:
            self.work.later(METHODS, add)

    def refer_to_all(self, targets: list[Target], line: int, is_called: bool) -> None:
        # Two libraries may each be tried for one function.
        agree = len({target.split(".")[-1] if isinstance(target, str) else id(target) for target in targets}) == 1
        for target in targets:
            is_sure = agree or not isinstance(target, str) and all(not isinstance(each, str) for each in targets)
            self.refer(target, line, is_sure, is_called)

    # Expressions

    def expression(self, node: ast.AST | None, is_called: bool = False) -> None:
        if isinstance(node, ast.Name):
            if isinstance(node.ctx, ast.Load):
                self.refer_to_all(resolve(node, self.scope), node.lineno, is_called)
            elif node.id in self.scope.global_names or not self.scope.parent:
                self.scope.module().names.setdefault(node.id, [])
        elif isinstance(node, ast.Attribute):
            self.attribute(node, is_called)
        elif isinstance(node, ast.Call):
            self.call(node)
        elif isinstance(node, ast.Lambda):
            self.function_body(node, self.definition)
        elif isinstance(node, COMPREHENSIONS):
            self.comprehension(node)
        elif isinstance(node, ast.IfExp) and (truth := truth_of(node.test, self.work.is_program)) is not None:
            self.expression(node.body if truth else node.orelse)
        elif isinstance(node, ast.BoolOp):
            for value in node.values:
                self.expression(value)
                if truth_of(value, self.work.is_program) == isinstance(node.op, ast.Or):
                    break
        elif node is not None:
            self.parts(node)

    def parts(self, node: ast.AST) -> None:
        line = getattr(node, "lineno", self.definition.line)
        for cause in node, getattr(node, "op", None), *getattr(node, "ops", ()):
            self.trigger(type(cause).__name__, line)
        for _, field in ast.iter_fields(node):
            if field and isinstance(field, list) and isinstance(field[0], ast.stmt):
                self.block(field, True)
                continue
            for child in field if isinstance(field, list) else [field]:
                if isinstance(child, ast.AST):
                    self.expression(child)

    def attribute(self, node: ast.Attribute, is_called: bool) -> None:
        line = node.end_lineno or node.lineno
        if not isinstance(node.ctx, ast.Load):
            self.work.methods.assigned.setdefault(node.attr, []).append((None, self.scope, self.definition))
        if targets := resolve(node, self.scope):
            return self.refer_to_all(targets, line, is_called)
        # A function that counts its calls, or keeps a table, does not thereby call itself.
        bases = resolve(node.value, self.scope)
        if bases and all(isinstance(base, Definition) and (base.is_function or base.body) for base in bases):
            return self.refer_to_all(bases, line, True) if node.attr in ("__call__", "__wrapped__") else None
        self.expression(node.value)

        def add() -> None:
            for target, is_sure in self.work.methods.meanings(node.value, node.attr, self.scope, is_called):
                self.refer(target, line, is_sure, is_called)
        self.work.later(METHODS, add)
        if node.attr in OPAQUE_ATTRIBUTES:
            self.note("unknown", node.attr, line)

    def call(self, node: ast.Call) -> None:
        callee, arguments = resolve(node.func, self.scope), node.args
        name = getattr(arguments[1], "value", None) if len(arguments) > 1 else None
        if callee == ["getattr"] and isinstance(name, str):
            self.note("library", "getattr", node.lineno)
            self.attribute(ast.copy_location(ast.Attribute(arguments[0], name, ast.Load()), node), True)
            arguments = arguments[2:]
        else:
            self.expression(node.func, True)
        if callee == ["isinstance"]:
            arguments = arguments[:1]
        for argument in *arguments, *(keyword.value for keyword in node.keywords):
            self.expression(argument)
        if isinstance(node.func, ast.Name) and any(getattr(each, "id", "") == node.func.id for each in arguments):
            self.note("construct", "recursion", node.lineno, False)
        elif isinstance(node.func, ast.Subscript) and self.scope.parent and self.scope.parent.parent:
            # An inner function may have been stored in the table from which it calls.
            self.note("construct", "recursion", node.lineno, False)
        elif not all(isinstance(each, str) or isinstance(each, Definition) and (each.is_function or each.body)
                     for each in callee) or not callee and isinstance(node.func, ast.Name):
            self.work.later(METHODS, lambda: self.call_object(node))

    def call_object(self, node: ast.Call) -> None:
        for method in self.work.methods.candidates("__call__"):
            self.refer(method, node.lineno, False, True)

    def comprehension(self, node: ast.ListComp | ast.SetComp | ast.DictComp | ast.GeneratorExp) -> None:
        self.note("construct", "comprehensions", node.lineno)
        self.trigger("comprehension", node.lineno)
        first, *others = node.generators
        self.expression(first.iter)
        scope = local_scope(self.scope, [], [each.target for each in node.generators])
        inner = self.inside(scope, self.definition, self.eager)
        results = [node.key, node.value] if isinstance(node, ast.DictComp) else [node.elt]
        for part in *results, *(each.iter for each in others), *(test for each in node.generators for test in each.ifs):
            inner.expression(part)

    def function_body(self, node: ast.FunctionDef | ast.AsyncFunctionDef | ast.Lambda, definition: Definition) -> None:
        outside = self.inside(self.scope, definition, self.eager)
        for value in *node.args.defaults, *node.args.kw_defaults:
            outside.expression(value)
        names = parameters(node)
        scope = local_scope(self.scope, names, [node.body] if isinstance(node, ast.Lambda) else list(node.body))
        decorators = [getattr(each, "id", "") for each in getattr(node, "decorator_list", ())]
        if self.scope.owner and names and "staticmethod" not in decorators:
            scope.receiver = names[0], self.scope.owner
        inner = self.inside(scope, definition, False)
        # By the time that it is called, the names round it have all been bound.
        self.work.later(BODIES, lambda: inner.expression(node.body) if isinstance(node, ast.Lambda)
                        else inner.block(node.body, False))

    # Statements

    def block(self, statements: list[ast.stmt], is_conditional: bool) -> None:
        before = self.is_conditional
        self.is_conditional = before or is_conditional
        for statement in statements:
            self.statement(statement)
            if always_leaves(statement):
                break
        self.is_conditional = before

    def statement(self, node: ast.stmt) -> None:
        if isinstance(node, FUNCTIONS):
            self.function(node)
        elif isinstance(node, ast.ClassDef):
            self.class_definition(node)
        elif isinstance(node, (ast.Import, ast.ImportFrom)):
            for alias in node.names:
                self.import_name(node, alias)
        elif isinstance(node, (ast.Assign, ast.AnnAssign)):
            self.assign(node.targets if isinstance(node, ast.Assign) else [node.target], node.value, node.lineno)
        elif isinstance(node, (ast.If, ast.While)) and (truth := truth_of(node.test, self.work.is_program)) is not None:
            if truth and isinstance(node, ast.While):
                self.note("construct", "loops", node.lineno)
            self.expression(node.test)
            self.block(node.body if truth else node.orelse, False)
        elif not (isinstance(node, ast.Expr) and isinstance(node.value, ast.Name)):
            if isinstance(node, (ast.For, ast.AsyncFor, ast.While)):
                self.note("construct", "loops", node.lineno)
            self.parts(node)

    def function(self, node: ast.FunctionDef | ast.AsyncFunctionDef) -> None:
        definition = self.define(node.name, node.lineno, True)
        for decorator in node.decorator_list:
            name = decorator.attr if isinstance(decorator, ast.Attribute) else getattr(decorator, "id", "")
            definition.is_property |= name.endswith("property") or name == "setter"
            if name != "setter":
                self.inside(self.scope, definition, True).expression(decorator, True)
        self.function_body(node, definition)
        earlier = self.scope.names.get(node.name, []) if definition.is_property else []
        if earlier and isinstance(earlier[0], Definition):
            earlier[0].uses.append(("needs", definition, node.lineno, False))
        else:
            self.bind(node.name, [definition])

    def class_definition(self, node: ast.ClassDef) -> None:
        definition = self.define(node.name, node.lineno)
        walker = self.inside(self.scope, definition, True)
        for base in node.bases:
            found = resolve(base, self.scope)
            definition.bases += [each for each in found if isinstance(each, Definition) and each.body]
            walker.refer_to_all([each for each in found if isinstance(each, str)], node.lineno, False)
        definition.body = Scope(self.scope, definition)
        self.inside(definition.body, definition, True).block(node.body, False)
        for field in node.body:
            if isinstance(field, ast.AnnAssign) and isinstance(field.target, ast.Name):
                self.work.methods.assigned.setdefault(field.target.id, [])
        for name in "__new__", "__init__", "__post_init__":
            definition.uses += [("calls", each, node.lineno, True) for each in definition.member(name)
                                if isinstance(each, Definition)]
        self.work.methods.classes.append(definition)
        self.bind(node.name, [definition])

    def assign(self, targets: list[ast.expr], value: ast.expr | None, line: int) -> None:
        if value is None:
            return
        for target in targets:
            if isinstance(target, ast.Attribute):
                self.work.methods.assigned.setdefault(target.attr, []).append((value, self.scope, self.definition))
        names = [each.id for target in targets for each in ast.walk(target)
                 if isinstance(each, ast.Name) and isinstance(each.ctx, ast.Store)]
        is_plain = all(isinstance(target, ast.Name) for target in targets)
        is_alias = isinstance(value, ast.Name) and self.scope.holder(value.id) is not self.scope
        if names and (self.eager or is_plain and (is_alias or isinstance(value, ast.Lambda))):
            self.name_value(names, value, line, is_plain)
        else:
            self.expression(value)
        for target in targets:
            self.expression(target)
        for name in names if is_plain else ():
            (self.scope.holder(name) or self.scope).values.setdefault(name, []).append((value, self.scope))

    def name_value(self, names: list[str], value: ast.expr, line: int, is_plain: bool) -> None:
        """What the value uses then counts only for code that uses the name."""
        others = resolve(value, self.scope) if is_plain else []
        if others and all(not isinstance(each, Definition) or each.body for each in others):
            meaning = others
            self.refer_to_all([each for each in others if isinstance(each, str)], line, False)
        else:
            variable = self.define(names[0] if self.eager else self.definition.name, line)
            self.inside(self.scope, variable, self.eager).expression(value)
            meaning = [variable]
            if self.eager and not self.scope.owner:
                self.note("needs", variable, line)
        for name in names:
            self.bind(name, meaning)

    def import_name(self, node: ast.Import | ast.ImportFrom, alias: ast.alias) -> None:
        level, package = getattr(node, "level", 0), getattr(node, "module", None)
        if isinstance(node, ast.Import):
            module = self.work.imported(alias.name.split("."), 0, self.path)
            top = alias.name.split(".")[0]
            self.bind(alias.asname or top, [module if alias.asname else self.work.imported([top], 0, self.path)])
        else:
            parts = package.split(".") if package else []
            module = self.work.imported(parts, level, self.path)
            if alias.name == "*":
                self.import_all(module)
            else:
                found = member_of(module, alias.name) or [self.work.imported([*parts, alias.name], level, self.path)]
                self.bind(alias.asname or alias.name, found)
        if isinstance(module, str):
            self.note("module", module, node.lineno)

    def import_all(self, module: Target) -> None:
        names = self.work.names_in(module) if isinstance(module, str) else list(getattr(module, "names"))
        if names is None:
            self.scope.starred.append(str(module))
        for name in names or ():
            if not name.startswith("_"):
                self.bind(name, member_of(module, name))
