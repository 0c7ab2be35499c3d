"""Says what a name in a stub refers to, in one Python and on any platform."""

import ast
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from .model import UNKNOWN
from .typeshed import Snapshot

PLATFORMS = frozenset({"linux", "darwin", "win32", "other"})
TYPE_VARIABLES = ("TypeVar", "ParamSpec", "TypeVarTuple")
NOT_IN_TYPING = {"Buffer", "CapsuleType"}


class Branch(NamedTuple):
    statement: ast.stmt
    platforms: frozenset[str]


class Import(NamedTuple):
    module: str
    name: str  # empty for the module itself


def holds(test: ast.expr, version: int, platform: str) -> bool:
    match test:
        case ast.BoolOp(op=operator, values=values):
            results = (holds(value, version, platform) for value in values)
            return all(results) if isinstance(operator, ast.And) else any(results)
        case ast.Compare(ast.Attribute(attr="platform"), [ast.Eq() | ast.NotEq() as operator], [ast.Constant(name)]):
            return (platform == (name if name in PLATFORMS else "other")) == isinstance(operator, ast.Eq)
        case ast.Compare(ast.Attribute(attr="version_info"), [ast.GtE() | ast.Lt() as operator], [bound]):
            return ((3, version) >= ast.literal_eval(bound)[:2]) == isinstance(operator, ast.GtE)
    raise ValueError(f"a stub has a test of a new kind: {ast.unparse(test)}")


def branches(body: Sequence[ast.stmt], version: int, platforms: frozenset[str] = PLATFORMS) -> Iterator[Branch]:
    """The statements that apply to a version, each with the platforms on which it does."""
    for statement in body if platforms else ():
        if isinstance(statement, ast.If):
            taken = frozenset(platform for platform in platforms if holds(statement.test, version, platform))
            yield from branches(statement.body, version, taken)
            yield from branches(statement.orelse, version, platforms - taken)
        else:
            yield Branch(statement, platforms)


def bound_name(statement: ast.stmt) -> str | None:
    match statement:
        case ast.ClassDef(name=name) | ast.FunctionDef(name=name) | ast.AsyncFunctionDef(name=name):
            return name
        case ast.Assign(targets=[ast.Name(name)]) | ast.AnnAssign(target=ast.Name(name)):
            return name
    return None


@dataclass
class Scope:
    body: list[Branch]
    defined: set[str] = field(default_factory=set)
    type_variables: set[str] = field(default_factory=set)
    imports: dict[str, Import] = field(default_factory=dict)
    exported: dict[str, frozenset[str]] = field(default_factory=dict)  # each name with its platforms
    listed: set[str] | None = None

    def export(self, name: str, platforms: frozenset[str]) -> None:
        self.exported[name] = self.exported.get(name, frozenset()) | platforms


class Scopes:
    def __init__(self, snapshot: Snapshot, version: int) -> None:
        self._snapshot = snapshot
        self._version = version
        self._scopes: dict[str, Scope] = {}
        self.modules = dict.fromkeys(module for module in snapshot.trees if snapshot.has(module, version))

    def of(self, module: str) -> Scope:
        if module not in self._scopes:
            body = self._snapshot.trees[module].body if module in self.modules else []
            scope = self._scopes[module] = Scope(list(branches(body, self._version)))
            for branch in scope.body:
                self._bind(module, scope, branch)
            for name in sorted((scope.listed or set()) & scope.imports.keys() - scope.exported.keys()):
                scope.export(name, PLATFORMS)
        return self._scopes[module]

    def resolve(self, module: str, name: str) -> str:
        """The term for a name as the module's own code spells it."""
        scope = self.of(module)
        return self.member(module if name in scope.defined or name in scope.imports else "builtins", name)

    def member(self, module: str, name: str, depth: int = 0) -> str:
        """The term for a module's name, at the place that defines it."""
        if module == "typing_extensions":
            return UNKNOWN if name in NOT_IN_TYPING else f"typing:{name}"
        scope = self.of(module)
        if name in scope.type_variables:
            return f"${name}"
        if name in scope.defined:
            return f"{module}:{name}"
        source = scope.imports.get(name)
        if source and not source.name:
            return f"{source.module}:"
        if source and source != (module, name) and depth < 20:
            return self.member(source.module, source.name, depth + 1)
        return f"{module}.{name}:" if f"{module}.{name}" in self.modules else UNKNOWN

    def _bind(self, module: str, scope: Scope, branch: Branch) -> None:
        match branch.statement:
            case ast.Import(names=aliases):
                for alias in aliases:
                    target = alias.name if alias.asname else alias.name.partition(".")[0]
                    scope.imports[alias.asname or target] = Import(target, "")
                    if alias.asname == alias.name:
                        scope.export(target, branch.platforms)
            case ast.ImportFrom(module=relative, names=aliases, level=level):
                source = self._absolute(module, relative, level)
                for alias in aliases:
                    self._bind_import(scope, source, alias, branch.platforms)
            case (
                ast.Assign(targets=[ast.Name("__all__")], value=value)
                | ast.AnnAssign(target=ast.Name("__all__"), value=value)
                | ast.AugAssign(target=ast.Name("__all__"), value=value)
            ):
                if value:
                    scope.listed = (scope.listed or set()) | set(ast.literal_eval(value))
            case ast.Assign([ast.Name(name)], ast.Call(callee)) if ast.unparse(callee).endswith(TYPE_VARIABLES):
                scope.defined.add(name)
                scope.type_variables.add(name)
                if not name.startswith("_"):
                    scope.export(name, branch.platforms)
            case statement if defined := bound_name(statement):
                scope.defined.add(defined)
                scope.export(defined, branch.platforms)

    def _bind_import(self, scope: Scope, source: str, alias: ast.alias, platforms: frozenset[str]) -> None:
        if alias.name == "__all__":
            scope.listed = (scope.listed or set()) | (self.of(source).listed or set())
            return
        names = {alias.name: platforms}
        if alias.name == "*":
            other = self.of(source)
            names = {
                name: platforms & where
                for name, where in other.exported.items()
                if (not name.startswith("_") if other.listed is None else name in other.listed) and platforms & where
            }
        for name, where in names.items():
            local = alias.asname or name
            if local not in scope.imports or "linux" in where:
                scope.imports[local] = Import(source, name)
            if alias.name in ("*", alias.asname):
                scope.export(local, where)

    def _absolute(self, module: str, relative: str | None, level: int) -> str:
        parts = module.split(".")
        package = parts[: len(parts) - level + (module in self._snapshot.packages)] if level else []
        return ".".join(package + ([relative] if relative else []))
