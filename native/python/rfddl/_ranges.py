"""Looks at new samples for signs of other units or shifted columns, as the command does. A few outliers are no such sign."""
import base64
import math
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._missing import describe_feature
from ._samples import Samples
from ._warnings import warn

RANGES_KEY = "rfddl.ranges"

_MOST_ROWS = 1000

# In brief, more features than this have only two ranges: one over them all, and the typical feature's.
_MOST_FEATURES_IN_FULL = 16

# A value is far when it lies this many widths of its range outside it.
_FAR_WIDTHS = 5

# A sample is far when this share of its values other than 0 are.
_FAR_SHARE = 0.1

# With fewer samples, one feature that is far in most of them may be chance.
_TELLING_ROWS = 5

# Values are tiny when none comes within this factor of the typical feature's magnitude.
_TINY_FACTOR = 50

_ADVICE = "Check that the units and the order of the columns are those of the training data."


class Ranges:
    """The least and the greatest value of each feature in training."""

    def __init__(self, ends: NDArray[np.float64], typical: NDArray[np.float64] | None = None) -> None:
        """ends has a row for each feature."""
        self._ends = ends
        least, greatest = ends.T
        with np.errstate(over="ignore"):
            # A constant feature has no scale to judge by.
            margins = np.where(greatest > least, _FAR_WIDTHS * (greatest - least), np.inf)
            self._floors = least - margins
            self._ceilings = greatest + margins

        # The ninth decile, since the background may fill most of a picture.
        decile = np.argsort(np.abs(ends).max(axis=1), kind="stable")[int((len(ends) - 1) * 0.9)]
        self._typical_ends = ends[decile] if typical is None else typical
        self._typical = float(np.abs(self._typical_ends).max())

    @staticmethod
    def of(samples: Samples) -> "Ranges":
        if not samples.columns_and_row_starts:
            return Ranges(np.column_stack([samples.values.min(axis=0), samples.values.max(axis=0)]).astype(np.float64))
        ends = np.zeros((2, samples.feature_count), samples.values.dtype)
        np.minimum.at(ends[0], samples.columns_and_row_starts[0], samples.values)
        np.maximum.at(ends[1], samples.columns_and_row_starts[0], samples.values)
        return Ranges(ends.T.astype(np.float64))

    @staticmethod
    def parse(text: str, feature_count: int) -> "Ranges | None":
        try:
            ends = np.frombuffer(base64.b64decode(text), "<f8").reshape(-1, 2)
        except ValueError:
            return None
        if not np.isfinite(ends).all():
            return None
        if len(ends) == 2 and feature_count > _MOST_FEATURES_IN_FULL:
            return Ranges(np.tile(ends[0], (feature_count, 1)), typical=ends[1])
        return Ranges(ends) if len(ends) == feature_count else None

    def widened(self, samples: Samples) -> "Ranges":
        others = Ranges.of(samples)._ends
        return Ranges(np.column_stack([np.minimum(self._ends, others)[:, 0], np.maximum(self._ends, others)[:, 1]]))

    def format(self, in_brief: bool) -> str:
        ends = self._ends
        if in_brief and len(ends) > _MOST_FEATURES_IN_FULL:
            ends = np.array([(ends.min(), ends.max()), self._typical_ends])
        return base64.b64encode(ends.astype("<f8").tobytes()).decode()

    def watch(self, samples: Samples, names: tuple[str, ...]) -> None:
        head = samples.head(_MOST_ROWS)
        if head.columns_and_row_starts:
            held: Any = head.columns_and_row_starts[0]
            least = greatest = head.values
        elif head.count == 1:
            held = slice(None)
            least = greatest = head.values[0]
        else:
            held = slice(None)
            least, greatest = head.values.min(axis=0), head.values.max(axis=0)
        largest = max(float(greatest.max(initial=0)), -float(least.min(initial=0)))
        if not math.isfinite(largest):
            return
        floors, ceilings = self._floors[held], self._ceilings[held]

        # Usually nothing is far, and then no table of the samples' size is needed.
        has_far = np.count_nonzero(least < floors) or np.count_nonzero(greatest > ceilings)
        if has_far and (far := self._describe_far(head, (head.values < floors) | (head.values > ceilings), names)):
            warn(f"The values of X lie far outside the training range: {far}. {_ADVICE}")
        elif not head.is_sparse and 0 < largest * _TINY_FACTOR < self._typical:
            warn(
                f"The values of X are far smaller than the training data's: none passes {largest:g}, "
                f"where its larger features reached {self._typical:g}. {_ADVICE}")

    def _describe_far(self, samples: Samples, is_far: NDArray[np.bool_], names: tuple[str, ...]) -> str | None:
        far = np.flatnonzero(is_far)
        rows, features = samples.locate(far)
        counted_rows, _ = samples.locate(np.flatnonzero(is_far | (samples.values != 0)))
        in_row = np.bincount(rows, minlength=samples.count)
        far_rows = np.sum((in_row > 0) & (in_row >= _FAR_SHARE * np.bincount(counted_rows, minlength=samples.count)))
        in_feature = np.bincount(features)
        worst = int(in_feature.argmax())
        is_one_feature_far = samples.count >= _TELLING_ROWS and 2 * in_feature[worst] > samples.count
        if 2 * far_rows <= samples.count and not is_one_feature_far:
            return None
        value = samples.values.flat[far[features == worst][-1]]
        least, greatest = self._ends[worst]
        return f"{describe_feature(worst, names)} reaches {value:g}, where training had {least:g} to {greatest:g}"
