"""rfddl_direct_summary and rfddl_candidate_score."""
import ctypes
from typing import NamedTuple

from ._options import VIEWS


class CandidateScore(NamedTuple):
    """One of the models that preset="best" tried. cells is 0 for the view "values", and anchor_count for a linear model."""

    view: str
    cells: int
    anchor_count: int
    has_learned_anchors: bool
    held_out_accuracy: float
    held_out_standard_error: float
    held_out_log_loss: float
    is_chosen: bool


class Summary(ctypes.Structure):
    _fields_ = [
        *[(name, ctypes.c_double) for name in ("held_out_accuracy", "held_out_log_loss", "ridge", "steepness")],
        *[(name, ctypes.c_size_t) for name in ("held_out_count", "anchor_count", "dropped_count")],
        *[(name, ctypes.c_int32) for name in ("boundary", "metric", "roots", "scaling", "rule", "has_familiarity")],
        ("held_out_standard_error", ctypes.c_double),
        ("chance_accuracy", ctypes.c_double),
        ("group_count", ctypes.c_size_t),
        ("is_better_than_chance", ctypes.c_int32),
        ("reserved", ctypes.c_int32),
        ("view", ctypes.c_int32),
        ("cells", ctypes.c_int32),
        ("candidate_count", ctypes.c_size_t),
        ("ignored_count", ctypes.c_size_t),
        *[(name, ctypes.c_int32) for name in ("has_learned_anchors", "has_held_out_curves", "is_updatable", "update_count")],
    ]


class CandidateFields(ctypes.Structure):
    _fields_ = [
        *[(name, ctypes.c_double) for name in ("held_out_accuracy", "held_out_standard_error", "held_out_log_loss")],
        ("anchor_count", ctypes.c_size_t),
        *[(name, ctypes.c_int32) for name in ("view", "cells", "has_learned_anchors", "is_chosen")],
    ]

    def to_score(self) -> CandidateScore:
        return CandidateScore(
            VIEWS[self.view], self.cells, self.anchor_count, self.has_learned_anchors == 1,
            self.held_out_accuracy, self.held_out_standard_error, self.held_out_log_loss, self.is_chosen == 1)


def known(figure: float) -> float | None:
    """C gives -1 for a figure that was not measured."""
    return None if figure < 0 else figure
