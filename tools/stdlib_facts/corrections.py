"""Corrects typeshed's dates from what the interpreters show."""

from collections import defaultdict
from collections.abc import Callable, Container, Mapping

from .comparison import Timeline, compare
from .history import History
from .interpreters import SUBSCRIPT, Interpreter, Seen
from .inventory import Level, Place, Verdict, take
from .model import UNKNOWN, VERSIONS, Entry, Library, Value, is_public
from .reconcile import Reconciler
from .subscripts import is_always_generic, keep_typing_generic

Log = Callable[[str], None]
Changes = Mapping[Place, Mapping[str, bool]]


def correct(history: History, interpreters: Mapping[int, Interpreter], log: Log) -> None:
    libraries = history.libraries
    for level in Level:
        changes: defaultdict[int, defaultdict[Place, dict[str, bool]]] = defaultdict(lambda: defaultdict(dict))
        for timeline in compare(libraries, interpreters, level):
            decided = {} if is_always_generic(timeline, libraries) else decide(timeline, level)
            name = (*timeline.place, timeline.item)[:2]
            # The interpreters run on Linux, and cannot tell that another platform lacks something.
            decided = {v: exists for v, exists in decided.items() if exists or name not in history.foreign[v]}
            for version, exists in decided.items():
                changes[version][timeline.place][timeline.item] = exists
            if decided:
                log(timeline.describe(level))
        for version, library in libraries.items():
            nearest = sorted(VERSIONS, key=lambda other: (abs(other - version), -other))
            donors = [libraries[other] for other in nearest[1:]]
            invent = Inventor([interpreters[other] for other in nearest if other in interpreters])
            seen = interpreters[version].sightings(level) if version in interpreters else {}
            Reconciler(library, donors, invent).apply(level, verdicts(library, level, changes[version], seen))
    keep_typing_generic(libraries)
    for version, interpreter in interpreters.items():
        for module, content in libraries[version].items():
            if (listed := interpreter.listed(module)) is not None:
                content.listed = listed | (content.listed or frozenset())


def decide(timeline: Timeline, level: Level) -> dict[int, bool]:
    """Whether the item exists, for the versions in which the facts are wrong about it."""
    facts, seen = timeline.facts, timeline.seen
    if timeline.first_seen is None:
        return {}
    too_old = timeline.before_arrival if timeline.is_public else []
    if not any(facts.values()):
        # An undated keyword that the facts lack is reported nowhere, so it need not be added.
        is_wanted = timeline.is_offered and (timeline.item == SUBSCRIPT or all(map(is_public, timeline.place)))
        if not is_wanted or (level is Level.KEYWORDS and not too_old):
            return {}
    decided = {version: True for version in VERSIONS if timeline.is_seen(version) and not facts.get(version, True)}
    # Where typeshed is shown wrong, it is not trusted for the neighbouring versions that no interpreter settles.
    for versions, step in ((VERSIONS, -1), (reversed(VERSIONS), 1)):
        for version in versions:
            if decided.get(version + step) and seen[version] is Seen.UNKNOWN and not facts.get(version):
                decided[version] = True
    for version in too_old:
        decided.pop(version, None)
        if facts.get(version) or version in timeline.swallowed and seen[version] is Seen.ABSENT:
            decided[version] = False
    return {version: exists for version, exists in decided.items() if version in facts}


def verdicts(library: Library, level: Level, changes: Changes, seen: Container[Place]) -> dict[Place, Verdict]:
    """All else stays, even an alias or an heir of what goes, except in a class that no interpreter has shown."""
    result = {}
    for place, listing in take(library, level).items():
        if level is Level.NAMES or place in seen or place in changes:
            changed = changes.get(place, {})
            absent = frozenset(item for item, exists in changed.items() if not exists)
            result[place] = Verdict(listing.items.union(changed) - absent, absent)
    return result


class Inventor:
    """Declares what typeshed has never heard of, as the nearest interpreter that has it shows it."""

    def __init__(self, interpreters: list[Interpreter]) -> None:
        self._interpreters = interpreters

    def __call__(self, place: Place, name: str) -> Entry:
        found = (interpreter.declaration(place, name) for interpreter in self._interpreters)
        return next(filter(None, found), Value(value=UNKNOWN))
