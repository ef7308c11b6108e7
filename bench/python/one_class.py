"""Trains on one class alone, with this library's best preset, IsolationForest and OneClassSVM, on one thread.

Each result is saved at once, so a stopped run goes on where it was.
"""

from __future__ import annotations

import sys
import warnings
from pathlib import Path
from typing import Any, Callable

from ledger import load, save
from study import ADVICE, chosen_names, make_parser, writing_results

try:
    import numpy as np
    from sklearn.ensemble import IsolationForest
    from sklearn.metrics import roc_auc_score
    from sklearn.model_selection import KFold
    from sklearn.pipeline import make_pipeline
    from sklearn.preprocessing import StandardScaler
    from sklearn.svm import OneClassSVM
    from threadpoolctl import threadpool_limits

    import large_tables
    import shaped_sets
    from data_splits import ROOT, Split
    from rfddl import NearCopyWarning, RfddlClassifier
except ModuleNotFoundError as missing:
    sys.exit(f"This Python lacks the module {missing.name}. {ADVICE}")

PICTURES = shaped_sets.PICTURES

# The other sets of signals have no class of LEAST_TRAINED samples.
SIGNALS = ("CricketX", "ECG200", "Epilepsy", "GunPoint", "Ham", "OSULeaf", "RacketSports", "SwedishLeaf", "Trace")
TABLES = (
    "digits", "dna", "glass", "ionosphere", "iris", "letter", "musk", "pima", "satellite", "shuttle", "sonar", "soybean", "spam",
    "vehicle", "vowel", "wdbc", "wine")
SETS = PICTURES + SIGNALS + TABLES

# Fewer samples than LEAST_TRAINED cannot mark off their strangest 5 %.
LEVEL, LEAST_TRAINED = 0.05, 20
MOST_CLASSES, MOST_TRAINED, MOST_TESTED = 3, 1000, 1000
FOLDS = 5

# Each test sample's score, which is higher for the known class, and whether it is refused.
Verdicts = tuple[np.ndarray, np.ndarray]


def path_of(name: str) -> Path:
    return large_tables.path_of(name) if name in TABLES else shaped_sets.path_of(name)


def read(name: str) -> Split:
    if name in TABLES:
        return large_tables.read(name)
    data = shaped_sets.read(name)
    return Split(data.samples, data.labels, data.test_samples, data.test_labels, None)


def at_most(count: int, is_wanted: np.ndarray) -> np.ndarray:
    """Picks rows at random, and always the same ones."""
    return np.sort(np.random.RandomState(0).permutation(np.flatnonzero(is_wanted))[:count])


def largest_classes(labels: np.ndarray) -> list[int]:
    sizes = np.bincount(labels)
    return [int(label) for label in np.argsort(-sizes, kind="stable")[:MOST_CLASSES] if sizes[label] >= LEAST_TRAINED]


def run_best(good: np.ndarray, tested: np.ndarray) -> Verdicts:
    axes = {3: ("length", "channels"), 4: ("height", "width", "channels")}.get(good.ndim)
    model = RfddlClassifier("best", sample_axes=axes, threads=1).fit(good, np.zeros(len(good), int))
    familiarity = model.familiarity(tested)
    return familiarity, familiarity <= np.float32(LEVEL)


def run_peer(detector: Any, good: np.ndarray, tested: np.ndarray) -> Verdicts:
    good, tested = (samples.reshape(len(samples), -1).astype(float) for samples in (good, tested))
    model = make_pipeline(StandardScaler(), detector)

    # As with ours, held-out samples set the threshold. By its own training scores, the SVM refuses far too many.
    folds = KFold(FOLDS, shuffle=True, random_state=0).split(good)
    held_out = np.sort(np.concatenate([model.fit(good[kept]).score_samples(good[left]) for kept, left in folds]))
    scores = model.fit(good).score_samples(tested)
    as_strange = np.searchsorted(held_out, scores, side="right")
    return scores, (as_strange + 1) / (len(good) + 1) <= LEVEL


METHODS: dict[str, Callable[[np.ndarray, np.ndarray], Verdicts]] = {
    "best": run_best,
    "IsolationForest": lambda good, tested: run_peer(IsolationForest(random_state=0), good, tested),
    "OneClassSVM": lambda good, tested: run_peer(OneClassSVM(nu=LEVEL), good, tested),
}


def measure(split: Split, method: str) -> dict[str, float]:
    """Percentages, as means over the classes that each take a turn as the good one."""
    turns = []
    for label in largest_classes(split.labels):
        known = at_most(MOST_TESTED, split.test_labels == label)
        others = at_most(MOST_TESTED, split.test_labels != label)
        good = split.rows[at_most(MOST_TRAINED, split.labels == label)]
        scores, is_refused = METHODS[method](good, split.test_rows[np.concatenate([known, others])])
        is_known = np.arange(len(scores)) < len(known)
        turns.append((roc_auc_score(is_known, scores), is_refused[is_known].mean(), is_refused[~is_known].mean()))
    means = np.round(100 * np.mean(turns, axis=0), 3).tolist()
    return dict(zip(("auc", "known_refused", "others_refused"), means))


def run(names: list[str], methods: list[str], path: Path) -> None:
    entries = load(path)
    done = {(entry["setting"], entry["method"]) for entry in entries}
    for name in names:
        split = read(name)
        for method in methods:
            if (name, method) in done:
                continue
            figures = measure(split, method)
            entries.append({"setting": name, "method": method, "split": 0, "found": {"figures": figures}})
            save(entries, path)
            print(f"{name}, {method}: AUC {figures['auc']:.1f} %", file=sys.stderr)


def main() -> None:
    parser = make_parser(__doc__, METHODS, ROOT)
    arguments = parser.parse_args()
    names = chosen_names(parser, arguments.names, list(SETS), path_of)

    # The other classes are meant to lie outside the training range, and the sets have no groups to give.
    warnings.filterwarnings("ignore", "The values of X")
    warnings.simplefilter("ignore", NearCopyWarning)
    path = arguments.output / "results" / "one-class.json"
    with writing_results(path), threadpool_limits(1):
        run(names, arguments.method or list(METHODS), path)


if __name__ == "__main__":
    main()
