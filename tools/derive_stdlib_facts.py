#!/usr/bin/env python3
"""Regenerates the standard-library facts from typeshed."""

import argparse
from pathlib import Path

from stdlib_facts import facts_file, history, typeshed

ROOT = Path(__file__).resolve().parent.parent
# The pyright releases whose typeshed is read, each under the oldest Python for which it still has version tests.
PYRIGHT = {6: "1.1.200", 7: "1.1.290", 8: "1.1.390", 10: "1.1.414"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--work", type=Path, default=ROOT / "artifacts/stdlib", help="keeps downloads between runs")
    parser.add_argument("--out", type=Path, default=ROOT / "analysis/Symbols/StandardLibrary/Facts")
    arguments = parser.parse_args()

    archives = {oldest: typeshed.download(pyright, arguments.work) for oldest, pyright in PYRIGHT.items()}
    dated = history.build({
        oldest: typeshed.Snapshot(typeshed.read_files(archive, typeshed.STDLIB)) for oldest, archive in archives.items()
    })

    arguments.out.mkdir(parents=True, exist_ok=True)
    (arguments.out / "stdlib.facts").write_bytes(facts_file.write(dated.libraries).encode())
    licence = typeshed.read_files(archives[max(archives)], typeshed.LICENSE)[""]
    (arguments.out / "LICENSE.typeshed").write_bytes(licence.encode())


if __name__ == "__main__":
    main()
