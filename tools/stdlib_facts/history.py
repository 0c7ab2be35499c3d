"""Builds every version's library from snapshots that each know only a few versions.

Snapshots are never compared with one another, since they differ mostly by corrections. The newest is read for each
version that it knows. An earlier library is then the next one up, with the changes that a single older snapshot
shows between the two versions.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from .inventory import Inventory, Level, Place, Verdict, keywords, take
from .lookup import resolve
from .model import VERSIONS, Class, Entry, Function, Library, Table, Value, copy_entry, copy_module, is_private
from .reconcile import Reconciler
from .stubs import is_deprecated_in, read_library
from .typeshed import Snapshot


@dataclass
class History:
    libraries: dict[int, Library] = field(default_factory=dict)
    # The (module, name) pairs that typeshed places on other platforms than Linux only.
    foreign: dict[int, set[tuple[str, str]]] = field(default_factory=dict)


def build(snapshots: Mapping[int, Snapshot]) -> History:
    """Each snapshot is given under the oldest version that it knows."""
    history = History()
    for version in reversed(VERSIONS):
        oldest = max(first for first in snapshots if first <= version)
        library, history.foreign[version] = read_library(snapshots[oldest], version)
        if oldest != max(snapshots):
            after, _ = read_library(snapshots[oldest], version + 1)
            library = step_back(history.libraries[version + 1], after, library)
            for content in library.values():
                drop_later_deprecations(content.names, version)
        history.libraries[version] = library
    return history


def step_back(later: Library, after: Library, before: Library) -> Library:
    """Undoes in `later` what changed from `before` to `after`."""
    library = {module: copy_module(content) for module, content in later.items()}
    for module in sorted(library.keys() & after.keys() & before.keys()):
        for name in before[module].names:
            old, new = resolve(before, module, name), resolve(after, module, name)
            restore(library[module].names, name, new, old, resolve(library, module, name), before[module].names[name])
        if before[module].listed is None and after[module].listed is not None:
            library[module].listed = None
        elif (listed := library[module].listed) is not None:
            was, became = before[module].listed or frozenset(), after[module].listed or frozenset()
            library[module].listed = listed - (became - was) | (was - became)
    reconciler = Reconciler(library, [before, later])
    for level in Level:
        verdicts = undo(take(later, level), take(after, level), take(before, level), level)
        if level is Level.NAMES:
            verdicts = {place: keep_private_types(later, place[0], verdict) for place, verdict in verdicts.items()}
        reconciler.apply(level, verdicts)
    return library


def undo(later: Inventory, after: Inventory, before: Inventory, level: Level) -> dict[Place, Verdict]:
    verdicts = {}
    for place, listing in later.items():
        if place in after and place in before:
            removed = before[place].items - after[place].items
            added = frozenset[str]() if before[place].is_open else after[place].items - before[place].items
            verdicts[place] = Verdict(listing.items - added | removed, added)
        elif level is Level.NAMES:
            # A module that the snapshot forgot keeps its names. A class that it forgot follows its bases.
            verdicts[place] = Verdict(listing.items, frozenset())
    return verdicts


def keep_private_types(library: Library, module: str, verdict: Verdict) -> Verdict:
    """A stub's private aliases and classes come and go with its own needs."""
    kept = {n for n in verdict.absent if is_private(n) and not isinstance(resolve(library, module, n), Function)}
    return verdict._replace(absent=verdict.absent - kept)


def restore(table: Table, name: str, new: Entry | None, old: Entry | None, current: Entry | None, spelt: Entry) -> None:
    """Takes the old declaration where it changed in more than existence. `spelt` is that, or an alias of it."""
    if not (old and new and current) or old == new:
        return
    if isinstance(old, Class) and isinstance(new, Class):
        if isinstance(current, Class):
            restore_class(current, new, old)
    elif isinstance(old, Function) and isinstance(new, Function):
        if table[name] is current and (current == new or keywords([old], False) != keywords([new], False)):
            table[name] = old
    elif current == new or type(old) is not type(new):
        table[name] = copy_entry(old if isinstance(spelt, Value) and isinstance(old, Function) else spelt)


def restore_class(current: Class, new: Class, old: Class) -> None:
    if current.bases == new.bases:
        current.bases = old.bases
    if current.decorators == new.decorators:
        current.decorators = old.decorators
    for name, member in old.members.items():
        restore(current.members, name, new.members.get(name), member, current.members.get(name), member)


def drop_later_deprecations(table: Table, version: int) -> None:
    def applying(decorators: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(d for d in decorators if not d.startswith("typing:deprecated") or is_deprecated_in(d, version))

    for name, entry in table.items():
        if isinstance(entry, Class):
            entry.decorators = applying(entry.decorators)
            drop_later_deprecations(entry.members, version)
        elif isinstance(entry, Function) and any(signature.decorators for signature in entry.signatures):
            table[name] = Function(tuple(replace(s, decorators=applying(s.decorators)) for s in entry.signatures))
