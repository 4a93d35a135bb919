"""Fits the weights of the gain in src/library/volume/slopes.c, whose terms come from the C code.

A case is a family at a radius with one shape of voxel. The fit minimises the mean logarithm of the
cases' RMS errors.
"""

import subprocess
from collections.abc import Iterator

import numpy as np
from scipy import optimize

from shape_families import Random
from solid_families import SOLID_FAMILIES, largest_piece, volume_of
from trials import PROGRAM, rms

SEED, COUNT, RADII = 31, 10, (6, 10, 18, 36)
VOXELS = (1, 1, 1), (1, 1, 2), (1, 1, 3.5)


def trials(rng: Random) -> Iterator[tuple[bytes, float]]:
    for make in SOLID_FAMILIES.values():
        solids = [make(rng) for _ in range(COUNT)]
        for radius, voxel, solid in ((r, v, s) for r in RADII for v in VOXELS for s in solids):
            volume = largest_piece(volume_of(solid, radius, voxel, rng))
            head = " ".join(map(str, (*volume.shape[::-1], *voxel)))
            yield f"{head}\n".encode() + volume.tobytes(), solid.area * radius**2


def fit(volumes: bytes, truths: np.ndarray) -> np.ndarray:
    lines = subprocess.run([PROGRAM.parent / "tests/surface_terms"], input=volumes, check=True,
                           capture_output=True).stdout.splitlines()
    shares = np.array([line.split() for line in lines], float) / truths[:, None]

    def loss(weights: np.ndarray) -> float:
        return np.log(rms(shares @ np.r_[1, weights] - 1, COUNT)).mean() + 1e-2 * weights @ weights
    return optimize.minimize(loss, np.zeros(shares.shape[1] - 1)).x


if __name__ == "__main__":
    inputs, areas = zip(*trials(np.random.default_rng(SEED)))
    listed = ", ".join(f"{weight:.3f}F" for weight in fit(b"".join(inputs), np.array(areas)))
    print(f"const float GAIN_WEIGHTS[GAIN_TERMS] = {{{listed}}};")
