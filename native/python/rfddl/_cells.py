"""Reads a pandas column as numbers, levels or vectors, by the rules with which the command reads a table's cells."""
import math
import re
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._columns import MISSING_LEVEL
from ._labels import is_missing
from ._names import as_text

VECTOR_TYPES = (list, tuple, np.ndarray)

_MISSING = frozenset(["", "?", "NA", "N/A", "n/a", "#N/A", "<NA>", "NaN", "nan", "NAN", "NULL"])

# These are good words for a level, so they are missing only where a number belongs.
_MISSING_NUMBERS = _MISSING | {"None", "null"}
_TRUTHS = {"false": 0.0, "true": 1.0}


def as_number(cell: Any) -> float | None:
    """NaN if it is missing, and None if it is no number."""
    if isinstance(cell, str) and cell.strip() in _MISSING_NUMBERS:
        return math.nan
    try:
        return float(cell)
    except (TypeError, ValueError):
        return _TRUTHS.get(cell.strip().lower()) if isinstance(cell, str) else None


def as_level(cell: Any) -> str:
    text = as_text(cell).strip()
    return MISSING_LEVEL if text in _MISSING else text


def distinct(series: Any, name: str) -> tuple[NDArray[np.intp], list[Any]]:
    """Each row's place among the distinct cells, and those cells. A missing cell has the place -1."""
    import pandas

    # Given a series of objects, pandas would guess a dtype for the distinct ones.
    try:
        places, cells = pandas.factorize(series.to_numpy() if series.dtype == object else series)
    except TypeError as failure:
        raise ValueError(f"The column {name!r} of X has a cell that is no number and no category: {failure}.") from None
    return places, list(cells)


def is_numeric(series: Any, name: str) -> bool:
    """Whether its dtype is that of numbers. Dates and complex numbers are refused."""
    if series.dtype.kind == "c":
        raise ValueError(f"Complex data not supported: the column {name!r} of X must hold real numbers.")
    if series.dtype.kind in "mM":
        raise ValueError(f"The column {name!r} of X holds dates or times. Turn them into numbers, or drop it.")
    return series.dtype.kind in "biuf"


def unbox(series: Any) -> NDArray[np.float64] | None:
    """The values of a column of objects that NumPy takes as numbers, which is far quicker than a look at each."""
    if series.dtype != object or isinstance(next(iter(series), None), VECTOR_TYPES):
        return None
    try:
        return np.asarray(series.to_numpy(), np.float64)
    except (TypeError, ValueError):
        return None


def read_numbers(series: Any, name: str) -> NDArray[np.float64]:
    if is_numeric(series, name):
        return _with_nan(series) if series.hasnans else np.asarray(series, np.float64)
    if (unboxed := unbox(series)) is not None:
        return unboxed
    places, cells = distinct(series, name)
    values = [as_number(cell) for cell in cells]
    if None in values:
        place = values.index(None)
        raise ValueError(
            f"The column {name!r} of X must hold only numbers, but has {cells[place]!r} "
            f"in row {np.argmax(places == place)} (counted from 0).")
    return np.array([*values, math.nan], np.float64)[places]


def _with_nan(series: Any) -> NDArray[np.float64]:
    """pandas' NA has no value as a float."""
    values = np.full(len(series), math.nan)
    values[np.asarray(series.notna())] = np.asarray(series.dropna(), np.float64)
    return values


def read_levels(series: Any, name: str) -> tuple[NDArray[np.intp], list[str]]:
    """Each row's place in a list of levels, which may repeat. The last is for the missing cells, and may have no row."""
    places, cells = distinct(series, name)
    return places, [*map(as_level, cells), MISSING_LEVEL]


def read_vectors(series: Any, name: str, length: int) -> NDArray[np.float64]:
    vectors = np.full((len(series), length), math.nan)
    for row, cell in enumerate(series):
        if _lacks_vector(cell):
            continue
        place = f"The column {name!r} of X, in row {row} (counted from 0),"
        elements = _elements(cell)
        if elements is None:
            raise ValueError(f"{place} must hold a vector of real numbers, but has {cell!r}.")
        if len(elements) != length:
            raise ValueError(f"{place} has a vector of {len(elements)} numbers, and not {length}.")
        vectors[row] = elements
    return vectors


def _lacks_vector(cell: Any) -> bool:
    if isinstance(cell, str):
        return cell.strip() in _MISSING_NUMBERS
    return not isinstance(cell, VECTOR_TYPES) and is_missing(cell)


def _elements(cell: Any) -> Any:
    """Text is taken too, because pandas.read_csv leaves a vector as text."""
    if isinstance(cell, np.ndarray) and cell.dtype.kind in "biuf":
        return cell.ravel()
    if not isinstance(cell, (str, *VECTOR_TYPES)):
        return None
    parts = re.findall(r"[^\s,\[\](){}]+", cell) if isinstance(cell, str) else list(cell)
    values = [math.nan if _lacks_vector(part) else as_number(part) for part in parts]
    return None if None in values else values
