"""The hooks of PEP 517, by which pip builds rfddl from a checkout, a git URL or the source distribution."""
import io
import os
import shutil
import subprocess
import sys
import tarfile
from pathlib import Path
from xml.etree import ElementTree

PROJECT = Path(__file__).resolve().parents[1]

# The source distribution has this project's files at its top, and what it needs of the checkout in a folder.
CHECKOUT = PROJECT / "checkout" if (PROJECT / "checkout").is_dir() else PROJECT.parent.parent
PROJECT_FILES = ["pyproject.toml", "METADATA.in", "backend"]
CHECKOUT_FILES = [
    ".editorconfig", "Directory.Build.props", "Directory.Packages.props", "LICENSE", "global.json",
    "build", "licences", "native", "src",
]
OUTPUT_FOLDERS = {"__pycache__", "bin", "dist", "obj"}

BUILD_SETTINGS = {
    "DOTNET_NOLOGO": "1",
    # A newer SDK's analyzers may find fault with code that is right.
    "RunAnalyzers": "false",
    # A server that outlived the build would hold files in the folder that pip then removes.
    "MSBUILDDISABLENODEREUSE": "1",
    "UseSharedCompilation": "false",
}

GET_THE_SDK = "rfddl compiles its library with the .NET 10 SDK. Install that from https://dot.net, and try again."


def read_version() -> str:
    properties = CHECKOUT / "Directory.Build.props"
    version = ElementTree.parse(properties).findtext(".//Version") if properties.is_file() else None
    if not version:
        sys.exit(f"rfddl is built from the whole checkout or its source distribution, but {PROJECT} is in neither.")
    return version


def read_metadata() -> bytes:
    return (PROJECT / "METADATA.in").read_text(encoding="utf-8").replace("@VERSION@", read_version()).encode()


def find_dotnet() -> str:
    dotnet = shutil.which("dotnet")
    if dotnet is None:
        sys.exit(f"dotnet is not on the PATH. {GET_THE_SDK}")

    # In the checkout, this fails unless an SDK satisfies global.json.
    if subprocess.run([dotnet, "--version"], cwd=CHECKOUT, capture_output=True).returncode != 0:
        sys.exit(f"{dotnet} has no SDK of version 10.0. {GET_THE_SDK}")
    return dotnet


def prepare_metadata_for_build_wheel(metadata_directory: str, config_settings: object = None) -> str:
    folder = Path(metadata_directory, f"rfddl-{read_version()}.dist-info")
    folder.mkdir(exist_ok=True)
    (folder / "METADATA").write_bytes(read_metadata())
    return folder.name


def build_wheel(wheel_directory: str, config_settings: object = None, metadata_directory: str | None = None) -> str:
    command = [find_dotnet(), "run", "--project", "build", "-c", "Release", "--", "pack", "--only", "wheel"]
    build = subprocess.run(
        command, cwd=CHECKOUT, env=BUILD_SETTINGS | os.environ, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE)
    output = build.stdout.decode(errors="replace").strip()
    if build.returncode != 0:
        sys.exit(f"{output}\nrfddl's library could not be built, for the reason above.".lstrip())

    # The last line is the wheel's path. Only its name is sure to survive the console's encoding.
    name = Path(output.splitlines()[-1]).name
    shutil.copyfile(CHECKOUT / "artifacts" / "packages" / name, Path(wheel_directory, name))
    return name


def keep_source(entry: tarfile.TarInfo) -> tarfile.TarInfo | None:
    if entry.isdir() and Path(entry.name).name in OUTPUT_FOLDERS:
        return None
    entry.uid = entry.gid = 0
    entry.uname = entry.gname = ""
    return entry


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    top = f"rfddl-{read_version()}"
    metadata = read_metadata()
    entry = tarfile.TarInfo(f"{top}/PKG-INFO")
    entry.size = len(metadata)
    entry.mtime = int((PROJECT / "METADATA.in").stat().st_mtime)
    with tarfile.open(Path(sdist_directory, f"{top}.tar.gz"), "w:gz") as archive:
        archive.addfile(entry, io.BytesIO(metadata))
        for name in PROJECT_FILES:
            archive.add(PROJECT / name, f"{top}/{name}", filter=keep_source)
        for name in CHECKOUT_FILES:
            archive.add(CHECKOUT / name, f"{top}/checkout/{name}", filter=keep_source)
    return f"{top}.tar.gz"
