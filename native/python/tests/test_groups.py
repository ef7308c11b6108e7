import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
import sklearn
from scipy import sparse
from sklearn.model_selection import GridSearchCV, GroupKFold

from rfddl import NearCopyWarning, RfddlClassifier

# Near copies of random points, whose labels mean nothing: only a copy can tell a sample's class.
random = np.random.default_rng(0)
groups = np.repeat(np.arange(60), 5)
X = random.random((60, 8))[groups] + random.random((300, 8)) / 100
y = groups % 2


def fit(samples=X, **arguments):
    return RfddlClassifier("accurate").fit(samples, y, **arguments)


def figures(model):
    return {name: np.asarray(value).tolist() for name, value in vars(model).items() if name.endswith("_") and name != "classes_"}


class Groups(unittest.TestCase):
    def setUp(self):
        filters = warnings.catch_warnings()
        filters.__enter__()
        self.addCleanup(filters.__exit__, None, None, None)
        warnings.simplefilter("error", NearCopyWarning)

    def test_near_copies_without_groups_get_a_warning(self):
        with self.assertWarnsRegex(NearCopyWarning, "groups=") as caught:
            model = fit()
        self.assertEqual(caught.filename, __file__)
        self.assertEqual((model.has_near_copies_, model.is_better_than_chance_, model.group_count_), (True, True, 0))
        self.assertGreater(model.near_copy_share_, 0.9)
        self.assertGreater(model.held_out_accuracy_, 0.95)

    def test_separate_samples_get_none(self):
        self.assertFalse(fit(np.random.default_rng(1).random(X.shape)).has_near_copies_)

    def test_groups_make_the_figures_honest(self):
        for samples in X, sparse.csr_matrix(X):
            model = fit(samples, groups=groups)
            self.assertEqual((model.group_count_, model.chance_accuracy_, model.is_better_than_chance_), (60, 0.5, False))
            self.assertLess(model.held_out_accuracy_, 0.7)
            self.assertTrue(0.02 < model.held_out_standard_error_ < 0.1)

    def test_any_hashable_values_name_groups(self):
        expected = fit(groups=groups)
        for names in (
            [(group // 8, f"visit {group % 8}") for group in groups],
            [str(group - 1) if group % 2 else group for group in groups],
            pd.Series(-groups, index=np.arange(300)[::-1]).astype("category"),
            pd.DataFrame({"day": groups.astype("datetime64[D]")}),
            groups / 7,
        ):
            model = fit(groups=names)
            self.assertEqual(model.group_count_, 60)
            np.testing.assert_array_equal(model.predict_proba(X), expected.predict_proba(X))

    def test_bad_groups_are_refused(self):
        for kind, words, bad in (
            (ValueError, "groups has 299 values", groups[1:]),
            (ValueError, "missing value, in row 5", np.where(groups == 1, np.nan, groups)),
            (ValueError, "missing value, in row 299", ["a"] * 299 + [None]),
            (ValueError, "missing value, in row 0", pd.Series([pd.NA] * 300)),
            (ValueError, "its shape is", X),
            (TypeError, "hashable", X.tolist()),
            (TypeError, "not a str", "patient"),
        ):
            with self.assertRaisesRegex(kind, words):
                fit(groups=bad)

    def test_the_figures_survive_saving(self):
        model = fit(groups=groups)
        with tempfile.TemporaryDirectory() as folder:
            model.save(Path(folder, "model"))
            self.assertEqual(figures(RfddlClassifier.load(Path(folder, "model"))), figures(model))

    def test_the_default_preset_takes_groups_and_has_no_held_out_figures(self):
        model = RfddlClassifier().fit(X, y, groups=groups)
        self.assertEqual((model.held_out_accuracy_, model.is_better_than_chance_, model.group_count_), (None, None, None))

    @unittest.skipUnless(hasattr(RfddlClassifier, "set_fit_request"), "Metadata routing needs a newer scikit-learn.")
    def test_groups_are_routed_only_on_request(self):
        def groups_seen_by(classifier):
            search = GridSearchCV(classifier, {"threads": [1]}, cv=GroupKFold(3), error_score="raise")
            return search.fit(X, y, groups=groups).best_estimator_.group_count_

        with sklearn.config_context(enable_metadata_routing=True):
            asking = RfddlClassifier("accurate").set_fit_request(groups=True)  # type: ignore[attr-defined]
            self.assertEqual(groups_seen_by(asking), 60)
            with self.assertWarns(NearCopyWarning):
                self.assertEqual(groups_seen_by(RfddlClassifier("accurate")), 0)
