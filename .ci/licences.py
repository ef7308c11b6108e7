"""Fails unless every package that a program bundles has a licence text. Arguments: its .deps.json and its licences folder."""
import json
import sys
from pathlib import Path


def bundled_packages(manifest: Path) -> list[str]:
    dependencies = json.loads(manifest.read_text(encoding="utf-8"))
    libraries = dependencies["libraries"]
    return [name.split("/")[0] for name in libraries if libraries[name]["type"] == "package"]


def has_licence(folder: Path) -> bool:
    return any(text.stem.lower() == "license" and text.stat().st_size > 0 for text in folder.glob("*"))


def main(manifest: Path, licences: Path) -> None:
    packages = bundled_packages(manifest)
    if not packages:
        sys.exit(f"{manifest} names no package.")
    missing = [name for name in ["RfddlFast", *packages] if not has_licence(licences / name)]
    if missing:
        sys.exit(f"{licences} has no licence text for {', '.join(missing)}.")
    print(f"Licence texts are there for {', '.join(packages)}.")


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
