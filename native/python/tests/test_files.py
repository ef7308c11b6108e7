"""Model files, exchanged with the command that RFDDL_COMMAND names."""
import io
import os
import re
import shlex
import subprocess
import tempfile
import unittest
from pathlib import Path

import numpy as np
import pandas as pd
from scipy.io import savemat

from rfddl import RfddlClassifier
from test_shapes import COLOUR, LABELS

PRESETS: tuple = ("default", "accurate", "best")
ROOT = Path(__file__).parents[3]
TRAIN = ROOT / "samples/digits/train.csv"
TEST = ROOT / "samples/digits/test.csv"


def command(*arguments):
    program = shlex.split(os.environ["RFDDL_COMMAND"])
    return subprocess.run([*program, *arguments], stdout=subprocess.PIPE, text=True, check=True).stdout


class Files(unittest.TestCase):
    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        self.digits = pd.read_csv(TEST).drop(columns="label")

    def assert_agrees_with_command(self, model, samples, file):
        answers = pd.read_csv(io.StringIO(command("predict", "model", file)))
        np.testing.assert_array_equal(model.predict(samples), answers["label"])
        np.testing.assert_allclose(model.predict_proba(samples).max(axis=1), answers["probability"], atol=1e-3)

    def test_the_command_matches_columns_to_a_model_from_python(self):
        train = pd.read_csv(TRAIN)[:400]
        pd.read_csv(TEST).iloc[:, ::-1].to_csv("reversed.csv", index=False)
        for preset in PRESETS:
            model = RfddlClassifier(preset).fit(train.drop(columns="label"), train["label"])
            model.save("model", classifier_only=True)
            self.assert_agrees_with_command(model, self.digits, "reversed.csv")
            self.assertEqual(RfddlClassifier.load("model").preset, preset)
            self.assertIn(b"rfddl.samples-in", Path("model").read_bytes())

    def test_python_matches_columns_to_a_model_from_the_command(self):
        command("train", TRAIN, "-o", "model")
        model = RfddlClassifier.load("model")
        self.assert_agrees_with_command(model, self.digits.iloc[:, ::-1], TEST)
        model.save("again")
        self.assertEqual(Path("again").read_bytes(), Path("model").read_bytes())

    def test_rules_and_updates_pass_both_ways(self):
        train = pd.read_csv(TRAIN)[:300]
        early, nines, eights = train[train["label"] < 8], train[train["label"] == 9], train[train["label"] == 8]
        nines.to_csv("nines.csv", index=False)
        model = RfddlClassifier("best", updatable=True, threshold={3: 0.001}).fit(early.drop(columns="label"), early["label"])
        model.save("first")
        command("update", "first", "nines.csv", "-o", "second")
        theirs = RfddlClassifier.load("second")
        model.update(nines.drop(columns="label"), nines["label"])
        np.testing.assert_allclose(theirs.predict_proba(self.digits), model.predict_proba(self.digits), atol=1e-5)
        self.assertEqual((theirs.threshold, theirs.classes_.dtype), ({3: np.float32(0.001)}, train["label"].dtype))

        theirs.update(eights.drop(columns="label"), eights["label"]).forget(0).save("third")
        command("decide", "third", "--cost", "8:1=50", "-o", "model")
        model = RfddlClassifier.load("model")
        costs = model.get_params()["costs"]
        self.assertEqual((costs[8, 1], costs[1, 8], model.classes_.tolist()), (50, 1, [*range(1, 10)]))
        answers = pd.read_csv(io.StringIO(command("predict", "model", TEST)))
        np.testing.assert_array_equal(theirs.with_costs({(8, 1): 50}).predict(self.digits), answers["label"])

    def test_categories_may_be_encoded_already_but_must_be_named(self):
        generator = np.random.default_rng(0)
        table = pd.DataFrame({"colour": generator.choice(["red", "dark blue", "green"], 90), "size": generator.normal(size=90)})
        table.assign(label=np.where(table["colour"] == "red", "ripe", "raw")).to_csv("fruit.csv", index=False)
        command("train", "fruit.csv", "--categories", "-o", "model")
        model = RfddlClassifier.load("model")
        encoded = pd.get_dummies(table, columns=["colour"], prefix_sep="=")
        self.assert_agrees_with_command(model, encoded, "fruit.csv")
        self.assertEqual(sorted(model.feature_names_in_), sorted(encoded.columns))
        for wrong in (encoded.drop(columns="colour=red"), encoded.to_numpy()):
            with self.assertRaisesRegex(ValueError, "one-hot categories in 'colour'"):
                model.predict(wrong)

    def test_pictures_must_have_the_trained_shape(self):
        generator = np.random.default_rng(0)
        pictures = generator.integers(0, 100, (40, 4, 6), np.uint8)
        pictures[:20, :, 0] += 150
        for number, picture in enumerate(pictures):
            path = Path("pictures", "edge" if number < 20 else "plain", f"{number:02}.pgm")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(b"P5 6 4 255\n" + picture.tobytes())
        command("train", "pictures", "--size", "6x4", "-o", "model")
        model = RfddlClassifier.load("model")
        self.assert_agrees_with_command(model, pictures, "pictures")
        for wrong in (pictures.transpose(0, 2, 1), pictures.reshape(40, 24)):
            with self.assertRaisesRegex(ValueError, "6 wide and 4 high"):
                model.predict(wrong)
        with self.assertWarnsRegex(UserWarning, "pixels of X reach"):
            model.predict(pictures / 255)

    def test_pictures_from_matlab_run_down_their_columns(self):
        pictures = np.random.default_rng(0).uniform(0, 100, (40, 4, 6))
        pictures[:20, :, 0] += 150
        savemat("faces.mat", {"fea": [picture.T.ravel() for picture in pictures], "gnd": np.repeat([1, 2], 20)})
        command("train", "faces.mat", "--size", "6x4", "-o", "model")
        model = RfddlClassifier.load("model")
        self.assert_agrees_with_command(model, pictures, "faces.mat")
        self.assertEqual(model.explain(pictures[:20]).contributions.mean(axis=0).argmax(axis=1).tolist(), [0] * 4)

    def test_patch_models_of_pictures_pass_both_ways(self):
        for number, picture in enumerate(pictures := (COLOUR * 50 + 100).astype(np.uint8)):
            path = Path("pictures", f"{LABELS[number]}", f"{number:03}.ppm")
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(b"P6 15 12 255\n" + picture.tobytes())
        in_folder_order = np.concatenate([pictures[LABELS == 0], pictures[LABELS == 1]])
        for order in ((0, 1, 2, 3), (0, 3, 1, 2)):
            model = RfddlClassifier("best", view="patches").fit(pictures.transpose(order), LABELS)
            model.save("model")
            self.assert_agrees_with_command(model, in_folder_order.transpose(order), "pictures")

        command("train", "pictures", "--preset", "best", "--size", "15x12", "-o", "model")
        model = RfddlClassifier.load("model")
        self.assertEqual((model.view_, model.sample_axes_), ("patches", {"height": 12, "width": 15, "channels": 3}))
        self.assert_agrees_with_command(model, in_folder_order, "pictures")

    def test_patch_models_of_uneven_signals_pass_both_ways(self):
        # Labels that mean nothing keep the probabilities far from 1, where a different resampling would show.
        generator = np.random.default_rng(0)
        signals = [generator.normal(size=(2, length)) for length in generator.integers(20, 200, len(LABELS))]
        lines = [":".join([*(",".join(map(str, row)) for row in signal), f"{label}"]) for signal, label in zip(signals, LABELS)]
        Path("signals.ts").write_text("\n".join(["@problemName noise", "@classLabel true 0 1", "@data", *lines, ""]))
        with self.assertWarnsRegex(UserWarning, "resampled"):
            model = RfddlClassifier("best", view="patches").fit(signals, LABELS)
            model.save("model")
            self.assert_agrees_with_command(model, signals, "signals.ts")

            command("train", "signals.ts", "--preset", "best", "--view", "patches", "-o", "model")
            model = RfddlClassifier.load("model")
            channels_first = list(model.sample_axes_ or ()) == ["channels", "length"]
            self.assert_agrees_with_command(model, [each if channels_first else each.T for each in signals], "signals.ts")

    def test_bad_files_are_named(self):
        with self.assertRaises(FileNotFoundError):
            RfddlClassifier.load("absent")
        with self.assertRaisesRegex(ValueError, "test.csv"):
            RfddlClassifier.load(TEST)
        with self.assertRaises(OSError):
            RfddlClassifier.load(ROOT / "samples/PredictOnly/digits.rfddl").save("absent/model")

    def test_the_manuals_example(self):
        first, of_pictures = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
        names: dict = {}
        exec(first, names)
        exec(of_pictures, names)
        self.assertEqual(names["model"].sample_axes_, {"height": 8, "width": 8})
        self.assertGreater(names["same"].score(names["X_test"], names["y_test"]), 0.97)
