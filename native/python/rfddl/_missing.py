"""Fills missing values with their features' training means, or says where one is."""
from dataclasses import replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._labels import is_missing
from ._samples import Samples
from ._warnings import warn

MEANS_KEY = "rfddl.means"


def describe_feature(feature: int, names: tuple[str, ...]) -> str:
    return repr(names[feature]) if names else f"feature {feature} (counted from 0)"


def find_means(samples: Samples, names: tuple[str, ...], weights: NDArray[np.float64] | None) -> NDArray[np.float64]:
    """The zeros that a sparse matrix leaves out count too."""
    shares = np.ones(samples.count) if weights is None else weights / weights.max()
    is_finite = np.isfinite(samples.values)
    values = np.where(is_finite, samples.values, 0).astype(np.float64, copy=False)
    rows, absent = samples.locate(np.flatnonzero(~is_finite))
    counts = np.count_nonzero(shares) - np.bincount(absent[shares[rows] > 0], minlength=samples.feature_count)
    if not counts.all():
        raise ValueError(f"No sample of X has a value for {describe_feature(int(counts.argmin()), names)}, so it has no mean.")

    # Dividing first cannot overflow.
    if samples.columns_and_row_starts:
        features, row_starts = samples.columns_and_row_starts
        totals = shares.sum() - np.bincount(absent, shares[rows], samples.feature_count)
        parts = values * np.repeat(shares, np.diff(row_starts)) / totals[features]
        return np.bincount(features, parts, samples.feature_count).astype(np.float64)

    # Rounding must not make a constant feature vary, because scaling would magnify that.
    is_counted = is_finite & (shares > 0)[:, None]
    least = values.min(axis=0, where=is_counted, initial=np.inf)
    greatest = values.max(axis=0, where=is_counted, initial=-np.inf)
    return np.asarray(np.clip((values * shares[:, None] / (shares @ is_finite)).sum(axis=0), least, greatest))


def fill(samples: Samples, means: NDArray[np.float64]) -> Samples:
    """It never writes to the caller's array."""
    gaps = np.flatnonzero(np.isnan(samples.values))
    if not len(gaps):
        return samples
    values = samples.values.astype(np.float64)
    values.flat[gaps] = means[samples.locate(gaps)[1]]
    if len(gaps) == 1:
        warn("1 missing value of X was filled with its feature's training mean.")
    else:
        warn(f"{len(gaps)} missing values of X were filled with their features' training means.")
    return replace(samples, values=values)


def require_finite(samples: Samples, names: tuple[str, ...], frame: Any) -> None:
    """The library checks this too, but it cannot name a frame's column."""
    is_finite = np.isfinite(samples.values)
    if is_finite.all():
        return
    first = np.array([is_finite.argmin()])
    (row,), (feature,) = samples.locate(first)
    place = f"The column {names[feature]!r} of X" if names else f"Feature {feature} of X"
    place += f", in row {row} (counted from 0),"
    if np.isinf(samples.values.flat[first[0]]):
        raise ValueError(f"{place} has an infinite value. Correct it, or drop the row.")
    cure = 'Fill it in, drop the row, or train with missing="mean".'

    # pandas 3 gives such columns to a frame that is made from a sparse matrix of floats.
    if any(is_missing(getattr(dtype, "fill_value", 0)) for dtype in frame.dtypes):
        cure += " X has sparse columns that leave out NaN. If they should leave out zeros, pass X.fillna(0)."
    raise ValueError(f"{place} has NaN or another missing value. {cure}")


def format_means(means: NDArray[np.float64]) -> str:
    return " ".join(map(repr, means.tolist()))


def parse_means(text: str, feature_count: int) -> NDArray[np.float64] | None:
    try:
        means = np.array([float(word) for word in text.split(" ")])
    except ValueError:
        return None
    return means if len(means) == feature_count and np.isfinite(means).all() else None
