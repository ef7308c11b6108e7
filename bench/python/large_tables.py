"""Runs LightGBM beside this library's presets on tables of 1,500 training rows or more, on one thread.

Each result is saved at once, so a stopped run goes on where it was.
"""

from __future__ import annotations

import json
import sys
import tempfile
import zlib
from pathlib import Path
from typing import Any

from ledger import load, save
from study import ADVICE, chosen_names, make_parser, writing_results

try:
    import numpy as np

    from data_splits import DATA, ROOT, Split
except ModuleNotFoundError as missing:
    sys.exit(f"This Python lacks the module {missing.name}. {ADVICE}")

LARGE = (
    "abalone", "bank_marketing", "churn", "coil2000", "krkopt", "letter", "mfeat_zernike", "nursery", "telco_churn", "white_wine")
OTHERS = ("dna", "satellite", "shuttle", "spam")
METHODS = ("best", "accurate", "LightGBM", "NumPy reference")
REFERENCE = DATA / "best-results.json"

# Without a penalty, the leaves of a rare class diverge and stop the training early.
BOOSTING = {"learning_rate": 0.1, "num_leaves": 31, "lambda_l2": 1, "num_threads": 1, "seed": 0, "verbose": -1}
MOST_ROUNDS, PATIENCE, LEAST_GAIN, VALIDATION_SHARE = 2000, 50, 1e-4, 0.15

Figures = dict[str, float]


def path_of(name: str) -> Path:
    return DATA / ("large" if name in LARGE else "tables") / f"{name}.npz"


def share_of_each_class(labels: np.ndarray, share: float) -> np.ndarray:
    """Marks rows at random, and always the same ones."""
    random = np.random.RandomState(0)
    marked = np.zeros(len(labels), bool)
    for label in np.unique(labels):
        rows = random.permutation(np.flatnonzero(labels == label))
        marked[rows[:int(share * len(rows))]] = True
    return marked


def read(name: str) -> Split:
    arrays = np.load(path_of(name))
    rows = arrays["X"].astype(np.float32)
    labels = np.unique(arrays["y"], return_inverse=True)[1]
    training = arrays["train"] if name in LARGE else ~share_of_each_class(labels, 0.25)
    return Split(rows[training], labels[training], rows[~training], labels[~training], None)


def judge(probabilities: np.ndarray, split: Split, file: bytes) -> Figures:
    labels = split.test_labels
    own = probabilities[np.arange(len(labels)), labels]
    return {
        "accuracy": round(100 * float(np.mean(probabilities.argmax(axis=1) == labels)), 3),
        "log_loss": round(float(-np.log(np.maximum(own, 1e-15)).mean()), 4),
        "bytes": len(file),
        "compressed_bytes": len(zlib.compress(file, 9)),
        "trained": len(split.labels),
        "tested": len(labels),
    }


def run_preset(preset: Any, split: Split) -> tuple[Figures, str]:
    from rfddl import RfddlClassifier

    classifier = RfddlClassifier(preset, threads=1).fit(split.rows, split.labels)
    with tempfile.TemporaryDirectory() as folder:
        classifier.save(path := Path(folder) / "model.rfddl")
        figures = judge(classifier.predict_proba(split.test_rows), split, path.read_bytes())
    anchors = next((each.anchor_count for each in classifier.candidates_ if each.is_chosen), None)
    kind = "learned anchors" if classifier.has_learned_anchors_ else "anchors"
    return figures, "" if anchors is None else f"{anchors} {kind}" if anchors else "linear"


def run_boosting(split: Split) -> tuple[Figures, str]:
    import lightgbm

    classes = int(split.labels.max()) + 1
    settings = BOOSTING | ({"objective": "multiclass", "num_class": classes} if classes > 2 else {"objective": "binary"})
    held = share_of_each_class(split.labels, VALIDATION_SHARE)
    rounds = lightgbm.train(
        settings, lightgbm.Dataset(split.rows[~held], split.labels[~held]), MOST_ROUNDS,
        valid_sets=[lightgbm.Dataset(split.rows[held], split.labels[held])],
        callbacks=[lightgbm.early_stopping(PATIENCE, verbose=False, min_delta=LEAST_GAIN)]).best_iteration

    # Our presets end by training on every row, so it does too.
    booster = lightgbm.train(settings, lightgbm.Dataset(split.rows, split.labels), rounds)
    answers = np.asarray(booster.predict(split.test_rows, num_threads=1))
    probabilities = answers if classes > 2 else np.column_stack([1 - answers, answers])
    return judge(probabilities, split, booster.model_to_string().encode()), f"{rounds} rounds"


def measure(name: str, method: str) -> tuple[Figures, str]:
    if method == "NumPy reference":
        recorded = json.loads(REFERENCE.read_text())["large"][name]["best"]
        return {figure: recorded[figure] for figure in ("accuracy", "log_loss")}, ""
    return run_boosting(read(name)) if method == "LightGBM" else run_preset(method, read(name))


def run(names: list[str], methods: list[str], path: Path) -> None:
    entries = load(path)
    done = {(entry["setting"], entry["method"]) for entry in entries}
    for method in methods:
        for name in names:
            if (name, method) in done or (method == "NumPy reference" and name not in LARGE):
                continue
            figures, chosen = measure(name, method)
            entries.append({"setting": name, "method": method, "split": 0, "found": {"figures": figures, "chosen": chosen}})
            save(entries, path)
            print(f"{name}, {method}: {figures['accuracy']:.2f} % {chosen}", file=sys.stderr)


def main() -> None:
    parser = make_parser(__doc__, METHODS, ROOT, noun="table")
    arguments = parser.parse_args()
    names = chosen_names(parser, arguments.names, [*LARGE, *OTHERS], path_of, noun="table")

    path = arguments.output / "results" / "large.json"
    with writing_results(path):
        run(names, arguments.method or list(METHODS), path)


if __name__ == "__main__":
    main()
