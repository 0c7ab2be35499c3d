"""Keeps the names in `typing` subscriptable in every version, whatever they stand for."""

from collections.abc import Mapping

from .comparison import Timeline
from .interpreters import SUBSCRIPT
from .lookup import Hierarchy, resolve, subscripted
from .model import Class, Library, Value
from .signatures import CLASS_GETITEM


def is_always_generic(timeline: Timeline, libraries: Mapping[int, Library]) -> bool:
    """Typeshed declares the classes of `collections.abc` in `typing`, so one class would need two dates."""
    if timeline.item != SUBSCRIPT or len(timeline.place) != 2:
        return False
    library = libraries[max(timeline.facts)]
    cls = resolve(library, *timeline.place)
    return "typing" in library and any(cls is entry for entry in library["typing"].names.values())


def keep_typing_generic(libraries: Mapping[int, Library]) -> None:
    """`typing.Pattern[str]` has always worked, although it is `re.Pattern`, which could not be subscripted."""
    having = [library for library in libraries.values() if "typing" in library]
    dated = {name for library in having for name in library["typing"].names if can_subscript(library, name)}
    for library in having:
        names = library["typing"].names
        for name in sorted(dated & names.keys()):
            entry, cls = names[name], resolve(library, "typing", name)
            if not isinstance(cls, Class) or can_subscript(library, name):
                continue
            if isinstance(entry, Value):
                cls = names[name] = Class((subscripted(entry.value, cls),))
            cls.members[SUBSCRIPT] = CLASS_GETITEM


def can_subscript(library: Library, name: str) -> bool:
    cls = resolve(library, "typing", name)
    return isinstance(cls, Class) and Hierarchy(library).member(cls, SUBSCRIPT) is not None
