"""Matches new samples to what a model remembers of its training data: column names, categories and shape."""
import base64
import re
from dataclasses import dataclass
from typing import Any
from urllib.parse import unquote

import numpy as np

from ._samples import Samples, as_samples, is_frame, is_sparse
from ._shape import PICTURE_AXES, Shape
from ._shaped import for_model
from ._warnings import warn

NAMES_KEY = "rfddl.feature-names"
LABEL_NAME_KEY = "rfddl.label-name"

# The C# readers take this entry as the sign that a model describes its columns.
SAMPLES_IN_KEY = "rfddl.samples-in"

# Pixels from 0 to 1 and from 0 to 255 lie further apart than this, and dark and bright pictures do not.
_OTHER_SCALE_RATIO = 50


def column_names(data: Any) -> tuple[str, ...]:
    """Empty unless the columns are named by text, as in scikit-learn."""
    names = tuple(data.columns) if is_frame(data) else ()
    are_text = [isinstance(name, str) for name in names]
    if any(are_text) and not all(are_text):
        raise TypeError("Only some columns of X are named by text. Use X.columns = X.columns.astype(str).")
    return names if all(are_text) else ()


def _listed(names: list[str]) -> str:
    shown = ", ".join(map(repr, names[:5]))
    return shown if len(names) <= 5 else f"{shown} and {len(names) - 5} more"


@dataclass(frozen=True)
class Picture:
    shape: tuple[int, ...]
    is_column_major: bool
    brightest: float | None

    @staticmethod
    def from_metadata(feature_count: int, metadata: dict[str, str]) -> "Picture | None":
        match = re.fullmatch(r"([0-9]+) ([0-9]+) (rows|columns)( rgb)?", metadata.get("rfddl.image", ""))
        if match is None:
            return None
        width, height, order, colour = match.groups()
        shape = (int(height), int(width), 3) if colour else (int(height), int(width))
        if np.prod(shape) != feature_count:
            return None
        try:
            brightest = float(np.frombuffer(base64.b64decode(metadata["rfddl.ranges"]), "<f8").max())
        except (KeyError, ValueError):
            brightest = None
        return Picture(shape, order == "columns", brightest)

    def flatten(self, data: Any) -> Samples:
        pictures = data if is_sparse(data) else np.asanyarray(data)
        if pictures.shape[1:] not in (self.shape, (*self.shape, 1)):
            raise ValueError(
                f"The model was trained on pictures {self.shape[1]} wide and {self.shape[0]} high, so X must be a dense "
                f"array of shape (n, {', '.join(map(str, self.shape))}), but its shape is {pictures.shape}.")
        order = "F" if self.is_column_major else "C"
        samples = as_samples(pictures.reshape((len(pictures), int(np.prod(self.shape))), order=order))
        brightest = float(samples.values.max())
        if self.brightest and brightest > 0 and not 1 / _OTHER_SCALE_RATIO < brightest / self.brightest < _OTHER_SCALE_RATIO:
            warn(f"The pixels of X reach {brightest:g}, but those that the model was trained on reach {self.brightest:g}.")
        return samples


@dataclass(frozen=True)
class Layout:
    names: tuple[str, ...]
    categories: tuple[str, ...] = ()
    picture: Picture | None = None
    shape: Shape | None = None

    @staticmethod
    def from_metadata(feature_count: int, metadata: dict[str, str], shape: Shape | None) -> "Layout":
        picture = Picture.from_metadata(feature_count, metadata)
        if picture:
            # The model's own shape is the transposed one where pixels run down the columns.
            shape = Shape(PICTURE_AXES[len(picture.shape) - 2], picture.shape)
        names = metadata[NAMES_KEY].split("\n") if metadata.get(NAMES_KEY) else []
        columns = [line.split(" ") for line in metadata.get("rfddl.column-coding", "").split("\n")]
        return Layout(
            tuple(names) if len(names) == feature_count else (),
            tuple(unquote(words[1]) for words in columns if words[0] == "levels" and len(words) > 2),
            picture,
            shape)

    def match(self, data: Any) -> Samples:
        given = column_names(data)
        if given and self.names:
            return as_samples(data if given == self.names else self._reorder(data, given))
        if self.categories:
            raise ValueError(f"X and the model cannot be matched by column names. {self._advice_on_categories()}")
        if self.picture:
            return self.picture.flatten(data)
        self._warn_of_order(given)
        return for_model(data, self.shape) if self.shape else as_samples(data)

    def _warn_of_order(self, given: tuple[str, ...]) -> None:
        if self.names:
            warn("X does not have valid feature names, but RfddlClassifier was fitted with feature names.")
        elif given:
            warn("X has feature names, but RfddlClassifier was fitted without feature names.")

    def _reorder(self, frame: Any, given: tuple[str, ...]) -> Any:
        known = set(self.names)
        present = set(given)
        faults = []
        if missing := [name for name in self.names if name not in present]:
            faults.append(f"X lacks {_listed(missing)}.")
        if unknown := [name for name in given if name not in known]:
            faults.append(f"The model does not know {_listed(unknown)}.")
        if len(present) < len(given) or len(known) < len(self.names):
            faults.append("Columns that share a name cannot be reordered.")
        if not faults:
            return frame[list(self.names)]
        if self.categories:
            faults.append(self._advice_on_categories())
        raise ValueError(f"The feature names should match those that were passed during fit. {' '.join(faults)}")

    def _advice_on_categories(self) -> str:
        trained = f"The model was trained with one-hot categories in {_listed(list(self.categories))}."
        if not self.names:
            return f"{trained} Its file had no header, so predict with the rfddl command."
        return (
            f"{trained} Pass a DataFrame with the columns in feature_names_in_, "
            f'as from pandas.get_dummies(X, columns={list(self.categories)}, prefix_sep="=").')
