"""Turns camera frames, and rectangles of them, into a model's samples."""
import ctypes
import weakref
from typing import Any, Literal, get_args

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._classifier import RfddlClassifier
from ._library import call, free
from ._options import as_count
from ._samples import pointer
from ._shape import PICTURE_AXES, Shape

# In the order of RFDDL_FRAME_....
FrameFormat = Literal["grey8", "grey16", "rgb", "bgr", "rgba", "bgra", "rgbx", "bgrx", "nv12", "yuy2"]

_FORMATS = get_args(FrameFormat)
_CHANNELS = {"grey8": 1, "grey16": 1, "rgb": 3, "bgr": 3, "nv12": 1, "yuy2": 2}
_GREATEST = 2**31 - 1


class _View(ctypes.Structure):
    _fields_ = [
        ("pixels", ctypes.c_void_p),
        ("byte_count", ctypes.c_size_t),
        *[(name, ctypes.c_int32) for name in ("width", "height", "format", "stride")],
        ("chroma", ctypes.c_void_p),
        ("chroma_byte_count", ctypes.c_size_t),
        *[(name, ctypes.c_int32) for name in ("chroma_stride", "reserved")],
    ]


class FrameReader:
    """Crops, converts and resizes frames to pictures of one size, as training did with picture files. It serves one thread.

    channels is 1 for grey, or 3 for red, green and blue. white is the value of white in a sample: picture files give 255.
    """

    def __init__(self, width: int, height: int, channels: int = 1, *, channels_first: bool = False, white: float = 255) -> None:
        sizes = as_count("height", height), as_count("width", width), as_count("channels", channels)
        shape = Shape(PICTURE_AXES[1], sizes).to_fields()
        shape.channels_first = bool(channels_first)
        self._handle = ctypes.c_void_p()
        call("frame_reader_new", ctypes.byref(shape), ctypes.c_float(white), ctypes.byref(self._handle))
        weakref.finalize(self, free, self._handle, "frame_reader_free")
        self._sizes = (height, width) if channels == 1 else (3, height, width) if channels_first else (height, width, 3)

    @classmethod
    def for_model(cls, classifier: RfddlClassifier, *, white: float = 255) -> "FrameReader":
        """A reader for a classifier that was trained on pictures. white is the value of white in those."""
        classifier._require_fitted()
        axes = classifier.sample_axes_
        if axes is None or "width" not in axes:
            raise ValueError("The classifier has no picture size. Fit it on pictures, or give FrameReader the size.")
        channels_first = next(iter(axes)) == "channels"
        return cls(axes["width"], axes["height"], axes.get("channels", 1), channels_first=channels_first, white=white)

    def read(self, frame: Any, format: FrameFormat, rectangles: ArrayLike | None = None) -> NDArray[np.float32]:
        """An X for the classifier: a picture for each rectangle (x, y, width, height), or one for the whole frame.

        frame is an array of (height, width) or (height, width, bytes of a pixel), of uint8, or of uint16 for "grey16".
        OpenCV's is "bgr". For "nv12" it is OpenCV's (height * 3 / 2, width), or a pair of the two planes. It is not copied,
        whatever lies between its rows, so long as the pixels of a row lie together.
        """
        if format not in _FORMATS:
            raise ValueError(f"format must be one of {', '.join(map(repr, _FORMATS))}, but is {format!r}.")
        planes = _nv12_planes(frame) if format == "nv12" else [_plane(frame, format, _CHANNELS.get(format, 4))]
        height, width = planes[0].shape[:2]
        if format == "yuy2" and width % 2:
            raise ValueError(f'A "yuy2" frame has pairs of pixels, but its width is {width}.')
        address, byte_count, stride = _extent(planes[0])
        chroma = _extent(planes[1]) if format == "nv12" else (None, 0, 0)
        view = _View(address, byte_count, width, height, _FORMATS.index(format), stride, *chroma)

        parts = _as_rectangles([(0, 0, width, height)] if rectangles is None else rectangles)
        samples = np.empty((len(parts), *self._sizes), np.float32)
        call(
            "frame_reader_read", self._handle, ctypes.byref(view), pointer(parts), ctypes.c_size_t(len(parts)),
            pointer(samples), ctypes.c_size_t(samples.size))
        return samples


def _plane(given: Any, format: str, channels: int) -> NDArray[Any]:
    """The checked array, or a copy of it unless each row is one run of bytes."""
    plane = np.asarray(given)
    dtype = np.dtype("<u2" if format == "grey16" else "u1")
    if (plane.dtype.kind, plane.dtype.itemsize) != ("u", dtype.itemsize):
        raise ValueError(f"A {format!r} frame must hold {dtype.name}, but its dtype is {plane.dtype}.")
    if plane.ndim not in (2, 3) or (plane.shape[2:] or (1,)) != (channels,) or plane.size == 0:
        wanted = "(height, width)" if channels == 1 else f"(height, width, {channels})"
        raise ValueError(f"A {format!r} frame must have the shape {wanted}, with no size of 0, but its shape is {plane.shape}.")
    row = plane[0]
    is_in_place = plane.dtype == dtype and row.flags.c_contiguous and row.nbytes <= abs(plane.strides[0]) <= _GREATEST
    return plane if is_in_place else np.array(plane, dtype, order="C")


def _nv12_planes(frame: Any) -> list[NDArray[Any]]:
    if not isinstance(frame, tuple):
        whole = _plane(frame, "nv12", 1)
        if len(whole) % 3 or whole.shape[1] % 2:
            raise ValueError(f'An "nv12" frame must be (height * 3 / 2, width), of even sizes, but its shape is {whole.shape}.')
        return np.split(whole, [len(whole) // 3 * 2])
    if len(frame) != 2:
        raise ValueError(f'An "nv12" frame has 2 planes, but the tuple holds {len(frame)}.')
    luma = _plane(frame[0], "nv12", 1)
    chroma = _plane(frame[1], "nv12", 2 if np.ndim(frame[1]) == 3 else 1)
    rows, pairs = (len(luma) + 1) // 2, (luma.shape[1] + 1) // 2
    if (len(chroma), chroma[0].size) != (rows, 2 * pairs):
        raise ValueError(f"The chroma of this frame must have the shape {(rows, pairs, 2)}, but its shape is {chroma.shape}.")
    return [luma, chroma]


def _extent(plane: NDArray[Any]) -> tuple[int, int, int]:
    """The lowest address, the bytes from there, and the stride."""
    stride = plane.strides[0] if len(plane) > 1 else plane[0].nbytes
    between = stride * (len(plane) - 1)
    return plane.ctypes.data + min(between, 0), abs(between) + plane[0].nbytes, stride


def _as_rectangles(rectangles: ArrayLike) -> NDArray[np.int32]:
    table = np.asarray(rectangles)
    if len(table.shape) > 0 and len(table) == 0:
        return np.empty((0, 4), np.int32)
    if table.ndim != 2 or table.shape[1] != 4 or table.dtype.kind not in "iu":
        raise ValueError(
            f"rectangles must be rows of four integers, (x, y, width, height), but are {table.dtype} of shape {table.shape}.")
    narrowed = np.ascontiguousarray(table, np.int32)
    if (narrowed != table).any():
        raise ValueError(f"Rectangle {np.argmax((narrowed != table).any(axis=1))} does not lie inside the frame.")
    return narrowed
