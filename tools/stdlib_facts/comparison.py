"""Sets what the facts say of each item, version by version, beside what the interpreters show."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from . import inventory
from .interpreters import SUBSCRIPT, Interpreter, Seen
from .inventory import Level, Place
from .model import VERSIONS, Library, is_public


@dataclass(frozen=True)
class Timeline:
    place: Place
    item: str
    facts: Mapping[int, bool]  # for the versions in which the facts have its place
    seen: Mapping[int, Seen]  # for every version
    is_offered: bool
    swallowed: frozenset[int] = frozenset()  # the versions in which the facts let a `**kwargs` take it

    @property
    def is_dated(self) -> bool:
        return len(set(self.facts.values())) > 1

    @property
    def is_public(self) -> bool:
        """A private module or class counts when it is the place: public names are often its aliases or heirs."""
        path = (*self.place, self.item)
        return self.item == SUBSCRIPT or is_public(".".join(path if len(path) <= 2 else path[2:]))

    @property
    def before_arrival(self) -> list[int]:
        """The versions that the interpreters prove too old for it."""
        first = self.first_seen
        if first is None or self.seen[first] is not Seen.PRESENT:
            return []
        last_absent = max((v for v in VERSIONS if v < first and self.seen[v] is Seen.ABSENT), default=0)
        return [version for version in VERSIONS if version <= last_absent]

    @property
    def first_seen(self) -> int | None:
        return next((version for version in VERSIONS if self.is_seen(version)), None)

    def is_seen(self, version: int) -> bool:
        return self.seen[version] in (Seen.PRESENT, Seen.STORED)

    def describe(self, level: Level) -> str:
        name = ".".join(self.place) + (f"({self.item}=)" if level is Level.KEYWORDS else f".{self.item}")
        marks = {True: "+", False: "-", None: " ", Seen.PRESENT: "+", Seen.STORED: "s", Seen.ABSENT: "-"}
        facts = "".join(marks[self.facts.get(version)] for version in VERSIONS)
        seen = "".join(marks.get(self.seen[version], "?") for version in VERSIONS)
        return f"facts [{facts}] seen [{seen}] {name.lstrip('.')}"


def compare(
    libraries: Mapping[int, Library], interpreters: Mapping[int, Interpreter], level: Level
) -> Iterator[Timeline]:
    """Leaves out the items that every version of the facts has and no interpreter lacks."""
    inventories = {version: inventory.take(library, level) for version, library in libraries.items()}
    sightings = {version: interpreter.sightings(level) for version, interpreter in interpreters.items()}
    for place in sorted({place for listings in inventories.values() for place in listings}):
        listings = {version: taken[place] for version, taken in inventories.items() if place in taken}
        shown = {version: taken[place] for version, taken in sightings.items() if place in taken}
        offered = frozenset[str]().union(*(sighting.offered for sighting in shown.values()))
        known = [listing.items for listing in listings.values()]
        settled = frozenset.intersection(*known, *(sighting.present for sighting in shown.values()))
        swallowed = frozenset(version for version, listing in listings.items() if listing.is_open)
        for item in sorted(offered.union(*known) - settled):
            facts = {version: item in listing.items for version, listing in listings.items()}
            seen = {version: shown[version].of(item) if version in shown else Seen.UNKNOWN for version in VERSIONS}
            yield Timeline(place, item, facts, seen, item in offered, swallowed)
