#!/usr/bin/env python3
"""Measure how many of the library calls that real packages make are found when the floor lacks them.

Usage: python3 benchmarks/traced/recall.py FLOORWALKER [--only PACKAGE...] [--verbose]

It needs Debian 12's apt-get and dpkg. Nothing that it downloads is run. docs/accuracy-and-speed.md has the method.
"""

from __future__ import annotations

import argparse
import json
import re
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

from floors import lay_out
from recordings import ROUNDS, Call, Recording, read_recordings

Reported = dict[tuple[str, int], set[str]]


def check(floorwalker: str, folder: Path, round_number: int) -> Reported:
    """The last part of each symbol that is reported, by path and line."""
    options = ["--no-index", "--find-links", str(folder / f"releases-{round_number}"), "--select", "too-new"]
    with tempfile.TemporaryDirectory() as cache:
        command = [floorwalker, "check", str(folder / "project"), *options, "--cache-dir", cache, "--format", "json"]
        run = subprocess.run(command, capture_output=True, text=True, check=False)
    if run.returncode > 1:
        sys.exit(f"Checking {folder.name} failed: {run.stderr}")

    reported: Reported = {}
    for finding in json.loads(run.stdout)["findings"]:
        last_word = re.findall(r"\w+", finding["symbol"])[-1]
        reported.setdefault((finding["path"], finding["line"]), set()).add(last_word)
    return reported


def judge(call: Call, package: str, reported: Reported) -> str:
    names = reported.get((f"{package}/{call.path}", call.line), set())
    if call.reached_library:
        return "found" if names else "missed"
    return "false" if call.name in names else "quiet"


def measure(recording: Recording, floorwalker: str, work: Path, verbose: bool) -> Counter[str]:
    folder = lay_out(recording, work)
    reports = [check(floorwalker, folder, number) for number in range(ROUNDS)]
    counts: Counter[str] = Counter()
    for call in recording.calls:
        outcome = judge(call, recording.package, reports[call.round])
        counts[outcome] += 1
        if verbose and outcome in ("missed", "false"):
            print(f"{outcome}: {recording.package}/{call.path}:{call.line} {call.name}")
    return counts


def summary(title: str, counts: Counter[str]) -> str:
    calls = counts["found"] + counts["missed"]
    namesakes = counts["false"] + counts["quiet"]
    recall = counts["found"] / calls
    return f"{title}: {counts['found']} of {calls} calls, {recall:.1%}; {counts['false']} of {namesakes} namesakes"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("floorwalker", help="the executable to measure")
    parser.add_argument("--only", nargs="+", metavar="PACKAGE", help="measure just these packages")
    parser.add_argument("--verbose", action="store_true", help="list each miss and each namesake that is reported")
    parser.add_argument("--work", type=Path, default=Path("artifacts/traced"), help="where downloads are kept")
    arguments = parser.parse_args()

    recordings = [one for one in read_recordings() if one.package in (arguments.only or [one.package])]
    if not recordings:
        parser.error("no recorded package has that name")

    total: Counter[str] = Counter()
    for recording in recordings:
        counts = measure(recording, arguments.floorwalker, arguments.work.resolve(), arguments.verbose)
        print(summary(recording.package, counts), flush=True)
        total.update(counts)
    print(summary("All", total))


if __name__ == "__main__":
    main()
