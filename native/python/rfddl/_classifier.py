"""The classifier that users see."""
import copy
import os
from collections.abc import Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Any, Literal, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _budget, _decisions, _evaluation, _explanation, _groups, _labels
from ._estimator import Estimator, NotFittedError
from ._labelled import Labelled
from ._layout import Layout
from ._model import Model, from_bytes, train
from ._options import SCHEME_DIRECT, SCHEME_RECONSTRUCTION, VIEWS, as_choice, as_count, make_options, set_groups, set_weights
from ._ranges import RANGES_KEY
from ._samples import Samples
from ._summary import CandidateScore, known
from ._weights import as_weights

_Self = TypeVar("_Self", bound="RfddlClassifier")
_Costs = Mapping[tuple[Any, Any], float] | ArrayLike


class RfddlClassifier(Estimator):
    """A classifier of feature vectors, pictures or signals. X is an array, a DataFrame, a sparse matrix or a list of signals.

    preset="default" learns an RFDDL dictionary, and takes the parameters from alpha to scheme. preset="accurate" is the
    direct scheme, which tunes itself, gives familiarity, and takes those from boundary to drop_wrong_labels. preset="best"
    also learns features from pictures and signals, and takes view, max_size and seed as well; its results may improve from
    release to release. max_size is the most that the saved file may take, in bytes or as a text such as "64KB", and seed
    seeds the learned anchors. All take scaling, priors, backend and threads. None leaves a parameter to the library.

    sample_axes names the axes of one sample, such as ("height", "width"), ("height", "width", "channels"), ("length",) or
    ("channels", "length"). For flat rows it is a dict with their sizes, such as {"height": 8, "width": 8}. Without it,
    rows are plain vectors, and other samples must have a shape that tells what they are.

    A pandas DataFrame's columns are matched by name, and those of text or categories are one-hot coded. missing="mean" fills
    a missing number with its feature's training mean, where missing="refuse" raises an error.

    With preset="accurate" or "best", one decision rule may replace the likeliest class in predict: costs, as with_costs takes
    them, or min_recall, min_precision or threshold, each a dict of one class and a number, such as {"yes": 0.9}. decision_
    describes it. updatable=True keeps the sums that update and forget need; is_updatable_ and update_count_ tell of them.
    preset="best" also fits one class alone, such as the good parts. Only that model's familiarity is of use.

    After fit or load, classes_ holds the sorted labels, n_features_in_ the number of features, and feature_names_in_
    their names, if they have any. near_copy_share_ and has_near_copies_ tell whether the samples call for groups. With
    preset="accurate", held_out_accuracy_, held_out_standard_error_, chance_accuracy_, is_better_than_chance_ and
    group_count_ tell how the model did on samples that it left out. A figure that was not measured is None.
    sample_axes_ holds the axes of a picture or signal with their sizes, view_ and cells_ tell what the model looks at, and
    candidates_ what preset="best" tried. has_learned_anchors_ tells whether gradient descent placed the anchors, so that the
    model holds no training sample. ignored_features_ holds the places of the features that the model does not read, and
    ignored_feature_names_ their names, or None if they have none.
    """

    classes_: NDArray[Any]
    n_features_in_: int
    feature_names_in_: NDArray[np.object_]
    near_copy_share_: float | None
    has_near_copies_: bool
    held_out_accuracy_: float | None
    held_out_standard_error_: float | None
    chance_accuracy_: float | None
    is_better_than_chance_: bool | None
    group_count_: int | None
    sample_axes_: dict[str, int] | None
    view_: str
    cells_: int
    candidates_: tuple[CandidateScore, ...]
    has_learned_anchors_: bool
    ignored_features_: NDArray[np.intp]
    ignored_feature_names_: NDArray[np.object_] | None
    decision_: _decisions.DecisionPolicy | None
    is_updatable_: bool
    update_count_: int

    # An earlier release's pickles lack these parameters.
    view: Literal["auto", "values", "patches"] = "auto"
    sample_axes: Sequence[str] | Mapping[str, int] | None = None
    max_size: int | str | None = None
    seed: int | None = None
    missing: Literal["refuse", "mean"] = "refuse"
    costs: _Costs | None = None
    min_recall: Mapping[Any, float] | None = None
    min_precision: Mapping[Any, float] | None = None
    threshold: Mapping[Any, float] | None = None
    updatable: bool = False

    # Without this, scikit-learn's metadata routing would refuse groups that are meant for a splitter alone.
    __metadata_request__fit = {"groups": False}

    def __init__(
        self,
        preset: Literal["default", "accurate", "best"] = "default",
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
        view: Literal["auto", "values", "patches"] = "auto",
        sample_axes: Sequence[str] | Mapping[str, int] | None = None,
        max_size: int | str | None = None,
        seed: int | None = None,
        missing: Literal["refuse", "mean"] = "refuse",
        costs: _Costs | None = None,
        min_recall: Mapping[Any, float] | None = None,
        min_precision: Mapping[Any, float] | None = None,
        threshold: Mapping[Any, float] | None = None,
        updatable: bool = False,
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
        self.view = view
        self.sample_axes = sample_axes
        self.max_size = max_size
        self.seed = seed
        self.missing = missing
        self.costs = costs
        self.min_recall = min_recall
        self.min_precision = min_precision
        self.threshold = threshold
        self.updatable = updatable

    def fit(self: _Self, X: Any, y: ArrayLike, *, groups: Any = None, sample_weight: ArrayLike | None = None) -> _Self:
        """Trains on one label for each sample. After an error or Ctrl-C, the classifier is as it was.

        groups has a hashable value for each sample, shared by near copies such as the frames of one video. Training
        leaves a group out whole, so that its figures and probabilities hold for new groups.

        A sample counts as sample_weight copies, which are left out together, and 0 leaves it out. preset="default" takes only
        whole weights. A class whose samples all weigh 0 is not among classes_.
        """
        options = make_options(self)
        as_choice("missing", self.missing, ("refuse", "mean"))
        layout, samples = Layout.learn(
            X, self.sample_axes, sample_weight, rows_may_be_uneven=self.preset == "best", fills_missing=self.missing == "mean")
        if layout.shape:
            options.shape = layout.shape.to_fields()
        elif self.view == "patches" and self.preset == "best":
            raise ValueError('view="patches" needs pictures or signals. Say with sample_axes what the rows of X are.')
        classes, places = _labels.find_classes(_labels.as_labels(y, samples.count))
        texts = _labels.as_texts(classes)
        weights = as_weights(sample_weight, samples.count)
        _labels.require_enough(classes, samples.count, takes_one_class=self.preset == "best")
        if weights is not None:
            set_weights(options, weights)
        if groups is not None:
            set_groups(options, _groups.as_numbers(groups, samples.count))

        notes = layout.to_metadata(getattr(y, "name", None), in_brief=self.max_size is not None)
        notes[_labels.DTYPE_KEY] = _labels.dtype_note(classes)
        rule = _decisions.read_rule(self.get_params(deep=False), classes, texts)
        if rule and self.preset == "default":
            raise ValueError(f'{rule.goal} is for preset="accurate" and preset="best".')
        options.reserved_size = _budget.size_of(notes) + (rule.saved_size(len(classes)) if rule else 0)
        model = train(samples, texts, places, options)
        if rule:
            model = rule.apply(model)
        share, has_near_copies = model.near_copies()
        if groups is None and has_near_copies and share is not None:
            _groups.warn_of_near_copies(share)

        self._adopt(model, classes, texts, layout, notes)
        self._name_inputs(layout.column_names)
        return self

    def predict(self, X: Any) -> NDArray[Any]:
        """Each sample's label: the likeliest, unless the model has a decision rule."""
        samples = self._match(X)
        return self._labels_in_model_order()[self._model.predict(samples, self._thread_limit())]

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
        """From 0 to 1. Rejecting at 0.05 or below turns away about 5 % of the samples of known classes.

        With preset="best", a flat sample such as a black frame gets 0, unless training had such samples.
        """
        samples = self._match(X)
        if self._model.scheme() != SCHEME_DIRECT:
            raise ValueError('familiarity needs a model that was trained with preset="accurate" or preset="best".')
        return self._model.familiarity(samples)

    def score(self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> float:
        """The accuracy, from 0 to 1."""
        predicted = self.predict(X)
        labels = _labels.as_labels(y, len(predicted))
        if isinstance(labels[0], str) != isinstance(predicted[0], str):
            raise ValueError(f"y has labels such as {labels[0]!r}, but the model's are such as {predicted[0]!r}.")
        weights = as_weights(sample_weight, len(labels))

        # Dividing first keeps their sum finite.
        return float(np.average(predicted == labels, weights=None if weights is None else weights / weights.max()))

    def evaluate(self, X: Any, y: ArrayLike) -> _evaluation.Evaluation:
        """The metrics that the rfddl command gives. A label that the model does not know counts as a mistake."""
        labelled, _ = self._label(self._match(X), y)
        return _evaluation.evaluate(self._model, labelled, self._labels_in_model_order())

    def explain(self, X: Any, label: Any = None) -> _explanation.Explanation:
        """Why each sample has its score for the label that it gets, or for the given one."""
        samples = self._match(X)
        index = _explanation.PREDICTED_CLASS if label is None else self._index_of(label)
        found = _explanation.explain(self._model, samples, index, self._labels_in_model_order())
        return found._replace(contributions=self._layout.arrange_like(X, found.contributions))

    def with_costs(self: _Self, costs: _Costs, X: Any = None, y: ArrayLike | None = None) -> _Self:
        """A copy that answers with the least expected cost. Nothing is trained again.

        costs is a dict such as {("yes", "no"): 5}, whose keys are a true label and an answer. Other mistakes cost 1, and right
        answers 0. Or it is a table with a row for each true label: a DataFrame, or an array in the order of classes_.
        X and y are samples that training has not seen. Without them, the rule is chosen on those that training left out.
        """
        return self._with_rule({"costs": costs}, X, y)

    def with_min_recall(self: _Self, label: Any, recall: float, X: Any = None, y: ArrayLike | None = None) -> _Self:
        """A copy that finds at least this share of a class, as precisely as it can. X and y are as for with_costs."""
        return self._with_rule({"min_recall": {label: recall}}, X, y)

    def with_min_precision(self: _Self, label: Any, precision: float, X: Any = None, y: ArrayLike | None = None) -> _Self:
        """A copy that finds as much of a class as it can at this precision. X and y are as for with_costs."""
        return self._with_rule({"min_precision": {label: precision}}, X, y)

    def with_threshold(self: _Self, label: Any, threshold: float) -> _Self:
        """A copy that answers the label from this probability on, and below it the likeliest other."""
        return self._with_rule({"threshold": {label: threshold}})

    def without_decision(self: _Self) -> _Self:
        """A copy that answers the likeliest class."""
        return self._with_rule({})

    def update(self: _Self, X: Any, y: ArrayLike, sample_weight: ArrayLike | None = None) -> _Self:
        """Adds samples to this classifier, without the earlier ones. New labels become classes. An error leaves it as it was."""
        self._require_updatable()
        samples = self._match(X)
        labelled, classes = self._label(samples, y)
        model = self._model.updated(labelled, as_weights(sample_weight, samples.count), self._thread_limit())

        layout = self._layout
        notes = dict(self._notes)
        if layout.ranges:
            ranges = layout.ranges.widened(samples)
            layout = replace(layout, ranges=ranges)
            notes[RANGES_KEY] = ranges.format(in_brief=False)
        if classes.dtype != self.classes_.dtype and _labels.DTYPE_KEY in notes | model.metadata():
            notes[_labels.DTYPE_KEY] = _labels.dtype_note(classes)
        self._adopt(model, classes, _labels.as_texts(classes), layout, notes)
        return self

    def forget(self: _Self, label: Any) -> _Self:
        """Takes a class out of this classifier. An error leaves it as it was."""
        self._require_updatable()
        model = Model("forget", self._model.handle, self._index_of(label), self._thread_limit())
        self._adopt(model, self.classes_, _labels.as_texts(self.classes_), self._layout, self._notes)
        return self

    def save(self, path: str | os.PathLike[str], *, classifier_only: bool = False) -> None:
        """Writes a file that the rfddl command, C# and C open too.

        classifier_only leaves out the dictionary, and the sums of an updatable model.
        """
        self._require_fitted()
        for name in self._layout.names:
            if "\n" in name:
                raise ValueError(f"A model file cannot hold the column name {name!r}, which has a line end. Rename it.")
        self._model.with_metadata(self._notes).save(path, classifier_only)

    @classmethod
    def load(cls: type[_Self], path: str | os.PathLike[str]) -> _Self:
        """Opens a file from save, the rfddl command, C# or C.

        Of the parameters, it restores preset, scheme, missing, updatable and the decision rule.
        """
        content = Path(path).read_bytes()
        try:
            model = from_bytes(content)
        except ValueError as failure:
            raise ValueError(f"{path}: {failure}") from None
        metadata = model.metadata()
        texts = model.labels()
        labels = _labels.from_texts(texts, metadata.get(_labels.DTYPE_KEY))
        order = np.argsort(labels)

        is_best = model.candidates() or model.class_count == 1
        classifier = cls(
            preset="best" if is_best else "accurate" if model.scheme() == SCHEME_DIRECT else "default",
            scheme="reconstruction" if model.scheme() == SCHEME_RECONSTRUCTION else None)
        layout = Layout.from_metadata(model.feature_count, metadata, model.shape())
        classifier._adopt(model, labels[order], [texts[index] for index in order], layout, notes={})
        classifier.missing = "refuse" if layout.means is None else "mean"
        classifier.set_params(updatable=classifier.is_updatable_, **_decisions.as_parameters(classifier.decision_))

        # Programs pass a model from the command the one-hot columns that feature_names_in_ lists.
        classifier._name_inputs(layout.column_names if _labels.DTYPE_KEY in metadata else layout.names)
        return classifier

    def __sklearn_is_fitted__(self) -> bool:
        return hasattr(self, "_model")

    def _adopt(self, model: Model, classes: NDArray[Any], texts: list[str], layout: Layout, notes: dict[str, str]) -> None:
        # The library sorts labels as text or integers, which need not be NumPy's order.
        indices = {text: index for index, text in enumerate(model.labels())}
        self._model_indices = np.array([indices[text] for text in texts if text in indices])
        self._model = model
        self._layout = layout
        self._notes = notes

        # A class that had no weight, or was forgotten, is not the model's.
        self.classes_ = classes[[text in indices for text in texts]]
        self.sample_axes_ = layout.shape.named_sizes if layout.shape else None
        self._adopt_figures(model)

    def _name_inputs(self, names: tuple[str, ...]) -> None:
        self.n_features_in_ = len(names) or self._model.feature_count

        # As in scikit-learn, only text counts as a name here.
        if names and self._layout.has_text_names:
            self.feature_names_in_ = np.array(names, object)
        elif hasattr(self, "feature_names_in_"):
            del self.feature_names_in_

    def _adopt_figures(self, model: Model) -> None:
        self.near_copy_share_, self.has_near_copies_ = model.near_copies()
        direct = model.describe_direct() if model.scheme() == SCHEME_DIRECT else None
        self.held_out_accuracy_ = known(direct.held_out_accuracy) if direct else None
        self.held_out_standard_error_ = known(direct.held_out_standard_error) if direct else None
        self.chance_accuracy_ = known(direct.chance_accuracy) if direct else None
        self.is_better_than_chance_ = {0: False, 1: True}.get(direct.is_better_than_chance) if direct else None
        self.group_count_ = direct.group_count if direct else None
        self.view_ = VIEWS[direct.view] if direct else "values"
        self.cells_ = direct.cells if direct else 0
        self.candidates_ = model.candidates()
        self.has_learned_anchors_ = direct is not None and direct.has_learned_anchors == 1
        self.decision_ = _decisions.describe(model, self._labels_in_model_order())
        self.is_updatable_ = direct is not None and direct.is_updatable == 1
        self.update_count_ = direct.update_count if direct else 0
        self.ignored_features_ = model.ignored_features()
        names = self._layout.names if self._layout.has_text_names else ()
        self.ignored_feature_names_ = np.array(names, object)[self.ignored_features_] if names else None

    def _thread_limit(self) -> int:
        return 0 if self.threads is None else as_count("threads", self.threads)

    def _labels_in_model_order(self) -> NDArray[Any]:
        return self.classes_[np.argsort(self._model_indices)]

    def _index_of(self, label: Any) -> int:
        return int(self._model_indices[_labels.place_of(label, self.classes_, "label")])

    def _label(self, samples: Samples, y: Any) -> tuple[Labelled, NDArray[Any]]:
        """Also gives classes_ with any that only y has."""
        classes, places = _labels.merge(self.classes_, _labels.as_labels(y, samples.count))
        return Labelled(samples, _labels.as_texts(classes), places), classes

    def _with_rule(self: _Self, parameters: dict[str, Any], X: Any = None, y: Any = None) -> _Self:
        self._require_fitted()
        if (X is None) != (y is None):
            raise ValueError("Pass both X and y, or neither.")
        rule = _decisions.read_rule(parameters, self.classes_, _labels.as_texts(self.classes_))
        held_out = None if X is None else self._label(self._match(X), y)[0]
        changed = copy.copy(self)
        changed._model = rule.apply(self._model, held_out) if rule else Model("without_decision", self._model.handle)
        changed.decision_ = _decisions.describe(changed._model, self._labels_in_model_order())
        return changed.set_params(**_decisions.as_parameters(None) | parameters)

    def _require_updatable(self) -> None:
        self._require_fitted()
        if self._model.scheme() != SCHEME_DIRECT or not self._model.describe_direct().is_updatable:
            raise ValueError("This model is not updatable. Fit it with updatable=True, and save it without classifier_only.")

    def _require_fitted(self) -> None:
        if not self.__sklearn_is_fitted__():
            raise NotFittedError(f"This {type(self).__name__} is not fitted yet. Call fit first, or open a model with load.")

    def _match(self, X: Any) -> Samples:
        self._require_fitted()
        samples = self._layout.match(X)
        expected = len(self._layout.names) or self.n_features_in_
        if samples.feature_count != expected:
            raise ValueError(
                f"X has {samples.feature_count} features, "
                f"but {type(self).__name__} is expecting {expected} features as input.")
        return self._layout.complete(samples, X)

    def _for_each_class(self, function: str, samples: Samples) -> NDArray[np.float64]:
        return self._model.for_each_class(function, samples)[:, self._model_indices].astype(np.float64, order="C")
