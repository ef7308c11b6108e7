"""Decides what the axes of the training samples are, from sample_axes or else from their sizes."""
from collections.abc import Mapping, Sequence
from typing import Any

from ._options import as_count
from ._shape import PICTURE_AXES, SIGNAL_AXES, Shape
from ._warnings import warn

# What the sizes of a sample must be for a reading of them to count as likely.
_SIDES = range(8, 257)
_LEAST_LENGTH = 16
_MOST_SIGNAL_CHANNELS = 64
_MOST_PICTURE_CHANNELS = 4

_DESCRIPTIONS = {
    ("height", "width"): "grey pictures",
    ("channels", "length"): "signals as in aeon",
    ("length", "channels"): "signals with a row for each moment",
    ("height", "width", "channels"): "pictures as in scikit-image",
    ("channels", "height", "width"): "pictures as in PyTorch",
}


def find_shape(sample_axes: Any, sizes: tuple[int, ...]) -> Shape | None:
    """sizes are those of one sample. None means plain vectors."""
    if sample_axes is None:
        return None if len(sizes) == 1 else Shape(_likely_axes(sizes), sizes)
    axes = _declared_axes(sample_axes)
    if isinstance(sample_axes, Mapping):
        shape = Shape(axes, tuple(as_count(f"sample_axes[{axis!r}]", sample_axes[axis]) for axis in axes))
        if sizes not in (shape.sizes, (shape.value_count,)):
            raise ValueError(
                f"sample_axes calls for X of shape {shape}, or rows of {shape.value_count} values, "
                f"but a sample of X has the shape {sizes}.")
        return shape
    if len(axes) != len(sizes):
        example = "{" + ", ".join(f"{axis!r}: ..." for axis in axes) + "}"
        advice = f" For flat rows, give each axis's size too: sample_axes={example}." if len(sizes) == 1 else ""
        raise ValueError(f"sample_axes is {axes}, but a sample of X has the shape {sizes}.{advice}")
    return Shape(axes, sizes)


def _declared_axes(sample_axes: Any) -> tuple[str, ...]:
    axes = (sample_axes,) if isinstance(sample_axes, str) else sample_axes
    if not isinstance(axes, (Sequence, Mapping)) or tuple(axes) not in PICTURE_AXES + SIGNAL_AXES:
        raise ValueError(
            f"sample_axes must be one of {', '.join(map(str, PICTURE_AXES + SIGNAL_AXES))}, "
            f"or a dict of those names and their sizes, but is {sample_axes!r}.")
    return tuple(axes)


def _likely_axes(sizes: tuple[int, ...]) -> tuple[str, ...]:
    likely = _readings(sizes)
    if len(likely) == 1:
        return likely[0]
    choices = likely or [axes for axes in _DESCRIPTIONS if len(axes) == len(sizes)]
    advice = ", or ".join(f"sample_axes={axes} for {_DESCRIPTIONS[axes]}" for axes in choices)
    if len(sizes) == 2 and sizes[0] == sizes[1]:
        warn(f"The samples of X are square, {sizes}, so they are taken as grey pictures. To say what they are, pass {advice}.")
        return PICTURE_AXES[0]
    raise ValueError(f"The shape of a sample of X, {sizes}, does not tell what its axes are. Pass {advice}.")


def _readings(sizes: tuple[int, ...]) -> list[tuple[str, ...]]:
    first, last = sizes[0], sizes[-1]
    is_likely: dict[tuple[str, ...], bool]
    if len(sizes) == 2:
        is_likely = {
            ("height", "width"): first in _SIDES and last in _SIDES,
            ("channels", "length"): _could_be_signal(first, last),
            ("length", "channels"): _could_be_signal(last, first),
        }
    else:
        is_likely = {
            ("height", "width", "channels"): last <= _MOST_PICTURE_CHANNELS,
            ("channels", "height", "width"): first <= _MOST_PICTURE_CHANNELS,
        }
    return [axes for axes, holds in is_likely.items() if holds]


def _could_be_signal(channels: int, length: int) -> bool:
    return channels == 1 or (channels <= _MOST_SIGNAL_CHANNELS and length >= _LEAST_LENGTH)
