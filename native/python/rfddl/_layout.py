"""Matches new samples to what a model remembers of its training data: columns, categories, means, ranges and shape."""
import base64
import re
import sys
from dataclasses import dataclass, replace
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _missing
from ._coding import find_columns
from ._columns import CODING_KEY, Column, format_coding, parse_coding
from ._tables import encode
from ._names import Names, listed
from ._ranges import RANGES_KEY, Ranges
from ._samples import Samples, as_samples, is_frame, is_pandas, is_sparse
from ._shape import PICTURE_AXES, Shape
from ._shaped import for_model, for_training
from ._warnings import warn
from ._weights import as_weights

_NAMES_KEY = "rfddl.feature-names"
_LABEL_NAME_KEY = "rfddl.label-name"

# The C# readers take this entry as the sign that a model describes its columns.
_SAMPLES_IN_KEY = "rfddl.samples-in"

# It marks a model whose frame had names other than text. Where those only counted the columns, they are not stored.
_OTHER_NAMES_KEY = "python.column-names"

# Pixels from 0 to 1 and from 0 to 255 lie further apart than this, and dark and bright pictures do not.
_OTHER_SCALE_RATIO = 50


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
            brightest = float(np.frombuffer(base64.b64decode(metadata[RANGES_KEY]), "<f8").max())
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


@dataclass(frozen=True, eq=False)
class Layout:
    """names are those of the features. columns is empty unless some column gives other features than one number."""

    names: tuple[str, ...]
    categories: tuple[str, ...] = ()
    picture: Picture | None = None
    shape: Shape | None = None
    has_text_names: bool = True
    columns: tuple[Column, ...] = ()
    means: NDArray[np.float64] | None = None
    ranges: Ranges | None = None

    @staticmethod
    def learn(
        data: Any, sample_axes: Any, sample_weight: Any, rows_may_be_uneven: bool, fills_missing: bool
    ) -> tuple["Layout", Samples]:
        given = Names.of(data)
        columns = find_columns(data, given)
        names = tuple(name for column in columns for name in column.feature_names()) or given.texts
        samples, shape = for_training(encode(data, columns), sample_axes, rows_may_be_uneven)
        if fills_missing and shape and shape.is_signal:
            raise ValueError('missing="mean" is not for signals. Fill their gaps from their neighbours first.')
        means = _missing.find_means(samples, names, as_weights(sample_weight, samples.count)) if fills_missing else None
        layout = Layout(names, _categories_in(columns), None, shape, given.are_text, columns, means)
        samples = layout._without_gaps(samples, data)

        # The library refuses values that are not finite, and says where they are.
        with np.errstate(invalid="ignore"):
            return replace(layout, ranges=Ranges.of(samples)), samples

    @staticmethod
    def from_metadata(feature_count: int, metadata: dict[str, str], shape: Shape | None) -> "Layout":
        picture = Picture.from_metadata(feature_count, metadata)
        if picture:
            # The model's own shape is the transposed one where pixels run down the columns.
            shape = Shape(PICTURE_AXES[len(picture.shape) - 2], picture.shape)
        names = tuple(metadata[_NAMES_KEY].split("\n")) if metadata.get(_NAMES_KEY) else ()
        if not names and _OTHER_NAMES_KEY in metadata:
            names = Names.counting(feature_count).texts
        columns = parse_coding(metadata.get(CODING_KEY, ""), feature_count)

        # The command fills a signal's gaps from their neighbours, so means would give other answers.
        means = "" if shape and shape.is_signal else metadata.get(_missing.MEANS_KEY, "")
        return Layout(
            names if len(names) == feature_count else (),
            _categories_in(columns),
            picture,
            shape,
            _OTHER_NAMES_KEY not in metadata,
            columns,
            _missing.parse_means(means, feature_count),
            Ranges.parse(metadata.get(RANGES_KEY, ""), feature_count))

    def to_metadata(self, label_name: Any, in_brief: bool) -> dict[str, str]:
        metadata = {RANGES_KEY: self.ranges.format(in_brief)} if self.ranges else {}
        if self.names and not self.has_text_names:
            metadata[_OTHER_NAMES_KEY] = "not text"
        if self.names and not Names(self.names, self.has_text_names).only_count:
            metadata[_NAMES_KEY] = "\n".join(self.names)
            metadata[_SAMPLES_IN_KEY] = "rows"
            if isinstance(label_name, str) and label_name not in self.column_names:
                metadata[_LABEL_NAME_KEY] = label_name
        if self.columns:
            metadata[CODING_KEY] = format_coding(self.columns)
        if self.means is not None:
            metadata[_missing.MEANS_KEY] = _missing.format_means(self.means)
            metadata[_SAMPLES_IN_KEY] = "rows"
        return metadata

    @property
    def column_names(self) -> tuple[str, ...]:
        return tuple(column.name for column in self.columns) if self.columns and self.names else self.names

    def match(self, data: Any) -> Samples:
        """The caller checks the number of features, and then calls complete."""
        given = Names.of(data)
        features = Names(self.names, self.has_text_names)
        if self.columns and is_pandas(data) and not (self.names and set(self.names) <= set(given.texts)):
            return self._match_columns(data, given)
        if given.texts and self.names:
            faults = features.faults_in(given)
            if not faults:
                return as_samples(encode(features.reorder(data, given)))
            if features.must_match(given):
                raise self._mismatch(faults)
        if self.categories:
            raise ValueError(f"X and the model cannot be matched by column names. {self._advice_on_categories()}")
        if self.picture:
            return self.picture.flatten(data)
        self._warn_of_order(given)
        return for_model(encode(data), self.shape) if self.shape else as_samples(encode(data))

    def complete(self, samples: Samples, data: Any) -> Samples:
        samples = self._without_gaps(samples, data)

        # Pictures have a warning of their own.
        if self.ranges and not self.picture:
            self.ranges.watch(samples, self.names)
        return samples

    def arrange_like(self, data: Any, parts: NDArray[np.float64]) -> Any:
        """Lays out a number for each feature as the data, which match has taken, has its values. A category's are added up."""
        if is_frame(data):
            return self._arrange_in_columns(data, parts)
        if self.picture:
            return parts.reshape((len(parts), *self.picture.shape), order="F" if self.picture.is_column_major else "C")
        if self.shape:
            has_axes = len(getattr(data, "shape", ())) > 2
            return parts.reshape(data.shape if has_axes else (len(parts), *self.shape.sizes))
        return parts

    def _arrange_in_columns(self, frame: Any, parts: NDArray[np.float64]) -> Any:
        given = Names.of(frame)
        names = self.names
        if len(frame.columns) != parts.shape[1]:
            firsts = np.cumsum([0, *(column.width for column in self.columns[:-1])])
            parts = np.add.reduceat(parts, firsts, axis=1)
            names = self.column_names
        elif self.columns and not set(names) <= set(given.texts):
            names = self.column_names
        if names and given.texts not in ((), names) and not Names(names, self.has_text_names).faults_in(given):
            places = {name: place for place, name in enumerate(names)}
            parts = parts[:, [places[name] for name in given.texts]]
        return sys.modules["pandas"].DataFrame(parts, frame.index, frame.columns) if is_pandas(frame) else parts

    def _without_gaps(self, samples: Samples, data: Any) -> Samples:
        if self.means is not None:
            samples = _missing.fill(samples, self.means)
        if is_pandas(data):
            _missing.require_finite(samples, self.names, data)
        return samples

    def _match_columns(self, frame: Any, given: Names) -> Samples:
        if self.names:
            wanted = Names(self.column_names, self.has_text_names)
            if faults := wanted.faults_in(given):
                raise self._mismatch(faults)
            frame = wanted.reorder(frame, given)
        elif len(given.texts) == len(self.columns):
            self._warn_of_order(given)
        elif self.categories:
            raise ValueError(f"X has {len(given.texts)} columns. {self._advice_on_categories()}")
        else:
            return as_samples(encode(frame))
        return as_samples(encode(frame, self.columns))

    def _warn_of_order(self, given: Names) -> None:
        if self.names and self.has_text_names:
            warn("X does not have valid feature names, but RfddlClassifier was fitted with feature names.")
        elif given.are_text:
            warn("X has feature names, but RfddlClassifier was fitted without feature names.")
        elif self.names and given.texts:
            warn("The columns of X are not named as they were during fit, so they are taken in order.")

    def _mismatch(self, faults: list[str]) -> ValueError:
        advice = [self._advice_on_categories()] if self.categories else []
        return ValueError(f"The feature names should match those that were passed during fit. {' '.join(faults + advice)}")

    def _advice_on_categories(self) -> str:
        if not self.names:
            return f"The model has one-hot categories, and no names. Pass a DataFrame with its {len(self.columns)} columns."
        return (
            f"The model was trained with one-hot categories in {listed(list(self.categories))}. "
            f"Pass a pandas DataFrame with the columns {listed(list(self.column_names))}.")


def _categories_in(columns: tuple[Column, ...]) -> tuple[str, ...]:
    return tuple(column.name for column in columns if column.levels)
