"""Turns arrays of pictures or signals, and lists of signals of unequal length, into rows."""
import math
import statistics
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._axes import find_shape
from ._samples import Samples, as_floats, as_samples, is_frame, is_sparse
from ._shape import Shape
from ._warnings import warn

_MOST_AXES = 3


def for_training(data: Any, sample_axes: Any, rows_may_be_uneven: bool) -> tuple[Samples, Shape | None]:
    if len(set(each := _sizes_of_each(data))) > 1:
        shape = _common_shape(each, sample_axes, rows_may_be_uneven)
        return _resampled(data, shape), shape
    samples, sizes = _flattened(data)
    return samples, find_shape(sample_axes, sizes)


def for_model(data: Any, shape: Shape) -> Samples:
    spellings = [spelling.sizes for spelling in shape.spellings()] + [(shape.value_count,)]
    each = set(_sizes_of_each(data))
    if shape.is_signal and (len(each) > 1 or not each.issubset(spellings)):
        return _resampled(data, shape)
    samples, sizes = _flattened(data)
    if sizes not in spellings:
        raise ValueError(f"The model takes X of shape {shape}, but its shape is {(samples.count, *sizes)}.{_hint(sizes, shape)}")
    return samples


def _hint(sizes: tuple[int, ...], shape: Shape) -> str:
    if sorted(sizes) == sorted(shape.sizes):
        return " Its axes are in another order: see numpy.transpose."
    if shape.is_signal and _length_axis(sizes, shape) is not None and len(sizes) == len(shape.sizes):
        return " To have signals of another length resampled, pass list(X)."
    return " Pass one sample as X[None]." if len(sizes) < len(shape.sizes) else ""


def _flattened(data: Any) -> tuple[Samples, tuple[int, ...]]:
    """The rows, which share the array's memory where they can, and the sizes of one sample."""
    if not is_sparse(data) and not is_frame(data) and not isinstance(data, Samples):
        data = np.asanyarray(data)
        if 2 < data.ndim <= _MOST_AXES + 1:
            return as_samples(data.reshape(len(data), math.prod(data.shape[1:]))), data.shape[1:]
    samples = as_samples(data)
    return samples, (samples.feature_count,)


def _sizes_of_each(data: Any) -> list[tuple[int, ...]]:
    """Empty unless the data is a list of arrays, which alone can differ in length."""
    holds_objects = getattr(data, "dtype", None) == object and getattr(data, "ndim", None) == 1
    sizes = [np.shape(sample) for sample in data] if isinstance(data, (list, tuple)) or holds_objects else []
    return sizes if any(sizes) else []


def _common_shape(each: list[tuple[int, ...]], sample_axes: Any, rows_may_be_uneven: bool) -> Shape:
    row = next(row for row, sizes in enumerate(each) if sizes != each[0])
    uneven = f"In X, sample 0 has the shape {each[0]}, but sample {row} has {each[row]}."
    if {len(sizes) for sizes in each} not in ({1}, {2}):
        raise ValueError(f"{uneven} Only signals may differ in size, and only in their length.")
    typical = tuple(statistics.median_high(sizes) for sizes in zip(*each))
    if isinstance(sample_axes, dict) and "length" in sample_axes:
        typical = tuple(sample_axes.values())
    shape = find_shape(sample_axes, typical)
    if shape is None and rows_may_be_uneven:
        return Shape(("length",), typical)
    if shape is None:
        raise ValueError(f"{uneven} If they are signals, pass sample_axes=('length',) to have them resampled.")
    if not shape.is_signal:
        raise ValueError(f"{uneven} Pictures must be resized to one size first.")
    return shape


def _length_axis(sizes: tuple[int, ...], shape: Shape) -> int | None:
    """The place of the length in a signal with these sizes, or None if its channels are not the shape's."""
    for spelling in shape.spellings():
        if len(sizes) == len(spelling.axes) and dict(zip(spelling.axes, sizes)).get("channels", 1) == shape.channels:
            return spelling.axes.index("length")
    return None


def _resampled(signals: Any, shape: Shape) -> Samples:
    wanted = shape.named_sizes["length"]
    rows = []
    lengths = []
    for row, given in enumerate(signals):
        place = f"Sample {row} of X (counted from 0)"
        signal = as_floats(np.asarray(given))
        axis = _length_axis(signal.shape, shape)
        if axis is None or signal.size == 0:
            raise ValueError(f"{place} has the shape {signal.shape}, which no resampling brings to {shape}.")
        if not np.isfinite(signal).all() or (isinstance(given, np.ma.MaskedArray) and given.mask.any()):
            raise ValueError(f"{place} contains NaN, infinity or a masked value.")
        rows.append(np.apply_along_axis(_resized, axis, signal, wanted).ravel())
        lengths.append(signal.shape[axis])
    if changed := sum(length != wanted for length in lengths):
        warn(
            f"{changed} of the {len(rows)} signals in X were resampled linearly to a length of {wanted}. "
            f"Their lengths run from {min(lengths)} to {max(lengths)}.")
    return as_samples(np.array(rows))


def _resized(values: NDArray[Any], length: int) -> NDArray[Any]:
    """Stretching joins the values by straight lines. Shrinking widens that tent, so that nothing aliases.

    The rfddl command resamples in the same way, so a model gives both the same answers.
    """
    if len(values) == length:
        return values
    step = (len(values) - 1) / max(1, length - 1)
    reach = max(1, step)
    centres = step * np.arange(length)[:, None]
    places = np.floor(centres - reach).astype(int) + np.arange(1, math.ceil(2 * reach) + 1)
    is_inside = (places >= 0) & (places < len(values))
    weights = np.maximum(0, 1 - np.abs(places - centres) / reach) * is_inside

    # Averaging the differences keeps a constant channel exactly constant.
    first = np.float64(values[0])
    differences = values.take(places, mode="clip").astype(np.float64) - first
    return np.asarray(first + np.average(differences, axis=1, weights=weights))
