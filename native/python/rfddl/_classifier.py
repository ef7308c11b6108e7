"""The classifier that users see."""
import os
from pathlib import Path
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _labels
from ._estimator import Estimator, NotFittedError
from ._layout import LABEL_NAME_KEY, NAMES_KEY, SAMPLES_IN_KEY, Layout, column_names
from ._model import Model, from_bytes, train
from ._options import SCHEME_DIRECT, SCHEME_RECONSTRUCTION, as_count, make_options
from ._samples import Samples, as_samples

_Self = TypeVar("_Self", bound="RfddlClassifier")


class RfddlClassifier(Estimator):
    """A classifier of feature vectors. X is an array, a DataFrame or a sparse matrix, with one sample in each row.

    preset="default" learns an RFDDL dictionary, and takes the parameters from alpha to scheme. preset="accurate" is the
    direct scheme, which tunes itself, gives familiarity, and takes those from boundary to drop_wrong_labels. Both take
    scaling, priors, backend and threads. None leaves a parameter to the library.

    After fit or load, classes_ holds the sorted labels, n_features_in_ the number of features, and feature_names_in_
    their names, if they have any.
    """

    classes_: NDArray[Any]
    n_features_in_: int
    feature_names_in_: NDArray[np.object_]

    def __init__(
        self,
        preset: Literal["default", "accurate"] = "default",
        *,
        alpha: float | None = None,
        beta: float | None = None,
        gamma: float | None = None,
        atoms_per_class: int | None = None,
        neighbours: int | None = None,
        max_iterations: int | None = None,
        tolerance: float | None = None,
        scheme: Literal["embedding", "reconstruction"] | None = None,
        boundary: Literal["auto", "linear", "curved"] = "auto",
        metric: Literal["auto", "manhattan", "euclidean"] = "auto",
        roots: Literal["auto", "on", "off"] = "auto",
        anchors: int | None = None,
        drop_wrong_labels: bool = False,
        scaling: Literal["auto", "unit-norm", "standard", "none"] = "auto",
        priors: Literal["observed", "uniform"] = "observed",
        backend: Literal["auto", "openblas", "managed"] = "auto",
        threads: int | None = None,
    ) -> None:
        self.preset = preset
        self.alpha = alpha
        self.beta = beta
        self.gamma = gamma
        self.atoms_per_class = atoms_per_class
        self.neighbours = neighbours
        self.max_iterations = max_iterations
        self.tolerance = tolerance
        self.scheme = scheme
        self.boundary = boundary
        self.metric = metric
        self.roots = roots
        self.anchors = anchors
        self.drop_wrong_labels = drop_wrong_labels
        self.scaling = scaling
        self.priors = priors
        self.backend = backend
        self.threads = threads

    def fit(self: _Self, X: Any, y: ArrayLike) -> _Self:
        """Trains on one label for each sample. After an error or Ctrl-C, the classifier is as it was."""
        options = make_options(self)
        names = column_names(X)
        samples = as_samples(X)
        classes, places = _labels.find_classes(_labels.as_labels(y, samples.count))
        texts = _labels.as_texts(classes)
        model = train(samples, texts, places, options)

        notes = {_labels.DTYPE_KEY: _labels.dtype_note(classes)}
        label_name = getattr(y, "name", None)
        if names:
            notes[NAMES_KEY] = "\n".join(names)
            notes[SAMPLES_IN_KEY] = "rows"
        if names and isinstance(label_name, str) and label_name not in names:
            notes[LABEL_NAME_KEY] = label_name
        self._adopt(model, classes, texts, Layout(names), notes)
        return self

    def predict(self, X: Any) -> NDArray[Any]:
        """Each sample's label."""
        samples = self._match(X)
        threads = 0 if self.threads is None else as_count("threads", self.threads)
        labels_in_model_order = self.classes_[np.argsort(self._model_indices)]
        return labels_in_model_order[self._model.predict(samples, threads)]

    def predict_proba(self, X: Any) -> NDArray[np.float64]:
        """Each sample's probability for each of classes_."""
        probabilities = self._for_each_class("probabilities", self._match(X))

        # Single precision rounds a near certainty to 1. The small probabilities still tell how near it is.
        probabilities /= probabilities.sum(axis=1, keepdims=True)
        return probabilities

    def decision_function(self, X: Any) -> NDArray[np.float64]:
        """Each sample's raw score for each of classes_. With two classes it is one number, positive for the second."""
        scores = self._for_each_class("scores", self._match(X))
        return scores[:, 1] - scores[:, 0] if len(self.classes_) == 2 else scores

    def familiarity(self, X: Any) -> NDArray[np.float32]:
        """Above 0 and at most 1. Rejecting at 0.05 or below turns away about 5 % of the samples of known classes."""
        samples = self._match(X)
        if self._model.scheme() != SCHEME_DIRECT:
            raise ValueError('familiarity needs a model that was trained with preset="accurate".')
        return self._model.familiarity(samples)

    def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """The accuracy, from 0 to 1."""
        predicted = self.predict(X)
        labels = _labels.as_labels(y, len(predicted))
        if isinstance(labels[0], str) != isinstance(predicted[0], str):
            raise ValueError(f"y has labels such as {labels[0]!r}, but the model's are such as {predicted[0]!r}.")
        weights = None if sample_weight is None else np.asarray(sample_weight, np.float64)
        return float(np.average(predicted == labels, weights=weights))

    def save(self, path: str | os.PathLike[str], *, classifier_only: bool = False) -> None:
        """Writes a file that the rfddl command, C# and C open too. classifier_only leaves out the dictionary."""
        self._require_fitted()
        for name in self._layout.names:
            if "\n" in name:
                raise ValueError(f"A model file cannot hold the column name {name!r}, which has a line end. Rename it.")
        self._model.with_metadata(self._notes).save(path, classifier_only)

    @classmethod
    def load(cls: type[_Self], path: str | os.PathLike[str]) -> _Self:
        """Opens a file from save, the rfddl command, C# or C. Of the parameters, it restores preset and scheme."""
        content = Path(path).read_bytes()
        try:
            model = from_bytes(content)
        except ValueError as failure:
            raise ValueError(f"{path}: {failure}") from None
        metadata = model.metadata()
        texts = model.labels()
        labels = _labels.from_texts(texts, metadata.get(_labels.DTYPE_KEY))
        order = np.argsort(labels)

        classifier = cls(
            preset="accurate" if model.scheme() == SCHEME_DIRECT else "default",
            scheme="reconstruction" if model.scheme() == SCHEME_RECONSTRUCTION else None)
        layout = Layout.from_metadata(model.feature_count, metadata)
        classifier._adopt(model, labels[order], [texts[index] for index in order], layout, notes={})
        return classifier

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_model")

    def _adopt(self, model: Model, classes: NDArray[Any], texts: list[str], layout: Layout, notes: dict[str, str]) -> None:
        # The library sorts labels as text or integers, which need not be NumPy's order.
        indices = {text: index for index, text in enumerate(model.labels())}
        self._model_indices = np.array([indices[text] for text in texts])
        self._model = model
        self._layout = layout
        self._notes = notes
        self.classes_ = classes
        self.n_features_in_ = model.feature_count
        if layout.names:
            self.feature_names_in_ = np.array(layout.names, object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_

    def _require_fitted(self) -> None:
        if not self.__sklearn_is_fitted__():
            raise NotFittedError(f"This {type(self).__name__} is not fitted yet. Call fit first, or open a model with load.")

    def _match(self, X: Any) -> Samples:
        self._require_fitted()
        samples = self._layout.match(X)
        if samples.feature_count != self.n_features_in_:
            raise ValueError(
                f"X has {samples.feature_count} features, "
                f"but {type(self).__name__} is expecting {self.n_features_in_} features as input.")
        return samples

    def _for_each_class(self, function: str, samples: Samples) -> NDArray[np.float64]:
        return self._model.for_each_class(function, samples)[:, self._model_indices].astype(np.float64, order="C")
