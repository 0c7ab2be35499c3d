"""Changes a library until it agrees with verdicts on what exists. Where two verdicts conflict, presence wins."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence

from . import signatures
from .inventory import Level, Place, Verdict, keywords
from .lookup import SPECIAL_BASES, Hierarchy, locate, resolve, resolve_base, subscripted
from .model import Class, Entry, Function, Library, Module, Table, Value, copy_entry, copy_module, is_private, is_public

Verdicts = Mapping[Place, Verdict]
Inventor = Callable[[Place, str], Entry]


class Reconciler:
    def __init__(self, library: Library, donors: Sequence[Library], invent: Inventor | None = None) -> None:
        """A missing declaration is copied from the first donor that has it, else invented."""
        self._library = library
        self._donors = donors
        self._invent = invent

    def apply(self, level: Level, verdicts: Verdicts) -> None:
        match level:
            case Level.MODULES:
                self._modules(verdicts.get((), Verdict(frozenset(), frozenset())))
            case Level.NAMES:
                self._names(verdicts)
                self._supply_private_types()
                self._drop_missing_bases()
            case Level.MEMBERS:
                self._members(verdicts)
            case Level.KEYWORDS:
                self._keywords(verdicts)

    def _modules(self, verdict: Verdict) -> None:
        for module in verdict.absent:
            self._library.pop(module, None)
        for module in sorted(verdict.present - self._library.keys()):
            self._library[module] = copy_module(next((d[module] for d in self._donors if module in d), Module()))

    def _names(self, verdicts: Verdicts) -> None:
        known = [(place[0], verdict) for place, verdict in verdicts.items() if place[0] in self._library]
        for module, verdict in known:
            for name in verdict.absent:
                self._library[module].names.pop(name, None)
        missing = [(m, name) for m, v in known for name in sorted(v.present) if not resolve(self._library, m, name)]
        # First as a donor spells it, which may be an alias; then, where that leads nowhere, the definition itself.
        for module, name in missing:
            if entry := next((d[module].names[name] for d in self._donors if resolve(d, module, name)), None):
                self._library[module].names[name] = copy_entry(entry)
        for module, name in missing:
            if not resolve(self._library, module, name):
                donated = next(filter(None, (resolve(donor, module, name) for donor in self._donors)), None)
                self._add(self._library[module].names, (module,), name, donated)

    def _supply_private_types(self) -> None:
        """Brings the private aliases and classes that copied declarations mention."""
        pending: list[Entry] = [entry for content in self._library.values() for entry in content.names.values()]
        seen: set[str] = set()
        while pending:
            terms = set(terms_of(pending.pop())) - seen
            seen |= terms
            for module, name in sorted({found for term in terms for found in re.findall(r"([\w.]+):(\w+)", term)}):
                is_helper = is_private(name) or module.startswith("_typeshed")
                if is_helper and module in self._library and name not in self._library[module].names:
                    if entry := next(filter(None, (resolve(donor, module, name) for donor in self._donors)), None):
                        self._library[module].names[name] = copy_entry(entry)
                        pending.append(entry)

    def _drop_missing_bases(self) -> None:
        for content in self._library.values():
            for entry in content.names.values():
                if isinstance(entry, Class):
                    entry.bases = tuple(
                        base for base in entry.bases if SPECIAL_BASES.match(base) or resolve_base(self._library, base)
                    )

    def _members(self, verdicts: Verdicts) -> None:
        hierarchy = Hierarchy(self._library)
        judged = list(self._classes(verdicts, hierarchy))
        needed: defaultdict[Class, set[str]] = defaultdict(set)
        for _, cls, verdict in judged:
            needed[cls] |= verdict.present
        inherited: defaultdict[Class, set[str]] = defaultdict(set)
        for cls, names in needed.items():
            for ancestor in hierarchy.order(cls):
                inherited[ancestor] |= names & ancestor.members.keys()
        for _, cls, verdict in judged:
            for ancestor in hierarchy.order(cls):
                # A base class loses a member only when it and all its other heirs can spare it.
                for name in verdict.absent - (needed[cls] if ancestor is cls else inherited[ancestor]):
                    ancestor.members.pop(name, None)
        for _, cls, verdict in judged:
            self._drop_pretended_bases(cls, set(filter(is_public, verdict.absent - needed[cls])), hierarchy)
        hierarchy = Hierarchy(self._library)
        donors = [(donor, Hierarchy(donor)) for donor in self._donors]
        for place, cls, verdict in judged:
            for name in sorted(verdict.present - hierarchy.members(cls).keys()):
                twins = ((resolve(donor, *place), order) for donor, order in donors)
                found = (order.member(twin, name) for twin, order in twins if isinstance(twin, Class))
                self._add(cls.members, place, name, next(filter(None, found), None))

    def _drop_pretended_bases(self, cls: Class, absent: set[str], hierarchy: Hierarchy) -> None:
        """Stubs derive a class from `IO` or the like even when it has only some of its members."""
        for base in cls.bases if absent else ():
            entry = resolve_base(self._library, base) if base.startswith("typing:") else None
            if isinstance(entry, Class) and absent & hierarchy.members(entry).keys():
                generic = subscripted("typing:Generic", cls)
                others = [other for other in cls.bases if other != base and not other.startswith("typing:Generic")]
                cls.bases = (*others, generic) if "[" in generic else tuple(others)

    def _keywords(self, verdicts: Verdicts) -> None:
        hierarchy = Hierarchy(self._library)
        functions: dict[tuple[int, str], tuple[Table, list[Verdict]]] = {}
        for place, verdict in verdicts.items():
            home = locate(self._library, *place) if len(place) == 2 else None
            if home and isinstance(home[0][home[1]], Function):
                functions.setdefault((id(home[0]), home[1]), (home[0], []))[1].append(verdict)
        for (_, name), (table, all_verdicts) in functions.items():
            if isinstance(function := table[name], Function):
                table.update(conform({name: function}, all_verdicts, is_method=False))

        methods: defaultdict[tuple[Class, Place], list[Verdict]] = defaultdict(list)
        for place, cls, verdict in self._classes(verdicts, hierarchy):
            methods[cls, place[2:]].append(verdict)
        for (cls, member), all_verdicts in methods.items():
            if not member and (constructors := hierarchy.constructors(cls)) is not None:
                bare = signatures.with_parameters(signatures.RECEIVER, signatures.ANY_POSITIONAL)
                cls.members.update(conform(constructors or {"__init__": bare}, all_verdicts, is_method=True))
            elif member and isinstance(method := hierarchy.member(cls, member[0]), Function):
                cls.members.update(conform({member[0]: method}, all_verdicts, is_method=True))

    def _classes(self, verdicts: Verdicts, hierarchy: Hierarchy) -> Iterator[tuple[Place, Class, Verdict]]:
        """Base classes come first, so that their heirs need no copy of what is mended there."""
        entries = ((place, resolve(self._library, *place[:2])) for place in verdicts)
        classes = [(place, entry) for place, entry in entries if isinstance(entry, Class)]
        for place, cls in sorted(classes, key=lambda pair: (len(hierarchy.order(pair[1])), pair[0])):
            yield place, cls, verdicts[place]

    def _add(self, table: Table, place: Place, name: str, donated: Entry | None) -> None:
        if donated:
            table[name] = copy_entry(donated)
        elif self._invent:
            table[name] = self._invent(place, name)


def conform(functions: Mapping[str, Function], verdicts: Sequence[Verdict], is_method: bool) -> dict[str, Function]:
    """The functions as they must be rewritten; nothing when they already agree."""
    present = frozenset[str]().union(*(verdict.present for verdict in verdicts))
    absent = frozenset[str]().union(*(verdict.absent for verdict in verdicts)) - present
    now = keywords(functions.values(), is_method)
    if present <= now.items and not absent & now.items and not (absent and now.is_open):
        return {}
    return {name: signatures.edit(function, present, absent, bool(absent)) for name, function in functions.items()}


def terms_of(entry: Entry) -> Iterator[str]:
    match entry:
        case Value(annotation, value):
            yield from (annotation, value)
        case Function(all_signatures):
            for signature in all_signatures:
                yield signature.returns
                yield from (parameter.annotation for parameter in signature.parameters)
        case Class(bases, metaclass, _, members):
            yield from (*bases, metaclass)
            for member in members.values():
                yield from terms_of(member)
