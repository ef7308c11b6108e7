"""Budgets, learned anchors and ignored features."""
import re
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas as pd

from rfddl import RfddlClassifier
from rfddl._budget import as_bytes

ROWS = np.random.default_rng(0).normal(size=(1600, 12))
LABELS = np.where(ROWS[:, 0] * ROWS[:, 1] > 0, "même", "opposé")
FRAME = pd.DataFrame(ROWS, columns=[f"{'größe ' * 20}{column}" for column in range(12)])


def saved(classifier: RfddlClassifier) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        classifier.save(path := Path(folder) / "model.rfddl")
        return path.read_bytes()


class BudgetTests(unittest.TestCase):
    def test_sizes_are_read_as_the_command_reads_them(self) -> None:
        for given, size in {"64KB": 64_000, "64 kib": 65_536, "1.5mb": 1_500_000, "900": 900, "7B": 7, 5000: 5000}.items():
            self.assertEqual(size, as_bytes(given))
        for wrong in ("", "KB", "64K", "1,5MB", "64.000", "-1", "0KB", "2000GB", 0, 1.5, True, 2**70):
            with self.assertRaisesRegex(ValueError, "max_size must be a size"):
                RfddlClassifier("best", max_size=wrong).fit(ROWS, LABELS)  # type: ignore[arg-type]

    def test_a_budget_needs_the_best_preset(self) -> None:
        with self.assertRaisesRegex(ValueError, 'max_size is for preset="best"'):
            RfddlClassifier("accurate", max_size="64KB").fit(ROWS, LABELS)

    def test_the_file_fits_with_its_column_names_from_the_least_size_up(self) -> None:
        with self.assertRaisesRegex(ValueError, "max_size is 500 bytes, but the smallest model needs") as refusal:
            RfddlClassifier("best", max_size=500).fit(FRAME, LABELS)
        least = int(re.findall("[0-9]+", str(refusal.exception))[-1])
        for size in (least, least + 1000, least + 5000):
            self.assertLessEqual(len(saved(RfddlClassifier("best", max_size=size).fit(FRAME, LABELS))), size)

    def test_the_seed_decides_the_learned_anchors(self) -> None:
        first, again, other = (RfddlClassifier("best", max_size="4KB", seed=seed).fit(ROWS, LABELS) for seed in (1, 1, 2))
        self.assertTrue(first.has_learned_anchors_)
        self.assertEqual(saved(first), saved(again))
        self.assertFalse(np.array_equal(first.predict_proba(ROWS), other.predict_proba(ROWS)))

    def test_an_ignored_column_is_named(self) -> None:
        frame = pd.DataFrame({"a": ROWS[:300, 0], "time": np.arange(300.0), "b": ROWS[:300, 1]})
        classifier = RfddlClassifier("best").fit(frame, LABELS[:300])
        self.assertEqual([1], list(classifier.ignored_features_))
        np.testing.assert_array_equal(np.array(["time"], object), np.asarray(classifier.ignored_feature_names_))
        self.assertFalse(classifier.has_learned_anchors_)
