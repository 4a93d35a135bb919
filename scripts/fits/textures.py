"""What the library sees of an MLP's inflections, as in src/library/estimate/texture.c."""

import numpy as np

from trials import edges_of

CLASSES = 1, 2, 10  # the greatest squared lengths of all classes but the last


def texture_of(ring: np.ndarray) -> np.ndarray:
    """The inflections in each class, their sharpness, and the length."""
    edges = edges_of(ring)
    if len(edges) < 4:
        return np.r_[np.zeros(len(CLASSES) + 2), abs(edges).sum()]
    before = np.roll(edges, 1)
    turns, senses = abs(edges / abs(edges) - before / abs(before)), (before.conj() * edges).imag
    inflects = senses * np.roll(senses, -1) < 0
    classes = np.searchsorted(CLASSES, np.rint(abs(edges[inflects])**2))
    return np.r_[np.bincount(classes, minlength=len(CLASSES) + 1),
                 (turns * np.roll(turns, -1))[inflects].sum(), abs(edges).sum()]
