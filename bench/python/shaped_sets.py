"""The sets of pictures and signals, each with its one split."""

from __future__ import annotations

import sys
import zlib
from dataclasses import dataclass
from pathlib import Path
from zipfile import BadZipFile

import numpy as np

from data_splits import DATA

PICTURES = ("cifar10", "flowers17", "neu_steel", "scenes15", "scenes15_64")
SIGNALS = (
    "BasicMotions", "Car", "CricketX", "ECG200", "Epilepsy", "GunPoint", "Ham", "Libras", "Lightning7", "OSULeaf",
    "RacketSports", "SwedishLeaf", "Trace")


@dataclass(frozen=True)
class ShapedSet:
    """Pictures are bytes of (count, height, width, channels), and signals are (count, length, channels)."""

    name: str
    samples: np.ndarray
    labels: np.ndarray
    test_samples: np.ndarray
    test_labels: np.ndarray

    def accuracy(self, predicted: np.ndarray) -> float:
        return float(100 * np.mean(predicted == self.test_labels))


def path_of(name: str) -> Path:
    return DATA / ("pictures" if name in PICTURES else "signals") / f"{name}.npz"


def read(name: str) -> ShapedSet:
    try:
        with np.load(path_of(name)) as arrays:
            samples, labels, trains = arrays["X"], arrays["y"], arrays["train"]
        return ShapedSet(name, samples[trains], labels[trains], samples[~trains], labels[~trains])
    except (BadZipFile, EOFError, LookupError, OSError, ValueError, zlib.error) as failure:
        sys.exit(f"{path_of(name)} is not the data set that docs/experiments.md describes: {failure}")
