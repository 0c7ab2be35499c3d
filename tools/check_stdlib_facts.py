#!/usr/bin/env python3
"""Compares the standard-library facts with real interpreters. Fails when a fact would raise a false alarm."""

import argparse
import gc
import sys
from collections import Counter
from enum import Enum
from pathlib import Path

from stdlib_facts import facts_file, interpreters
from stdlib_facts.comparison import Timeline, compare
from stdlib_facts.interpreters import Seen
from stdlib_facts.inventory import Level
from stdlib_facts.subscripts import is_always_generic

ROOT = Path(__file__).resolve().parent.parent


class Result(Enum):
    AGREES = "agrees"
    UNSEEN = "unseen"  # dated, but no interpreter shows it: too new for them, or for another platform
    EARLY = "early"  # dated before the interpreters have it
    UNDATED = "undated"  # the interpreters date it and the facts do not
    FALSE = "false"  # absent in the facts where an interpreter has it


def judge(timeline: Timeline) -> Result | None:
    """None for an item that neither side dates."""
    facts = timeline.facts
    too_old = [v for v in timeline.before_arrival if timeline.is_public and timeline.seen[v] is Seen.ABSENT]
    if not timeline.is_dated:
        return Result.UNDATED if any(version in facts for version in too_old) else None
    if any(timeline.is_seen(version) and not exists for version, exists in facts.items()):
        return Result.FALSE
    if timeline.first_seen is None:
        return Result.UNSEEN
    return Result.EARLY if any(facts.get(version) for version in too_old) else Result.AGREES


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--facts", type=Path, default=ROOT / "analysis/Types/StandardLibrary/Facts/stdlib.facts")
    parser.add_argument("--pythons", type=Path, default=interpreters.PYENV, help="holds 3.X.Y/bin/python")
    parser.add_argument("--work", type=Path, default=ROOT / "artifacts/stdlib", help="keeps answers between runs")
    parser.add_argument("--list", nargs="+", default=["false"], choices=[result.value for result in Result])
    arguments = parser.parse_args()
    gc.disable()  # millions of small objects live to the end, and sweeping them would take most of the time

    libraries = facts_file.read(arguments.facts.read_text(encoding="ascii"))
    probed = interpreters.probe_all(arguments.pythons, libraries, arguments.work)
    counts: Counter[tuple[Level, Result]] = Counter()
    for level in Level:
        for timeline in compare(libraries, probed, level):
            if (result := judge(timeline)) and not is_always_generic(timeline, libraries):
                counts[level, result] += 1
                if result.value in arguments.list:
                    print(f"{result.value:8}{timeline.describe(level)}")

    print(" " * 10 + "".join(f"{result.value:>9}" for result in Result))
    for level in Level:
        print(f"{level.value:10}" + "".join(f"{counts[level, result]:9}" for result in Result))
    return int(any(result is Result.FALSE for _, result in counts))


if __name__ == "__main__":
    sys.exit(main())
