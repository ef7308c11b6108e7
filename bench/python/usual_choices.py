"""Runs scikit-learn's usual classifiers beside this library's, on the same splits and on one thread.

It needs scikit-learn and the rfddl wheel. Each result is saved at once, so a stopped run goes on where it was.
"""

from __future__ import annotations

import sys
import time
import warnings
from dataclasses import replace
from pathlib import Path
from typing import Any, Callable

from ledger import describe_processor, load, save
from study import chosen_names, make_parser, writing_results

try:
    import numpy as np
    import scipy.sparse
    import sklearn
    from sklearn.decomposition import PCA
    from sklearn.discriminant_analysis import LinearDiscriminantAnalysis
    from sklearn.ensemble import HistGradientBoostingClassifier, RandomForestClassifier
    from sklearn.pipeline import make_pipeline
    from sklearn.preprocessing import Normalizer
    from threadpoolctl import threadpool_limits

    from data_splits import ROOT, SPLIT_FILES, Protocol, Split
    from rfddl import RfddlClassifier
    from svm_search import tuned_svm
except ModuleNotFoundError as missing:
    sys.exit(f"This Python lacks the module {missing.name}. docs/experiments.md says how to install scikit-learn and rfddl.")

SPLIT_COUNT = 5
TIMED_ROWS = 1000

# With a tree for each class in every round, boosting takes minutes on these. It runs only their first split.
SLOW_TO_BOOST = {"pie5", "pie10", "pie15", "pie20", "tdt2", "yaleb"}


def train_direct(split: Split) -> Any:
    return RfddlClassifier("accurate", threads=1).fit(split.rows, split.labels)


def train_dictionary(split: Split) -> Any:
    return RfddlClassifier(atoms_per_class=split.atoms_per_class, threads=1).fit(split.rows, split.labels)


def train_svm(split: Split) -> Any:
    return tuned_svm(split.rows, split.labels)


def train_forest(split: Split) -> Any:
    return RandomForestClassifier(150, random_state=0).fit(split.rows, split.labels)


def train_boosting(split: Split) -> Any:
    return HistGradientBoostingClassifier(random_state=0).fit(split.rows, split.labels)


def train_lda(split: Split) -> Any:
    lda = LinearDiscriminantAnalysis(solver="lsqr", shrinkage="auto")

    # A covariance matrix of thousands of words is too large, so documents go to their principal components first.
    is_text = split.rows.shape[1] > 2000
    model = make_pipeline(Normalizer(), PCA(len(split.labels) - 1), lda) if is_text else lda
    return model.fit(split.rows, split.labels)


METHODS: dict[str, Callable[[Split], Any]] = {
    "direct": train_direct,
    "RFDDL-e": train_dictionary,
    "tuned SVM": train_svm,
    "random forest": train_forest,
    "boosting": train_boosting,
    "shrinkage LDA": train_lda,
}


def densely(split: Split) -> Split:
    """Boosting and LDA take no sparse rows. As from a vectoriser, only the training documents' words are kept."""
    if not scipy.sparse.issparse(split.rows):
        return split
    words = np.unique(split.rows.indices)
    return replace(split, rows=split.rows[:, words].toarray(), test_rows=split.test_rows[:, words].toarray())


def seconds_for_a_label(model: Any, rows: Any) -> float:
    """The best mean of up to five batches. A batch spreads Python's cost for a call, which would hide the method's."""
    batch = rows[np.linspace(0, rows.shape[0] - 1, TIMED_ROWS).astype(int)]
    runs: list[float] = []
    while len(runs) < 5 and sum(runs) < 0.3:
        start = time.process_time()
        model.predict(batch)
        runs.append(time.process_time() - start)
    return min(runs) / TIMED_ROWS


def measure(method: str, split: Split) -> dict[str, float]:
    given = split if method in ("direct", "RFDDL-e") else densely(split)
    model = METHODS[method](given)
    accuracy = 100 * np.mean(model.predict(given.test_rows) == given.test_labels)
    seconds = seconds_for_a_label(model, given.test_rows)
    return {"accuracy": round(float(accuracy), 3), "label_seconds": float(f"{seconds:.3g}")}


def run(names: list[str], split_count: int, methods: list[str], path: Path) -> None:
    entries = load(path)
    done = {(entry["setting"], entry["method"], entry["split"]) for entry in entries}
    for index in range(split_count):
        for name in names:
            pending = [method for method in methods if (name, method, index) not in done]
            if index > 0 and name in SLOW_TO_BOOST:
                pending = [method for method in pending if method != "boosting"]
            if not pending:
                continue
            split = Protocol(name).split(index)
            for method in pending:
                start = time.process_time()
                machine = f"scikit-learn {sklearn.__version__} on {describe_processor()}"
                found = {"figures": measure(method, split), "chosen": machine}
                entries.append({"setting": name, "method": method, "split": index, "found": found})
                save(entries, path)
                print(f"{name}, split {index + 1}, {method} ({time.process_time() - start:.1f} s)", file=sys.stderr)


def main() -> None:
    parser = make_parser(__doc__, METHODS, ROOT)
    parser.add_argument("--splits", type=int, choices=range(1, 11), default=SPLIT_COUNT, metavar="N", help="default: 5")
    arguments = parser.parse_args()
    names = chosen_names(parser, arguments.names, list(SPLIT_FILES), lambda name: Protocol(name).path)

    # Some tables have classes of one or two training rows.
    warnings.filterwarnings("ignore", "The least populated class|Only one sample available|The number of unique classes")
    path = arguments.output / "results" / "usual.json"
    with writing_results(path), threadpool_limits(1):
        run(names, arguments.splits, arguments.method or list(METHODS), path)


if __name__ == "__main__":
    main()
