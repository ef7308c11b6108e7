"""OpenCV's histograms of oriented gradients, with its RBF SVM."""

from __future__ import annotations

import itertools
import json
from dataclasses import asdict, dataclass

import cv2
import numpy as np
from sklearn.metrics.pairwise import euclidean_distances
from sklearn.model_selection import StratifiedKFold, cross_val_score
from sklearn.svm import SVC

from peer_cache import cached
from shaped_sets import ShapedSet

CELLS_A_SIDE = (2, 4, 8)
BINS = 9

# A width is gamma times the descriptors' total variance.
WIDTHS = (0.03, 0.1, 0.3, 1, 3)
COSTS = (0.3, 1, 3, 10, 100)


@dataclass(frozen=True)
class Settings:
    cells: int
    is_signed: bool
    takes_roots: bool
    gamma: float
    cost: float


def make_descriptor(side: int, cells: int, is_signed: bool, takes_roots: bool) -> cv2.HOGDescriptor:
    """Dalal and Triggs's blocks of 2 x 2 cells, a cell apart. The numbers after the bins are OpenCV's defaults."""
    cell = side // cells
    bins = 2 * BINS if is_signed else BINS
    return cv2.HOGDescriptor(
        (side, side), (2 * cell, 2 * cell), (cell, cell), (cell, cell), bins, 1, -1, 0, 0.2, takes_roots, 64, is_signed)


def describe(descriptor: cv2.HOGDescriptor, pictures: np.ndarray) -> np.ndarray:
    return np.array([descriptor.compute(picture).ravel() for picture in pictures])


def search(data: ShapedSet) -> Settings:
    """Five-fold cross-validation on the training rows. Both SVMs derive from LIBSVM, and scikit-learn's can share a kernel."""
    folds = StratifiedKFold(5, shuffle=True, random_state=0)
    accuracies = {}
    for layout in itertools.product(CELLS_A_SIDE, (False, True), (False, True)):
        rows = describe(make_descriptor(data.samples.shape[1], *layout), data.samples).astype(float)
        distances = euclidean_distances(rows, squared=True)
        for width in WIDTHS:
            gamma = width / float(rows.var(axis=0).sum())
            kernel = np.exp(-gamma * distances)
            for cost in COSTS:
                scores = cross_val_score(SVC(C=cost, kernel="precomputed"), kernel, data.labels, cv=folds)
                accuracies[Settings(*layout, gamma, cost)] = scores.mean()
    return max(accuracies, key=accuracies.__getitem__)


class HogSvm:
    def __init__(self, data: ShapedSet) -> None:
        cv2.setNumThreads(1)
        path = cached(__file__, data, ".json", lambda draft: draft.write_text(json.dumps(asdict(search(data)))))
        self.settings = settings = Settings(**json.loads(path.read_text()))
        self.descriptor = make_descriptor(data.samples.shape[1], settings.cells, settings.is_signed, settings.takes_roots)
        self.svm = cv2.ml.SVM_create()
        self.svm.setKernel(cv2.ml.SVM_RBF)
        self.svm.setGamma(settings.gamma)
        self.svm.setC(settings.cost)

        # The default of 1,000 steps can stop the solver early.
        self.svm.setTermCriteria((cv2.TERM_CRITERIA_MAX_ITER + cv2.TERM_CRITERIA_EPS, 1_000_000, 1e-3))
        self.svm.train(describe(self.descriptor, data.samples), cv2.ml.ROW_SAMPLE, data.labels.astype(np.int32))

    def predict(self, pictures: np.ndarray) -> np.ndarray:
        return self.svm.predict(describe(self.descriptor, pictures))[1].ravel().astype(int)

    def __str__(self) -> str:
        settings = self.settings
        return (
            f"OpenCV {cv2.__version__}: {settings.cells} cells a side, {'signed' if settings.is_signed else 'unsigned'}, "
            f"{'roots' if settings.takes_roots else 'no roots'}, C {settings.cost}, gamma {settings.gamma:.3g}")
