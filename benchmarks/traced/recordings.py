"""The recorded calls: which library method each of some lines reached when a package's tests ran."""

from __future__ import annotations

import json
from dataclasses import dataclass
from pathlib import Path

DATA = Path(__file__).parent / "data"
FORMAT = 1

# Each of the first four rounds takes away a quarter of the methods, and the last takes away the keywords.
ROUNDS = 5


@dataclass(frozen=True)
class Library:
    name: str
    version: str
    debian_packages: list[str]
    modules: list[str]


@dataclass(frozen=True)
class Call:
    """A line's call of `name`, or its keyword when the name reads `method(keyword=)`."""

    path: str
    line: int
    name: str
    round: int
    reached_library: bool


@dataclass(frozen=True)
class Recording:
    package: str
    debian_package: str
    libraries: list[Library]
    calls: list[Call]
    # For each library's name, what its floor lacks in each round.
    missing: dict[str, list[list[str]]]
    # The start of each file's SHA-1, as it was when it was recorded.
    digests: dict[str, str]


def read_recordings() -> list[Recording]:
    libraries = {name: Library(name, **fields) for name, fields in read(DATA / "libraries.json")["libraries"].items()}
    recordings = []
    for path in sorted((DATA / "packages").glob("*.json")):
        fields = read(path)
        recording = Recording(
            package=path.stem,
            debian_package=fields["debian_package"],
            libraries=[libraries[name] for name in fields["libraries"]],
            calls=[Call(*row) for row in fields["calls"]],
            missing=fields["missing"],
            digests=fields["digests"],
        )
        recordings.append(recording)
    return recordings


def read(path: Path) -> dict:
    fields: dict = json.loads(path.read_text(encoding="utf-8"))
    if fields["format"] != FORMAT:
        raise SystemExit(f"{path} has format {fields['format']}, and this script reads format {FORMAT}.")
    return fields
