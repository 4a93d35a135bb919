"""The network that corrects the length of an MLP, as in src/library/estimate/perimeter.c.

`xp` is NumPy, or a module with its interface that can differentiate.
"""

from typing import Any

import numpy as np

from trials import edges_of

EVEN, ODD, TINY_LENGTH, SMALL_LENGTH = 6, 3, 4.1, 40


def vertex_inputs(ring: np.ndarray) -> np.ndarray:
    """A column for each vertex: the even inputs, the odd ones, the output's factor and its cap."""
    out = edges_of(ring)
    into, b = np.roll(out, 1), abs(out)
    a, turn = abs(into), abs(out / b - into / abs(into))
    q = np.gcd(out.real.astype(int), out.imag.astype(int)) / b
    p, sense = np.roll(q, 1), np.sign((into.conj() * out).imag)
    span = turn + (p + q) / 2
    before, after = (np.where(sense * np.roll(sense, k) < 0, -1, 1) * np.roll(turn, k) /
                     (np.roll(turn, k) + span) for k in (1, -1))
    ones = np.ones(len(out))
    return np.array([ones, ones / (1 + (b.sum() / SMALL_LENGTH)**2),
                     turn, turn / span, 1 / a + 1 / b, before + after,
                     (a - b) / (a + b + 2), (p - q) / (p + q), before - after,
                     turn * span, turn * (0.75 + np.minimum(a, b) / 8)])


def gains_of(weights: Any, inputs: Any, xp: Any = np) -> Any:
    """The length that each vertex adds. `weights` has a row for each unit."""
    level, tilt = weights[:, :EVEN] @ inputs[:EVEN], weights[:, EVEN:-1] @ inputs[EVEN:-2]
    share = weights[:, -1] @ (level + xp.maximum(abs(level), abs(tilt)))
    return xp.minimum(share * inputs[-2], inputs[-1])
