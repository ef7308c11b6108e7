"""A model in the C library, which is freed with this object and pickles as the bytes of its file."""
import ctypes
import os
import weakref
from concurrent.futures import ThreadPoolExecutor, wait
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._labelled import Labelled
from ._labels import are_integers
from ._library import c_text, call, free, is_forked
from ._options import SCHEME_DIRECT, Options
from ._samples import Samples, pointer
from ._shape import Shape, ShapeFields
from ._summary import CandidateFields, CandidateScore, Summary, known

_ALL_PARTS = 0
_CLASSIFIER_PART = 1
_SIGNAL_CHECK_SECONDS = 0.05


class Model:
    def __init__(self, function: str, *arguments: object) -> None:
        """Calls a C function whose last parameter receives a new handle."""
        self.handle = ctypes.c_void_p()
        call(function, *arguments, ctypes.byref(self.handle))
        weakref.finalize(self, free, self.handle)
        self.feature_count = self._count("feature_count")
        self.class_count = self._count("class_count")

    def __reduce__(self) -> tuple[Any, ...]:
        size = ctypes.c_size_t()
        call("saved_size", self.handle, _ALL_PARTS, ctypes.byref(size))
        buffer = ctypes.create_string_buffer(size.value)
        call("save_memory", self.handle, buffer, size, _ALL_PARTS)
        return from_bytes, (buffer.raw,)

    def save(self, path: str | os.PathLike[str], classifier_only: bool) -> None:
        call("save_file", self.handle, c_text(os.fspath(path), "A path"), _CLASSIFIER_PART if classifier_only else _ALL_PARTS)

    def scheme(self) -> int:
        scheme = ctypes.c_int32()
        call("scheme", self.handle, ctypes.byref(scheme))
        return scheme.value

    def describe_direct(self) -> Summary:
        summary = Summary()
        call("describe_direct", self.handle, ctypes.byref(summary), ctypes.c_size_t(ctypes.sizeof(summary)))
        return summary

    def candidates(self) -> tuple[CandidateScore, ...]:
        count = self.describe_direct().candidate_count if self.scheme() == SCHEME_DIRECT else 0
        fields = CandidateFields()
        scores = []
        for index in range(count):
            call("candidate", self.handle, ctypes.c_size_t(index), ctypes.byref(fields), ctypes.c_size_t(ctypes.sizeof(fields)))
            scores.append(fields.to_score())
        return tuple(scores)

    def ignored_features(self) -> NDArray[np.intp]:
        features = np.empty(self.describe_direct().ignored_count if self.scheme() == SCHEME_DIRECT else 0, np.intp)
        call("ignored_features", self.handle, ctypes.c_void_p(features.ctypes.data), ctypes.c_size_t(len(features)))
        return features

    def shape(self) -> Shape | None:
        fields = ShapeFields()
        call("shape", self.handle, ctypes.byref(fields))
        return Shape.from_fields(fields)

    def near_copies(self) -> tuple[float | None, bool]:
        """The share of the training samples that have one, and whether that calls for groups."""
        share = ctypes.c_double()
        has_near_copies = ctypes.c_int32()
        call("near_copies", self.handle, ctypes.byref(share), ctypes.byref(has_near_copies))
        return known(share.value), has_near_copies.value == 1

    def labels(self) -> list[str]:
        text = ctypes.c_void_p()
        length = ctypes.c_size_t()
        labels = []
        for index in range(self.class_count):
            call("label_text", self.handle, index, ctypes.byref(text), ctypes.byref(length))
            labels.append(ctypes.string_at(text, length.value).decode())
        return labels

    def metadata(self) -> dict[str, str]:
        key = ctypes.c_void_p()
        value = ctypes.c_void_p()
        length = ctypes.c_size_t()
        entries = {}
        for index in range(self._count("metadata_count")):
            call("metadata_entry", self.handle, ctypes.c_size_t(index), *map(ctypes.byref, (key, value, length)))
            entries[ctypes.string_at(key).decode()] = ctypes.string_at(value, length.value).decode()
        return entries

    def with_metadata(self, entries: dict[str, str]) -> "Model":
        model = self
        for key, value in entries.items():
            model = Model("with_metadata", model.handle, key.encode(), c_text(value, "A name"))
        return model

    def updated(self, samples: Labelled, weights: NDArray[np.float64] | None, threads: int) -> "Model":
        given = (None, ctypes.c_size_t(0)) if weights is None else (pointer(weights), ctypes.c_size_t(len(weights)))
        return Model("update", self.handle, ctypes.byref(samples), *given, threads)

    def predict(self, samples: Samples, threads: int) -> NDArray[np.int32]:
        indices = np.empty(samples.count, np.int32)
        function = f"predict_{samples.suffix}" if samples.is_sparse else f"predict_batch_{samples.suffix}"
        call(function, self.handle, *samples.arguments(), pointer(indices), ctypes.c_size_t(indices.size), threads)
        return indices

    def for_each_class(self, function: str, samples: Samples) -> NDArray[np.float32]:
        """The "scores" or the "probabilities"."""
        table = np.empty((samples.count, self.class_count), np.float32)
        call(f"{function}_{samples.suffix}", self.handle, *samples.arguments(), pointer(table), ctypes.c_size_t(table.size))
        return table

    def familiarity(self, samples: Samples) -> NDArray[np.float32]:
        result = np.empty(samples.count, np.float32)
        length = ctypes.c_size_t(result.size)
        call(f"familiarity_{samples.suffix}", self.handle, *samples.arguments(), pointer(result), None, length)
        return result

    def _count(self, function: str) -> int:
        count = ctypes.c_size_t()
        call(function, self.handle, ctypes.byref(count))
        return count.value


class _ForkedModel(Model):
    """Raises when it is used. A pool's worker that raised while unpickling its task would lose it, and the pool would hang."""

    def __init__(self, content: bytes) -> None:
        self.handle = ctypes.c_void_p()
        self._content = content
        self.feature_count = self.class_count = 0

    def __reduce__(self) -> tuple[Any, ...]:
        return from_bytes, (self._content,)


def from_bytes(content: bytes) -> Model:
    if is_forked():
        return _ForkedModel(content)
    return Model("load_memory", content, ctypes.c_size_t(len(content)), _ALL_PARTS)


def train(samples: Samples, texts: list[str], places: NDArray[np.intp], options: Options) -> Model:
    """Trains on a worker thread, because Python handles Ctrl-C only while its main thread is outside C."""
    cancel = ctypes.c_int32(0)
    options.cancel = ctypes.pointer(cancel)
    with ThreadPoolExecutor(1, "rfddl") as worker:
        try:
            training = worker.submit(_train, samples, texts, places, options)
            while not training.done():
                wait([training], _SIGNAL_CHECK_SECONDS)
        except BaseException:
            cancel.value = 1
            raise
    return training.result()


def _train(samples: Samples, texts: list[str], places: NDArray[np.intp], options: Options) -> Model:
    encoded = [ctypes.create_string_buffer(c_text(text, "A label")) for text in texts]
    labels: NDArray[Any]
    if are_integers(texts):
        function = f"train_int_{samples.suffix}"
        labels = np.array([int(text) for text in texts], np.int64)[places]
    else:
        function = f"train_text_{samples.suffix}"
        labels = np.array([ctypes.addressof(text) for text in encoded], np.uintp)[places]
    return Model(function, *samples.arguments(), pointer(labels), ctypes.c_size_t(labels.size), ctypes.byref(options))
