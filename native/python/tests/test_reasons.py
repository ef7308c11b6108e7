"""explain, on planted data whose cause is known."""
import unittest

import numpy as np
import pandas as pd
from scipy import sparse

from rfddl import RfddlClassifier

RANDOM = np.random.default_rng(0)
TABLE = pd.DataFrame({"noise": RANDOM.normal(size=200), "plan": RANDOM.choice([*"abc"], 200), "age": RANDOM.normal(40, 9, 200)})
TABLE.index += 1000
LEAVES = (TABLE["plan"] == "c").to_numpy()


class Reasons(unittest.TestCase):
    def test_a_frame_gets_its_own_columns_and_index(self):
        model = RfddlClassifier("accurate", boundary="linear").fit(TABLE, LEAVES)
        rows = TABLE[["age", "noise", "plan"]][:20]
        found = model.explain(rows)
        np.testing.assert_array_equal(found.labels, LEAVES[:20])
        self.assertEqual((found.labels.dtype, found.neighbours[0]), (bool, ()))
        self.assertEqual((list(found.contributions), list(found.contributions.index)), (list(rows), list(rows.index)))
        self.assertEqual(set(found.contributions.idxmax(axis=1)), {"plan"})
        np.testing.assert_allclose(found.baselines + found.contributions.sum(axis=1), found.scores, atol=1e-9)
        margins = model.explain(rows, True).scores - model.explain(rows, False).scores
        np.testing.assert_allclose(margins, model.decision_function(rows), rtol=1e-4)

    def test_columns_of_numbers_are_reordered_too(self):
        numbers = TABLE[["noise", "age"]]
        model = RfddlClassifier().fit(numbers, numbers["age"] > 40)
        expected = model.explain(numbers).contributions
        self.assertGreater(expected["age"].abs().mean(), 5 * expected["noise"].abs().mean())
        pd.testing.assert_frame_equal(model.explain(numbers.iloc[:, ::-1]).contributions, expected.iloc[:, ::-1])

    def test_pictures_keep_their_shape(self):
        labels = np.arange(60) % 2
        pictures = np.random.default_rng(1).random((60, 10, 14))
        pictures[labels == 1, 2:4, 9:12] += 2
        views: tuple = ("values", "patches")
        for view in views:
            model = RfddlClassifier("best", view=view, sample_axes=("height", "width")).fit(pictures, labels)
            found = model.explain(pictures[1:2])
            self.assertEqual(found.contributions.shape, (1, 10, 14))
            np.testing.assert_allclose(found.baselines + found.contributions.sum(), found.scores, atol=1e-9)
            _, row, column = np.unravel_index(found.contributions.argmax(), (1, 10, 14))
            self.assertTrue(1 <= row <= 4 and 8 <= column <= 12, (row, column))
            np.testing.assert_array_equal(model.explain(pictures[1].reshape(1, -1)).contributions, found.contributions)

    def test_neighbours_are_training_rows(self):
        samples = TABLE[["noise", "age"]].to_numpy()[:30]
        labels = np.array(["10", "9"])[LEAVES[:30].astype(int)]
        model = RfddlClassifier("best", boundary="curved").fit(samples, labels)
        found = model.explain(samples)
        self.assertEqual([nearest[0] for nearest in found.neighbours], [(row, labels[row], 1) for row in range(30)])
        np.testing.assert_allclose(model.explain(sparse.csr_matrix(samples)).contributions, found.contributions)

    def test_bad_input_is_refused(self):
        model = RfddlClassifier().fit(np.eye(3), [1, 2, 3])
        with self.assertRaisesRegex(ValueError, "'1', which is not among"):
            model.explain(np.eye(3), "1")
        with self.assertRaisesRegex(ValueError, "[Rr]ow 2"):
            model.explain(np.diag([1, 1, np.nan]))
