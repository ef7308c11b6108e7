"""The library's metrics for labelled samples."""
import ctypes
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._labelled import Labelled
from ._library import call
from ._model import Model
from ._samples import pointer
from ._summary import known

# The doubles in rfddl_metrics, and in rfddl_class_metrics.
_OVERALL_FIGURES = 3
_CLASS_FIGURES = 4


class Evaluation(NamedTuple):
    """How well a model labels some samples. Each dict has a figure for each class, or None where it is not defined."""

    accuracy: float
    balanced_accuracy: float
    log_loss: float
    recall: dict[Any, float | None]
    precision: dict[Any, float | None]
    roc_auc: dict[Any, float | None]
    average_precision: dict[Any, float | None]


def evaluate(model: Model, samples: Labelled, labels: NDArray[Any]) -> Evaluation:
    """labels are in the model's order."""
    overall = np.empty(_OVERALL_FIGURES)
    of_classes = np.empty((len(labels), _CLASS_FIGURES))
    call(
        "evaluate", model.handle, ctypes.byref(samples), pointer(overall), ctypes.c_size_t(overall.nbytes),
        pointer(of_classes), ctypes.c_size_t(len(labels)))
    by_label = [dict(zip(labels.tolist(), map(known, figures))) for figures in of_classes.T.tolist()]
    return Evaluation(*overall.tolist(), *by_label)
