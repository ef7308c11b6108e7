"""Decision rules: from the classifier's parameters to the C library, and back."""
import ctypes
import math
import numbers
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._labelled import Labelled
from ._labels import place_of
from ._library import call
from ._model import Model
from ._options import SCHEME_DIRECT
from ._samples import is_pandas, pointer
from ._summary import known

# In the order of the RFDDL_GOAL_ constants, which keep 0 for none.
PARAMETERS = ("costs", "min_recall", "min_precision", "threshold")

# The size of a rule in a model's file.
_RULE_BYTES = 56
_COST_BYTES = 8


class DecisionPolicy(NamedTuple):
    """How a model turns probabilities into a label. What does not apply is None.

    goal is "costs", "min_recall", "min_precision" or "threshold". The model answers label if its probability reaches the
    threshold, and otherwise the likeliest other class. With the costs of over two classes, it answers the cheapest.
    costs maps each pair of a true label and an answer to its cost.
    """

    goal: str
    label: Any
    threshold: float | None
    target: float | None
    held_out_recall: float | None
    held_out_precision: float | None
    costs: dict[tuple[Any, Any], float] | None


class _DecisionFields(ctypes.Structure):
    _fields_ = [
        *[(name, ctypes.c_int32) for name in ("goal", "class_index")],
        *[(name, ctypes.c_double) for name in ("threshold", "target", "held_out_recall", "held_out_precision")],
        ("costs", ctypes.POINTER(ctypes.c_double)),
    ]


@dataclass(frozen=True)
class Rule:
    """A rule that has been checked. Its labels are the model's texts."""

    goal: str
    label: str = ""
    number: float = 0
    costs: dict[tuple[str, str], float] = field(default_factory=dict)

    def saved_size(self, class_count: int) -> int:
        return _RULE_BYTES + (_COST_BYTES * class_count**2 if self.goal == "costs" else 0)

    def apply(self, model: Model, held_out: Labelled | None = None) -> Model:
        if model.scheme() != SCHEME_DIRECT:
            raise ValueError(f'{self.goal} needs a model that was trained with preset="accurate" or preset="best".')
        texts = model.labels()
        samples = None if held_out is None else ctypes.byref(held_out)
        if self.goal == "costs":
            table = np.array([self.costs.get((truth, answer), float(truth != answer)) for truth in texts for answer in texts])
            return Model("with_costs", model.handle, pointer(table), ctypes.c_size_t(table.size), samples)
        if self.label not in texts:
            raise ValueError(f"{self.goal} names the class {self.label}, whose samples have no weight.")
        arguments = (model.handle, texts.index(self.label), ctypes.c_double(self.number))
        if self.goal == "threshold":
            return Model("with_threshold", *arguments)
        return Model(f"with_{self.goal}", *arguments, samples)


def read_rule(parameters: Mapping[str, Any], classes: NDArray[Any], texts: list[str]) -> Rule | None:
    given = [name for name in PARAMETERS if parameters.get(name) is not None]
    if not given:
        return None
    if len(given) > 1:
        raise ValueError(f"A model has one decision rule, but {' and '.join(given)} are set.")
    goal = given[0]
    value = parameters[goal]
    if goal == "costs":
        return Rule(goal, costs=_read_costs(value, classes, texts))
    if not isinstance(value, Mapping) or len(value) != 1:
        raise ValueError(f'{goal} must be a dict of one class and a number, such as {{"yes": 0.5}}, but is {value!r}.')
    (label, number), = value.items()
    if not _is_number(number) or not 0 <= number <= 1 or (number == 0 and goal != "threshold"):
        bounds = "from 0 to 1" if goal == "threshold" else "above 0 and at most 1"
        raise ValueError(f"{goal} must be {bounds}, but is {number!r}.")
    return Rule(goal, texts[place_of(label, classes, goal)], float(number))


def describe(model: Model, labels: NDArray[Any]) -> DecisionPolicy | None:
    """labels are in the model's order."""
    fields = _DecisionFields()
    call("describe_decision", model.handle, ctypes.byref(fields), ctypes.c_size_t(ctypes.sizeof(fields)))
    if fields.goal == 0:
        return None
    names = labels.tolist()
    pairs = ((truth, answer) for truth in names for answer in names)
    return DecisionPolicy(
        PARAMETERS[fields.goal - 1],
        None if fields.class_index < 0 else names[fields.class_index],
        known(fields.threshold),
        known(fields.target),
        known(fields.held_out_recall),
        known(fields.held_out_precision),
        {pair: fields.costs[place] for place, pair in enumerate(pairs)} if fields.costs else None)


def as_parameters(policy: DecisionPolicy | None) -> dict[str, Any]:
    """The four parameters, as they would ask for this rule."""
    parameters: dict[str, Any] = dict.fromkeys(PARAMETERS)
    if policy and policy.costs:
        parameters["costs"] = dict(policy.costs)
    elif policy:
        parameters[policy.goal] = {policy.label: policy.threshold if policy.target is None else policy.target}
    return parameters


def _is_number(value: Any) -> bool:
    return isinstance(value, numbers.Real) and not isinstance(value, bool) and math.isfinite(value)


def _read_costs(costs: Any, classes: NDArray[Any], texts: list[str]) -> dict[tuple[str, str], float]:
    read = {}
    for pair, cost in _as_pairs(costs, classes).items():
        if not isinstance(pair, tuple) or len(pair) != 2:
            raise ValueError(f"A key of costs must be a pair of a true label and an answer, but one is {pair!r}.")
        if not _is_number(cost):
            raise ValueError(f"The cost of answering {pair[1]!r} for {pair[0]!r} must be a finite number, but is {cost!r}.")
        truth, answer = (texts[place_of(label, classes, "costs")] for label in pair)
        read[truth, answer] = float(cost)
    return read


def _as_pairs(costs: Any, classes: NDArray[Any]) -> Mapping[Any, Any]:
    if isinstance(costs, Mapping):
        return costs
    table = np.asarray(costs, object)
    truths, answers = (costs.index, costs.columns) if is_pandas(costs) else (classes.tolist(),) * 2
    if table.shape != (len(truths), len(answers)):
        raise ValueError(
            f"costs must be a dict such as {{(true label, answer): 5}}, or a table with a row and a column for each of the "
            f"{len(classes)} classes, but its shape is {table.shape}.")
    return {(truth, answer): table[row, column] for row, truth in enumerate(truths) for column, answer in enumerate(answers)}
