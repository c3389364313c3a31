"""How likely each option of a choice is, judged by all the other choices in the corpus.

Each template sorts options into cells, and a cell's rate is counted without the option at hand, so
an annotation never vouches for itself. A few weights, fitted to the corpus, combine the templates.
"""

from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]

_MIX = np.int64(-7046029254386353131)  # odd, with well-spread bits
_PRIOR = 1.5  # pseudo-counts that pull a thin cell towards the first template's rate
_FITTED_OPTIONS = 60_000
_RIDGE, _NEWTON_STEPS = 3.0, 6


def cell(*columns: Ints | NDArray[np.bool_]) -> Ints:
    """One number for each combination of values."""
    key = np.zeros(len(columns[0]), np.int64)
    for column in columns:
        _mix(key, column)
    return key


def option_cells(context: Sequence[Ints | NDArray[np.bool_]], word: Ints, option: Ints) -> Ints:
    """For each option, one number for it and its word's context. Words are far fewer than options."""
    key: Ints = cell(cell(*context))[word]
    _mix(key, option)
    return key


def _mix(key: Ints, column: Ints | NDArray[np.bool_]) -> None:
    key += column
    key += 1
    key *= _MIX
    key ^= key >> 29


def log_probabilities(choice: Ints, taken: NDArray[np.bool_], templates: Iterable[Ints]) -> Floats:
    """`choice` numbers each option's choice, in rising order. Exactly one option of each is `taken`."""
    rates = iter(templates)
    base = _rate(next(rates), taken, np.float32(taken.mean()))
    features = [np.log(base), *(np.log(_rate(keys, taken, base) / base) for keys in rates)]
    starts = np.flatnonzero(np.diff(choice, prepend=-1))
    sizes = np.diff(starts, append=len(choice))
    stride = len(choice) // _FITTED_OPTIONS + 1
    sample = np.repeat(np.arange(len(starts)) % stride == 0, sizes)
    weights = _fit(
        np.stack([f[sample] for f in features], 1).astype(np.float64), taken[sample], sizes[::stride]
    )
    return _normalised(_weighted(features, weights), sizes)


def _weighted(features: Sequence[NDArray[np.float32]], weights: Floats) -> Floats:
    scores = np.zeros(len(features[0]))
    for feature, weight in zip(features, weights, strict=True):
        scores += feature * np.float32(weight)
    return scores


def _rate(
    keys: Ints, taken: NDArray[np.bool_], prior: NDArray[np.float32] | np.float32
) -> NDArray[np.float32]:
    slots = 1 << max(len(keys).bit_length(), 16)
    keys = keys & (slots - 1)
    seen = np.bincount(keys, minlength=slots).astype(np.float32)[keys]
    rate: NDArray[np.float32] = np.bincount(keys[taken], minlength=slots).astype(np.float32)[keys]
    rate -= taken
    rate += _PRIOR * prior
    seen += _PRIOR - 1
    rate /= seen
    return rate


def _normalised(scores: Floats, sizes: Ints) -> Floats:
    starts = np.cumsum(sizes) - sizes
    scores = scores - np.repeat(np.maximum.reduceat(scores, starts), sizes)
    result: Floats = scores - np.repeat(np.log(np.add.reduceat(np.exp(scores), starts)), sizes)
    return result


def _fit(features: Floats, taken: NDArray[np.bool_], sizes: Ints) -> Floats:
    """Newton's method, held near an even vote so that a small corpus cannot lead it astray."""
    count, starts = features.shape[1], np.cumsum(sizes) - sizes
    even = np.array([1.0] + [2.0 / count] * (count - 1))

    floor = np.array([0.7] + [0.0] * (count - 1))

    def loss(weights: Floats) -> tuple[float, Floats]:
        logs = _normalised(features @ weights, sizes)
        return float(_RIDGE / 2 * ((weights - even) ** 2).sum() - logs[taken].sum()), np.exp(logs)

    weights = even
    best, chances = loss(weights)
    for _ in range(_NEWTON_STEPS):
        weighted = features * chances[:, None]
        expected = np.add.reduceat(weighted, starts)
        slope = expected.sum(0) - features[taken].sum(0) + _RIDGE * (weights - even)
        step = np.linalg.solve(weighted.T @ features - expected.T @ expected + _RIDGE * np.eye(count), slope)
        for shorter in (1.0, 0.3, 0.1):
            # A negative weight could read the answer from the count that is left out.
            trial = np.maximum(weights - shorter * step, floor)
            value, new_chances = loss(trial)
            if value < best:
                weights, best, chances = trial, value, new_chances
                break
    return weights


def how_many(keys: Ints) -> Ints:
    """For each key, how often it occurs."""
    _, group, sizes = np.unique(keys, return_inverse=True, return_counts=True)
    counts: Ints = sizes[group]
    return counts
