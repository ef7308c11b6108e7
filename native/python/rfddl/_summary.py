"""rfddl_direct_summary."""
import ctypes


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
    ]


def known(figure: float) -> float | None:
    """C gives -1 for a figure that was not measured."""
    return None if figure < 0 else figure
