"""rfddl_fault, worded with the classifier's parameters."""
import ctypes

_OUT_OF_RANGE, _NEEDS_DIRECT_SCHEME, _NEEDS_DICTIONARY, _NEEDS_SCALING, _TOO_LARGE, _UNSOLVABLE, _NEEDS_BEST_PRESET = range(1, 8)
_BUDGET_TOO_SMALL = 8

_CURES_FOR_SIZE = {
    "": "Use fewer samples, features or classes.",
    "scheme": 'Even one atom for each class is too much: use preset="accurate", or fewer samples or features.',
    "boundary": 'Set boundary to "linear".',
    "view": 'Set view to "values".',
    "try_everything": 'Use preset="accurate".',
    "drop_wrong_labels": "Turn off drop_wrong_labels.",
    "updatable": "Turn off updatable.",
}


class Fault(ctypes.Structure):
    _fields_ = [
        *[(name, ctypes.c_char_p) for name in ("option", "reason")],
        *[(name, ctypes.c_int64) for name in ("suggested_value", "bytes_needed", "bytes_free")],
        *[(name, ctypes.c_int32) for name in ("kind", "reserved")],
    ]

    def describe(self) -> str | None:
        """None if the failure was of another sort."""
        option = self.option.decode()
        reason = self.reason.decode(errors="replace")
        cure_for_size = _CURES_FOR_SIZE.get(option, f"Set {option} to {self.suggested_value} or less.")
        return {
            _OUT_OF_RANGE: f"{option} {reason}.",
            _NEEDS_DIRECT_SCHEME: f'{option} is for preset="accurate" and preset="best".',
            _NEEDS_DICTIONARY: f'{option} is for preset="default".',
            _NEEDS_SCALING: 'scaling must be "auto", "unit-norm" or "standard" unless preset="default", but is "none".',
            _TOO_LARGE: f"{reason}. {cure_for_size}",
            _UNSOLVABLE: f"{reason}. Let the samples be scaled, or bring alpha, beta and gamma nearer their defaults.",
            _NEEDS_BEST_PRESET: f'{option} is for preset="best".',
            _BUDGET_TOO_SMALL: f"{option} {reason}.",
        }.get(self.kind)
