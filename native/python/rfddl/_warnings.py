"""Warnings that point at the user's own line."""
import sys
import warnings


def warn(message: str, category: type[Warning] = UserWarning) -> None:
    level = 1
    while sys._getframe(level).f_globals.get("__package__") == __package__:
        level += 1
    warnings.warn(message, category, stacklevel=level + 1)
