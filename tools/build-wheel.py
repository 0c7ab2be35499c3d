#!/usr/bin/env python3
"""Build a self-contained floorwalker, and wrap it in a platform wheel. Needs the .NET SDK and Python 3.9."""

import argparse
import shutil
import tempfile
from pathlib import Path

from wheel_backend import PLATFORM_TAGS, ROOT, platform_tag, publish, this_runtime, write_wheel


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runtime", choices=PLATFORM_TAGS, default=this_runtime(), help="default: this machine's")
    parser.add_argument("--output", type=Path, default=ROOT / "artifacts" / "dist", help="default: artifacts/dist")
    args = parser.parse_args()

    tag = platform_tag(args.runtime)
    args.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        executable = publish(args.runtime, Path(scratch))
        shutil.copy(executable, args.output / f"floorwalker-{args.runtime}{executable.suffix}")
        print(write_wheel(executable, tag, args.output))


if __name__ == "__main__":
    main()
