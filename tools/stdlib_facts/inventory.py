"""Lists what a library offers to its users, wherever it is declared.

Stubs and interpreters are compared in this form, so a member that moves to a base class, or a class that moves to
another module, makes no difference.
"""

from collections.abc import Iterable, Iterator
from enum import Enum
from typing import NamedTuple

from .lookup import Hierarchy, resolve
from .model import Class, Function, Kind, Library


class Level(Enum):
    """Each level's places are the items of those before it."""

    MODULES = "modules"  # of ()
    NAMES = "names"  # of (module,)
    MEMBERS = "members"  # of (module, class)
    KEYWORDS = "keywords"  # of (module, function or class) and (module, class, method)


Place = tuple[str, ...]


class Listing(NamedTuple):
    items: frozenset[str]
    is_open: bool = False  # anything else may be there too


class Verdict(NamedTuple):
    """What a place must and must not offer."""

    present: frozenset[str]
    absent: frozenset[str]


Inventory = dict[Place, Listing]


def take(library: Library, level: Level) -> Inventory:
    if level is Level.MODULES:
        return {(): Listing(frozenset(library))}
    if level is Level.NAMES:
        return {
            (module,): Listing(frozenset(name for name in content.names if resolve(library, module, name)))
            for module, content in library.items()
        }
    return dict(members_in(library) if level is Level.MEMBERS else keywords_in(library))


def members_in(library: Library) -> Iterator[tuple[Place, Listing]]:
    hierarchy = Hierarchy(library)
    for module, content in library.items():
        for name in content.names:
            if isinstance(entry := resolve(library, module, name), Class):
                yield (module, name), Listing(frozenset(hierarchy.members(entry)))


def keywords_in(library: Library) -> Iterator[tuple[Place, Listing]]:
    hierarchy = Hierarchy(library)
    methods: dict[int, Listing] = {}
    for module, content in library.items():
        for name in content.names:
            entry = resolve(library, module, name)
            if isinstance(entry, Function):
                yield (module, name), keywords([entry], is_method=False)
            if not isinstance(entry, Class):
                continue
            if (constructors := hierarchy.constructors(entry)) is not None:
                yield (module, name), keywords(constructors.values(), is_method=True)
            for member, method in hierarchy.members(entry).items():
                if isinstance(method, Function) and takes_keywords(member, method):
                    if id(method) not in methods:
                        methods[id(method)] = keywords([method], is_method=True)
                    yield (module, name, member), methods[id(method)]


def takes_keywords(name: str, method: Function) -> bool:
    """Python itself calls the special methods, by position; constructors are listed under their class."""
    return (not name.startswith("__") or name == "__call__") and not method.is_decorated("builtins:property")


def keywords(functions: Iterable[Function], is_method: bool) -> Listing:
    parameters = [
        parameter
        for function in functions
        for signature in function.signatures
        for parameter in signature.parameters[is_method and not function.is_decorated("builtins:staticmethod") :]
    ]
    named = frozenset(parameter.name for parameter in parameters if parameter.kind in (Kind.ORDINARY, Kind.KEYWORD))
    return Listing(named, any(parameter.kind is Kind.DOUBLE_STAR for parameter in parameters))
