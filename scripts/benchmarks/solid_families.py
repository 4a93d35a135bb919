"""Random solids of known area, and their volumes, for fitting and judging the surface area.

A solid lies within the unit ball.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from scipy.spatial import ConvexHull
from scipy.spatial.transform import Rotation

from shape_families import Random


class Solid(NamedTuple):
    holds: Callable[[np.ndarray], np.ndarray]  # for points along the last axis
    area: float


def star_shaped(reach: Callable[[np.ndarray], np.ndarray]) -> Solid:
    """Makes a solid from its radius in each direction. A fine mesh gives its area."""
    up, around = np.meshgrid(np.linspace(0, np.pi, 361), np.linspace(0, 2 * np.pi, 721))
    units = np.stack([np.sin(up) * np.cos(around), np.sin(up) * np.sin(around), np.cos(up)], -1)
    scale = reach(units).max()
    mesh = units * reach(units)[..., None] / scale
    normals = np.cross(mesh[1:, 1:] - mesh[:-1, :-1], mesh[1:, :-1] - mesh[:-1, 1:])

    def holds(points: np.ndarray) -> np.ndarray:
        distance = np.linalg.norm(points, axis=-1)
        return distance * scale <= reach(points / distance[..., None])
    return Solid(holds, float(np.linalg.norm(normals, axis=-1).sum() / 2))


def superellipsoid(sides: np.ndarray, power: float) -> Solid:
    return star_shaped(lambda u: (abs(u / sides)**power).sum(-1)**(-1 / power))


def potato(rng: Random, frequency: float, size: float) -> Solid:
    waves, phases = rng.normal(0, frequency, (3, 6)), rng.uniform(0, 7, 6)
    return star_shaped(lambda u: np.exp(size * np.cos(u @ waves + phases).sum(-1)))


def crystal(corners: np.ndarray) -> Solid:
    hull = ConvexHull(corners / np.linalg.norm(corners, axis=1).max())
    return Solid(lambda p: (p @ hull.equations[:, :3].T <= -hull.equations[:, 3]).all(-1),
                 hull.area)


def prism(sides: int, height: float) -> Solid:
    turns = 2 * np.pi * np.arange(sides) / sides
    return crystal(np.array([(np.cos(t), np.sin(t), z) for t in turns for z in (-height, height)]))


def capsule(radius: float) -> Solid:
    return Solid(lambda p: np.linalg.norm(p - np.clip(p, [radius - 1, 0, 0], [1 - radius, 0, 0]),
                                          axis=-1) <= radius, 4 * np.pi * radius)


def ring(radius: float) -> Solid:
    spine = 1 - radius
    return Solid(lambda p: np.hypot(np.hypot(p[..., 0], p[..., 1]) - spine, p[..., 2]) <= radius,
                 4 * np.pi**2 * radius * spine)


def two_balls(radius: float) -> Solid:
    return Solid(lambda p: np.linalg.norm(abs(p) - [1 - radius, 0, 0], axis=-1) <= radius,
                 4 * np.pi * radius)


def cone(slope: float) -> Solid:
    base = 1.4 * slope
    return Solid(lambda p: (np.hypot(p[..., 0], p[..., 1]) <= slope * (1 - p[..., 2])) &
                 (p[..., 2] >= -0.4), np.pi * base * (base + np.hypot(base, 1.4)))


SOLID_FAMILIES: dict[str, Callable[[Random], Solid]] = {
    "egg": lambda rng: superellipsoid(rng.uniform(0.45, 1, 3), 2),
    "near ball": lambda rng: superellipsoid(rng.uniform(0.85, 1, 3), 2),
    "pillow": lambda rng: superellipsoid(rng.uniform(0.5, 1, 3), rng.uniform(2.5, 5)),
    "potato": lambda rng: potato(rng, 1.5, 0.08),
    "ginger": lambda rng: potato(rng, 3, 0.06),
    "capsule": lambda rng: capsule(rng.uniform(0.3, 0.6)),
    "ring": lambda rng: ring(rng.uniform(0.25, 0.4)),
    "two balls": lambda rng: two_balls(rng.uniform(0.55, 0.75)),
    "grain": lambda rng: crystal(rng.normal(size=(30, 3)).clip(-1.5, 1.5)),
    "prism": lambda rng: prism(int(rng.integers(4, 9)), rng.uniform(0.5, 1.3)),
    "cone": lambda rng: cone(rng.uniform(0.45, 0.65)),
}


def volume_of(solid: Solid, radius: float, voxel: tuple[float, ...], rng: Random) -> np.ndarray:
    """At a random turn and offset. A voxel, of size x, y, z, is set if its centre is inside."""
    axes = [(np.arange(-int(radius / size) - 2, radius / size + 1) + rng.random()) * size / radius
            for size in voxel[::-1]]
    turn = Rotation.from_quat(rng.normal(size=4)).as_matrix()
    y, x = np.meshgrid(axes[1], axes[2], indexing="ij")
    return np.array([solid.holds(np.stack([x, y, 0 * x + z], -1) @ turn) for z in axes[0]])


def largest_piece(volume: np.ndarray) -> np.ndarray:
    pieces = ndimage.label(volume, np.ones((3, 3, 3)))[0]
    return pieces == 1 + np.bincount(pieces.ravel())[1:].argmax()
