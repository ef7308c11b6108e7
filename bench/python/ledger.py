"""An experiment's JSON file, in the form that the results page is written from."""

from __future__ import annotations

import json
import platform
import re
import sys
from pathlib import Path
from typing import Any

Entry = dict[str, Any]
ENTRY_KEYS = {"setting", "method", "split", "found"}


def describe_processor() -> str:
    details = Path("/proc/cpuinfo").read_text() if sys.platform == "linux" else ""
    fields = dict(re.findall(r"^(model name|cpu family|model)\s*: (.*)$", details, re.MULTILINE))
    return "{model name}, family {cpu family}, model {model}".format(**fields) if len(fields) == 3 else platform.machine()


def save(entries: list[Entry], path: Path) -> None:
    """Writes the form of the other experiments' results: an entry to a line, in order."""
    lines = sorted(json.dumps(entry, separators=(",", ":")) for entry in entries)
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_suffix(".tmp")
    draft.write_text("[\n" + ",\n".join(lines) + "\n]\n")
    draft.replace(path)


def load(path: Path) -> list[Entry]:
    complaint = "these are not an experiment's results. Move the file away to start again."
    try:
        entries = json.loads(path.read_text(errors="replace")) if path.exists() else []
    except json.JSONDecodeError as failure:
        sys.exit(f"{path}, line {failure.lineno}: {complaint}")
    if not isinstance(entries, list) or not all(isinstance(entry, dict) and entry.keys() == ENTRY_KEYS for entry in entries):
        sys.exit(f"{path}: {complaint}")
    return entries
