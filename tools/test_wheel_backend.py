"""The build backend, driven by pip. A script stands in for `dotnet publish`, which takes minutes."""

import os
import subprocess
import sys
import tarfile
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import wheel_backend

DOTNET = """#!/bin/sh
[ "$1" = --list-sdks ] && echo "{version} [/sdk]" && exit
while [ "$1" != --output ]; do shift; done
mkdir -p "$2" && printf '#!/bin/sh\\necho built\\n' > "$2/floorwalker"
"""


@unittest.skipIf(sys.platform == "win32", "the stand-in is a shell script")
class WheelBackendTests(unittest.TestCase):
    def setUp(self) -> None:
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def install_dotnet(self, version: str) -> None:
        script = self.folder / "dotnet"
        script.write_text(DOTNET.format(version=version))
        script.chmod(0o755)

    def test_pip_installs_the_command_from_a_source_archive(self) -> None:
        self.install_dotnet("10.0.100")
        archive = self.folder / wheel_backend.build_sdist(str(self.folder))
        target = self.folder / "installed"

        options = ["--quiet", "--no-index", "--no-cache-dir", "--target", str(target)]
        subprocess.run(
            [sys.executable, "-m", "pip", "install", *options, archive],
            env={**os.environ, "PATH": f"{self.folder}{os.pathsep}{os.environ['PATH']}"},
            check=True,
        )

        self.assertEqual(b"built\n", subprocess.check_output([target / "bin" / "floorwalker"]))

    def test_a_source_archive_has_the_sources_and_no_build_output(self) -> None:
        with tarfile.open(self.folder / wheel_backend.build_sdist(str(self.folder))) as archive:
            paths = [name.partition("/")[2] for name in archive.getnames()]

        self.assertLessEqual({"PKG-INFO", "cli/Program.cs", "docs/rules/too-new.md"}, set(paths))
        self.assertEqual([], [path for path in paths if "/obj/" in path or "/bin/" in path])

    def test_a_missing_sdk_is_named(self) -> None:
        with mock.patch.dict(os.environ, PATH=str(self.folder)), self.assertRaisesRegex(SystemExit, ".NET 10 SDK"):
            wheel_backend.build_wheel(str(self.folder))

    def test_an_older_sdk_is_named(self) -> None:
        self.install_dotnet("8.0.404")
        with mock.patch.dict(os.environ, PATH=str(self.folder)), self.assertRaisesRegex(SystemExit, ".NET 10 SDK"):
            wheel_backend.build_wheel(str(self.folder))
