"""Writes ../RfddlFast.Tests/Fixtures/direct/groups-*.json: the direct scheme with groups, each left out by fitting again.

    command -p python3 groups_fixtures.py

The library's closed forms share no step with this, which solves every regression and scatter afresh.
"""

from __future__ import annotations

import json
from dataclasses import asdict, replace

import numpy as np
from scipy.special import softmax

from direct_fixtures import FOLDER
from direct_reference import KERNELS, RIDGES, Direct, Head, Options, Regression, View, label_beliefs, least_loss
from rfddl_reference import first_least


class GroupedRegression(Regression):
    def __init__(self, rows, y, groups, view: View, kernel, anchors: int):
        super().__init__(rows, y, view, kernel, anchors)
        self.groups = groups
        self.keeps_class = np.array([np.any((y == j) & (groups != group)) for j, group in zip(y, groups)])

    def held_out(self, targets, ridge: float, rows=slice(None)):
        fits = np.empty(targets.shape)
        for group in np.unique(self.groups):
            inside, F, H = self.groups == group, self.F[self.groups != group], targets[self.groups != group]
            centred = F - F.mean(axis=0)
            weights = np.linalg.solve(centred.T @ centred + ridge * np.eye(F.shape[1]), centred.T @ H)
            fits[inside] = (self.F[inside] - F.mean(axis=0)) @ weights + H.mean(axis=0)
        return (fits - targets.mean(axis=0))[rows]


def fairness(away, inverse, groups, staying_groups) -> float:
    """A new row's expected squared distance from its class's mean, over that of a row whose group was left out."""
    def expected(names):
        shares = np.sum((np.bincount(names) / len(names)) ** 2)
        return np.array([1 + shares, 1 + 1 / len(names)])

    distance, spread = np.sum(away @ inverse * away) / len(away), away - away.mean(axis=0)
    of_row = np.sum(spread @ inverse * spread) / (len(away) - 1) if len(away) > 1 else distance
    of_group = max(0, distance - of_row * expected(staying_groups)[1]) / expected(staying_groups)[0]
    return float(expected(groups) @ [of_group, of_row] / (expected(staying_groups) @ [of_group, of_row]))


class GroupedHead(Head):
    regression: GroupedRegression

    def best_ridge(self, H, judged) -> float:
        r = self.regression
        return RIDGES[first_least([np.sum((H - r.held_out(H, each))[r.keeps_class] ** 2) for each in RIDGES])]

    def gaussian_held_out(self, B, within, leaving):
        F, y, groups, sizes = self.regression.F, self.y, self.regression.groups, np.bincount(self.y)
        scores = np.empty((len(y), len(sizes)))
        for group in np.unique(groups):
            stays = groups != group
            staying = np.bincount(y[stays], minlength=len(sizes))
            means = np.stack([F[(y == j) & (stays | (staying[j] == 0))].mean(axis=0) for j in range(len(sizes))])
            spread = F[stays] - means[y[stays]]
            inverse = np.linalg.inv(spread.T @ spread + self.ridge * np.eye(F.shape[1]))
            away = F[~stays, None] - means
            distances = np.sum(away @ inverse * away, axis=2)
            for j in np.flatnonzero((staying > 0) & (staying < sizes)):
                members = y[~stays] == j
                distances[:, j] *= fairness(away[members, j], inverse, groups[y == j], groups[(y == j) & stays])
            scores[~stays] = -0.5 * stays.mean() * distances
        return (scores - scores.mean(axis=1, keepdims=True))[self.judged]


class Grouped(Direct):
    """For options that fix the view, the boundary and the metric, and few enough rows to be their own trial."""

    head: GroupedHead

    def __init__(self, rows, y, groups, o: Options):
        view = View(rows, o.roots == "on", o.scaling)

        def head(kernel, anchors):
            return GroupedHead(GroupedRegression(rows, y, groups, view, kernel, anchors), y)

        kernel = None
        if o.boundary == "curved":
            kernel = least_loss([head(each, len(y)) for each in KERNELS if each[0] == o.metric]).regression.kernel
        self.o, self.head = o, head(kernel, o.anchors)


def problems():
    """Each yields rows, labels and groups, of which the last twelve are kept for prediction."""
    random = np.random.default_rng(4)

    def clustered(y, groups, features, apart):
        centres, offsets = random.standard_normal((y.max() + 1, features)), random.standard_normal((groups.max() + 1, features))
        return apart * centres[y] + 0.7 * offsets[groups] + 0.5 * random.standard_normal((len(y), features)), y, groups

    linear = Options(boundary="linear", roots="off", scaling="standard")
    curved = Options(boundary="curved", metric="euclidean", roots="off", scaling="standard")
    every = np.arange(132)
    yield "pure", *clustered(every % 24 % 4, every % 24, 9, 0.8), linear
    yield "wide", *clustered(every[:60] % 12 % 3, every[:60] % 12, 70, 0.5), linear
    yield "many-classes", *clustered(every % 22, every % 66, 5, 2.5), linear

    y, groups = every % 4, random.integers(0, 17, len(every))  # groups that mix classes, and a class in a single group
    y[:5], groups[:5] = [0, 1, 2, 3, 4], 0
    y[40] = 4
    groups[40] = 0
    yield "mixed", *clustered(y, groups, 20, 0.6), linear
    yield "large", *clustered(y, groups % 4, 6, 1.2), linear
    yield "curved", *clustered(every % 24 % 3, every % 24, 6, 1.2), curved
    yield "anchors", *clustered(every % 3, every // 30, 6, 1.2), replace(curved, anchors=12)


if __name__ == "__main__":
    for name, rows, y, groups, options in problems():
        rows = rows.round(5)
        model, new = Grouped(rows[:-12], y[:-12], groups[:-12], options), rows[-12:]
        expected = {"probabilities": (5e-3, softmax(model.scores(new), axis=1)),
                    "held_out_loss": (1e-4, model.head.losses.mean()),
                    "held_out_accuracy": (1e-9, model.head.held_out_accuracy),
                    "familiarity": (2.01 / len(y), model.familiarity(new))}
        if model.head.regression.keeps_class.all():
            beliefs = label_beliefs(model.head.regression, y[:-12])[0]
            expected["wrong_label"] = (1e-3, 1 - beliefs[np.arange(len(beliefs)), y[:-12]])
        fixture = {"options": asdict(options), "rows": rows[:-12].tolist(), "labels": y[:-12].tolist(),
                   "groups": groups[:-12].tolist(), "new_rows": new.tolist(), "chosen": {**model.describe(), "dropped": []},
                   "expected": {key: {"tolerance": allowed, "value": value.tolist()}
                                for key, (allowed, value) in expected.items()}}
        (FOLDER / f"groups-{name}.json").write_text(json.dumps(fixture, separators=(",", ":")) + "\n")
        print(name, fixture["chosen"], model.head.held_out_accuracy)
