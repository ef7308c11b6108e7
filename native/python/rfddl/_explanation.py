"""Says why samples have their scores."""
import ctypes
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._library import call
from ._model import Model
from ._samples import Samples, pointer

PREDICTED_CLASS = -1
_MOST_NEIGHBOURS = 5


class Neighbour(NamedTuple):
    """A training sample that the model holds. row counts from 0, and similarity is 1 for the same and falls toward 0."""

    row: int
    label: Any
    similarity: float


class Explanation(NamedTuple):
    """For each sample: the label that is explained, its raw score, and the score of the mean training sample.

    contributions tells how far each value moves the score: above 0 for the label, and below 0 against it. It is a DataFrame
    like X where X is one, and otherwise an array in the samples' shape. A sample's baseline and contributions add up to its
    score. neighbours has up to five training samples for each, the nearest first.
    """

    labels: NDArray[Any]
    scores: NDArray[np.float64]
    baselines: NDArray[np.float64]
    contributions: Any
    neighbours: list[tuple[Neighbour, ...]]


class _NeighbourFields(ctypes.Structure):
    _fields_ = [
        ("row", ctypes.c_size_t),
        ("similarity", ctypes.c_double),
        *[(name, ctypes.c_int32) for name in ("class_index", "reserved")],
    ]


class _ExplanationFields(ctypes.Structure):
    _fields_ = [
        *[(name, ctypes.c_double) for name in ("score", "baseline")],
        *[(name, ctypes.c_int32) for name in ("class_index", "reserved")],
        ("neighbour_count", ctypes.c_size_t),
        ("neighbours", _NeighbourFields * _MOST_NEIGHBOURS),
    ]


def explain(model: Model, samples: Samples, class_index: int, labels: NDArray[Any]) -> Explanation:
    """labels are in the model's order, and the contributions have a column for each of its features."""
    # A batch names the row of a bad value, which a lone sample cannot.
    predicted = model.predict(samples, threads=1)
    indices = predicted if class_index == PREDICTED_CLASS else np.full(samples.count, class_index)
    contributions = np.empty((samples.count, samples.feature_count))
    width = ctypes.c_size_t(samples.feature_count)
    found = [_ExplanationFields() for _ in indices]
    for row, fields in enumerate(found):
        sample = samples.dense_row(row)
        call(
            f"explain_{samples.precision}", model.handle, pointer(sample), width, int(indices[row]),
            ctypes.byref(fields), ctypes.c_size_t(ctypes.sizeof(fields)), pointer(contributions[row]), width)
    names = labels.tolist()
    return Explanation(
        labels[indices],
        np.array([fields.score for fields in found]),
        np.array([fields.baseline for fields in found]),
        contributions,
        [_neighbours_in(fields, names) for fields in found])


def _neighbours_in(fields: _ExplanationFields, names: list[Any]) -> tuple[Neighbour, ...]:
    nearest = fields.neighbours[:fields.neighbour_count]
    return tuple(Neighbour(each.row, names[each.class_index], each.similarity) for each in nearest)
