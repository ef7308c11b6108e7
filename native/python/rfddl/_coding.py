"""Decides what each column of a training frame holds."""
from collections import Counter
from typing import Any

import numpy as np

from . import _cells
from ._columns import MISSING_LEVEL, Column
from ._tables import holds_only_numbers
from ._names import Names

# The command's limits.
_MOST_LEVELS = 1000
_FEW_LEVELS = 12
_TOO_FEW_TO_BE_NAMES = 4


def find_columns(data: Any, names: Names) -> tuple[Column, ...]:
    """Empty when each column is one number."""
    if holds_only_numbers(data):
        return ()
    columns = tuple(_find_column(series, name) for name, (_, series) in zip(names.texts, data.items()))
    return () if all(column.is_number for column in columns) else columns


def _find_column(series: Any, name: str) -> Column:
    if _cells.is_numeric(series, name):
        return Column(name)
    is_declared = series.dtype.name == "category"
    first = next(iter(series.dropna()), None)
    if isinstance(first, _cells.VECTOR_TYPES) and not is_declared:
        return Column(name, vector_length=max(1, np.size(first)))

    if _cells.unbox(series) is not None:
        return Column(name)
    places, cells = _cells.distinct(series, name)
    words = [cell for cell in cells if _cells.as_number(cell) is None]
    if not words:
        return Column(name)
    counts: Counter[str] = Counter()
    for cell, count in zip([MISSING_LEVEL, *cells], np.bincount(places + 1)):
        counts[_cells.as_level(cell)] += int(count)
    counts = +counts
    if not is_declared:
        if _are_measurements(counts, words):
            return Column(name)
        _require_categories(name, counts, words)

    # .NET orders text by its UTF-16 units.
    return Column(name, levels=tuple(sorted(counts, key=lambda level: level.encode("utf-16-be", "surrogatepass"))))


def _seldom_repeat(counts: Counter[str]) -> bool:
    filled = [count for level, count in counts.items() if level != MISSING_LEVEL]
    return 2 * len(filled) > sum(filled) + 1 and len(filled) > _TOO_FEW_TO_BE_NAMES


def _are_measurements(counts: Counter[str], words: list[Any]) -> bool:
    """Reading them then refuses the first word. A slip of the keyboard stands alone, and a level such as 5more repeats."""
    levels = len(counts.keys() - {MISSING_LEVEL})
    are_mostly_figures = 2 * len(words) < levels
    return are_mostly_figures and (levels > _FEW_LEVELS or all(counts[_cells.as_level(word)] == 1 for word in words))


def _require_categories(name: str, counts: Counter[str], words: list[Any]) -> None:
    for word in words:
        if not isinstance(word, str):
            raise ValueError(f"The column {name!r} of X must hold numbers, text or vectors, but has {word!r}.")
    if len(counts) > _MOST_LEVELS or _seldom_repeat(counts):
        raise ValueError(
            f"The column {name!r} of X has {len(counts)} different texts in {sum(counts.values())} rows, such as {words[0]!r}. "
            'Names, dates and free text are no categories, so drop it. To code it anyway, use astype("category").')
