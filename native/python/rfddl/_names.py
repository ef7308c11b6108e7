"""A frame's column names, of any type, as the texts that a model holds."""
from dataclasses import dataclass
from typing import Any

import numpy as np

from ._samples import is_frame, is_pandas


def as_text(value: Any) -> str:
    """400 and 400.0 are one name, and the parts of a MultiIndex's name are joined by slashes."""
    if isinstance(value, tuple):
        return "/".join(map(as_text, value))
    return str(int(value) if isinstance(value, (float, np.floating)) and float(value).is_integer() else value)


def listed(names: list[str]) -> str:
    shown = ", ".join(map(repr, names[:5]))
    return shown if len(names) <= 5 else f"{shown} and {len(names) - 5} more"


@dataclass(frozen=True)
class Names:
    texts: tuple[str, ...]
    are_text: bool

    @staticmethod
    def of(data: Any) -> "Names":
        names = list(data.columns) if is_frame(data) else []
        if all(isinstance(name, str) for name in names):
            return Names(tuple(names), bool(names))
        return Names(tuple(map(as_text, names)) if is_pandas(data) else (), False)

    @staticmethod
    def counting(count: int) -> "Names":
        return Names(tuple(map(str, range(count))), False)

    @property
    def only_count(self) -> bool:
        """Whether they are the 0, 1, 2... that pandas gives to columns which nobody has named."""
        return self == Names.counting(len(self.texts))

    def must_match(self, given: "Names") -> bool:
        """Otherwise names that differ say nothing against taking the columns in order."""
        return self.are_text == given.are_text and not self.only_count and not given.only_count

    def faults_in(self, given: "Names") -> list[str]:
        if given.texts == self.texts:
            return []
        known = set(self.texts)
        present = set(given.texts)
        faults = []
        if missing := [name for name in self.texts if name not in present]:
            faults.append(f"X lacks {listed(missing)}.")
        if unknown := [name for name in given.texts if name not in known]:
            faults.append(f"The model does not know {listed(unknown)}.")
        if len(present) < len(given.texts) or len(known) < len(self.texts):
            faults.append("Columns that share a name cannot be reordered.")
        if not faults and self.are_text and given.only_count:
            faults.append("The columns of X are only numbered.")
        return faults

    def reorder(self, frame: Any, given: "Names") -> Any:
        """For a frame in whose names there is no fault."""
        if given.texts == self.texts:
            return frame
        places = {name: place for place, name in enumerate(given.texts)}
        return frame.iloc[:, [places[name] for name in self.texts]] if is_pandas(frame) else frame[list(self.texts)]
