"""Metrics, decision rules and weights."""
import pickle
import tempfile
import unittest
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from scipy import sparse
from sklearn import metrics
from sklearn.base import clone
from sklearn.datasets import load_breast_cancer, load_iris

from rfddl import RfddlClassifier

# Two weak columns leave the classes overlapping. Class 0 is the rarer one.
_cancer = load_breast_cancer()
X, y = _cancer.data[::2, [1, 4]], np.array(["ill", "well"])[_cancer.target[::2]]
TEST_X, TEST_Y = _cancer.data[1::2, [1, 4]], np.array(["ill", "well"])[_cancer.target[1::2]]
PRESETS: tuple = ("default", "accurate", "best")
IRIS, SPECIES = load_iris(return_X_y=True)


def reopened(model, **options):
    with tempfile.TemporaryDirectory() as folder:
        model.save(Path(folder, "model"), **options)
        return RfddlClassifier.load(Path(folder, "model"))


class Metrics(unittest.TestCase):
    def assert_agrees(self, model, samples, labels):
        found = model.evaluate(samples, labels)
        predicted = model.predict(samples)

        # predict_proba makes each row add up to 1 in double precision, which would part some of the library's ties.
        probabilities = model._for_each_class("probabilities", model._match(samples))
        self.assertAlmostEqual(found.accuracy, metrics.accuracy_score(labels, predicted), 12)
        self.assertAlmostEqual(found.balanced_accuracy, metrics.balanced_accuracy_score(labels, predicted), 12)
        self.assertAlmostEqual(found.log_loss, metrics.log_loss(labels, model.predict_proba(samples)), 6)
        for label, scores in zip(model.classes_, probabilities.T):
            self.assertAlmostEqual(found.roc_auc[label], metrics.roc_auc_score(labels == label, scores), 12)
            self.assertAlmostEqual(found.average_precision[label], metrics.average_precision_score(labels == label, scores), 12)
            self.assertAlmostEqual(found.recall[label], metrics.recall_score(labels == label, predicted == label), 12)
            self.assertAlmostEqual(found.precision[label], metrics.precision_score(labels == label, predicted == label), 12)

    def test_two_classes_agree_with_scikit_learn(self):
        for preset in PRESETS:
            self.assert_agrees(RfddlClassifier(preset).fit(X, y), TEST_X, TEST_Y)
        self.assert_agrees(RfddlClassifier("best", min_recall={"ill": 0.9}).fit(X, y), sparse.csr_matrix(TEST_X), TEST_Y)

    def test_ties_between_classes_agree_with_scikit_learn(self):
        labels = np.array(["10", "9", "100"])[SPECIES]
        coarse = np.round(2 * IRIS[1::2, :2]) / 2
        self.assertLess(len(np.unique(coarse, axis=0)), len(np.unique(np.column_stack([coarse, SPECIES[1::2]]), axis=0)))
        self.assert_agrees(RfddlClassifier("accurate").fit(IRIS[::2, :2], labels[::2]), coarse, labels[1::2])

    def test_absent_and_unknown_labels(self):
        model = RfddlClassifier("accurate").fit(IRIS, SPECIES)
        found = model.evaluate(IRIS[:4], [0, 0, 0, 7])
        self.assertEqual((found.accuracy, found.balanced_accuracy, found.recall), (0.75, 0.5, {0: 1, 1: None, 2: None}))
        with self.assertRaisesRegex(ValueError, "such as '0'"):
            model.evaluate(IRIS[:1], ["0"])


class Rules(unittest.TestCase):
    plain = RfddlClassifier("accurate").fit(X, y)

    def test_parameters_survive_cloning_pickling_and_saving(self):
        rules: dict = {
            "costs": {("ill", "well"): 8}, "min_recall": {"ill": 0.9}, "min_precision": {"ill": 0.5}, "threshold": {"ill": 0.25}}
        for goal, value in rules.items():
            with self.subTest(goal):
                model = clone(RfddlClassifier("accurate", **{goal: value})).fit(X, y)
                policy = model.decision_
                self.assertEqual((policy.goal, policy.label), (goal, "ill"))
                self.assertLess(policy.threshold, 0.4)
                expected = np.where(self.plain.predict_proba(TEST_X)[:, 0] >= policy.threshold, "ill", "well")
                for same in model, pickle.loads(pickle.dumps(model)), reopened(model), clone(reopened(model)).fit(X, y):
                    self.assertEqual(same.decision_, policy)
                    np.testing.assert_array_equal(same.predict(TEST_X), expected)

    def test_methods_change_a_copy_of_a_loaded_model(self):
        loaded = reopened(self.plain)
        eager = loaded.with_min_recall("ill", 0.9)
        self.assertGreater(eager.evaluate(TEST_X, TEST_Y).recall["ill"], 0.85)
        self.assertLess(loaded.evaluate(TEST_X, TEST_Y).recall["ill"], 0.7)
        careful = eager.with_min_precision("ill", 0.7, TEST_X, TEST_Y)
        self.assertEqual((careful.min_recall, careful.min_precision), (None, {"ill": 0.7}))
        self.assertEqual(careful.evaluate(TEST_X, TEST_Y).precision["ill"], careful.decision_.held_out_precision)
        self.assertGreaterEqual(careful.decision_.held_out_precision, 0.7)
        self.assertEqual(set(loaded.with_threshold("well", 0).predict(TEST_X)), {"well"})
        cleared = careful.without_decision()
        self.assertEqual((cleared.decision_, cleared.min_precision, loaded.decision_), (None, None, None))
        np.testing.assert_array_equal(cleared.predict(TEST_X), self.plain.predict(TEST_X))

    def test_costs_of_many_classes_in_every_form(self):
        # The library sorts these labels by value, and NumPy as text.
        model = RfddlClassifier("accurate").fit(IRIS[:, :2], np.array(["10", "9", "100"])[SPECIES])
        table = np.array([[0, 1, 1], [1, 0, 7], [1, 1, 0]])
        expected = model.classes_[(model.predict_proba(IRIS[:, :2]) @ table).argmin(axis=1)]
        self.assertGreater(np.sum(expected != model.predict(IRIS[:, :2])), 10)
        frame = pd.DataFrame(table, model.classes_, model.classes_).iloc[::-1]
        for costs in table, table.tolist(), frame, {("100", "9"): 7}:
            np.testing.assert_array_equal(model.with_costs(costs).predict(IRIS[:, :2]), expected)

    def test_labels_keep_their_type(self):
        model = reopened(RfddlClassifier("accurate", costs={(True, False): 4}).fit(X, y == "ill"))
        self.assertIs(model.decision_.label, True)
        self.assertEqual(model.decision_.costs, {(False, False): 0, (False, True): 1, (True, False): 4, (True, True): 0})

    def test_a_budget_leaves_room_for_the_rule(self):
        with self.assertRaisesRegex(ValueError, r"needs \d+") as caught:
            RfddlClassifier("best", max_size=1, costs={(1, 2): 3}).fit(IRIS, SPECIES)
        least = int(str(caught.exception).rstrip(".").split()[-1])
        with tempfile.TemporaryDirectory() as folder:
            RfddlClassifier("best", max_size=least, costs={(1, 2): 3}).fit(IRIS, SPECIES).save(Path(folder, "model"))
            self.assertLessEqual(Path(folder, "model").stat().st_size, least)

    def test_bad_rules_are_refused(self):
        cases: list = [
            ({"min_recall": 0.9}, "dict of one class"), ({"min_recall": {"ill": 90}}, "at most 1, but is 90"),
            ({"threshold": {"Ill": 0.5}}, "'Ill', which is not among the classes: 'ill', 'well'"),
            ({"costs": {"ill": 5}}, "pair"), ({"costs": {("ill", "well"): np.nan}}, "finite"), ({"costs": [1, 2]}, r"\(2,\)"),
            ({"costs": np.eye(2)}, "gains"), ({"costs": {}, "threshold": {"ill": 0.5}}, "costs and threshold"),
            ({"preset": "default", "costs": {}}, 'costs is for preset="accurate"'),
        ]
        for parameters, words in cases:
            with self.subTest(parameters), self.assertRaisesRegex(ValueError, words):
                RfddlClassifier(**{"preset": "accurate"} | parameters).fit(X, y)
        with self.assertRaisesRegex(ValueError, "both X and y"):
            self.plain.with_min_recall("ill", 0.9, TEST_X)
        with self.assertRaisesRegex(ValueError, 'preset="accurate"'):
            RfddlClassifier().fit(X, y).with_threshold("ill", 0.5)


class Weights(unittest.TestCase):
    def test_a_whole_weight_is_that_many_copies(self):
        weights = np.random.default_rng(0).integers(0, 4, len(y))
        rows = np.repeat(np.arange(len(y)), weights)
        for preset in PRESETS[:2]:
            weighed = RfddlClassifier(preset).fit(X, y, sample_weight=weights)
            repeated = RfddlClassifier(preset).fit(X[rows], y[rows])
            np.testing.assert_allclose(weighed.predict_proba(TEST_X), repeated.predict_proba(TEST_X), atol=1e-4)

    def test_means_for_missing_values_are_weighted(self):
        samples = np.array([[1, 0], [4, 1], [np.nan, 0], [100, 1], [0, 1]])
        for form in np.asarray, sparse.csr_matrix:
            with self.assertWarnsRegex(UserWarning, "filled"):
                model = RfddlClassifier(missing="mean").fit(form(samples), [0, 1, 0, 1, 1], sample_weight=[1, 2, 5, 0, 1])
            np.testing.assert_allclose(reopened(model)._layout.means, [9 / 4, 3 / 9])

    def test_a_class_of_no_weight_is_left_out(self):
        model = RfddlClassifier("best").fit(IRIS, SPECIES, sample_weight=0.5 * (SPECIES != 1))
        np.testing.assert_array_equal(model.classes_, [0, 2])
        self.assertEqual(model.score(IRIS, SPECIES, sample_weight=1e308 * (SPECIES != 1)), 1)

    def test_weights_cannot_be_mistaken_for_groups(self):
        model: Any = RfddlClassifier("accurate")
        with self.assertRaisesRegex(TypeError, "positional"):
            model.fit(IRIS, SPECIES, np.ones(150))

    def test_bad_weights_are_refused(self):
        cases: list = [
            (np.where(np.arange(150) == 3, -1, 1), "-1.0 in row 3"), (np.full(150, np.nan), "row 0"), ([1, 2], r"\(2,\)"),
            (np.zeros(150), "zero"), (["1"] * 150, "numbers"),
        ]
        model: Any = RfddlClassifier().fit(IRIS, SPECIES)
        for weights, words in cases:
            for method in model.fit, model.score:
                with self.subTest(words), self.assertRaisesRegex(ValueError, words):
                    method(IRIS, SPECIES, sample_weight=weights)
        with self.assertRaisesRegex(ValueError, "not whole"):
            model.fit(IRIS, SPECIES, sample_weight=0.5)
