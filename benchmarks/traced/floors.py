"""Lays out a recorded package as a project, beside floors that lack some of what it calls."""

from __future__ import annotations

import ast
import hashlib
import json
import os
import shutil
import subprocess
from collections.abc import Iterator
from pathlib import Path

from recordings import ROUNDS, Library, Recording

KEPT_SUFFIXES = {".py", ".pyi", ".so", ".typed"}
PREFIX = b"former_"

Function = ast.FunctionDef | ast.AsyncFunctionDef
Position = tuple[int, int]


def lay_out(recording: Recording, work: Path) -> Path:
    """Gives a folder with `project`, and `releases-N` for each round. A finished one is used again."""
    folder = work / recording.package
    if folder.exists():
        return folder

    draft = work / f"{recording.package}.draft"
    shutil.rmtree(draft, ignore_errors=True)
    write_project(recording, work, draft / "project")
    for number in range(ROUNDS):
        for library in recording.libraries:
            floor = draft / f"releases-{number}" / f"{library.name.replace('-', '_')}-{library.version}"
            link_library(library, work, floor)
            missing = recording.missing[library.name][number]
            if missing:
                rename_in_library(floor, set(missing))
                link_library(library, work, floor.with_name(f"{floor.name}.1"))
    return draft.rename(folder)


def unpack(debian_package: str, work: Path) -> Path:
    """Gives the folder of a Debian package's Python modules."""
    folder = work / "debian" / debian_package
    if not (folder / "files").exists():
        folder.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "-qq", "download", debian_package], cwd=folder, check=True)
        subprocess.run(["dpkg", "--extract", next(folder.glob("*.deb")), folder / "draft"], check=True)
        (folder / "draft").rename(folder / "files")
    return folder / "files/usr/lib/python3/dist-packages"


def write_project(recording: Recording, work: Path, project: Path) -> None:
    site = unpack(recording.debian_package, work)
    for source in (site / recording.package).rglob("*"):
        if source.suffix in (".py", ".pyi"):
            link(source, project / source.relative_to(site))

    for path, digest in recording.digests.items():
        if not hashlib.sha1((site / recording.package / path).read_bytes()).hexdigest().startswith(digest):
            raise SystemExit(f"{recording.debian_package} has changed since it was recorded: {path} differs.")

    requirements = [f"{library.name}>={library.version}" for library in recording.libraries]
    manifest = [
        "[project]",
        f'name = "{recording.package}"',
        'version = "1"',
        'requires-python = ">=3.11"',
        f"dependencies = {json.dumps(requirements)}",
    ]
    (project / "pyproject.toml").write_text("\n".join(manifest) + "\n", encoding="utf-8")


def link_library(library: Library, work: Path, release: Path) -> None:
    for debian_package in library.debian_packages:
        site = unpack(debian_package, work)
        for source in site.rglob("*"):
            path = source.relative_to(site)
            is_of_library = path.parts[0].removesuffix(".py") in library.modules and "tests" not in path.parts
            if is_of_library and source.suffix in KEPT_SUFFIXES:
                link(source, release / path)


def link(source: Path, target: Path) -> None:
    if source.is_file() and not target.exists():
        target.parent.mkdir(parents=True, exist_ok=True)
        os.link(source.resolve(), target)


def rename_in_library(release: Path, missing: set[str]) -> None:
    """Renames each missing method and keyword wherever it is defined. A compiled module's stub is left alone."""
    markers = [f"def {name.split('(')[0]}".encode() for name in missing]
    for path in list(release.rglob("*.py*")):
        source = path.read_bytes()
        if not path.with_suffix(".py").exists() or not any(marker in source for marker in markers):
            continue

        lines = source.splitlines(keepends=True)
        for line, column in sorted(set(definitions(ast.parse(source), lines, missing)), reverse=True):
            text = lines[line - 1]
            lines[line - 1] = text[:column] + PREFIX + text[column:]

        # The file is a hard link, which the later release shares.
        path.unlink()
        path.write_bytes(b"".join(lines))


def definitions(module: ast.Module, lines: list[bytes], missing: set[str]) -> Iterator[Position]:
    for node in ast.walk(module):
        if isinstance(node, ast.ClassDef):
            for method in methods_of(node):
                if method.name in missing:
                    yield from names_of(method, lines)
        elif isinstance(node, Function):
            for parameter in [*node.args.args, *node.args.kwonlyargs]:
                if f"{node.name}({parameter.arg}=)" in missing:
                    yield parameter.lineno, parameter.col_offset


def methods_of(definition: ast.ClassDef) -> Iterator[Function]:
    for statement in definition.body:
        statements = [*statement.body, *statement.orelse] if isinstance(statement, ast.If) else [statement]
        yield from (one for one in statements if isinstance(one, Function))


def names_of(method: Function, lines: list[bytes]) -> Iterator[Position]:
    """Where a method is named: after `def`, and in a decorator such as `@name.setter`."""
    yield method.lineno, lines[method.lineno - 1].index(b"def ") + len(b"def ")
    for decorator in method.decorator_list:
        if isinstance(decorator, ast.Attribute) and ast.unparse(decorator.value) == method.name:
            yield decorator.lineno, decorator.col_offset
