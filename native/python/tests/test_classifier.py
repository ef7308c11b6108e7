import copy
import pickle
import tempfile
import unittest
from pathlib import Path
from types import SimpleNamespace
from typing import Any
from unittest import mock

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.base import BaseEstimator, clone, is_classifier
from sklearn.datasets import load_breast_cancer, load_digits, load_iris, load_wine
from sklearn.exceptions import NotFittedError
from sklearn.metrics import roc_auc_score
from sklearn.model_selection import GridSearchCV, cross_val_score

from rfddl import RfddlClassifier

PRESETS: tuple = ("default", "accurate")
X, y = load_iris(return_X_y=True)


class Results(unittest.TestCase):
    def test_cross_validation_on_wine(self):
        for preset in PRESETS:
            self.assertGreater(cross_val_score(RfddlClassifier(preset), *load_wine(return_X_y=True)).mean(), 0.93)

    def test_binary_scores_favour_the_second_class(self):
        samples, labels = load_breast_cancer(return_X_y=True)
        for preset in PRESETS:
            model = RfddlClassifier(preset).fit(samples[::2], labels[::2])
            self.assertGreater(roc_auc_score(labels[1::2], model.decision_function(samples[1::2])), 0.97)

    def test_familiarity_rejects_a_class_that_was_not_trained(self):
        digits, labels = load_digits(return_X_y=True)
        known = labels < 5
        model = RfddlClassifier("accurate").fit(digits[known][::2], labels[known][::2])
        self.assertGreater(np.mean(model.familiarity(digits[~known]) <= 0.05), 0.9)
        self.assertLess(np.mean(model.familiarity(digits[known][1::2]) <= 0.05), 0.1)
        with self.assertRaisesRegex(ValueError, 'preset="accurate"'):
            RfddlClassifier().fit(X, y).familiarity(X)

    def test_labels_keep_their_type_and_their_columns(self):
        reference = RfddlClassifier().fit(X, y)
        kinds: list = [
            np.array([10, -2, 9], np.int8), np.array([2**64 - 1, 9, 10], np.uint64), np.array([10.0, 9.0, -1.0]),
            np.array(["10", "9", "100"]), np.array(["7", "07", "é"], object), np.array(["\uffff", "\U0001f600", "a"]),
            np.array([b"b", b"\xff", b"a"]), np.array(["2021-01-02", "2020-03-04", "2022-01-01"], "M8[D]"),
            np.array([10, 9, 8], "m8[s]"),
        ]
        for names in kinds:
            with self.subTest(names=names), tempfile.TemporaryDirectory() as folder:
                model = RfddlClassifier().fit(X, names[y])
                model.save(Path(folder, "model"))
                for same in (model, RfddlClassifier.load(Path(folder, "model"))):
                    self.assertEqual(same.predict(X).dtype, names.dtype)
                    np.testing.assert_array_equal(same.classes_, np.sort(names))
                    np.testing.assert_array_equal(same.predict(X), names[reference.predict(X)])
                    np.testing.assert_array_equal(same.classes_[same.predict_proba(X).argmax(axis=1)], same.predict(X))

    def test_bool_labels_survive_a_file(self):
        with tempfile.TemporaryDirectory() as folder:
            RfddlClassifier().fit(X, y == 0).save(Path(folder, "model"))
            predicted = RfddlClassifier.load(Path(folder, "model")).predict(X)
        self.assertEqual(predicted.dtype, bool)
        np.testing.assert_array_equal(predicted, y == 0)

    def test_a_pickle_outlives_its_model(self):
        for preset in PRESETS:
            model = RfddlClassifier(preset).fit(X, y)
            expected = model.predict_proba(X)
            copies = [pickle.loads(pickle.dumps(model)), copy.deepcopy(model), copy.copy(model)]
            del model
            for same in copies:
                np.testing.assert_array_equal(same.predict_proba(X), expected)


class Inputs(unittest.TestCase):
    def test_sparse_formats_agree_with_dense(self):
        for preset in PRESETS:
            for dtype in (np.float32, np.float64):
                dense = np.where(X > 1, X, 0).astype(dtype)
                model = RfddlClassifier(preset).fit(sparse.csc_matrix(dense), y)
                self.assertGreater(model.score(dense, y), 0.8)
                for form in (sparse.csr_array, sparse.coo_matrix, sparse.lil_matrix):
                    np.testing.assert_array_equal(model.predict(form(dense)), model.predict(dense))
                    np.testing.assert_allclose(model.predict_proba(form(dense)), model.predict_proba(dense), atol=1e-4)

    def test_unsorted_and_repeated_entries_are_summed_in_a_copy(self):
        matrix = sparse.csr_matrix(([1.0, 2.0, 3.0], [2, 0, 0], [0, 3]), shape=(1, 4))
        model = RfddlClassifier().fit(X, y)
        np.testing.assert_allclose(model.decision_function(matrix), model.decision_function([[5, 0, 1, 0]]), atol=1e-4)
        self.assertEqual(matrix.indices.tolist(), [2, 0, 0])

    def test_columns_are_matched_by_name_or_refused(self):
        frame = pd.DataFrame(X, columns=list("abcd"))
        model = RfddlClassifier().fit(frame, y)
        self.assertEqual(model.feature_names_in_.tolist(), list("abcd"))
        np.testing.assert_array_equal(model.predict_proba(frame[list("dbac")]), model.predict_proba(frame))
        for wrong, message in [
            (frame[list("abc")], "lacks 'd'"), (frame.assign(e=1), "does not know 'e'"),
            (frame[list("abcdd")], "share a name"), (frame.assign(b="red"), "column 'b'"),
        ]:
            with self.assertRaisesRegex(ValueError, message):
                model.predict(wrong)
        with self.assertWarnsRegex(UserWarning, "feature names") as caught:
            model.predict(X)
        self.assertEqual(caught.filename, __file__)
        self.assertFalse(hasattr(model.fit(X, y), "feature_names_in_"))

    def test_bad_data_names_its_cause(self):
        for samples, labels, message in [
            (X, ["a"] * 149 + [np.nan], "row 149"), (X, pd.array(["a"] * 149 + [None], "string"), "row 149"),
            (X, y + 0.5, "continuous"), (X, y[1:], "149 labels"), (X, ["a\0b", "a"] * 75, "zero character"),
            (np.ma.masked_greater(X, 7), y, "masked"), (X.astype(str), y, "must hold numbers"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                RfddlClassifier().fit(samples, labels)
        with self.assertRaisesRegex(ValueError, "labels such as"):
            RfddlClassifier().fit(X, y).score(X, y.astype(str))

    def test_bad_parameters_are_named_as_in_python(self):
        cases: list[tuple[dict, str]] = [
            ({"preset": "finest"}, "^preset must be one of"), ({"alpha": -1}, "^alpha must be"),
            ({"neighbours": 2**32 + 1}, "^neighbours must be"), ({"anchors": 9}, '^anchors is for preset="accurate" and'),
            ({"preset": "accurate", "view": "values"}, '^view is for preset="best".$'), ({"view": "codes"}, "^view must be"),
            ({"preset": "best", "scheme": "embedding"}, '^scheme is for preset="default", not preset="best"'),
            ({"preset": "accurate", "beta": 1}, '^beta is for preset="default"'),
            ({"preset": "accurate", "scaling": "none"}, '"auto", "unit-norm" or "standard"'),
        ]
        for parameters, message in cases:
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                RfddlClassifier(**parameters).fit(X, y)


class Conventions(unittest.TestCase):
    def test_a_clone_has_the_parameters_and_no_model(self):
        model = RfddlClassifier(alpha=0.2).fit(X, y)
        self.assertTrue(is_classifier(model))
        self.assertEqual(clone(model).get_params(), model.get_params())
        with self.assertRaises(NotFittedError):
            clone(model).predict(X)

    def test_a_search_runs_in_other_processes(self):
        search = GridSearchCV(RfddlClassifier(), {"preset": PRESETS}, cv=3, n_jobs=2, error_score="raise").fit(X, y)
        self.assertGreater(search.best_score_, 0.9)

    def test_tags_of_old_and_new_versions_admit_sparse_input(self):
        model: Any = RfddlClassifier()
        self.assertIn("sparse", model._more_tags()["X_types"])
        tags = SimpleNamespace(input_tags=SimpleNamespace(sparse=False), target_tags=SimpleNamespace())
        with mock.patch.object(BaseEstimator, "__sklearn_tags__", create=True, return_value=tags):
            self.assertTrue(model.__sklearn_tags__().input_tags.sparse)
