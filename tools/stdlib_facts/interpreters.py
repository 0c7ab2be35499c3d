"""Asks real interpreters what they have."""

import hashlib
import json
import os
import re
import subprocess
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import Enum, auto
from pathlib import Path
from typing import Any

from . import signatures
from .inventory import Level, Place
from .model import UNKNOWN, VERSIONS, Class, Entry, Kind, Library, Parameter, Value, is_public

PROBE = Path(__file__).with_name("probe.py")
PYENV = Path(os.environ.get("PYENV_ROOT", Path.home() / ".pyenv"), "versions")
SUBSCRIPT = "__class_getitem__"
Json = Mapping[str, Any]


class Seen(Enum):
    PRESENT = auto()
    STORED = auto()  # there, but with no proof of when it came: an instance's attribute, or a placeholder
    ABSENT = auto()
    UNKNOWN = auto()


@dataclass(frozen=True)
class Sighting:
    """What an interpreter shows of one place."""

    present: frozenset[str]
    offered: frozenset[str]  # those of them that belong in the facts even when typeshed has not heard of them
    is_open: bool = False
    stored: frozenset[str] = frozenset()
    doubtful: tuple[frozenset[str], ...] = ()
    absent: frozenset[str] = frozenset()  # certainly, although the place is open

    def of(self, item: str) -> Seen:
        if item in self.present or item in self.stored:
            return Seen.PRESENT if item in self.present else Seen.STORED
        if item not in self.absent and (self.is_open or any(item in names for names in self.doubtful)):
            return Seen.UNKNOWN
        return Seen.ABSENT


class Interpreter:
    def __init__(self, report: Json, asked: Mapping[str, list[str]]) -> None:
        self._modules: Json = report["modules"]
        self._missing = frozenset(report["missing"])
        self._mentioned = {module: frozenset(names) for module, names in report["mentioned"].items()}
        self._asked = asked

    def sightings(self, level: Level) -> dict[Place, Sighting]:
        if level is Level.MODULES:
            present = frozenset(self._modules)
            return {(): Sighting(present, frozenset(filter(is_public, present)), True, absent=self._missing)}
        if level is Level.NAMES:
            return {(module,): self._names(module) for module in self._modules}
        return dict(self._members() if level is Level.MEMBERS else self._keywords())

    def listed(self, module: str) -> frozenset[str] | None:
        names = self._modules.get(module, {}).get("all")
        return None if names is None else frozenset(names)

    def declaration(self, place: Place, name: str) -> Entry | None:
        """As much of a declaration as run time shows: no types."""
        names = self._modules.get(place[0], {}).get("names", {})
        if len(place) > 1:
            members = names.get(place[1], {}).get("members", {})
            if name == SUBSCRIPT:
                return signatures.CLASS_GETITEM
            if name not in members:
                return None
            return function(members[name], signatures.RECEIVER) if members[name] else Value(value=UNKNOWN)
        match names.get(name):
            case {"kind": "class", "bases": bases, "open": is_open}:
                fallback = {"__getattr__": function(None, signatures.RECEIVER)} if is_open else {}
                return Class(tuple(bases), members=fallback)
            case {"kind": "function", "call": call}:
                return function(call)
        return Value(value=UNKNOWN) if name in names else None

    def _names(self, module: str) -> Sighting:
        names = self._modules[module]["names"]
        offered = frozenset(name for name, entry in names.items() if entry["offered"] and is_public(name))
        doubtful = self._mentioned.get(module, frozenset()).union(self._modules[module]["bound"])
        absent = frozenset(self._asked.get(module, ())) - doubtful
        return Sighting(frozenset(names), offered, self._modules[module]["open"], doubtful=(doubtful,), absent=absent)

    def _entries(self) -> Iterator[tuple[Place, Json]]:
        return (((m, name), entry) for m, content in self._modules.items() for name, entry in content["names"].items())

    def _members(self) -> Iterator[tuple[Place, Sighting]]:
        for place, entry in self._entries():
            if entry["kind"] == "class":
                present = frozenset(entry["members"]).difference(entry["placeholders"])
                offered = frozenset(name for name in present if is_public(name) or name == SUBSCRIPT)
                doubtful = tuple(self._mentioned.get(module, frozenset()) for module in entry["modules"])
                stored = frozenset(entry["stored"] + entry["placeholders"])
                yield place, Sighting(present, offered, entry["open"], stored, doubtful, frozenset([SUBSCRIPT]))

    def _keywords(self) -> Iterator[tuple[Place, Sighting]]:
        for place, entry in self._entries():
            calls = [(place, entry.get("call")), *(((*place, m), call) for m, call in entry.get("members", {}).items())]
            for callee, call in calls:
                if call:
                    keywords = frozenset(call["keywords"])
                    yield callee, Sighting(keywords, frozenset(filter(is_public, keywords)), call["open"])


def function(call: Json | None, *receiver: Parameter) -> Entry:
    keywords = [Parameter(name, Kind.KEYWORD, True) for name in (call["keywords"] if call else ())]
    rest = [signatures.ANY_KEYWORD] if not call or call["open"] else []
    return signatures.with_parameters(*receiver, signatures.ANY_POSITIONAL, *keywords, *rest)


def find(folder: Path) -> dict[int, Path]:
    """The latest patch release of each version, in a folder laid out as pyenv's is."""
    found = (re.fullmatch(r"3\.(\d+)\.(\d+)", path.name) for path in folder.glob("3.*"))
    releases = sorted((int(name[1]), int(name[2])) for name in found if name and int(name[1]) in VERSIONS)
    if not releases:
        raise SystemExit(f"{folder} holds no Python from 3.{VERSIONS[0]} to 3.{VERSIONS[-1]}")
    return {minor: folder / f"3.{minor}.{patch}/bin/python" for minor, patch in releases}


def probe_all(folder: Path, libraries: Mapping[int, Library], work: Path) -> dict[int, Interpreter]:
    names: dict[str, set[str]] = {}
    for library in libraries.values():
        for module, content in library.items():
            names.setdefault(module, set()).update(content.names)
    asked = {module: sorted(names[module]) for module in sorted(names)}
    return {version: Interpreter(probe(python, asked, work), asked) for version, python in find(folder).items()}


def probe(python: Path, asked: Mapping[str, list[str]], work: Path) -> Any:
    question = json.dumps(asked).encode()
    kept = work / f"probe-{hashlib.sha256(bytes(python) + PROBE.read_bytes() + question).hexdigest()[:16]}.json"
    if not kept.exists():
        work.mkdir(parents=True, exist_ok=True)
        command = [str(python), "-I", "-S", "-B", str(PROBE)]
        kept.write_bytes(subprocess.run(command, input=question, stdout=subprocess.PIPE, check=True).stdout)
    return json.loads(kept.read_bytes())
