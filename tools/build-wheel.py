#!/usr/bin/env python3
"""Build a self-contained floorwalker, and wrap it in a platform wheel. Needs the .NET SDK and Python 3.9."""

import argparse
import base64
import hashlib
import platform
import shutil
import stat
import subprocess
import sys
import tempfile
import zipfile
from pathlib import Path
from xml.etree import ElementTree

ROOT = Path(__file__).resolve().parent.parent

# The oldest systems that .NET 10 supports. Only `serve` asks for more: its SQLite library needs glibc 2.34.
PLATFORM_TAGS = {
    "linux-x64": "manylinux_2_28_x86_64",
    "linux-arm64": "manylinux_2_28_aarch64",
    "osx-x64": "macosx_14_0_x86_64",
    "osx-arm64": "macosx_14_0_arm64",
    "win-x64": "win_amd64",
    "win-arm64": "win_arm64",
}


def this_runtime() -> str:
    system = {"darwin": "osx", "win32": "win"}.get(sys.platform, sys.platform)
    machine = platform.machine().lower()
    processor = {"x86_64": "x64", "amd64": "x64", "aarch64": "arm64"}.get(machine, machine)
    return f"{system}-{processor}"


def build_property(project: str, name: str) -> str:
    return ElementTree.parse(ROOT / project).findtext(f"PropertyGroup/{name}") or sys.exit(f"{project} has no {name}")


def publish(runtime: str, folder: Path) -> Path:
    command = ["dotnet", "publish", "cli", "--configuration", "Release", "--runtime", runtime, "--self-contained",
               "--output", str(folder / "out"), "--artifacts-path", str(folder / "build"), "--disable-build-servers",
               "-p:PublishSingleFile=true", "-p:IncludeNativeLibrariesForSelfExtract=true", "-p:DebugType=none",
               # Native code cannot be built for another system, and would need SQLite as a second file.
               "-p:PublishAot=false",
               # A composite image, the default here, recompiles the whole framework for several minutes.
               "-p:PublishReadyToRunComposite=false", "-p:RunAnalyzers=false"]
    if subprocess.run(command, cwd=ROOT, stdout=sys.stderr, check=False).returncode != 0:
        sys.exit("dotnet publish failed")
    return folder / "out" / ("floorwalker.exe" if runtime.startswith("win-") else "floorwalker")


def headers(fields: dict[str, str]) -> bytes:
    return "".join(f"{name}: {value}\n" for name, value in fields.items()).encode()


def record_line(path: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{path},sha256={digest},{len(content)}\n"


def write_wheel(executable: Path, tag: str, output: Path) -> Path:
    version = build_property("Directory.Build.props", "Version")
    info = f"floorwalker-{version}.dist-info"

    # An installer copies what is in .data/scripts to the environment's bin, so no Python stands in between.
    script = f"floorwalker-{version}.data/scripts/{executable.name}"
    files = {
        script: executable.read_bytes(),
        f"{info}/licenses/LICENSE": (ROOT / "LICENSE").read_bytes(),
        f"{info}/METADATA": headers({
            "Metadata-Version": "2.4",
            "Name": "floorwalker",
            "Version": version,
            "Summary": build_property("cli/Floorwalker.Cli.csproj", "Description"),
            "License-Expression": "MIT",
            "License-File": "LICENSE",
        }),
        f"{info}/WHEEL": headers({
            "Wheel-Version": "1.0",
            "Generator": "build-wheel.py",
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


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--runtime", choices=PLATFORM_TAGS, default=this_runtime(), help="default: this machine's")
    parser.add_argument("--output", type=Path, default=ROOT / "artifacts" / "dist", help="default: artifacts/dist")
    args = parser.parse_args()
    if args.runtime not in PLATFORM_TAGS:
        parser.error(f"there is no wheel for {args.runtime}; choose another --runtime")
    if shutil.which("dotnet") is None:
        parser.error("dotnet was not found on PATH; install the .NET 10 SDK")

    args.output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory() as scratch:
        executable = publish(args.runtime, Path(scratch))
        shutil.copy(executable, args.output / f"floorwalker-{args.runtime}{executable.suffix}")
        print(write_wheel(executable, PLATFORM_TAGS[args.runtime], args.output))


if __name__ == "__main__":
    main()
