"""Writes scikit-learn's random forest and multi-layer perceptron as C source that defines `classify`."""
from typing import Any, Iterable

import numpy as np

HIGHEST = """
static int highest(const float *scores, int count)
{
    int best = 0;
    for (int c = 1; c < count; c++)
        best = scores[c] > scores[best] ? c : best;
    return best;
}
"""


def array(kind: str, name: str, values: Iterable[Any]) -> str:
    literals = (f"{value:.8e}f" if kind == "float" else str(int(value)) for value in values)
    return f"static const {kind} {name}[] = {{{', '.join(literals)}}};\n"


def forest(model: Any) -> str:
    """Four bytes a split, and a vote for each tree. That takes whole inputs under 256, and trees of up to 246 splits."""
    first_leaf = 256 - len(model.classes_)
    splits: list[int] = []
    roots = []
    for tree in (each.tree_ for each in model.estimators_):
        is_split = tree.children_left >= 0
        places = np.where(is_split, np.cumsum(is_split) - 1, first_leaf + tree.value[:, 0].argmax(axis=1))
        assert is_split.sum() <= first_leaf
        roots.append(len(splits))
        for node in np.flatnonzero(is_split):
            left, right = places[tree.children_left[node]], places[tree.children_right[node]]
            splits += [tree.feature[node], tree.threshold[node], left, right]
    return "#include <stdint.h>\n" + array("uint8_t", "splits", splits) + array("uint16_t", "roots", roots) + HIGHEST + f"""
int classify(const float *sample)
{{
    uint8_t values[{model.n_features_in_}];
    float votes[{len(model.classes_)}] = {{0}};
    for (int j = 0; j < {model.n_features_in_}; j++)
        values[j] = (uint8_t)sample[j];
    for (int tree = 0; tree < {len(roots)}; tree++) {{
        int place = 0;
        while (place < {first_leaf}) {{
            const uint8_t *split = splits + roots[tree] + 4 * place;
            place = values[split[0]] <= split[1] ? split[2] : split[3];
        }}
        votes[place - {first_leaf}] += 1;
    }}
    return highest(votes, {len(model.classes_)});
}}
"""


def forest_by_m2cgen(model: Any) -> str:
    import m2cgen

    return m2cgen.export_to_c(model) + f"""
int classify(const float *sample)
{{
    double values[{model.n_features_in_}], scores[{len(model.classes_)}];
    int best = 0;
    for (int j = 0; j < {model.n_features_in_}; j++)
        values[j] = sample[j];
    score(values, scores);
    for (int c = 1; c < {len(model.classes_)}; c++)
        best = scores[c] > scores[best] ? c : best;
    return best;
}}
"""


def layer(name: str, weights: np.ndarray, bias: np.ndarray, in_bytes: bool) -> str:
    """A function from the layer's inputs to its sums. Its weights are floats, or bytes that share one step."""
    inputs, outputs = weights.shape
    step = np.abs(weights).max() / 127 if in_bytes else 1.0
    stored = np.round(weights / step) if in_bytes else weights
    numbers = array("int8_t" if in_bytes else "float", f"{name}_weights", stored.T.flat) + array("float", f"{name}_bias", bias)
    return numbers + f"""
static void {name}(const float *values, float *sums)
{{
    for (int k = 0; k < {outputs}; k++) {{
        float sum = 0;
#pragma GCC unroll 16
        for (int j = 0; j < {inputs}; j++)
            sum += values[j] * {name}_weights[k * {inputs} + j];
        sums[k] = sum * {step:.8e}f + {name}_bias[k];
    }}
}}
"""


def perceptron(model: Any, input_scale: float, in_bytes: bool) -> str:
    """For a model of one hidden layer, which was trained on inputs times the scale."""
    (first, second), (first_bias, second_bias) = model.coefs_, model.intercepts_
    units, classes = second.shape
    layers = layer("hidden", first * input_scale, first_bias, in_bytes) + layer("output", second, second_bias, in_bytes)
    return "#include <stdint.h>\n" + layers + HIGHEST + f"""
int classify(const float *sample)
{{
    float units[{units}], scores[{classes}];
    hidden(sample, units);
    for (int k = 0; k < {units}; k++)
        units[k] = units[k] > 0 ? units[k] : 0;
    output(units, scores);
    return highest(scores, {classes});
}}
"""
