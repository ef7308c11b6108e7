"""Prints the flash, instructions and accuracy on a Cortex-M4 of models of samples/digits that fit in 16 KB.

Each method gets the largest model that fits, and chooses its other settings on the training rows alone. The row of m2cgen needs
that package. With --check, this measures only RfddlFast at one size, and fails unless that meets its targets.
"""
import argparse
import importlib.util
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any, Callable, Iterator

import numpy as np

import board
import peers

ROOT = Path(__file__).resolve().parents[2]
TRAIN, TEST = (ROOT / "samples" / "digits" / name for name in ("train.csv", "test.csv"))
FLASH, LEAST_ACCURACY = 16_000, 0.97
INPUT_SCALE = 1 / 16

Entry = tuple[str, str]


def read(path: Path) -> tuple[np.ndarray, np.ndarray]:
    table = np.loadtxt(path, delimiter=",", skiprows=1)
    return table[:, :-1], table[:, -1].astype(int)


def rfddl(*arguments: str | Path) -> str:
    done = subprocess.run([ROOT / "build.sh", "rfddl", *arguments], capture_output=True, text=True)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout


def exported(flags: str) -> tuple[str, np.ndarray]:
    """A model's source, and the labels that the library gives the test rows. A digit is its own place among the classes."""
    with tempfile.TemporaryDirectory() as folder:
        model = Path(folder, "digits.rfddl")
        rfddl("train", TRAIN, *flags.split(), "-o", model)
        header = rfddl("export", model, "--to", "c", "-o", "-")
        labels = [int(line.split(",")[1]) for line in rfddl("predict", model, TEST).splitlines()[1:]]
    return header + "int classify(const float *sample) { return digits_predict(sample); }\n", np.array(labels)


def ours(flags: str) -> Entry:
    source, labels = exported(flags)
    if not np.array_equal(board.run(source, read(TEST)[0]).classes, labels):
        sys.exit(f"With {flags}, the board's labels are not the library's.")
    return f"RfddlFast, `{flags}`", source


def largest_fitting(low: int, high: int, source_of: Callable[[int], str]) -> int:
    while low < high:
        middle = (low + high + 1) // 2
        low, high = (middle, high) if board.flash(source_of(middle)) <= FLASH else (low, middle - 1)
    return low


def best_of(models: list[Any], rows: np.ndarray, labels: np.ndarray) -> Any:
    from sklearn.model_selection import StratifiedKFold, cross_val_score

    folds = StratifiedKFold(5, shuffle=True, random_state=0)
    return max(models, key=lambda model: cross_val_score(model, rows, labels, cv=folds).mean()).fit(rows, labels)


def forests(rows: np.ndarray, labels: np.ndarray) -> Iterator[Entry]:
    from sklearn.ensemble import RandomForestClassifier

    def filled(leaves: int, criterion: str) -> Any:
        def of(trees: int) -> Any:
            return RandomForestClassifier(trees, criterion=criterion, max_leaf_nodes=leaves, random_state=0)

        return of(largest_fitting(1, FLASH // (2 * leaves), lambda trees: peers.forest(of(trees).fit(rows, labels))))

    model = best_of([filled(leaves, rule) for leaves in (32, 64, 128, 247) for rule in ("gini", "entropy")], rows, labels)
    yield f"random forest, {model.n_estimators} trees of up to {model.max_leaf_nodes} leaves", peers.forest(model)
    if importlib.util.find_spec("m2cgen"):
        yield "the same forest, by m2cgen", peers.forest_by_m2cgen(model)


def perceptron(rows: np.ndarray, labels: np.ndarray, in_bytes: bool) -> Entry:
    from sklearn.neural_network import MLPClassifier

    def of(units: int, alpha: float) -> Any:
        return MLPClassifier((units,), alpha=alpha, learning_rate_init=0.01, max_iter=1000, random_state=0)

    def source_of(model: Any) -> str:
        return peers.perceptron(model, INPUT_SCALE, in_bytes)

    scaled = rows * INPUT_SCALE
    units = largest_fitting(1, 255, lambda units: source_of(of(units, 1).partial_fit(scaled, labels, np.unique(labels))))
    model = best_of([of(units, alpha) for alpha in (1e-4, 1e-3, 1e-2, 1e-1, 1)], scaled, labels)
    return f"MLP, {units} units, {'int8' if in_bytes else 'float32'} weights", source_of(model)


def budget(kilobytes: int) -> str:
    return f"--preset best --max-size {kilobytes}KB"


def entries() -> Iterator[Entry]:
    yield ours(budget(largest_fitting(12, 27, lambda kilobytes: exported(budget(kilobytes))[0])))
    yield ours("--preset accurate --boundary linear")
    training = read(TRAIN)
    yield from forests(*training)
    yield perceptron(*training, in_bytes=False)
    yield perceptron(*training, in_bytes=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", type=int, metavar="KB", help="the --max-size of the one model to check")
    size = parser.parse_args().check
    rows, labels = read(TEST)
    print("| model | flash, bytes | stack, bytes | instructions a label | accuracy |\n|---|--:|--:|--:|--:|")
    for name, source in [ours(budget(size))] if size else entries():
        flash, run = board.flash(source), board.run(source, rows)
        accuracy = np.mean(run.classes == labels)
        print(f"| {name} | {flash:,} | {run.stack:,} | {run.instructions:,} | {100 * accuracy:.1f} % |", flush=True)
        if size and (flash > FLASH or accuracy < LEAST_ACCURACY):
            sys.exit(f"The model must be right on {LEAST_ACCURACY:.0%} of the test rows, in {FLASH} bytes.")


if __name__ == "__main__":
    main()
