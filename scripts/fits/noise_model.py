"""The network that chooses a smoothing scale, as in src/library/estimate/smoothing.c.

`xp` is NumPy, or a module with its interface that can differentiate.
"""

from typing import Any, NamedTuple

import numpy as np

from trials import edges_of

MAX_SCALE, MAX_LENGTH, PIECE_LENGTH = 12, 1000, 40
INFLECTION_CLASSES = 1, 2, 10, 80  # the greatest squared lengths of all classes but the last
INPUTS = 13


class Network(NamedTuple):
    weights: Any  # a row for each unit
    outputs: Any
    bias: Any


def turn_counts(mask: np.ndarray) -> np.ndarray:
    """The numbers of U-turns of length 1 and 2 in the outline of a solid object, and of corners."""
    counts = np.zeros(3)
    for quarter in range(4):
        turned = np.rot90(np.pad(mask, 1), quarter)
        changes = np.diff(1 * (turned[1:] & ~turned[:-1]))
        (rows, starts), (_, ends) = np.nonzero(changes > 0), np.nonzero(changes < 0)
        lengths = (ends - starts)[turned[rows, starts] == turned[rows, ends + 1]]
        counts += (lengths == 1).sum(), (lengths == 2).sum(), len(rows)
    return counts


def evidence_of(ring: np.ndarray, mask: np.ndarray) -> np.ndarray:
    """A weighted number of the inflections of a mask's MLP, and then the network's inputs."""
    edges = edges_of(ring)
    if len(edges) < 4:
        return np.r_[0, 1, np.zeros(INPUTS - 1)]
    before, length = np.roll(edges, 1), abs(edges).sum()
    turns, senses = abs(edges / abs(edges) - before / abs(before)), (before.conj() * edges).imag
    inflects = senses * np.roll(senses, -1) < 0
    classes = np.searchsorted(INFLECTION_CLASSES, np.rint(abs(edges[inflects])**2))
    counts = np.bincount(classes, minlength=5)
    sharpness = (turns * np.roll(turns, -1))[inflects].sum()
    pieces = 1 + length / PIECE_LENGTH
    rates = np.r_[counts, turns @ turns, sharpness, turn_counts(mask)] / pieces
    thickness = min(2 * mask.sum() / (length + np.pi), MAX_LENGTH / (2 * np.pi))
    return np.r_[(counts[:3].sum() + max(counts[3] - 2, 0) / 2) / pieces, 1,
                 np.log([min(length, MAX_LENGTH) + 10, thickness + 2, *(rates + 1)])]


def scales_of(network: Network, evidence: np.ndarray, xp: Any = np, softness: Any = 1e-9) -> Any:
    """Returns a scale for each row. `softness` rounds the kink at 0, which helps a fit."""
    inflections, inputs = evidence[:, 0], evidence[:, 1:]
    score = xp.maximum(inputs @ network.weights.T, 0) @ network.outputs + network.bias
    score = softness * xp.logaddexp(score / softness, 0) * inflections / (inflections + 1)
    return xp.minimum(score + score**2 / 2, MAX_SCALE)
