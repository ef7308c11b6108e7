"""The data sets and fixed splits of bench/splits, for scripts."""

from __future__ import annotations

import json
import os
import sys
import zlib
from dataclasses import dataclass
from pathlib import Path
from typing import Any
from zipfile import BadZipFile

import numpy as np
import scipy.io
import scipy.sparse
from scipy.io.matlab import MatReadError

ROOT = Path(__file__).resolve().parents[2]
SPLITS = ROOT / "bench" / "splits"
DATA = Path(os.environ.get("RFDDL_DATA", ROOT.parent / "shared" / "data"))

SPLIT_FILES = {path.stem: path for folder in (SPLITS / "tables", SPLITS) for path in sorted(folder.glob("*.json"))}


@dataclass(frozen=True)
class Split:
    """The rows are arrays, or sparse matrices for text."""

    rows: Any
    labels: np.ndarray
    test_rows: Any
    test_labels: np.ndarray
    atoms_per_class: int | None


class Protocol:
    def __init__(self, name: str) -> None:
        self._description = json.loads(SPLIT_FILES[name].read_text())
        self.path = DATA / SPLIT_FILES[name].parent.relative_to(SPLITS) / self._description["file"]

    def split(self, index: int) -> Split:
        try:
            return self._read_split(index)
        except (BadZipFile, EOFError, LookupError, MatReadError, OSError, ValueError, zlib.error) as failure:
            sys.exit(f"{self.path} is not the data set that docs/experiments.md describes: {failure}")

    def _read_split(self, index: int) -> Split:
        variables = np.load(self.path) if self.path.suffix == ".npz" else scipy.io.loadmat(self.path)
        rows = variables[self._description["features"]].astype(float)
        rows = rows.tocsr() if scipy.sparse.issparse(rows) else np.ascontiguousarray(rows)
        labels = variables[self._description["labels"]].ravel().astype(int)
        training = np.array(self._description["splits"][index]["train_rows"])
        test = np.setdiff1d(np.arange(len(labels)), training)
        return Split(rows[training], labels[training], rows[test], labels[test], self._description.get("atoms_per_class"))
