"""Gets the copies of typeshed that npm's pyright carries."""

import ast
import re
import subprocess
import tarfile
from collections.abc import Mapping
from pathlib import Path

STDLIB = "package/dist/typeshed-fallback/stdlib/"
LICENSE = "package/dist/typeshed-fallback/LICENSE"
NOT_STANDARD = re.compile(r"@python2|typing_extensions|__main__|_typeshed[./]_type_checker_internals")


class Snapshot:
    """Typeshed's standard library on one day, from its files' text by path."""

    def __init__(self, files: Mapping[str, str]) -> None:
        self.trees: dict[str, ast.Module] = {}
        self.packages: set[str] = set()
        for path, text in sorted(files.items()):
            if path.endswith(".pyi") and not NOT_STANDARD.match(path):
                module = path.removesuffix(".pyi").removesuffix("/__init__").replace("/", ".")
                self.trees[module] = ast.parse(text, path)
                if path.endswith("/__init__.pyi"):
                    self.packages.add(module)
        ranges = re.findall(r"^([\w.]+): (\d)\.(\d+)-(?:(\d)\.(\d+))?", files.get("VERSIONS", ""), re.MULTILINE)
        self._lifetimes = {
            module: ((int(major), int(minor)), (int(last_major or 4), int(last_minor or 0)))
            for module, major, minor, last_major, last_minor in ranges
        }

    def has(self, module: str, version: int) -> bool:
        parts = module.split(".")
        lifetimes = (self._lifetimes.get(".".join(parts[:end])) for end in range(1, len(parts) + 1))
        return module in self.trees and all(first <= (3, version) <= last for first, last in filter(None, lifetimes))


def download(pyright: str, folder: Path) -> Path:
    archive = folder / f"pyright-{pyright}.tgz"
    if not archive.exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["npm", "pack", "--silent", f"pyright@{pyright}"], cwd=folder, check=True)
    return archive


def read_files(archive: Path, prefix: str) -> dict[str, str]:
    with tarfile.open(archive) as tar:
        return {
            member.name.removeprefix(prefix): file.read().decode().replace("\r\n", "\n")
            for member in tar
            if member.name.startswith(prefix) and (file := tar.extractfile(member))
        }
