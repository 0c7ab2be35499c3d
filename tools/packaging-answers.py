#!/usr/bin/env python3
"""Print what Python's `packaging` says of generated versions, specifiers and markers.

usage: packaging-answers.py QUESTIONS_OF_EACH_KIND > answers.tsv

PackagingAgreementTests puts the same questions to Floorwalker. Each line is a kind, two inputs and the answer.
"""

import itertools
import random
import sys

from packaging.markers import Marker
from packaging.specifiers import Specifier, SpecifierSet
from packaging.version import InvalidVersion, Version

RANDOM = random.Random(440)
COMPARISONS = ("<", "<=", "==", "!=", ">=", ">")


def pick(*options: str) -> str:
    return RANDOM.choice(options)


def numbers() -> str:
    return ".".join(pick("0", "0", "1", "1", "2") for _ in range(RANDOM.randint(1, 3)))


def version(release: str) -> str:
    return (
        pick(*[""] * 8, "v", "1!") + release + pick("", "", "", ".0")
        + pick("", "", "", "", "a1", "a2", "-beta.1", "RC", ".c1", "_preview_1")
        + pick("", "", "", ".post1", ".post2", "-1", "rev")
        + pick("", "", "", ".dev0", "dev1")
        + pick(*[""] * 6, "+1", "+a.02", "+A-2.b", "+10")
    )


def clause(release: str) -> str:
    while True:
        text = pick(*COMPARISONS, "~=") + pick("", " ") + pick(version(release), version(release), numbers() + ".*")
        try:
            return str(Specifier(text))
        except ValueError:
            continue


def validity() -> tuple[str, str, object]:
    text = version(numbers())
    at = RANDOM.randint(0, len(text))
    text = text[:at] + pick(*".-_+!0arx") + text[at + RANDOM.randint(0, 1):]
    try:
        return text, "", Version(text).is_prerelease
    except InvalidVersion:
        return text, "", "invalid"


def order() -> tuple[str, str, object]:
    release = numbers()
    left, right = version(release), version(pick(release, release, numbers()))
    return left, right, (Version(left) > Version(right)) - (Version(left) < Version(right))


def specifier() -> tuple[str, str, object]:
    release = numbers()
    text = ",".join(clause(pick(release, numbers())) for _ in range(RANDOM.randint(1, 2)))
    candidate = version(pick(release, release, numbers()))
    return text, candidate, SpecifierSet(text).contains(candidate, prereleases=True)


def marker_text(unused: list[str], depth: int) -> str:
    if depth and RANDOM.random() < 0.6:
        text = marker_text(unused, depth - 1) + pick(" and ", " or ") + marker_text(unused, depth - 1)
        return pick(text, f"({text})")
    # Floorwalker judges each test of the platform or the patch release by itself, so each is made only once.
    variable = unused.pop() if unused and RANDOM.random() < 0.5 else pick("python_version", "python_version", "extra")
    if variable == "extra":
        return f"extra {pick('==', '!=')} '{pick('fast-mode', 'Fast_Mode', 'slow')}'"
    if variable == "os_name":
        return f"os_name {pick('==', '!=')} 'nt'"
    value = f"'3.{RANDOM.randint(8, 11)}{pick('', '', '.0', '.2')}'"
    comparison = pick(*COMPARISONS)
    return pick(f"{variable} {comparison} {value}", f"{value}{comparison}{variable}", f"{variable} ~= {value}")


def marker() -> tuple[str, str, object]:
    text, python = marker_text(["os_name", "python_full_version"], 2), f"3.{RANDOM.randint(8, 11)}"
    parsed = Marker(text)
    holds = [
        parsed.evaluate(
            {"python_version": python, "python_full_version": f"{python}.{patch}", "os_name": os, "extra": "fast-mode"}
        )
        for patch, os in itertools.product(range(4), ("nt", "posix"))
    ]
    return text, python, "always" if all(holds) else "sometimes" if any(holds) else "never"


if __name__ == "__main__":
    for question in (validity, order, specifier, marker):
        for _ in range(int(sys.argv[1])):
            print(question.__name__, *question(), sep="\t")
