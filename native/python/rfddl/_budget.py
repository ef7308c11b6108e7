"""The size that a model's file may take."""
import numbers
import re
from collections.abc import Mapping
from fractions import Fraction
from typing import Any

_UNITS = {"": 1, "b": 1, "kb": 10**3, "mb": 10**6, "gb": 10**9, "kib": 2**10, "mib": 2**20, "gib": 2**30}
_LARGEST = 10**12

# A key and a value each follow their length.
_ENTRY_BYTES = 8


def as_bytes(max_size: Any) -> int:
    size = _parse(max_size) if isinstance(max_size, str) else max_size
    if isinstance(size, bool) or not isinstance(size, numbers.Integral) or not 1 <= int(size) <= _LARGEST:
        raise ValueError(
            f'max_size must be a size from 1 byte to a terabyte, such as 50000, "64KB" or "1.5MiB", but is {max_size!r}.')
    return int(size)


def size_of(metadata: Mapping[str, str]) -> int:
    return sum(_ENTRY_BYTES + len((key + value).encode(errors="replace")) for key, value in metadata.items())


def _parse(text: str) -> int | None:
    match = re.fullmatch(r"([0-9]+\.?[0-9]*|\.[0-9]+) *([a-z]*)", text.strip().lower())
    if match is None or match[2] not in _UNITS:
        return None

    # 64.000 may be meant as thousands, so bytes take no point.
    number, unit = match[1], _UNITS[match[2]]
    return None if unit == 1 and "." in number else int(Fraction(number) * unit)
