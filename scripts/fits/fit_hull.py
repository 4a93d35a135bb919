"""Fits the three constants in src/library/estimate/convex.c, each for the least geometric mean of
the RMS errors over all families and radii."""

from collections.abc import Callable

import numpy as np
from scipy import optimize

from shape_families import FAMILIES, mask_of, posed
from trials import area_of, edges_of, hull_of, length_of, measure, rms, widths_of

SEED, COUNT, RADII = 21, 30, (5, 10, 20, 50)


def cross(a: np.ndarray, b: np.ndarray) -> np.ndarray:
    return (a.conj() * b).imag


def steps_of(edges: np.ndarray) -> np.ndarray:
    return np.gcd(edges.real.astype(int), edges.imag.astype(int))


def strict_hull(points: np.ndarray) -> np.ndarray:
    hull = hull_of(np.unique(points))
    return hull[cross(hull - np.roll(hull, 1), np.roll(hull, -1) - hull) != 0]


def convex_area(mlp: np.ndarray, hull: np.ndarray, strip: float) -> float:
    edges, sides = np.diff(mlp), edges_of(hull)
    is_own = ((cross(sides, mlp[:-1, None] - hull) == 0) & (cross(sides, edges[:, None]) == 0))
    own = edges[is_own.any(1)]
    return (area_of(hull) + 1 + steps_of(own).sum() / 2 +
            strip * (length_of([hull]) - abs(own).sum()))


def feret_max(mlp: np.ndarray, hull: np.ndarray, reach: float) -> float:
    along = edges_of(hull) / abs(edges_of(hull))
    turns = np.roll(along, 1) - along
    tips = hull + reach * turns * np.minimum(1, 2**0.5 / abs(turns))
    return abs(tips - tips[:, None]).max()


def feret_min(mlp: np.ndarray, hull: np.ndarray, reach: float) -> float:
    edges = edges_of(hull)
    moves = np.minimum(reach * steps_of(edges) / abs(edges), 0.5)
    return widths_of(np.r_[hull, hull + edges / 2 - 1j * moves * edges / abs(edges)])[1]


def main() -> None:
    rng = np.random.default_rng(SEED)
    outlines = [posed(make(rng), radius, rng)[0] for make in FAMILIES.values() for radius in RADII
                for _ in range(COUNT)]
    hulls = [hull_of(outline[::1 + len(outline) // 600]) for outline in outlines]
    truths = np.array([(area_of(hull), *widths_of(hull)) for hull in hulls])
    mlps = [max(rows, key=lambda row: row["pixels"])["rings"][0]
            for rows in measure(mask_of([outline]) for outline in outlines)]
    digital = [(mlp, strict_hull(mlp)) for mlp in mlps]
    estimators: dict[str, Callable] = {"BRIDGE_STRIP": convex_area, "TIP_REACH": feret_max,
                                       "EDGE_REACH": feret_min}
    for (name, estimate), truth in zip(estimators.items(), truths.T):
        def loss(constant: float) -> float:
            estimates = np.array([estimate(*pair, constant) for pair in digital])
            return np.log(rms(estimates / truth - 1, COUNT)).mean()
        best = optimize.minimize_scalar(loss, bounds=(0, 1), method="bounded",
                                        options={"xatol": 0.003})
        print(f"static const double {name} = {best.x:.2f};")


if __name__ == "__main__":
    main()
