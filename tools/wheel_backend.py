"""The build backend that pip and uv call: it publishes a self-contained floorwalker and wraps it in a wheel."""

from __future__ import annotations

import base64
import hashlib
import io
import os
import platform
import shutil
import stat
import subprocess
import sys
import tarfile
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent
SDK_MAJOR = "10"

# What a build reads, and so what a source archive holds.
SOURCES = [
    "analysis", "review", "server", "cli", "docs/rules", "tools/wheel_backend.py", "pyproject.toml", "LICENSE",
    "Directory.Build.props", "Directory.Packages.props", "global.json", ".editorconfig",
]

# The oldest systems that .NET 10 supports. Only `serve` asks for more: its SQLite library needs glibc 2.34.
PLATFORM_TAGS = {
    "linux-x64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "linux-musl-x64": "musllinux_1_2_x86_64",
    "linux-musl-arm64": "musllinux_1_2_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


def this_runtime() -> str:
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    if system == "linux" and platform.libc_ver()[0] != "glibc" and any(Path("/lib").glob("ld-musl-*")):
        system = "linux-musl"
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
    return f"{system}-{processor}"


def platform_tag(runtime: str) -> str:
    return PLATFORM_TAGS.get(runtime) or sys.exit(f"There is no wheel for {runtime}; install the .NET tool instead.")


def require_sdk() -> None:
    sdks = subprocess.check_output(["dotnet", "--list-sdks"], text=True) if shutil.which("dotnet") else ""
    if not any(line.startswith(f"{SDK_MAJOR}.") for line in sdks.splitlines()):
        sys.exit(f"Building Floorwalker needs the .NET {SDK_MAJOR} SDK, with `dotnet` on PATH: https://dot.net/download")


def build_property(project: str, name: str) -> str:
    return ElementTree.parse(ROOT / project).findtext(f"PropertyGroup/{name}") or sys.exit(f"{project} has no {name}")


def publish(runtime: str, folder: Path) -> Path:
    require_sdk()
    command = ["dotnet", "publish", "cli", "--configuration", "Release", "--runtime", runtime, "--self-contained",
               "--output", str(folder / "out"), "--artifacts-path", str(folder / "build"), "--disable-build-servers",
               "-p:PublishSingleFile=true", "-p:IncludeNativeLibrariesForSelfExtract=true", "-p:DebugType=none",
               # Native code cannot be built for another system, and would need SQLite as a second file.
               "-p:PublishAot=false",
               # A composite image, the default here, recompiles the whole framework for several minutes.
               "-p:PublishReadyToRunComposite=false", "-p:RunAnalyzers=false"]
    # Few container images have the ICU library, which the SDK would otherwise ask for.
    environment = {**os.environ, "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT": "1", "DOTNET_NOLOGO": "1"}
    if subprocess.run(command, cwd=ROOT, env=environment, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit("dotnet publish failed")
    return folder / "out" / ("floorwalker.exe" if runtime.startswith("win-") else "floorwalker")


def headers(fields: dict[str, str]) -> bytes:
    return "".join(f"{name}: {value}\n" for name, value in fields.items()).encode()


def record_line(path: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{path},sha256={digest},{len(content)}\n"


def project_version() -> str:
    return build_property("Directory.Build.props", "Version")


def metadata() -> bytes:
    return headers({
        "Metadata-Version": "2.4",
        "Name": "floorwalker",
        "Version": project_version(),
        "Summary": build_property("cli/Floorwalker.Cli.csproj", "Description"),
        "License-Expression": "MIT",
        "License-File": "LICENSE",
    })


def write_wheel(executable: Path, tag: str, output: Path) -> Path:
    version = project_version()
    info = f"floorwalker-{version}.dist-info"

    # An installer copies what is in .data/scripts to the environment's bin, so no Python stands in between.
    script = f"floorwalker-{version}.data/scripts/{executable.name}"
    files = {
        script: executable.read_bytes(),
        f"{info}/licenses/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": metadata(),
        f"{info}/WHEEL": headers({
            "Wheel-Version": "1.0",
            "Generator": "floorwalker",
            "Root-Is-Purelib": "false",
            "Tag": f"py3-none-{tag}",
        }),
    }
    record = "".join(record_line(path, content) for path, content in files.items())
    files[f"{info}/RECORD"] = f"{record}{info}/RECORD,,\n".encode()

    wheel = output / f"floorwalker-{version}-py3-none-{tag}.whl"
    with zipfile.ZipFile(wheel, "w") as archive:
        for path, content in files.items():
            entry = zipfile.ZipInfo(path)
            entry.create_system = 3  # Unix, so that the mode below counts wherever the wheel was built.
            entry.external_attr = (stat.S_IFREG | (0o755 if path == script else 0o644)) << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return wheel


def without_build_output(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    return None if Path(entry.name).name in ("bin", "obj") else entry


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    runtime = this_runtime()
    tag = platform_tag(runtime)
    with tempfile.TemporaryDirectory() as scratch:
        return write_wheel(publish(runtime, Path(scratch)), tag, Path(wheel_directory)).name


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    """Without this, pip would build the whole wheel only to learn its name."""
    info = Path(metadata_directory) / f"floorwalker-{project_version()}.dist-info"
    info.mkdir()
    (info / "METADATA").write_bytes(metadata())
    return info.name


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f"floorwalker-{project_version()}"
    path = Path(sdist_directory) / f"{top}.tar.gz"
    with tarfile.open(path, "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{top}/{source}", filter=without_build_output)
        entry = tarfile.TarInfo(f"{top}/PKG-INFO")
        entry.size = len(metadata())
        archive.addfile(entry, io.BytesIO(metadata()))
    return path.name
