"""Runs the usual classifiers of pictures and signals beside this library's presets, on one thread.

Each method imports only what it needs. Each result is saved at once, so a stopped run goes on where it was.
"""

from __future__ import annotations

import sys
import time
from pathlib import Path
from typing import Any, Callable

from ledger import load, save
from study import ADVICE, chosen_names, make_parser, writing_results

try:
    from threadpoolctl import threadpool_limits

    from data_splits import ROOT
    from shaped_sets import PICTURES, SIGNALS, ShapedSet, path_of, read
except ModuleNotFoundError as missing:
    sys.exit(f"This Python lacks the module {missing.name}. {ADVICE}")


class Preset:
    def __init__(self, preset: Any, data: ShapedSet) -> None:
        from rfddl import RfddlClassifier

        axes = ("height", "width", "channels") if data.name in PICTURES else ("length", "channels")
        self.classifier = RfddlClassifier(preset, sample_axes=axes, threads=1).fit(data.samples, data.labels)
        self.predict = self.classifier.predict

    def __str__(self) -> str:
        return f"patches, grid of {self.classifier.cells_}" if self.classifier.view_ == "patches" else "values"


def train_hog(data: ShapedSet) -> Any:
    from hog_svm import HogSvm

    return HogSvm(data)


def train_cnn(data: ShapedSet) -> Any:
    from small_cnn import SmallCnn

    return SmallCnn(data)


def train_rocket(data: ShapedSet) -> Any:
    from mini_rocket import MiniRocket

    return MiniRocket(data)


METHODS: dict[str, tuple[Callable[[ShapedSet], Any], tuple[str, ...]]] = {
    "best": (lambda data: Preset("best", data), PICTURES + SIGNALS),
    "accurate": (lambda data: Preset("accurate", data), PICTURES + SIGNALS),
    "HOG and SVM": (train_hog, PICTURES),
    "small CNN": (train_cnn, PICTURES),
    "MiniRocket": (train_rocket, SIGNALS),
}


def run(names: list[str], methods: list[str], path: Path) -> None:
    entries = load(path)
    done = {(entry["setting"], entry["method"]) for entry in entries}
    for method in methods:
        train, sets = METHODS[method]
        for name in names:
            if name not in sets or (name, method) in done:
                continue
            start = time.process_time()
            data = read(name)
            model = train(data)
            accuracy = data.accuracy(model.predict(data.test_samples))
            figures = {"accuracy": round(accuracy, 3), "tested": len(data.test_labels)}
            entries.append({"setting": name, "method": method, "split": 0, "found": {"figures": figures, "chosen": str(model)}})
            save(entries, path)
            print(f"{name}, {method}: {accuracy:.1f} % ({time.process_time() - start:.1f} s)", file=sys.stderr)


def main() -> None:
    parser = make_parser(__doc__, METHODS, ROOT)
    arguments = parser.parse_args()
    names = chosen_names(parser, arguments.names, [*PICTURES, *SIGNALS], path_of)

    path = arguments.output / "results" / "patches.json"
    with writing_results(path), threadpool_limits(1):
        run(names, arguments.method or list(METHODS), path)


if __name__ == "__main__":
    main()
