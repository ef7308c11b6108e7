"""Keeps trained peers under artifacts/bench, so that the experiment and the benchmarks train each one once."""

from __future__ import annotations

import zlib
from pathlib import Path
from typing import Callable

from data_splits import ROOT
from shaped_sets import ShapedSet

FOLDER = ROOT / "artifacts" / "bench" / "peers"


def cached(source: str, data: ShapedSet, suffix: str, train: Callable[[Path], object]) -> Path:
    """The file that train writes. A change to the peer's source file or to the training rows gives it a new name."""
    checksum = zlib.crc32(Path(source).read_bytes() + data.samples.tobytes() + data.labels.tobytes())
    path = FOLDER / f"{Path(source).stem}-{data.name}-{checksum:08x}{suffix}"
    if not path.exists():
        FOLDER.mkdir(parents=True, exist_ok=True)
        draft = path.with_name(f"draft-{path.name}")
        train(draft)
        draft.replace(path)
    return path
