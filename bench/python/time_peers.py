"""Prints, on one line, what the benchmarks need of a peer on a set of pictures or signals.

    time_peers.py hog NAME        seconds for a descriptor and for the SVM, the accuracy, and the descriptor's length
    time_peers.py cnn NAME        the path of the trained network
    time_peers.py rocket NAME     seconds for a label, and the accuracy
    time_peers.py reference NAME  seconds to train the NumPy reference of the best preset, and its accuracy

The times for a label leave out what a call costs in Python.
"""

from __future__ import annotations

import sys
import time
from typing import Any, Callable

import numpy as np

from shaped_sets import ShapedSet, read

# As many as in the benchmarks' SampleRing.
TIMED_SAMPLES = 256


def median_seconds(work: Callable[[], Any], most_runs: int = 101, most_seconds: float = 1) -> float:
    runs: list[float] = []
    while len(runs) < most_runs and sum(runs) < most_seconds:
        start = time.perf_counter()
        work()
        runs.append(time.perf_counter() - start)
    return float(np.median(runs))


def timed_samples(data: ShapedSet) -> np.ndarray:
    return data.test_samples[np.arange(TIMED_SAMPLES) * 7919 % len(data.test_samples)]


def time_hog(data: ShapedSet) -> list[Any]:
    import cv2
    from hog_svm import HogSvm, describe

    peer = HogSvm(data)
    pictures = timed_samples(data)
    rows = describe(peer.descriptor, pictures)

    def seconds_for_a_call(function: Callable[[np.ndarray], Any], arguments: list[np.ndarray]) -> float:
        def call_on_each() -> None:
            for argument in arguments:
                function(argument)

        return median_seconds(call_on_each) / len(arguments)

    # Transposing one pixel is a call that takes an array and gives one back, and does next to nothing else.
    empty_call = seconds_for_a_call(cv2.transpose, [np.zeros((1, 1), np.uint8)] * TIMED_SAMPLES)
    descriptor = seconds_for_a_call(peer.descriptor.compute, list(pictures)) - empty_call
    svm = median_seconds(lambda: peer.svm.predict(rows)) / TIMED_SAMPLES
    return [descriptor, svm, data.accuracy(peer.predict(data.test_samples)), rows.shape[1]]


def find_cnn(data: ShapedSet) -> list[Any]:
    from small_cnn import SmallCnn

    return [SmallCnn(data).path]


def time_rocket(data: ShapedSet) -> list[Any]:
    from mini_rocket import MiniRocket, channels_first

    peer = MiniRocket(data)
    accuracy = data.accuracy(peer.predict(data.test_samples))
    signals = channels_first(timed_samples(data))
    return [median_seconds(lambda: peer.classifier.predict(signals), most_seconds=2) / TIMED_SAMPLES, accuracy]


def time_reference(data: ShapedSet) -> list[Any]:
    from best_reference import Best

    samples = data.samples.astype(float)
    models: list[Any] = []
    seconds = median_seconds(lambda: models.append(Best(samples, data.labels)), most_runs=7, most_seconds=3)
    return [seconds, data.accuracy(models[-1].scores(data.test_samples.astype(float)).argmax(axis=1))]


def main(peer: str, name: str) -> None:
    measure = {"hog": time_hog, "cnn": find_cnn, "rocket": time_rocket, "reference": time_reference}[peer]
    print(*measure(read(name)))


if __name__ == "__main__":
    main(*sys.argv[1:])
