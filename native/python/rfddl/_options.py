"""Turns the classifier's parameters into rfddl_options."""
import ctypes
import numbers
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._budget import as_bytes
from ._library import call
from ._shape import ShapeFields

_REALS = ("alpha", "beta", "gamma", "tolerance")
_COUNTS = ("atoms_per_class", "neighbours", "max_iterations", "anchors", "threads")
_GREATEST_COUNT = 2**31 - 1

# Each choice stands at the place of its value in rfddl.h.
VIEWS = ("auto", "values", "patches")
_PRESETS = ("default", "accurate", "best")
_CHOICES = {
    "scaling": ("auto", "unit-norm", "standard", "none"),
    "priors": ("observed", "uniform"),
    "scheme": ("embedding", "reconstruction"),
    "backend": ("auto", "openblas", "managed"),
    "boundary": ("auto", "linear", "curved"),
    "metric": ("auto", "manhattan", "euclidean"),
    "roots": ("auto", "on", "off"),
    "view": VIEWS,
}
SCHEME_RECONSTRUCTION = 1
SCHEME_DIRECT = 2


class Options(ctypes.Structure):
    _fields_ = [
        ("size", ctypes.c_size_t),
        *[(name, ctypes.c_double) for name in _REALS],
        *[(name, ctypes.c_int32) for name in (
            "atoms_per_class", "neighbours", "max_iterations", "scaling", "priors", "scheme", "backend", "threads",
            "boundary", "metric", "roots", "anchors", "drop_wrong_labels", "reserved")],
        ("progress", ctypes.c_void_p),
        ("user_data", ctypes.c_void_p),
        ("cancel", ctypes.POINTER(ctypes.c_int32)),
        ("groups", ctypes.POINTER(ctypes.c_int64)),
        ("group_length", ctypes.c_size_t),
        ("try_everything", ctypes.c_int32),
        ("view", ctypes.c_int32),
        ("shape", ShapeFields),
        *[(name, ctypes.c_int64) for name in ("max_size", "reserved_size")],
        *[(name, ctypes.c_int32) for name in ("seed", "updatable")],
        ("weights", ctypes.POINTER(ctypes.c_double)),
        ("weight_length", ctypes.c_size_t),
    ]


def as_count(name: str, value: Any, least: int = 1) -> int:
    # ctypes would silently wrap a larger number.
    if isinstance(value, bool) or not isinstance(value, numbers.Integral) or not least <= int(value) <= _GREATEST_COUNT:
        raise ValueError(f"{name} must be a whole number from {least} to {_GREATEST_COUNT}, but is {value!r}.")
    return int(value)


def as_choice(name: str, value: Any, choices: tuple[str, ...]) -> int:
    if not isinstance(value, str) or value not in choices:
        raise ValueError(f"{name} must be one of {', '.join(map(repr, choices))}, but is {value!r}.")
    return choices.index(value)


def _as_field(name: str, value: Any) -> float:
    if name in _COUNTS:
        return as_count(name, value)
    if name == "max_size":
        return as_bytes(value)
    if name == "seed":
        return as_count(name, value, least=0)
    if name in _CHOICES:
        return as_choice(name, value, _CHOICES[name])
    if name in _REALS:
        if not isinstance(value, numbers.Real):
            raise ValueError(f"{name} must be a number, but is {value!r}.")
        return float(value)
    if not isinstance(value, (bool, np.bool_)):
        raise ValueError(f"{name} must be True or False, but is {value!r}.")
    return int(value)


def set_groups(options: Options, groups: NDArray[np.int64]) -> None:
    """The options keep this copy alive, even for a training that outlasts an interrupted fit."""
    options.groups = (ctypes.c_int64 * len(groups)).from_buffer_copy(groups.tobytes())
    options.group_length = len(groups)


def set_weights(options: Options, weights: NDArray[np.float64]) -> None:
    options.weights = (ctypes.c_double * len(weights)).from_buffer_copy(weights.tobytes())
    options.weight_length = len(weights)


def make_options(classifier: Any) -> Options:
    options = Options()
    preset = as_choice("preset", classifier.preset, _PRESETS)
    call("preset_options", ctypes.byref(options), ctypes.c_size_t(ctypes.sizeof(options)), preset)
    for name in (*_REALS, *_COUNTS, *_CHOICES, "drop_wrong_labels", "max_size", "seed", "updatable"):
        value = getattr(classifier, name)
        if value is not None:
            setattr(options, name, _as_field(name, value))
    if classifier.preset != "default" and classifier.scheme is not None:
        raise ValueError(f'scheme is for preset="default", not preset="{classifier.preset}".')
    return options
