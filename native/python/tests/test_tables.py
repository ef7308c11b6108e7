"""DataFrames: their names, their kinds of column, and their agreement with the command and with C's records."""
import ctypes
import io
import os
import pickle
import re
import shlex
import subprocess
import tempfile
import tracemalloc
import unittest
import warnings

import numpy as np
import pandas as pd
from scipy import sparse

from rfddl import NearCopyWarning, RfddlClassifier
from rfddl._library import call
from test_files import ROOT, command

y = np.arange(60) % 3
X = np.random.default_rng(1).normal(size=(60, 3)) + 6 * np.eye(3)[y]
BASE = pd.DataFrame(X, columns=list("abc"))


def mixed(seed, words=("clay", "dark sand", "gr\u00fcn, 5%", " clay ", "NA", None)):
    """It says little of the labels, which keeps the probabilities far from 1, where another sample would show."""
    draw = np.random.default_rng(seed)
    return pd.DataFrame({
        "real": np.where(draw.random(60) < 0.1, np.nan, draw.normal(size=60) + y),
        "soil kind": draw.choice(np.array(words, object), 60),
        "whole": pd.array(draw.choice(np.array([1, 2, 7, None]), 60), "Int64"),
        "wet": draw.random(60) < 0.5,
        "flag": pd.array(draw.choice(np.array([True, False, None]), 60), "boolean"),
        "doors": pd.Categorical(draw.choice(["2", "4", "5more"], 60)),
        "tone": pd.array(draw.choice(np.array(["low", "high", None]), 60), "string"),
        "spot": [None if row == 3 else draw.normal(size=2).tolist() for row in range(60)],
    })


class FrameTest(unittest.TestCase):
    """Any warning that a test does not expect is an error."""

    def setUp(self):
        folder = tempfile.TemporaryDirectory()
        self.addCleanup(folder.cleanup)
        self.addCleanup(os.chdir, os.getcwd())
        os.chdir(folder.name)
        catcher = warnings.catch_warnings()
        catcher.__enter__()
        self.addCleanup(catcher.__exit__, None, None, None)
        warnings.simplefilter("error", UserWarning)
        warnings.simplefilter("ignore", NearCopyWarning)

    def copies_of(self, model):
        model.save("model")
        return model, RfddlClassifier.load("model"), pickle.loads(pickle.dumps(model))


class Names(FrameTest):
    def test_columns_are_matched_whatever_the_type_of_their_names(self):
        levels = pd.MultiIndex.from_tuples([("a", "min"), ("a", "max"), ("b", "min")])
        for names in (["a", "b", "c"], [400, 500, 600], [0.5, 1, 2], levels, None, ["a", 1, ("b", 2)]):
            frame = pd.DataFrame(X, columns=names)
            for model in self.copies_of(RfddlClassifier().fit(frame, y)):
                with self.subTest(names=names):
                    self.assertEqual(model.score(frame.iloc[:, [1, 2, 0]], y), 1)
                    self.assertEqual(hasattr(model, "feature_names_in_"), isinstance(frame.columns[-1], str))

    def test_other_numbers_are_refused_unless_they_only_count(self):
        model = RfddlClassifier().fit(pd.DataFrame(X, columns=[400, 500, 600]), y)
        self.assertEqual(model.score(X, y), 1)
        with self.assertRaisesRegex(ValueError, "lacks '600'.*does not know '700'"):
            model.predict(pd.DataFrame(X, columns=[400, 500, 700]))
        with self.assertWarnsRegex(UserWarning, "taken in order"):
            self.assertEqual(model.score(pd.DataFrame(X), y), 1)


class Kinds(FrameTest):
    def test_text_and_categories_are_one_hot_coded(self):
        words = ["sand", "clay"] * 30
        expected = RfddlClassifier("accurate").fit(coded := np.column_stack([X, np.eye(2)[[1, 0] * 30]]), y)
        for column in (words, pd.Categorical(words, ["sand", "silt", "clay"]), pd.array(words, "string")):
            frame = BASE.assign(d=column)
            for model in self.copies_of(RfddlClassifier("accurate").fit(frame, y)):
                np.testing.assert_array_equal(model.decision_function(frame), expected.decision_function(coded))
                self.assertEqual((model.feature_names_in_.tolist(), model.n_features_in_), (list("abcd"), 4))
        with self.assertWarnsRegex(UserWarning, "'d' of X, in row 0 .*'silt' is no level") as caught:
            scores = model.decision_function(BASE.assign(d="silt"))
        self.assertEqual(caught.filename, __file__)
        np.testing.assert_array_equal(scores, expected.decision_function(np.column_stack([X, np.zeros((60, 2))])))

    def test_missing_numbers_are_named_or_take_the_training_mean(self):
        filled = np.column_stack([X, [1, 2, 3, 6] * 15])
        expected = RfddlClassifier("accurate").fit(filled, y).decision_function(filled)
        for column in ([1, 2, np.nan, 6] * 15, pd.array([1, 2, pd.NA, 6] * 15, "Int64"), [1, "2", pd.NA, 6, 1, 2, "?", 6] * 8):
            frame = BASE.assign(d=column[:60])
            with self.assertRaisesRegex(ValueError, "column 'd' of X, in row 2 .*missing=\"mean\""):
                RfddlClassifier("accurate").fit(frame, y)
            with self.assertWarnsRegex(UserWarning, "15 missing values"):
                trained = RfddlClassifier("accurate", missing="mean").fit(frame, y)
            for model in self.copies_of(trained):
                with self.assertWarnsRegex(UserWarning, "1 missing value"):
                    np.testing.assert_allclose(model.decision_function(frame[2:4]), expected[2:4], atol=1e-6)
                self.assertEqual(model.missing, "mean")

    def test_arrays_and_sparse_matrices_are_filled_in_a_copy(self):
        whole = np.column_stack([X, [0, 3, 3, 6] * 15])
        gappy = np.column_stack([X, [0, 3, np.nan, 6] * 15])
        for form in (np.asarray, sparse.csr_matrix):
            with self.assertWarnsRegex(UserWarning, "15 missing values"):
                model = RfddlClassifier(missing="mean").fit(form(gappy), y)
                scores = model.decision_function(form(gappy))
            np.testing.assert_allclose(scores, model.decision_function(form(whole)), atol=1e-6)
        self.assertEqual(np.isnan(gappy).sum(), 15)

    def test_what_is_no_feature_is_refused_by_name(self):
        for column, message in [
            ([f"person {row}" for row in range(60)], "60 different texts"),
            ([*map(str, range(59)), "5o"], "only numbers, but has '5o' in row 59"),
            (pd.date_range("2020", periods=60), "dates"),
            (pd.date_range("2020", periods=60).date, "but has datetime.date"),
            ([[1, 2]] * 59 + [[1]], "row 59 .* 1 numbers, and not 2"),
            (["a", [1]] * 30, "no number and no category"),
            ([1, np.inf] * 30, "row 1 .* infinite"),
            (np.nan, "no mean"),
        ]:
            with self.subTest(message), self.assertRaisesRegex(ValueError, f"'d'.*{message}"):
                RfddlClassifier(missing="mean").fit(BASE.assign(d=column), y)
        with self.assertRaisesRegex(ValueError, "^missing must be one of"):
            RfddlClassifier().set_params(missing="median").fit(X, y)
        with self.assertRaisesRegex(ValueError, "not for signals"):
            RfddlClassifier(missing="mean", sample_axes=("length",)).fit(X, y)

    def test_a_sparse_frame_stays_sparse(self):
        labels = np.arange(4000) % 2
        columns = np.random.default_rng(4).integers(0, 1000, (4000, 5)) + 1000 * labels[:, None]
        matrix = sparse.csr_matrix((np.ones(20000, int), (np.repeat(np.arange(4000), 5), columns.ravel())), (4000, 2000))
        frame = pd.DataFrame.sparse.from_spmatrix(matrix)
        model = RfddlClassifier().fit(matrix[:100], labels[:100])
        tracemalloc.start()
        self.addCleanup(tracemalloc.stop)
        scores = model.decision_function(frame)
        self.assertLess(tracemalloc.get_traced_memory()[1], 4000 * 2000)
        np.testing.assert_array_equal(scores, model.decision_function(matrix))

    def test_a_sparse_frame_that_leaves_out_nan_is_told_the_cure(self):
        frame = BASE.where(BASE > 1).astype(pd.SparseDtype(float, np.nan))
        with self.assertRaisesRegex(ValueError, "X.fillna"):
            RfddlClassifier().fit(frame, y)
        model = RfddlClassifier().fit(zeros := BASE.where(BASE > 1, 0), y)
        np.testing.assert_allclose(model.decision_function(frame.fillna(0)), model.decision_function(zeros), atol=1e-4)

    def test_sparse_columns_mix_with_others(self):
        dense = BASE.where(BASE > 0, 0).assign(d=["sand", "clay"] * 30, e=np.maximum(1, X[:, 0]))
        frame = dense.astype({**dict.fromkeys("abc", pd.SparseDtype(float, 0)), "e": pd.SparseDtype(float, 1)})
        model = RfddlClassifier("accurate").fit(frame, y)
        np.testing.assert_allclose(model.decision_function(frame.iloc[:, ::-1]), model.decision_function(dense), atol=1e-4)


class FarValues(FrameTest):
    def test_other_units_get_a_warning_and_an_outlier_does_not(self):
        rows = np.random.default_rng(2).uniform(0, 0.2, (60, 4)) + 0.4 * y[:, None]
        for model in self.copies_of(RfddlClassifier("accurate").fit(rows, y)):
            model.predict(np.vstack([rows, 255 * rows[:1]]))
            for far in (255 * rows, sparse.csr_matrix(255 * rows), rows + [0, 0, 50, 0]):
                with self.assertWarnsRegex(UserWarning, "far outside the training range: feature"):
                    model.predict(far)
            with self.assertWarnsRegex(UserWarning, "far smaller"):
                model.predict(rows / 255)

    def test_a_budget_keeps_the_ranges_in_brief_as_the_command_does(self):
        rows = pd.DataFrame(np.tile(X, 20)).add_prefix("x")
        rows.assign(label=y).to_csv("wide.csv", index=False)
        command("train", "wide.csv", "--max-size", "3KB", "-o", "other")
        RfddlClassifier("best", max_size="3KB").fit(rows, y).save("model")
        ours, theirs = RfddlClassifier.load("model"), RfddlClassifier.load("other")
        self.assertLessEqual(os.path.getsize("model"), 3000)
        self.assertEqual(ours._model.metadata()["rfddl.ranges"], theirs._model.metadata()["rfddl.ranges"])
        for scale, words in ((255, "far outside"), (1 / 255, "far smaller")):
            with self.assertWarnsRegex(UserWarning, words):
                theirs.predict(rows * scale)

    def test_the_warning_is_the_commands(self):
        RfddlClassifier().fit(BASE, y).save("model")
        far = BASE.assign(b=BASE["b"] + 900)
        far.assign(label=y).to_csv("far.csv", index=False)
        with self.assertWarns(UserWarning) as caught:
            RfddlClassifier.load("model").predict(far)
        figures = re.findall("'b'( reaches .*?)\\. Check", str(caught.warning))
        arguments = [*shlex.split(os.environ["RFDDL_COMMAND"]), "evaluate", "model", "far.csv"]
        self.assertIn(figures[0], subprocess.run(arguments, capture_output=True, text=True, check=True).stderr)


class OtherLanguages(FrameTest):
    def setUp(self):
        super().setUp()
        warnings.filterwarnings("ignore", ".*(missing value|is no level)")
        self.new = mixed(2, words=("clay", "Clay", "gr\u00fcn, 5%", "?", None))
        self.new.iloc[:, ::-1].to_csv("new.csv", index=False)
        mixed(1).assign(label=y).to_csv("train.csv", index=False)

    def assert_agrees_with_command(self, frame, file="new.csv"):
        answers = pd.read_csv(io.StringIO(command("predict", "model", file)))
        probabilities = RfddlClassifier.load("model").predict_proba(frame)
        np.testing.assert_array_equal(probabilities.argmax(axis=1), answers["label"])
        np.testing.assert_allclose(probabilities.max(axis=1), answers["probability"], atol=1e-4)

    def test_python_and_the_command_code_a_table_alike(self):
        trained = RfddlClassifier("accurate", missing="mean").fit(mixed(1), y)
        trained.save("model")
        self.assert_agrees_with_command(self.new)

        command("train", "train.csv", "--preset", "accurate", "--missing", "mean", "-o", "model")
        self.assert_agrees_with_command(self.new)
        self.assert_agrees_with_command(pd.read_csv("new.csv"))
        loaded = RfddlClassifier.load("model")
        self.assertEqual(trained._layout.columns, loaded._layout.columns)
        self.assertEqual(trained._layout.names, loaded._layout.names)
        np.testing.assert_allclose(trained.predict_proba(self.new), loaded.predict_proba(self.new), atol=1e-4)

    def test_tables_without_names_of_text_pass_both_ways(self):
        frame = pd.DataFrame(X).assign(d=["sand", "clay"] * 30)
        for names in ([0, 1, 2, 3], [400, 500, 600, 700]):
            frame.columns = names
            RfddlClassifier("accurate").fit(frame, y).save("model")
            for has_header in (True, False):
                frame.to_csv("plain.csv", index=False, header=has_header)
                self.assert_agrees_with_command(frame, "plain.csv")
        frame.assign(label=y).to_csv("train.csv", index=False, header=False)
        command("train", "train.csv", "--preset", "accurate", "--label", "5", "-o", "model")
        self.assert_agrees_with_command(frame, "plain.csv")

    def test_a_record_in_c_gives_the_sample_of_a_model_from_python(self):
        RfddlClassifier("accurate", missing="mean").fit(mixed(1), y).save("model")
        model = RfddlClassifier.load("model")
        record = ctypes.c_void_p()
        call("record_for", model._model.handle, ctypes.byref(record))
        self.addCleanup(call, "record_free", record)
        values = ctypes.POINTER(ctypes.c_float)()
        count = ctypes.c_size_t()
        for row, expected in enumerate(model._match(self.new).values):
            for name in self.new:
                set_cell(record, name, self.new[name][row])
            call("record_values", record, ctypes.byref(values), ctypes.byref(count))
            np.testing.assert_array_equal(values[:count.value], expected.astype(np.float32))

    def test_the_manuals_example(self):
        (example,) = re.findall(r"```python\n(.*?)```", (ROOT / "docs/tables.md").read_text(), re.DOTALL)
        os.symlink(ROOT / "samples", "samples")
        names: dict = {}
        exec(example, names)
        self.assertEqual(names["labels"].tolist(), ["bicycle", "plane"])


def set_cell(record, name, cell):
    column = ctypes.c_int32()
    call("record_column", record, name.encode(), ctypes.byref(column))
    if isinstance(cell, list):
        call("record_set_vector_f64", record, column, (ctypes.c_double * len(cell))(*cell), ctypes.c_size_t(len(cell)))
    elif isinstance(cell, str):
        call("record_set_text", record, column, cell.encode(), ctypes.c_size_t(len(cell.encode())), None)
    elif pd.isna(cell):
        call("record_set_missing", record, column)
    else:
        call("record_set_number", record, column, ctypes.c_double(float(cell)))
