"""rfddl_labelled_samples."""
import ctypes

import numpy as np
from numpy.typing import NDArray

from ._library import c_text
from ._samples import Samples


class Labelled(ctypes.Structure):
    _fields_ = [
        *[(name, ctypes.c_void_p) for name in ("f32", "f64", "sparse_f32", "sparse_f64", "int_labels", "text_labels")],
        *[(name, ctypes.c_size_t) for name in ("sample_count", "feature_count")],
    ]

    def __init__(self, samples: Samples, texts: list[str], places: NDArray[np.intp]) -> None:
        """places says which of the texts is each sample's label. It keeps alive all that it points at."""
        encoded = [ctypes.create_string_buffer(c_text(text, "A label")) for text in texts]
        labels = np.array([ctypes.addressof(text) for text in encoded], np.uintp)[places]
        matrix = samples.sparse_fields()
        super().__init__(text_labels=labels.ctypes.data, sample_count=samples.count, feature_count=samples.feature_count)
        setattr(self, samples.suffix, samples.values.ctypes.data if matrix is None else ctypes.addressof(matrix))
        self._targets = (samples, encoded, labels, matrix)
