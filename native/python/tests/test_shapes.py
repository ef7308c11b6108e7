"""Pictures and signals, and the best preset."""
import pickle
import tempfile
import unittest
import warnings
from pathlib import Path

import numpy as np
import pandas as pd
from sklearn.model_selection import cross_val_score
from sklearn.pipeline import make_pipeline
from sklearn.preprocessing import MinMaxScaler

from rfddl import RfddlClassifier
from rfddl._shaped import for_training

COUNT = 120
TRAINED = 80
LABELS = np.arange(COUNT) % 2
GENERATOR = np.random.default_rng(0)


def tone(label, length):
    """A slow or a fast wave of any phase, so that no single value tells the class."""
    turns = GENERATOR.uniform(2, 5) + 8 * label
    return np.sin(np.linspace(0, 2 * np.pi * turns, length) + GENERATOR.uniform(0, 7))


def stripes(label):
    wave = np.sin(GENERATOR.uniform(0, 7) + GENERATOR.uniform(0.8, 2.8) * np.arange(15))
    return (wave[:12, None] if label else wave[None, :]) + GENERATOR.uniform(size=(12, 15))


PICTURES = np.array([stripes(label) for label in LABELS])
COLOUR = np.stack([PICTURES, GENERATOR.uniform(size=PICTURES.shape), -PICTURES], axis=-1)
SIGNALS = np.array([[tone(label, 64), GENERATOR.normal(size=64) / 10] for label in LABELS])
UNEVEN = [np.array([tone(label, length), np.zeros(length)]) for label, length in zip(LABELS, GENERATOR.integers(50, 90, COUNT))]


def fit(samples, preset="best", **parameters):
    return RfddlClassifier(preset, **parameters).fit(samples[:TRAINED], LABELS[:TRAINED])


def reloaded(model):
    with tempfile.TemporaryDirectory() as folder:
        model.save(Path(folder, "model"))
        return RfddlClassifier.load(Path(folder, "model"))


class Shapes(unittest.TestCase):
    def setUp(self):
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.filterwarnings("error", "The samples of X|.*resampled")

    def test_patches_learn_what_values_cannot(self):
        for samples, axes in [
            (PICTURES, {"height": 12, "width": 15}),
            (COLOUR, {"height": 12, "width": 15, "channels": 3}),
            (COLOUR.transpose(0, 3, 1, 2), {"channels": 3, "height": 12, "width": 15}),
            (SIGNALS, {"channels": 2, "length": 64}),
            (SIGNALS.transpose(0, 2, 1), {"length": 64, "channels": 2}),
        ]:
            with self.subTest(axes):
                model = fit(samples)
                self.assertEqual(list(model.sample_axes_.items()), list(axes.items()))
                self.assertEqual(model.view_, "patches")
                self.assertEqual(model.score(samples[TRAINED:], LABELS[TRAINED:]), 1)
                for same in (reloaded(model), pickle.loads(pickle.dumps(model))):
                    self.assertEqual((same.preset, same.candidates_), ("best", model.candidates_))
                    self.assertEqual(list(same.sample_axes_.items()), list(axes.items()))
                    np.testing.assert_array_equal(same.predict_proba(samples), model.predict_proba(samples))

    def test_the_order_of_the_channels_axis_does_not_change_the_model(self):
        for first, last in [(SIGNALS, SIGNALS.transpose(0, 2, 1)), (COLOUR.transpose(0, 3, 1, 2), COLOUR)]:
            np.testing.assert_allclose(fit(first).predict_proba(first), fit(last).predict_proba(last), atol=1e-3)

    def test_the_candidates_tell_what_was_tried(self):
        model = fit(PICTURES)
        (chosen,) = [each for each in model.candidates_ if each.is_chosen]
        self.assertEqual((chosen.view, chosen.cells), (model.view_, model.cells_))
        on_values = min(each.held_out_log_loss for each in model.candidates_ if each.view == "values")
        self.assertLess(chosen.held_out_log_loss, on_values)
        self.assertEqual(fit(PICTURES, view="values").view_, "values")
        for preset in ("default", "accurate"):
            plain = fit(PICTURES, preset)
            self.assertEqual((plain.view_, plain.cells_, plain.candidates_), ("values", 0, ()))
            flat = PICTURES.reshape(COUNT, -1)
            np.testing.assert_array_equal(plain.predict_proba(PICTURES), fit(flat, preset).predict_proba(flat))

    def test_contiguous_floats_are_not_copied(self):
        for samples in (COLOUR, SIGNALS.astype(np.float32)):
            self.assertTrue(np.shares_memory(for_training(samples, None, False)[0].values, samples))

    def test_rows_are_vectors_unless_declared(self):
        rows = SIGNALS[:, 0]
        self.assertIsNone(fit(rows).sample_axes_)
        with self.assertRaisesRegex(ValueError, "sample_axes"):
            fit(rows, view="patches")
        model = fit(rows, sample_axes=("length",))
        self.assertEqual((model.view_, model.sample_axes_), ("patches", {"length": 64}))
        for spelling in (rows[:, None], rows[:, :, None], pd.DataFrame(rows), rows.tolist()):
            np.testing.assert_array_equal(model.predict_proba(spelling), model.predict_proba(rows))

        classifier = RfddlClassifier("best", sample_axes={"height": 12, "width": 15}, view="patches")
        scores = cross_val_score(make_pipeline(MinMaxScaler(), classifier), PICTURES.reshape(COUNT, -1), LABELS, cv=2)
        self.assertEqual(scores.tolist(), [1, 1])

    def test_a_shape_with_two_readings_is_never_guessed_silently(self):
        wide = GENERATOR.normal(size=(COUNT, 9, 32))
        with self.assertRaisesRegex(ValueError, r"\('height', 'width'\) for grey pictures, or .*\('channels', 'length'\)"):
            fit(wide, "default")
        self.assertEqual(fit(wide, "default", sample_axes=["channels", "length"]).sample_axes_, {"channels": 9, "length": 32})
        with self.assertWarnsRegex(UserWarning, "taken as grey pictures") as caught:
            fit(GENERATOR.normal(size=(COUNT, 16, 16)), "default")
        self.assertEqual(caught.filename, __file__)

    def test_wrong_declarations_are_refused(self):
        for samples, axes, message in [
            (PICTURES, ("width", "height"), "must be one of"), (PICTURES, 3, "must be one of"),
            (PICTURES, ("length",), r"has the shape \(12, 15\)"), (SIGNALS[:, 0], ("height", "width"), "each axis's size"),
            (PICTURES, {"height": 15, "width": 12}, r"\(n, 15, 12\)"), (PICTURES, {"height": -12, "width": -15}, "whole number"),
            (COLOUR[:, None], None, "its shape is"), (PICTURES[:, :0], None, "0 feature"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                fit(samples, sample_axes=axes)

    def test_a_wrong_shape_at_prediction_is_named(self):
        pictures, signals = fit(COLOUR), fit(SIGNALS)
        for model, wrong, message in [
            (pictures, COLOUR.transpose(0, 2, 1, 3), r"\(n, height, width, channels\) = \(n, 12, 15, 3\).*another order"),
            (pictures, PICTURES, r"its shape is \(120, 12, 15\)"), (pictures, COLOUR[0], r"X\[None\]"),
            (signals, SIGNALS.transpose(0, 2, 1), "another order"), (signals, SIGNALS[:, :1], r"\(120, 1, 64\)"),
            (signals, SIGNALS[:, :, :50], r"pass list\(X\)"), (signals, list(SIGNALS.transpose(0, 2, 1)), "Sample 0"),
        ]:
            for each in (model, reloaded(model)):
                with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                    each.predict(wrong)

    def test_uneven_signals_are_resampled_with_a_warning(self):
        with self.assertWarnsRegex(UserWarning, "resampled linearly") as caught:
            model = fit(UNEVEN)
        self.assertEqual(caught.filename, __file__)
        with self.assertWarnsRegex(UserWarning, "resampled linearly"):
            self.assertEqual(model.score(UNEVEN[TRAINED:], LABELS[TRAINED:]), 1)
        with self.assertWarnsRegex(UserWarning, "2 of the 3 signals .* length of 3"):
            samples, _ = for_training([[0, 4], [1, 2, 3], [9, 0, 5, 0, 3]], ("length",), False)
        np.testing.assert_allclose(samples.values, np.array([[0, 2, 4], [1, 2, 3], [6, 2.5, 2]]))

    def test_uneven_samples_that_are_not_sound_signals_are_refused(self):
        for samples, preset, message in [
            ([each[0] for each in UNEVEN], "accurate", r"sample_axes=\('length',\)"),
            ([np.ones((12, 13)), *PICTURES], "best", "resized"), ([np.ones(5), *UNEVEN], "best", "sample 1 has"),
            ([np.ones((3, 60)), *UNEVEN], "best", "Sample 0 .* shape"), ([np.ones((2, 0)), *UNEVEN], "best", "Sample 0 .* shape"),
            ([*UNEVEN[:7], np.where(np.arange(999) == 1, np.nan, np.ones((2, 999))), *UNEVEN], "best", "Sample 7 .* NaN"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(ValueError, message):
                fit(samples, preset)
