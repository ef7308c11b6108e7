"""aeon's MiniRocket with its defaults: 9,996 features, and a ridge whose strength is chosen by leave-one-out."""

from __future__ import annotations

import aeon
import numpy as np
from aeon.classification.convolution_based import RocketClassifier

from shaped_sets import ShapedSet


def channels_first(signals: np.ndarray) -> np.ndarray:
    return np.ascontiguousarray(signals.transpose(0, 2, 1))


class MiniRocket:
    def __init__(self, data: ShapedSet) -> None:
        self.classifier = RocketClassifier(rocket_transform="minirocket", random_state=0, n_jobs=1)
        self.classifier.fit(channels_first(data.samples), data.labels)

    def predict(self, signals: np.ndarray) -> np.ndarray:
        return self.classifier.predict(channels_first(signals))

    def __str__(self) -> str:
        return f"aeon {aeon.__version__}"
