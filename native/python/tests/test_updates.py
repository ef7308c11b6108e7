"""Updates, and models of one class."""
import pickle
import unittest
import warnings

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn.datasets import load_digits, load_iris

from rfddl import RfddlClassifier
from test_decisions import reopened

X, y = load_iris(return_X_y=True)
EARLY = y > 0


def fit(names, preset="accurate", **parameters):
    return RfddlClassifier(preset, updatable=True, **parameters).fit(X[EARLY], names[y[EARLY]])


class Updates(unittest.TestCase):
    def test_a_class_is_added_and_forgotten_with_labels_of_any_type(self):
        kinds: list = [
            np.array([10, -2, 9], np.int8), np.array([10.0, 9.0, -1.0]), np.array(["100", "9", "10"]),
            np.array(["a", "c", "b"], object), np.array([b"b", b"\xff", b"a"]), np.array([10, 9, 8], "m8[s]"),
            np.array(["2021-01-02", "2020-03-04", "2022-01-01"], "M8[D]"),
        ]
        for names in kinds:
            with self.subTest(names=names):
                model = reopened(fit(names))
                self.assertIs(model.update(X[:25], names[y[:25]]), model)
                for same in model, reopened(model), pickle.loads(pickle.dumps(model)):
                    self.assertEqual((same.classes_.dtype, same.updatable, same.update_count_), (names.dtype, True, 1))
                    np.testing.assert_array_equal(same.classes_, np.sort(names))
                    self.assertGreater(same.score(X[25:], names[y[25:]]), 0.95)
                model.forget(names[1])
                np.testing.assert_array_equal(model.classes_, np.sort(names[[0, 2]]))
                self.assertEqual(model.score(X[y != 1], names[y[y != 1]]), 1)

    def test_a_type_widens_only_for_a_label_that_needs_it(self):
        model = fit(np.arange(3, dtype=np.int8)).update(X[50:52], [1.0, 1.0])
        self.assertEqual(model.classes_.dtype, np.int8)
        self.assertEqual(reopened(model.update(X[:25], [1000] * 25)).classes_.tolist(), [1, 2, 1000])
        model = fit(np.array(["", "a", "b"])).update(X[:25], pd.Series(["longer"] * 25))
        self.assertEqual(reopened(model).predict(X[30:31]).tolist(), ["longer"])

    def test_weights_and_sparse_samples(self):
        weighed = fit(np.arange(3), boundary="linear").update(sparse.csr_matrix(X[:10]), y[:10], sample_weight=[2] * 5 + [0] * 5)
        repeated = fit(np.arange(3), boundary="linear").update(X[:5].repeat(2, axis=0), y[:10])
        np.testing.assert_allclose(weighed.predict_proba(X), repeated.predict_proba(X), atol=1e-4)

    def test_a_frame_is_matched_by_name_and_widens_the_ranges(self):
        frame = pd.DataFrame(X.copy(), columns=[*"abcd"])
        frame.loc[~EARLY, "a"] += 100
        model = RfddlClassifier("best", updatable=True, threshold={2: 0.4}).fit(frame[EARLY], y[EARLY])
        with self.assertWarnsRegex(UserWarning, "far outside"):
            model.update(frame.iloc[:25, ::-1], y[:25])
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            self.assertEqual(reopened(model).score(frame[25:50], y[25:50]), 1)
        self.assertEqual((reopened(model).decision_.label, list(model.feature_names_in_)), (2, [*"abcd"]))

    def test_stripping_keeps_the_answers(self):
        model = fit(np.arange(3), "best").update(X[:25], y[:25])
        stripped = reopened(model, classifier_only=True)
        np.testing.assert_array_equal(stripped.predict_proba(X), model.predict_proba(X))
        self.assertEqual((model.is_updatable_, stripped.is_updatable_), (True, False))
        with self.assertRaisesRegex(ValueError, "updatable=True"):
            stripped.update(X, y)

    def test_an_error_leaves_the_model_as_it_was(self):
        model = fit(np.array([False, False, True]))
        before = model.predict_proba(X)
        cases: list = [
            (lambda: model.update(X[:1], ["yes"]), "such as 'yes'"), (lambda: model.update(X[:1], [2]), "such as 2"),
            (lambda: model.update(X[:1, :2], [True]), "2 features"), (lambda: model.update(X[:1] * np.nan, [True]), "NaN"),
            (lambda: model.forget(2), "not among"), (lambda: model.forget(True), "two classes"),
            (lambda: fit(np.arange(3), "default"), "updatable is for"),
        ]
        for action, words in cases:
            with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                action()
        np.testing.assert_array_equal(model.predict_proba(X), before)


class OneClass(unittest.TestCase):
    def test_it_accepts_its_class_and_refuses_others(self):
        digits, labels = load_digits(return_X_y=True)
        zeros = digits[labels == 0]
        model = reopened(RfddlClassifier("best").fit(zeros[::2], np.ones(len(zeros[::2]), bool)))
        self.assertEqual((model.preset, model.predict(digits[:1]).tolist()), ("best", [True]))
        self.assertLess(np.mean(model.familiarity(zeros[1::2]) <= 0.05), 0.15)
        self.assertGreater(np.mean(model.familiarity(digits[labels != 0]) <= 0.05), 0.9)
        self.assertEqual(model.familiarity(np.zeros((1, 64))), 0)

    def test_the_other_presets_point_to_best(self):
        with self.assertRaisesRegex(ValueError, 'only one class, 0.*preset="best"'):
            RfddlClassifier("accurate").fit(X[:50], y[:50])
