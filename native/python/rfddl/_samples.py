"""Brings arrays, data frames and sparse matrices into the forms that C reads, copying only where it must."""
import ctypes
from dataclasses import dataclass
from typing import Any

import numpy as np
from numpy.typing import NDArray

_GREATEST_INDEX = 2**31 - 1


class _Sparse(ctypes.Structure):
    _fields_ = [
        *[(name, ctypes.c_void_p) for name in ("values", "columns", "row_starts")],
        *[(name, ctypes.c_size_t) for name in ("entry_count", "sample_count", "feature_count")],
    ]


@dataclass(frozen=True)
class Samples:
    """Keeps alive the arrays that C is pointed at."""

    count: int
    feature_count: int
    values: NDArray[Any]
    columns_and_row_starts: tuple[NDArray[np.int32], NDArray[np.int32]] | None = None

    @property
    def precision(self) -> str:
        return "f32" if self.values.dtype == np.float32 else "f64"

    @property
    def is_sparse(self) -> bool:
        return self.columns_and_row_starts is not None

    @property
    def suffix(self) -> str:
        """The end of the name of a C function that takes these samples."""
        return f"sparse_{self.precision}" if self.is_sparse else self.precision

    def head(self, count: int) -> "Samples":
        """At most so many of the first samples, with no copy."""
        if self.count <= count:
            return self
        if self.columns_and_row_starts is None:
            return Samples(count, self.feature_count, self.values[:count])
        columns, row_starts = self.columns_and_row_starts
        end = row_starts[count]
        return Samples(count, self.feature_count, self.values[:end], (columns[:end], row_starts[:count + 1]))

    def locate(self, places: NDArray[np.intp]) -> tuple[NDArray[Any], NDArray[Any]]:
        """The rows and the features of some places in the flattened values."""
        if self.columns_and_row_starts is None:
            return places // self.feature_count, places % self.feature_count
        columns, row_starts = self.columns_and_row_starts
        return np.searchsorted(row_starts, places, side="right") - 1, columns[places]

    def dense_row(self, row: int) -> NDArray[Any]:
        if self.columns_and_row_starts is None:
            return np.asarray(self.values[row])
        columns, row_starts = self.columns_and_row_starts
        entries = slice(row_starts[row], row_starts[row + 1])
        values = np.zeros(self.feature_count, self.values.dtype)
        values[columns[entries]] = self.values[entries]
        return values

    def arguments(self) -> list[object]:
        if (matrix := self.sparse_fields()) is not None:
            return [ctypes.byref(matrix)]
        return [pointer(self.values), ctypes.c_size_t(self.count), ctypes.c_size_t(self.feature_count)]

    def sparse_fields(self) -> _Sparse | None:
        if self.columns_and_row_starts is None:
            return None
        columns, row_starts = self.columns_and_row_starts
        addresses = [array.ctypes.data for array in (self.values, columns, row_starts)]
        return _Sparse(*addresses, self.values.size, self.count, self.feature_count)


def pointer(array: NDArray[Any]) -> ctypes.c_void_p:
    return ctypes.c_void_p(array.ctypes.data)


def is_sparse(data: Any) -> bool:
    return not is_frame(data) and hasattr(data, "tocsr")


def is_frame(data: Any) -> bool:
    return hasattr(type(data), "columns")


def is_pandas(data: Any) -> bool:
    return is_frame(data) and hasattr(type(data), "iloc")


def as_samples(data: Any) -> Samples:
    if isinstance(data, Samples):
        return data
    if is_sparse(data):
        return _from_sparse(data)
    if isinstance(data, np.ma.MaskedArray) and data.mask.any():
        raise ValueError("X has masked values. Fill them in first.")
    values = _from_frame(data) if is_frame(data) else as_floats(np.asarray(data))
    check_shape(values.shape)
    return Samples(values.shape[0], values.shape[1], values)


def as_floats(array: NDArray[Any]) -> NDArray[Any]:
    if array.dtype.kind == "c":
        raise ValueError("Complex data not supported: X must hold real numbers.")
    if array.dtype.kind not in "biufO":
        raise ValueError(f"X must hold numbers, but its dtype is {array.dtype}. Encode text and dates first.")
    precision = np.float32 if np.can_cast(array.dtype, np.float32) else np.float64
    return np.require(array, precision, ["C", "A"])


def _from_frame(frame: Any) -> NDArray[Any]:
    try:
        return as_floats(np.asarray(frame))
    except (TypeError, ValueError):
        for name in frame.columns:
            try:
                as_floats(np.asarray(frame[name]))
            except (TypeError, ValueError) as failure:
                raise ValueError(f"The column {name!r} of X must hold only numbers: {failure}") from None
        raise


def _from_sparse(matrix: Any) -> Samples:
    check_shape(matrix.shape)
    rows = matrix.tocsr()
    _check_indices(rows.nnz, rows.shape)
    if not rows.has_canonical_format:
        rows = rows.copy()
        rows.sum_duplicates()
    columns = np.require(rows.indices[:rows.nnz], np.int32, ["C", "A"])
    row_starts = np.require(rows.indptr, np.int32, ["C", "A"])
    return Samples(rows.shape[0], rows.shape[1], as_floats(rows.data[:rows.nnz]), (columns, row_starts))


def from_entries(rows: NDArray[Any], features: NDArray[Any], values: NDArray[Any], shape: tuple[int, int]) -> Samples:
    """Within each row, the entries must come in the order of their features."""
    _check_indices(len(values), shape)
    order = np.argsort(rows, kind="stable")
    row_starts = np.concatenate([[0], np.cumsum(np.bincount(rows, minlength=shape[0]))])
    return Samples(*shape, values[order], (features[order].astype(np.int32), row_starts.astype(np.int32)))


def _check_indices(entry_count: int, shape: tuple[int, ...]) -> None:
    if max(entry_count, *shape) > _GREATEST_INDEX:
        raise ValueError(f"A sparse X may have at most {_GREATEST_INDEX} rows, columns and entries.")


def check_shape(shape: tuple[int, ...]) -> None:
    if len(shape) != 2:
        raise ValueError(
            f"X must be a 2D array with one sample in each row, but its shape is {shape}. "
            "Reshape your data with X.reshape(1, -1) for one sample, or X.reshape(len(X), -1) for several.")
    for count, unit in zip(shape, ("sample(s)", "feature(s)")):
        if count == 0:
            raise ValueError(f"X has 0 {unit} (shape={shape}) while a minimum of 1 is required.")
