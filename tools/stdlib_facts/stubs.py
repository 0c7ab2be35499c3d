"""Turns a snapshot's stubs into the library of one Python."""

import ast
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from .model import SETTER, UNKNOWN, Class, Entry, Function, Kind, Library, Module, Parameter, Signature, Table, Value
from .scopes import Branch, Scopes, bound_name, branches
from .typeshed import Snapshot

PROPERTIES = {"types:DynamicClassAttribute", "enum:_magic_enum_attr", "enum:property"}
RENAMED = {"warnings:deprecated": "typing:deprecated"} | dict.fromkeys(PROPERTIES, "builtins:property")
KEPT_DECORATORS = {
    "abc:abstractmethod",
    "builtins:classmethod",
    "builtins:property",
    "builtins:staticmethod",
    "contextlib:contextmanager",
    "dataclasses:dataclass",
    "functools:cached_property",
    "typing:final",
    "typing:type_check_only",
}
LAYOUT = {"__all__", "__slots__", "__match_args__"}
DEPRECATED_SINCE = re.compile(r"deprecated\b[^.;]*?\b(?:since|as of|(?<=deprecated )in) (?:Python )?3\.(\d+)", re.I)
# Messages that name no version, and the one in which Python began to warn.
UNDATED = {"Use timezone-aware objects": 12, "Testing an element": 12, "Use `ForwardRef.evaluate()`": 14}
# Marks by which typeshed gives advice about something that Python has no plan to remove.
MERE_ADVICE = re.compile(r"soft.deprecated|annotating the return type|considered a mistake", re.I)


def quote(text: str) -> str:
    return "'" + re.sub(r"[^ -~]|[%']", lambda found: "".join(f"%{b:02X}" for b in found[0].encode()), text) + "'"


def read_library(snapshot: Snapshot, version: int) -> tuple[Library, set[tuple[str, str]]]:
    """The library, and the (module, name) pairs in it that Linux lacks."""
    scopes = Scopes(snapshot, version)
    library: Library = {}
    foreign: set[tuple[str, str]] = set()
    for module in scopes.modules:
        scope = scopes.of(module)
        defined = Reader(scopes, module, version).table(scope.body)
        names: Table = {}
        for name, platforms in scope.exported.items():
            is_own = name in defined and name not in scope.type_variables
            names[name] = defined[name] if is_own else Value(value=scopes.member(module, name))
            if "linux" not in platforms:
                foreign.add((module, name))
        library[module] = Module(names, None if scope.listed is None else frozenset(scope.listed))
    return library, foreign


@dataclass(frozen=True)
class Reader:
    """Reads the body of a module or of a class."""

    scopes: Scopes
    module: str
    version: int
    owner: str = ""
    nested: frozenset[str] = field(default_factory=frozenset)  # the class's own names that an annotation can mean

    def table(self, body: Sequence[Branch]) -> Table:
        table: Table = {}
        for branch in body:
            name = bound_name(branch.statement)
            if name and name not in LAYOUT and (entry := self._entry(name, branch, table)):
                table[name] = merge(table[name], entry, "linux" in branch.platforms) if name in table else entry
        return table

    def _entry(self, name: str, branch: Branch, siblings: Table) -> Entry | None:
        match branch.statement:
            case ast.ClassDef() as node:
                return self._class(node, branch.platforms)
            case ast.FunctionDef(decorator_list=[*_, ast.Attribute(attr="deleter")]):
                return None
            case ast.FunctionDef() | ast.AsyncFunctionDef() as node:
                parameters, decorators = tuple(self._parameters(node.args)), self._decorators(node.decorator_list)
                is_async = isinstance(node, ast.AsyncFunctionDef)
                return Function((Signature(parameters, self._term(node.returns), decorators, is_async),))
            case ast.AnnAssign(annotation=annotation, value=value):
                declared = self._term(annotation)
                return Value("" if declared == "typing:TypeAlias" else declared, self._term(value))
            case ast.Assign(value=ast.Name(other)) if self.owner and isinstance(siblings.get(other), Function):
                return siblings[other]
            case ast.Assign(value=ast.Call(ast.Name("NewType"), [_, base])):
                return Class((self._term(base),))
            case ast.Assign(value=value):
                return Value(value=self._term(value))
        raise ValueError(f"{self.module}.{name} is bound in a new way")

    def _class(self, node: ast.ClassDef, platforms: frozenset[str]) -> Class:
        body = list(branches(node.body, self.version, platforms))
        nested = frozenset(branch.statement.name for branch in body if isinstance(branch.statement, ast.ClassDef))
        inside = replace(self, owner=f"{self.owner}{node.name}.", nested=nested)
        metaclass = next((keyword.value for keyword in node.keywords if keyword.arg == "metaclass"), None)
        bases = tuple(map(self._term, node.bases))
        return Class(bases, self._term(metaclass), self._decorators(node.decorator_list), inside.table(body))

    def _parameters(self, node: ast.arguments) -> Iterator[Parameter]:
        positional = node.posonlyargs + node.args
        # Before `/` could be written, stubs said the same with two leading underscores.
        marked = [end for end, arg in enumerate(positional, 1) if re.fullmatch(r"__\w*[^_]_?", arg.arg)]
        nameless = max([len(node.posonlyargs), *marked])
        for index, arg in enumerate(positional):
            kind = Kind.POSITIONAL if index < nameless else Kind.ORDINARY
            name = arg.arg[2:] if index + 1 in marked else arg.arg
            yield Parameter(name, kind, index >= len(positional) - len(node.defaults), self._term(arg.annotation))
        if node.vararg:
            yield Parameter(node.vararg.arg, Kind.STAR, False, self._term(node.vararg.annotation))
        for arg, default in zip(node.kwonlyargs, node.kw_defaults):
            yield Parameter(arg.arg, Kind.KEYWORD, default is not None, self._term(arg.annotation))
        if node.kwarg:
            yield Parameter(node.kwarg.arg, Kind.DOUBLE_STAR, False, self._term(node.kwarg.annotation))

    def _decorators(self, nodes: Sequence[ast.expr]) -> tuple[str, ...]:
        kept = []
        for node in nodes:
            term = self._term(node.func if isinstance(node, ast.Call) else node)
            term = RENAMED.get(term, term)
            match node:
                case ast.Attribute(attr="setter"):
                    kept.append(SETTER)
                case ast.Call(args=[ast.Constant(str(message))]) if term == "typing:deprecated":
                    if is_deprecated_in(message, self.version):
                        kept.append(f"{term}({quote(message.strip())})")
                case _ if term in KEPT_DECORATORS:
                    kept.append(term)
        return tuple(sorted(kept, key=lambda decorator: decorator == SETTER))

    def _term(self, node: ast.expr | None) -> str:
        match node:
            case None:
                return ""
            case ast.Name(name) if name in self.nested:
                return f"{self.module}:{self.owner}{name}"
            case ast.Name(name):
                return self.scopes.resolve(self.module, name)
            case ast.Attribute(value=value, attr=name):
                receiver = self._term(value)
                if receiver.endswith(":"):
                    return self.scopes.member(receiver[:-1], name)
                return f"{receiver}.{name}" if re.fullmatch(r"[\w.]+:[\w.]+", receiver) else UNKNOWN
            case ast.Subscript(value=value, slice=ast.Tuple(elts=[_, _, *_] as items)):
                return f"{self._term(value)}[{self._terms(items)}]"
            case ast.Subscript(value=value, slice=index):
                return f"{self._term(value)}[{self._term(index)}]"
            case ast.BinOp(left, ast.BitOr(), right):
                return f"{self._term(left)}|{self._term(right)}"
            case ast.List(elts=items):
                return f"[{self._terms(items)}]"
            case ast.Tuple(elts=items):
                return f"({self._terms(items)})"
            case ast.Call(callee, [], []):
                return f"{self._term(callee)}()"
            case ast.Constant(str(text)):
                return quote(text)
            case ast.Constant(bytes(data)):
                return "b" + quote(data.decode("latin-1"))
            case ast.Constant() | ast.UnaryOp(ast.USub(), ast.Constant()):
                return ast.unparse(node)
        return UNKNOWN

    def _terms(self, nodes: Sequence[ast.expr]) -> str:
        return ",".join(map(self._term, nodes))


def is_deprecated_in(message: str, version: int) -> bool:
    """Typeshed marks every version, and leaves the date to the message."""
    named = DEPRECATED_SINCE.search(message)
    since = int(named[1]) if named else next((minor for start, minor in UNDATED.items() if start in message), 0)
    return not MERE_ADVICE.search(message) and version >= since


def merge(earlier: Entry, later: Entry, later_is_linux: bool) -> Entry:
    """Joins overloads, and what different platforms declare under one name."""
    if isinstance(earlier, Function) and isinstance(later, Function):
        return Function(tuple(dict.fromkeys(earlier.signatures + later.signatures)))
    kept, other = (later, earlier) if later_is_linux else (earlier, later)
    if isinstance(kept, Class) and isinstance(other, Class):
        for name, member in other.members.items():
            kept.members[name] = merge(kept.members[name], member, False) if name in kept.members else member
    return kept
