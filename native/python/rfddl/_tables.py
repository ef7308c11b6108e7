"""Turns a pandas DataFrame into samples, a column at a time."""
from collections.abc import Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _cells
from ._columns import Column
from ._names import Names
from ._samples import Samples, as_samples, check_shape, from_entries, is_pandas
from ._warnings import warn

# Some values with their rows, and their features counted from the column's first.
_Entries = tuple[NDArray[Any], NDArray[Any], NDArray[Any]]


def holds_only_numbers(data: Any) -> bool:
    """Whether NumPy converts it well as a whole. It would box booleans that stand beside numbers."""
    if not is_pandas(data):
        return True
    kinds = {dtype.kind if isinstance(dtype, np.dtype) else "O" for dtype in data.dtypes}
    return kinds <= set("iuf") or kinds == {"b"}


def encode(data: Any, columns: tuple[Column, ...] = ()) -> Any:
    """Samples, or else the data as it is if NumPy can convert that. With no columns given, each must hold numbers."""
    if not columns and holds_only_numbers(data):
        return data
    check_shape(data.shape)
    columns = columns or tuple(map(Column, Names.of(data).texts))
    width = sum(column.width for column in columns)
    if 2 * sum(map(_leaves_out_zeros, data.dtypes)) > len(columns):
        return _encode_sparse(data, columns, width)

    values = np.zeros((len(data), width))
    for first, column, series in _each_column(data, columns):
        if column.levels:
            rows, offsets, _ = _marks(series, column)
            values[rows, first + offsets] = 1
        else:
            values[:, first:first + column.width] = _block(series, column)
    return as_samples(values)


def _encode_sparse(frame: Any, columns: tuple[Column, ...], width: int) -> Samples:
    parts = []
    for first, column, series in _each_column(frame, columns):
        rows, offsets, values = _entries(series, column)
        parts.append((rows, first + offsets, values))
    rows, features, values = (np.concatenate(each) for each in zip(*parts))
    return from_entries(rows, features, values, (len(frame), width))


def _each_column(frame: Any, columns: tuple[Column, ...]) -> Iterator[tuple[int, Column, Any]]:
    first = 0
    for column, (name, series) in zip(columns, frame.items()):
        yield first, column if column.name else Column(str(name), column.levels, column.vector_length), series
        first += column.width


def _leaves_out_zeros(dtype: Any) -> bool:
    return dtype.kind in "biuf" and bool(_cells.as_number(getattr(dtype, "fill_value", None)) == 0)


def _entries(series: Any, column: Column) -> _Entries:
    if column.levels:
        return _marks(series, column)
    if column.is_number and _leaves_out_zeros(series.dtype):
        rows = series.array.sp_index.to_int_index().indices
        return rows, np.zeros_like(rows), series.array.sp_values.astype(np.float64)
    block = _block(series, column)
    rows, offsets = np.nonzero(block)
    return rows, offsets, block[rows, offsets]


def _block(series: Any, column: Column) -> NDArray[np.float64]:
    if column.vector_length:
        return _cells.read_vectors(series, column.name, column.vector_length)
    return _cells.read_numbers(series, column.name)[:, None]


def _marks(series: Any, column: Column) -> _Entries:
    places, levels = _cells.read_levels(series, column.name)
    known = {level: offset for offset, level in enumerate(column.levels)}
    offsets = np.array([known.get(level, -1) for level in levels])[places]
    rows = np.flatnonzero(offsets >= 0)
    if len(rows) < len(offsets):
        row = int(np.argmax(offsets < 0))
        level = levels[places[row]]
        warn(
            f"The column {column.name!r} of X, in row {row} (counted from 0): {repr(level) if level else 'a missing value'} "
            "is no level that the model was trained on. "
            "It counts as none of the levels, as does any other new one in this column.")
    return rows, offsets[rows], np.ones(len(rows))
