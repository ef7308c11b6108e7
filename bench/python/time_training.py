"""Prints a peer's median seconds to train, and its accuracy in percent. The benchmarks run it.

    time_training.py direct|svm TRAINING TEST FEATURES

Each file holds rows of float64, each ending with its class.
"""

from __future__ import annotations

import sys
import time
from typing import Callable

import numpy as np

from direct_reference import Direct
from svm_search import svm_search

Predict = Callable[[np.ndarray], np.ndarray]


def train_direct(rows: np.ndarray, labels: np.ndarray) -> Predict:
    model = Direct(rows, labels)
    return lambda new: model.scores(new).argmax(axis=1)


def train_svm(rows: np.ndarray, labels: np.ndarray) -> Predict:
    return svm_search(labels).fit(rows, labels).predict


def read(path: str, features: int) -> tuple[np.ndarray, np.ndarray]:
    table = np.fromfile(path).reshape(-1, features + 1)
    return np.ascontiguousarray(table[:, :-1]), table[:, -1].astype(int)


def main(method: str, training: str, test: str, features: str) -> None:
    train = {"direct": train_direct, "svm": train_svm}[method]
    rows, labels = read(training, int(features))
    runs: list[float] = []
    while len(runs) < 7 and sum(runs) < 3:
        start = time.perf_counter()
        predict = train(rows, labels)
        runs.append(time.perf_counter() - start)
    new_rows, new_labels = read(test, int(features))
    print(np.median(runs), 100 * np.mean(predict(new_rows) == new_labels))


if __name__ == "__main__":
    main(*sys.argv[1:])
