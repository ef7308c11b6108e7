"""Calls librfddl on NumPy arrays. The CSV files have a header, and an integer label in their last column.

    python3 classify.py LIBRARY_FILE train SAMPLES.csv MODEL
    python3 classify.py LIBRARY_FILE predict SAMPLES.csv MODEL
"""

import ctypes
import os
import sys
from ctypes import POINTER, byref, c_char_p, c_int32, c_size_t, c_void_p

import numpy as np

PARTS_ALL, PARTS_CLASSIFIER = 0, 1


def array(dtype, dimensions):
    """An argument type that refuses an array of another element type or layout."""
    return np.ctypeslib.ndpointer(dtype, dimensions, flags="C_CONTIGUOUS")


def open_library(path):
    library = ctypes.CDLL(os.path.abspath(path))
    library.rfddl_last_error.restype = c_char_p

    def check(status, _function, _arguments):
        if status != 0:
            raise RuntimeError(library.rfddl_last_error().decode())

    # Without argtypes, ctypes would cut handles and sizes to 32 bits.
    rows = [array(np.float64, 2), c_size_t, c_size_t]
    for name, arguments in {
        "rfddl_train_int_f64": [*rows, array(np.int64, 1), c_size_t, c_void_p, POINTER(c_void_p)],
        "rfddl_save_file": [c_void_p, c_char_p, c_int32],
        "rfddl_load_file": [c_char_p, c_int32, POINTER(c_void_p)],
        "rfddl_class_count": [c_void_p, POINTER(c_size_t)],
        "rfddl_label_text": [c_void_p, c_int32, POINTER(c_char_p), POINTER(c_size_t)],
        "rfddl_predict_batch_f64": [c_void_p, *rows, array(np.int32, 1), c_size_t, c_int32],
        "rfddl_probabilities_f64": [c_void_p, *rows, array(np.float32, 2), c_size_t],
        "rfddl_free": [c_void_p],
    }.items():
        function = getattr(library, name)
        function.argtypes, function.restype, function.errcheck = arguments, c_int32, check
    return library


def train(library, samples, labels, path):
    model = c_void_p()
    library.rfddl_train_int_f64(samples, *samples.shape, labels, labels.size, None, byref(model))
    try:
        library.rfddl_save_file(model, path.encode(), PARTS_ALL)
    finally:
        library.rfddl_free(model)


def class_names(library, model):
    count, text = c_size_t(), c_char_p()
    library.rfddl_class_count(model, byref(count))
    for index in range(count.value):
        library.rfddl_label_text(model, index, byref(text), None)
        yield (text.value or b"").decode()


def predict(library, samples, path):
    """Each sample's label, and that label's probability."""
    model = c_void_p()
    library.rfddl_load_file(path.encode(), PARTS_CLASSIFIER, byref(model))
    try:
        names = np.array(list(class_names(library, model)))
        classes = np.empty(len(samples), np.int32)
        probabilities = np.empty((len(samples), len(names)), np.float32)
        library.rfddl_predict_batch_f64(model, samples, *samples.shape, classes, classes.size, 0)
        library.rfddl_probabilities_f64(model, samples, *samples.shape, probabilities, probabilities.size)
        return names[classes], probabilities[np.arange(len(samples)), classes]
    finally:
        library.rfddl_free(model)


def main(library_path, verb, data_path, model_path):
    library = open_library(library_path)
    table = np.loadtxt(data_path, delimiter=",", skiprows=1, ndmin=2)
    samples = np.ascontiguousarray(table[:, :-1])
    if verb == "train":
        train(library, samples, table[:, -1].astype(np.int64), model_path)
    else:
        for label, probability in zip(*predict(library, samples, model_path)):
            print(f"{label},{probability:.4f}")


if __name__ == "__main__":
    if len(sys.argv) != 5 or sys.argv[2] not in ("train", "predict"):
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:])
    except (OSError, RuntimeError, ValueError) as failure:
        sys.exit(str(failure))
