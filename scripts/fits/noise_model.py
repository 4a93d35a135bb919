"""The network that chooses a smoothing scale, as in src/library/estimate/smoothing.c.

`xp` is NumPy, or a module with its interface that can differentiate.
"""

from typing import Any, NamedTuple

import numpy as np

from trials import edges_of

MAX_SCALE, MAX_LENGTH = 12, 1000
INFLECTION_CLASSES = 1, 2, 10, 80  # the greatest squared lengths of all classes but the last


class Network(NamedTuple):
    weights: Any  # a row for each unit
    outputs: Any
    bias: Any


def evidence_of(ring: np.ndarray, pixels: int) -> np.ndarray:
    """A weighted number of the inflections of an MLP, and then the network's inputs."""
    edges = edges_of(ring)
    if len(edges) < 4:
        return np.r_[0, 1, np.zeros(10)]
    before, length = np.roll(edges, 1), abs(edges).sum()
    turns, senses = abs(edges / abs(edges) - before / abs(before)), (before.conj() * edges).imag
    inflects = senses * np.roll(senses, -1) < 0
    classes = np.searchsorted(INFLECTION_CLASSES, np.rint(abs(edges[inflects])**2))
    part = min(MAX_LENGTH / length, 1)
    counts = part * np.bincount(classes, minlength=5)
    products = part * (turns * np.roll(turns, -1))[inflects]
    sharpness = ((products.sum() + 0.2) / (counts.sum() + 1),
                 (products[classes >= 3].sum() + 0.05) / (counts[3:].sum() + 1))
    thickness = min(2 * pixels / (length + np.pi), MAX_LENGTH / (2 * np.pi))
    inputs = part * length + 10, thickness + 2, *(counts + 2), part * turns @ turns + 2
    return np.r_[counts[:3].sum() + max(counts[3] - 2, 0) / 2, 1, np.log(inputs), np.log(sharpness)]


def scales_of(network: Network, evidence: np.ndarray, xp: Any = np, softness: Any = 1e-9) -> Any:
    """Returns a scale for each row. `softness` rounds the kink at 0, which helps a fit."""
    inflections, inputs = evidence[:, 0], evidence[:, 1:]
    score = xp.maximum(inputs @ network.weights.T, 0) @ network.outputs + network.bias
    score = softness * xp.logaddexp(score / softness, 0) * inflections / (inflections + 1)
    return xp.minimum(score + score**2 / 2, MAX_SCALE)
