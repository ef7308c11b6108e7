"""Turns a stream of a sensor's steps into a model's samples."""
import ctypes
import weakref

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._classifier import RfddlClassifier
from ._library import call, free
from ._options import as_count
from ._samples import as_floats
from ._shape import Shape


class SlidingWindow:
    """A window that slides over steps as they arrive. It is due when it first fills, and then after each hop.

    hop defaults to half a window. It serves one thread.
    """

    def __init__(self, length: int, channels: int = 1, *, channels_first: bool = False, hop: int | None = None) -> None:
        sizes = {"length": as_count("length", length), "channels": as_count("channels", channels)}
        axes = ("length",) if channels == 1 else ("channels", "length") if channels_first else ("length", "channels")
        shape = Shape(axes, tuple(sizes[axis] for axis in axes))
        self._open("sliding_window_new", ctypes.byref(shape.to_fields()), shape, hop)

    @classmethod
    def for_model(cls, classifier: RfddlClassifier, *, hop: int | None = None) -> "SlidingWindow":
        """A window for a classifier of signals. hop defaults to that of a training recording, or else to half a window."""
        classifier._require_fitted()
        axes = classifier.sample_axes_
        if axes is None or "length" not in axes:
            raise ValueError("The classifier has no window. Fit it on signals, or give SlidingWindow the length.")
        window = cls.__new__(cls)
        window._open("sliding_window_for", classifier._model.handle, Shape(tuple(axes), tuple(axes.values())), hop)
        return window

    @property
    def hop(self) -> int:
        """The steps from one window to the next."""
        hop = ctypes.c_int32()
        call("sliding_window_describe", self._handle, ctypes.byref(hop), None)
        return hop.value

    @property
    def step_count(self) -> int:
        """The steps taken since the start or the last reset."""
        count = ctypes.c_int64()
        call("sliding_window_describe", self._handle, None, ctypes.byref(count))
        return count.value

    def push(self, steps: ArrayLike) -> NDArray[np.float32]:
        """Takes one step, or a row for each of many. Returns an X of the windows that fell due, which may be none.

        After an error, no step has been taken.
        """
        values = self._as_values(steps)
        taken = ctypes.c_size_t()
        sample = ctypes.POINTER(ctypes.c_float)()
        windows = []
        while values.size:
            call(
                "sliding_window_push", self._handle, ctypes.c_void_p(values.ctypes.data), ctypes.c_size_t(values.size),
                ctypes.byref(taken), ctypes.byref(sample))
            values = values[taken.value:]
            if sample:
                windows.append(np.ctypeslib.as_array(sample, self._shape.sizes).copy())
        return np.array(windows, np.float32).reshape(len(windows), *self._shape.sizes)

    def reset(self) -> None:
        """Forgets every step, as after a gap in the signal. The window must then fill again."""
        call("sliding_window_reset", self._handle)

    def _open(self, function: str, source: object, shape: Shape, hop: int | None) -> None:
        self._shape = shape
        self._handle = ctypes.c_void_p()
        call(function, source, 0 if hop is None else as_count("hop", hop), ctypes.byref(self._handle))
        weakref.finalize(self, free, self._handle, "sliding_window_free")

    def _as_values(self, steps: ArrayLike) -> NDArray[np.float32]:
        channels = self._shape.channels
        if isinstance(steps, np.ma.MaskedArray) and steps.mask.any():
            raise ValueError("steps has masked values. Fill them in first.")
        table = as_floats(np.atleast_1d(steps))
        if table.ndim == 1 and (channels == 1 or len(table) in (0, channels)):
            table = table.reshape(-1, channels)
        if table.shape[1:] != (channels,):
            raise ValueError(f"steps must have the shape ({channels},) or (n, {channels}), but its shape is {table.shape}.")
        is_usable = np.abs(table) <= np.finfo(np.float32).max
        if not is_usable.all():
            step, channel = np.argwhere(~is_usable)[0]
            raise ValueError(f"In steps, row {step}, channel {channel} (counted from 0) is {table[step, channel]}.")
        return table.astype(np.float32, copy=False).ravel()
