"""The tuned SVM that a scikit-learn user would reach for."""

from __future__ import annotations

import numpy as np
from sklearn.base import BaseEstimator, TransformerMixin, clone
from sklearn.metrics.pairwise import euclidean_distances
from sklearn.model_selection import GridSearchCV, ParameterGrid, StratifiedKFold
from sklearn.pipeline import Pipeline
from sklearn.preprocessing import Normalizer, StandardScaler
from sklearn.svm import SVC


class UnitSpread(BaseEstimator, TransformerMixin):
    """Divides by one number, so that the total variance is 1 and a kernel's width means the same under any scaling."""

    def fit(self, rows: np.ndarray, labels: np.ndarray | None = None) -> UnitSpread:
        self.spread_ = float(np.sqrt(rows.var(axis=0).sum())) or 1.0
        return self

    def transform(self, rows: np.ndarray) -> np.ndarray:
        return rows / self.spread_


def svm_search(labels: np.ndarray) -> GridSearchCV:
    """An RBF SVM, searched over two scalings, five widths and three values of C by cross-validation."""
    steps = Pipeline([("scaling", StandardScaler()), ("spread", UnitSpread()), ("svm", SVC())])
    grid = {"scaling": [StandardScaler(), Normalizer()], "svm__gamma": [0.03, 0.1, 0.3, 1, 3], "svm__C": [1, 10, 100]}
    folds = min(5, int(np.unique(labels, return_counts=True)[1].max()))
    return GridSearchCV(steps, grid, cv=StratifiedKFold(folds, shuffle=True, random_state=0))


def tuned_svm(rows: np.ndarray, labels: np.ndarray) -> Pipeline:
    """The model that svm_search ends with. It comes sooner, because the candidates share each fold's distances."""
    search = svm_search(labels)
    candidates = list(ParameterGrid(search.param_grid))
    folds = list(search.cv.split(rows, labels))
    accuracies = np.zeros((len(candidates), len(folds)))
    for fold, (kept, held_out) in enumerate(folds):
        distances = {}
        for scaling in search.param_grid["scaling"]:
            steps = clone(search.estimator[:-1]).set_params(scaling=clone(scaling))
            scaled = steps.fit_transform(rows[kept])
            scaled_held_out = steps["spread"].transform(steps["scaling"].transform(rows[held_out]))
            distances[scaling] = euclidean_distances(np.vstack([scaled, scaled_held_out]), scaled, squared=True)
        for place, candidate in enumerate(candidates):
            kernel = np.exp(-candidate["svm__gamma"] * distances[candidate["scaling"]])
            svm = SVC(C=candidate["svm__C"], kernel="precomputed").fit(kernel[:len(kept)], labels[kept])
            accuracies[place, fold] = svm.score(kernel[len(kept):], labels[held_out])
    best = candidates[accuracies.mean(axis=1).argmax()]
    return search.estimator.set_params(**best).fit(rows, labels)
