"""Fits the constants in src/library/estimate/convex.c in turn, each for the least geometric mean of
the RMS errors over all families and radii. The rough families count only for POINT_REACH."""

from collections.abc import Callable

import numpy as np
from scipy import optimize

from shape_families import FAMILIES, ROUGH_FAMILIES, mask_of, posed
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


def turns_of(ring: np.ndarray) -> np.ndarray:
    along = edges_of(ring) / abs(edges_of(ring))
    return np.roll(along, 1) - along


def feret_max(mlp: np.ndarray, hull: np.ndarray, reach: float, point_reach: float = 0) -> float:
    turns, edges = turns_of(hull), np.diff(mlp)
    is_there = (mlp[:-1] == hull[:, None]) & (cross(np.roll(edges, 1), edges) >= 0)
    own = np.maximum((is_there * abs(turns_of(mlp))).max(1), abs(turns))
    tips = hull + turns * (reach * np.minimum(1, 2**0.5 / abs(turns)) +
                           point_reach * (own / abs(turns) - 1))
    return abs(tips - tips[:, None]).max()


def feret_min(mlp: np.ndarray, hull: np.ndarray, reach: float) -> float:
    edges = edges_of(hull)
    moves = np.minimum(reach * steps_of(edges) / abs(edges), 0.5)
    return widths_of(np.r_[hull, hull + edges / 2 - 1j * moves * edges / abs(edges)])[1]


def main() -> None:
    rng = np.random.default_rng(SEED)
    outlines = [posed(make(rng), radius, rng)[0] for make in (FAMILIES | ROUGH_FAMILIES).values()
                for radius in RADII for _ in range(COUNT)]
    hulls = [hull_of(outline[::1 + len(outline) // 600]) for outline in outlines]
    truths = np.array([(area_of(hull), *widths_of(hull)) for hull in hulls])
    mlps = [max(rows, key=lambda row: row["pixels"])["rings"][0]
            for rows in measure(mask_of([outline]) for outline in outlines)]
    digital = [(mlp, strict_hull(mlp)) for mlp in mlps]

    def fit(name: str, estimate: Callable, truth: np.ndarray) -> float:
        def loss(constant: float) -> float:
            estimates = np.array([estimate(*pair, constant) for pair in digital[:len(truth)]])
            return np.log(rms(estimates / truth - 1, COUNT)).mean()
        best = optimize.minimize_scalar(loss, bounds=(0, 1), method="bounded",
                                        options={"xatol": 0.003}).x
        print(f"static const double {name} = {best:.2f};")
        return best

    areas, longest, least = truths[:len(FAMILIES) * len(RADII) * COUNT].T
    fit("BRIDGE_STRIP", convex_area, areas)
    tip_reach = fit("TIP_REACH", feret_max, longest)
    fit("POINT_REACH", lambda mlp, hull, more: feret_max(mlp, hull, tip_reach, more), truths[:, 1])
    fit("EDGE_REACH", feret_min, least)


if __name__ == "__main__":
    main()
