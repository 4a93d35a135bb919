"""Models of how people get 3D masks, which turn the project's solids into volumes.

Each model returns a mask and its voxel size, for a solid of some radius in voxel widths.
"""

from collections.abc import Callable

import numpy as np
from scipy import ndimage

from shape_families import Random
from solid_families import Solid, largest_piece, volume_of

Voxel = tuple[float, ...]
Model = Callable[[Solid, float, Random], tuple[np.ndarray, Voxel]]
CUBES = 1.0, 1.0, 1.0


def depth_of(rng: Random) -> float:
    return float(rng.choice([1, 1, 2]))


def clean(solid: Solid, radius: float, rng: Random) -> tuple[np.ndarray, Voxel]:
    voxel = 1, 1, depth_of(rng)
    return largest_piece(volume_of(solid, radius, voxel, rng)), voxel


def thresholded(solid: Solid, radius: float, rng: Random) -> tuple[np.ndarray, Voxel]:
    """The optics blur the solid, and the camera adds noise. Half of the masks are filled."""
    voxel = 1, 1, depth_of(rng)
    fine = np.pad(volume_of(solid, radius, (0.5, 0.5, voxel[2] / 2), rng), 8).astype("f4")
    picture = ndimage.gaussian_filter(fine, rng.uniform(1.6, 2.6))[::2, ::2, ::2]
    mask = picture + rng.normal(0, rng.uniform(0.05, 0.18), picture.shape) > 0.5
    return largest_piece(ndimage.binary_fill_holes(mask) if rng.random() < 0.5 else mask), voxel


def traced(solid: Solid, radius: float, rng: Random) -> tuple[np.ndarray, Voxel]:
    """Each slice is outlined by itself: a little to one side, and a little too wide or narrow."""
    voxel, error = (1, 1, depth_of(rng)), rng.uniform(0.2, 0.6)
    fine = np.pad(volume_of(solid, radius, (0.5, 0.5, voxel[2]), rng), [(0, 0), (8, 8), (8, 8)])
    slices = [ndimage.shift(ndimage.gaussian_filter(page.astype("f4"), 1.5),
                            rng.normal(0, 2 * error, 2), order=1)[::2, ::2]
              > 0.5 + rng.normal(0, error / 5) for page in fine]
    return largest_piece(np.array(slices)), voxel


def resampled(volume: np.ndarray, factors: Voxel) -> np.ndarray:
    for axis, factor in enumerate(factors[::-1]):
        centres = np.arange(int(volume.shape[axis] * factor)) + 0.5
        volume = volume.take((centres / factor).astype(int), axis)
    return volume


def enlarged(solid: Solid, radius: float, rng: Random) -> tuple[np.ndarray, Voxel]:
    factors = (float(rng.choice([2, 2.5, 3])),) * 3
    return resampled(largest_piece(volume_of(solid, radius, factors, rng)), factors), CUBES


def repeated(solid: Solid, radius: float, rng: Random) -> tuple[np.ndarray, Voxel]:
    factors = 1, 1, float(rng.choice([2, 3, 3.4]))
    return resampled(largest_piece(volume_of(solid, radius, factors, rng)), factors), CUBES


MODELS: dict[str, Model] = {"clean": clean, "a noisy threshold": thresholded,
                            "traced slice by slice": traced, "enlarged": enlarged,
                            "slices repeated": repeated}
