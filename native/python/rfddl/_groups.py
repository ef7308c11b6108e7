"""Numbers the groups that fit is given, and warns where they seem to be needed."""
from collections.abc import Collection, Mapping, Set
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._labels import is_missing
from ._warnings import warn


class NearCopyWarning(UserWarning):
    """Most training samples have a near copy, and fit was given no groups."""


def as_numbers(groups: Any, sample_count: int) -> NDArray[np.int64]:
    """Numbered in order of first appearance, so the values need only be hashable."""
    values = _as_values(groups)
    if len(values) != sample_count:
        raise ValueError(f"X has {sample_count} samples, but groups has {len(values)} values.")
    known: dict[Any, int] = {}
    numbers = np.empty(sample_count, np.int64)
    for row, group in enumerate(values):
        try:
            numbers[row] = known.setdefault(group, len(known))
        except TypeError:
            raise TypeError(f"groups must hold hashable values, but row {row} (counted from 0) holds {group!r}.") from None
        if is_missing(group):
            raise ValueError(f"groups contains NaN or another missing value, in row {row} (counted from 0).")
    return numbers


def _as_values(groups: Any) -> Collection[Any]:
    # NumPy would turn a list's tuples into rows, and its 1 and "1" into one text.
    if not hasattr(groups, "__array__"):
        if isinstance(groups, (str, bytes, Set, Mapping)) or not isinstance(groups, Collection):
            raise TypeError(f"groups must be a list or array with a value for each sample, not a {type(groups).__name__}.")
        return groups
    values = np.asarray(groups)
    if values.ndim == 2 and values.shape[1] == 1:
        values = values[:, 0]
    if values.ndim != 1:
        raise ValueError(f"groups should be a 1d array with a value for each sample, but its shape is {values.shape}.")
    return values


def warn_of_near_copies(share: float) -> None:
    message = (
        f"{share * 100:.0f} % of the samples have a near copy, so held-out figures and probabilities may be too sure. "
        "If they come in groups, such as the frames of one video, pass those as fit(X, y, groups=...).")
    warn(message, NearCopyWarning)
