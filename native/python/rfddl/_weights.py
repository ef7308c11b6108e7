"""Checks the weights that fit, update and score are given."""
from typing import Any

import numpy as np
from numpy.typing import NDArray


def as_weights(sample_weight: Any, sample_count: int) -> NDArray[np.float64] | None:
    """As in scikit-learn, one number stands for every sample."""
    if sample_weight is None:
        return None
    given = np.asarray(sample_weight)
    try:
        if given.dtype.kind not in "biufO":
            raise TypeError(f"its dtype is {given.dtype}")
        weights = np.full(sample_count, given, np.float64) if given.ndim == 0 else np.array(given, np.float64, order="C")
    except (TypeError, ValueError) as failure:
        raise ValueError(f"sample_weight must hold only numbers: {failure}.") from None
    if weights.shape != (sample_count,):
        raise ValueError(f"X has {sample_count} samples, but sample_weight has the shape {weights.shape}.")
    is_usable = np.isfinite(weights) & (weights >= 0)
    if not is_usable.all():
        row = int(is_usable.argmin())
        raise ValueError(f"sample_weight must be finite and 0 or more, but is {weights[row]} in row {row} (counted from 0).")
    if not weights.any():
        raise ValueError("sample_weight is zero in every row. At least one weight must be above zero.")
    return weights
