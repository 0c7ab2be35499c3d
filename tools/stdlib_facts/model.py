"""What one Python's standard library declares.

Types and values are terms: strings in the facts file's own notation, with every name spelt `module:Name`.
"""

from __future__ import annotations

from dataclasses import dataclass, field, replace
from enum import Enum

# Minor versions of Python 3. The first stands for every earlier one too, and the last for every later one.
VERSIONS = range(6, 16)
UNKNOWN = "?"
SETTER = ".setter"
QUOTED = r"'[^']*'"


class Kind(Enum):
    """A parameter's kind, as the prefix that the facts file gives its name."""

    POSITIONAL = "/"
    ORDINARY = ""
    STAR = "*"
    KEYWORD = "="
    DOUBLE_STAR = "**"


@dataclass(frozen=True)
class Parameter:
    name: str
    kind: Kind
    has_default: bool = False
    annotation: str = ""


@dataclass(frozen=True)
class Signature:
    parameters: tuple[Parameter, ...]
    returns: str = ""
    decorators: tuple[str, ...] = ()
    is_async: bool = False


@dataclass(frozen=True)
class Function:
    """One definition, a set of overloads, or a property with its setter."""

    signatures: tuple[Signature, ...]

    def is_decorated(self, decorator: str) -> bool:
        return decorator in self.signatures[0].decorators


@dataclass(frozen=True)
class Value:
    """A variable; without an annotation, an alias or a re-export."""

    annotation: str = ""
    value: str = ""


@dataclass(eq=False)
class Class:
    bases: tuple[str, ...] = ()
    metaclass: str = ""
    decorators: tuple[str, ...] = ()
    members: Table = field(default_factory=dict)


Entry = Function | Value | Class
Table = dict[str, Entry]


@dataclass
class Module:
    names: Table = field(default_factory=dict)
    listed: frozenset[str] | None = None  # its `__all__`


Library = dict[str, Module]


def copy_entry(entry: Entry) -> Entry:
    return replace(entry, members=copy_table(entry.members)) if isinstance(entry, Class) else entry


def copy_table(table: Table) -> Table:
    return {name: copy_entry(entry) for name, entry in table.items()}


def copy_module(module: Module) -> Module:
    return Module(copy_table(module.names), module.listed)


def is_private(name: str) -> bool:
    return name.startswith("_") and not name.endswith("__")


def is_public(dotted: str) -> bool:
    return not any(part.startswith("_") for part in dotted.split("."))
