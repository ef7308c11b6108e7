"""The tuned SVM that a scikit-learn user would reach for."""

from __future__ import annotations

import numpy as np
from sklearn.base import BaseEstimator, TransformerMixin
from sklearn.model_selection import GridSearchCV, StratifiedKFold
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
