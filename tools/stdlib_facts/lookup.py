"""Follows aliases and base classes in a library."""

import re
from collections.abc import Iterable, Sequence

from .model import Class, Entry, Function, Library, Table, Value

REFERENCE = re.compile(r"([\w.]+):(\w+)(?:\[.*\])?")
CONSTRUCTORS = ("__init__", "__new__")
# Bases that mean something to a checker by name, whether or not this Python has them.
SPECIAL_BASES = re.compile(r"typing:(Generic|Protocol|NamedTuple|TypedDict|Any)\b")


def locate(library: Library, module: str, name: str) -> tuple[Table, str] | None:
    """Where a name is defined, past any aliases; None when it is missing, or an alias leads nowhere."""
    for _ in range(20):
        table = library[module].names if module in library else {}
        entry = table.get(name)
        target = REFERENCE.fullmatch(entry.value) if isinstance(entry, Value) and not entry.annotation else None
        if not target or "[" in target[0]:
            return (table, name) if entry else None
        module, name = target.groups()
    return None


def resolve(library: Library, module: str, name: str) -> Entry | None:
    place = locate(library, module, name)
    return place[0][place[1]] if place else None


def resolve_base(library: Library, term: str) -> Entry | None:
    reference = REFERENCE.fullmatch(term)
    entry = resolve(library, *reference.groups()) if reference else None
    if isinstance(entry, Value) and not entry.annotation and "[" in entry.value:
        return resolve_base(library, entry.value)
    return entry


class Hierarchy:
    """The classes' orders of resolution. It holds only while no class's bases change."""

    def __init__(self, library: Library) -> None:
        self._library = library
        self._orders: dict[Class, list[Class]] = {}
        root = resolve(library, "builtins", "object")
        self._root = [root] if isinstance(root, Class) else []

    def order(self, cls: Class) -> list[Class]:
        if cls not in self._orders:
            self._orders[cls] = [cls]
            bases = [resolve_base(self._library, base) for base in cls.bases]
            chain = [ancestor for base in bases if isinstance(base, Class) for ancestor in self.order(base)]
            # Keeping each class's last place puts a shared base after all that derive from it.
            self._orders[cls] = list(dict.fromkeys(reversed([cls, *chain, *self._root])))[::-1]
        return self._orders[cls]

    def members(self, cls: Class) -> Table:
        members: Table = {}
        for ancestor in reversed(self.order(cls)):
            members.update(ancestor.members)
        return members

    def member(self, cls: Class, name: str) -> Entry | None:
        return next((ancestor.members[name] for ancestor in self.order(cls) if name in ancestor.members), None)

    def constructors(self, cls: Class) -> dict[str, Function] | None:
        """Those of the nearest class that has any; None where fields or a metaclass decide the parameters."""
        for ancestor in self.order(cls):
            found = {name: own for name in CONSTRUCTORS if isinstance(own := ancestor.members.get(name), Function)}
            if found and ancestor not in self._root:
                return found
            if "dataclasses:dataclass" in ancestor.decorators or is_record(ancestor):
                return None
        return {}


def type_parameters(bases: Sequence[str]) -> Iterable[str]:
    declaring = [base for base in bases if base.startswith(("typing:Generic[", "typing:Protocol["))]
    return dict.fromkeys(re.findall(r"\$(\w+)", " ".join(declaring or bases)))


def subscripted(term: str, cls: Class) -> str:
    """The term with the class's type parameters as its arguments, if it has any."""
    variables = ",".join(f"${variable}" for variable in type_parameters(cls.bases))
    return f"{term}[{variables}]" if variables else term


def is_record(cls: Class) -> bool:
    return any(base.startswith(("typing:NamedTuple", "typing:TypedDict")) for base in cls.bases)
