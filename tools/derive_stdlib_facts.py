#!/usr/bin/env python3
"""Regenerates the standard-library facts from typeshed, corrected by real interpreters."""

import argparse
import gc
from pathlib import Path

from stdlib_facts import corrections, facts_file, history, interpreters, typeshed

ROOT = Path(__file__).resolve().parent.parent
# The pyright releases whose typeshed is read, each under the oldest Python for which it still has version tests.
PYRIGHT = {6: "1.1.200", 7: "1.1.290", 8: "1.1.390", 10: "1.1.414"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--work", type=Path, default=ROOT / "artifacts/stdlib", help="keeps downloads between runs")
    parser.add_argument("--out", type=Path, default=ROOT / "analysis/Types/StandardLibrary/Facts")
    parser.add_argument("--pythons", type=Path, default=interpreters.PYENV, help="holds 3.X.Y/bin/python")
    parser.add_argument("--verbose", action="store_true", help="list each correction")
    arguments = parser.parse_args()
    gc.disable()  # millions of small objects live to the end, and sweeping them would take most of the time

    archives = {oldest: typeshed.download(pyright, arguments.work) for oldest, pyright in PYRIGHT.items()}
    dated = history.build({
        oldest: typeshed.Snapshot(typeshed.read_files(archive, typeshed.STDLIB)) for oldest, archive in archives.items()
    })
    probed = interpreters.probe_all(arguments.pythons, dated.libraries, arguments.work)
    corrections.correct(dated, probed, print if arguments.verbose else lambda _: None)

    arguments.out.mkdir(parents=True, exist_ok=True)
    (arguments.out / "stdlib.facts").write_bytes(facts_file.write(dated.libraries).encode())
    licence = typeshed.read_files(archives[max(archives)], typeshed.LICENSE)[""]
    (arguments.out / "LICENSE.typeshed").write_bytes(licence.encode())


if __name__ == "__main__":
    main()
