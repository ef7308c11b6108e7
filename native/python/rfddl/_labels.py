"""Translates between labels of any dtype and the texts that a model holds."""
import numbers
import re
import warnings
from collections.abc import Hashable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._estimator import DataConversionWarning

DTYPE_KEY = "python.label-dtype"


def as_labels(y: Any, sample_count: int) -> NDArray[Any]:
    if y is None:
        raise ValueError("RfddlClassifier requires y to be passed, but the target y is None.")
    labels = np.asarray(y)
    if labels.ndim == 2 and labels.shape[1] == 1:
        message = "A column-vector y was passed when a 1d array was expected. Pass y.ravel() instead."
        warnings.warn(message, DataConversionWarning, stacklevel=3)
        labels = labels[:, 0]
    if labels.ndim != 1:
        raise ValueError(f"y should be a 1d array with one label for each sample, but its shape is {labels.shape}.")
    if len(labels) != sample_count:
        raise ValueError(f"X has {sample_count} samples, but y has {len(labels)} labels.")

    # NumPy turns a NaN in a list of texts into the text "nan", so a list is searched as it was given.
    given = y if isinstance(y, (list, tuple)) else labels
    if labels.dtype.kind in "fmMO" or given is y:
        _refuse_missing(given)
    return labels


def is_missing(value: Any) -> bool:
    # pandas' NA is neither equal nor unequal to itself.
    return value is None or type(value).__name__ == "NAType" or bool(value != value)


def _refuse_missing(labels: Any) -> None:
    if isinstance(labels, np.ndarray) and labels.dtype.kind != "O" and np.all(labels == labels):
        return
    for row, label in enumerate(labels):
        if is_missing(label):
            raise ValueError(f"y contains NaN or another missing label, in row {row} (counted from 0).")


def find_classes(labels: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """The sorted classes, and each label's place among them."""
    try:
        classes, places = np.unique(labels, return_inverse=True)
    except TypeError as failure:
        raise ValueError(f"Unknown label type: the labels in y must be of one type that sorts, but {failure}.") from None
    for label in classes:
        if isinstance(label, (float, np.floating)) and not float(label).is_integer():
            raise ValueError(f"Unknown label type: continuous. y contains {label}, but a class must be a whole number or text.")
    return classes, places


def require_enough(classes: NDArray[Any], sample_count: int, takes_one_class: bool) -> None:
    if takes_one_class and sample_count == 1:
        raise ValueError("Training needs at least two samples, but X has only one sample.")
    if len(classes) == 1 and not takes_one_class:
        raise ValueError(
            f"Training needs at least two classes, but y has only one class, {classes[0]}. "
            'To accept or refuse samples by familiarity alone, use preset="best".')


def place_of(label: Any, classes: NDArray[Any], what: str) -> int:
    names = classes.tolist()
    wanted = label.item() if isinstance(label, np.generic) else label
    if not isinstance(wanted, Hashable) or wanted not in names:
        shown = ", ".join(map(repr, names[:10])) + (", ..." if len(names) > 10 else "")
        raise ValueError(f"{what} names {label!r}, which is not among the classes: {shown}.")
    return int(names.index(wanted))


def merge(classes: NDArray[Any], labels: NDArray[Any]) -> tuple[NDArray[Any], NDArray[np.intp]]:
    """A model's classes with any new ones, and each label's place among them. The type stays wherever it can hold them."""
    found, places = find_classes(labels)
    mismatch = ValueError(f"y has labels such as {found.tolist()[-1]!r}, but the model's are such as {classes.tolist()[0]!r}.")
    if _family(found[0]) != _family(classes[0]):
        raise mismatch
    if classes.dtype.kind in "SU":
        found = np.array(found.tolist())
    else:
        found = _narrowed(found, classes.dtype)
    merged, among_all = np.unique(np.concatenate([classes, found]), return_inverse=True)

    # A wider type must not rename a class, as it would True to 1.
    if as_texts(merged[among_all[:len(classes)]]) != as_texts(classes):
        raise mismatch
    return merged, among_all[len(classes):][places]


def _narrowed(labels: NDArray[Any], dtype: np.dtype[Any]) -> NDArray[Any]:
    if labels.dtype == object and dtype != object:
        labels = np.array(labels.tolist())
    with np.errstate(invalid="ignore"):
        narrowed = labels.astype(dtype)
    return narrowed if np.array_equal(narrowed, labels) else labels


def _family(label: Any) -> object:
    # NumPy's time spans count as numbers too, so they come first.
    for family in (str, bytes, np.timedelta64):
        if isinstance(label, family):
            return family
    return float if isinstance(label, (numbers.Real, np.bool_)) else type(label)


def as_texts(classes: NDArray[Any]) -> list[str]:
    texts = [_as_text(label) for label in classes]
    if len(set(texts)) < len(texts):
        raise ValueError("Two classes in y have the same text, so a model cannot tell them apart.")
    return texts


def _as_text(label: Any) -> str:
    if isinstance(label, (float, np.floating)):
        return str(int(label))
    if isinstance(label, np.timedelta64):
        return str(label.astype(np.int64))
    return label.decode("latin-1") if isinstance(label, bytes) else str(label)


def are_integers(texts: list[str]) -> bool:
    """Whether all are 64-bit integers written plainly. "07" is not, for it would merge with "7"."""
    return all(re.fullmatch("0|-?[1-9][0-9]{0,18}", text) and -2**63 <= int(text) < 2**63 for text in texts)


def dtype_note(classes: NDArray[Any]) -> str:
    """What from_texts needs to restore the classes. Objects other than numbers and bools come back as text."""
    if classes.dtype.kind == "O" and all(isinstance(label, numbers.Real) for label in classes):
        return np.array(classes.tolist()).dtype.str
    return classes.dtype.str


def from_texts(texts: list[str], note: str | None) -> NDArray[Any]:
    if note is None:
        return np.array([int(text) for text in texts], np.int64) if are_integers(texts) else np.array(texts)
    try:
        dtype = np.dtype(note)
        if dtype.kind == "b":
            return np.array([["False", "True"].index(text) for text in texts], dtype)
        if dtype.kind in "iufm":
            return np.array([int(text) for text in texts], dtype)
        if dtype.kind == "S":
            return np.array([text.encode("latin-1") for text in texts])
        return np.array(texts, dtype if dtype.kind in "MO" else None)
    except (TypeError, ValueError, OverflowError):
        # Anyone may write metadata, so a note that does not fit counts as none.
        return from_texts(texts, None)
