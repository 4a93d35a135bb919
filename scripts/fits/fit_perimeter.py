"""Fits the network in src/library/estimate/offset_network.h, and prints that file.

A case is a family at a radius, and r is its RMS error over that of the best other estimator. The
fit minimises a weighted mean of log(r) and r^8: the first asks for a good geometric mean, and the
second for no bad case. Huge discs make the correction fade, and upright boxes keep it sane. Noisy
masks keep noise from being taken for detail.
"""

import multiprocessing
import sys
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

import peers
from shape_families import FAMILIES, ROUGH_FAMILIES, Shape, mask_of, posed
from textures import texture_of
from trials import edges_of, hull_of, length_of, measure, noisy_mask

SEED, UNITS, EVEN, ODD, PIECE = 11, 12, 8, 3, 2048
COUNTS = {3: 150, 5: 400, 7: 250, 10: 300, 14: 120, 20: 150, 50: 50, 150: 16, 400: 10}
ROUGH_COUNTS = {5: 250, 7: 150, 10: 200, 14: 80, 20: 80, 40: 40, 80: 20}
BUILT_FAMILIES = "annexe", "floor plan"
TINY_LENGTH, SMALL_LENGTH, ROUGH_WEIGHT, WEIGHT_DECAY = 4.1, 40, 5, 2e-4


class Trial(NamedTuple):
    case: tuple[str, int]
    length: float
    rings: Shape
    peer_errors: list[float]


def peer_lengths(job: tuple[int, Shape]) -> list[float]:
    """The slowest is left out on large shapes, where it is not the best."""
    radius, mask = job[0], mask_of(job[1])
    return [peers.corner_count(mask), peers.greedy_segments(mask) if radius >= 10 else 0,
            peers.lambda_mst(mask) if radius <= 80 else 0]


def shape_trials(rng: np.random.Generator) -> Iterator[Trial]:
    for family, make in (FAMILIES | ROUGH_FAMILIES).items():
        counts = COUNTS if family in FAMILIES else ROUGH_COUNTS
        jobs = [(r, posed(make(rng), r, rng)) for r in counts for _ in range(counts[r])]
        with multiprocessing.Pool() as pool:
            others = pool.map(peer_lengths, jobs, 20)
        for (radius, shape), lengths, rows in zip(jobs, others,
                                                  measure(mask_of(job[1]) for job in jobs)):
            truth = length_of(shape)
            yield Trial((family, radius), truth, [ring for row in rows for ring in row["rings"]],
                        [length / truth - 1 for length in lengths])


def noisy_trials(rng: np.random.Generator) -> Iterator[Trial]:
    for radius in 10, 20, 50:
        for jitter, grain in (0.2, 0), (0.35, 0), (0.55, 0), (0.35, 0.6), (0.35, 1):
            shapes = [posed(make(rng), radius, rng)[:1] for make in 4 * [*FAMILIES.values()]]
            masks = (noisy_mask(shape, jitter, grain, rng) for shape in shapes)
            for shape, rows in zip(shapes, measure(masks)):
                to_beat = 0.3 / radius + 1.4 * jitter**2
                yield Trial((f"noise {jitter} {grain}", radius), length_of(shape),
                            rows[0]["rings"], [to_beat] * 3)


def anchor_trials(rng: np.random.Generator) -> Iterator[Trial]:
    for nominal in (1500, 6000, 25000, 100000) * 10:
        radius, (x, y) = nominal * rng.uniform(0.85, 1.15), rng.random(2)
        rows = np.arange(np.ceil(y - radius), y + radius)
        half = np.sqrt(radius**2 - (rows - y)**2)
        hull = hull_of(np.r_[np.floor(x + half) + 1j * rows, np.ceil(x - half) + 1j * rows])
        truth = 2 * np.pi * radius
        to_beat = 0.3 * (1 - length_of([hull]) / truth)
        yield Trial(("huge disc", nominal), truth, [hull], [to_beat] * 3)
    for w in (1, 2, 3, 5, 10, 600):
        for h in (4, 5, 7, 10, 33, 600) if w == 1 else (3, 4, 5, 7, 10, 33, 600):
            box = np.array([0, w - 1, w - 1 + 1j * (h - 1), 1j * (h - 1)])
            yield Trial(("box", 1000 * w + h), 2 * (w + h), [box], [0.4 / (w + h)] * 3)


def vertex_inputs(ring: np.ndarray) -> np.ndarray:
    """As in perimeter.c: the even inputs, the odd ones, and what the output is multiplied by."""
    out = edges_of(ring)
    into, b = np.roll(out, 1), abs(out)
    a, turn = abs(into), abs(out / b - into / abs(into))
    q = np.gcd(out.real.astype(int), out.imag.astype(int)) / b
    p, sense = np.roll(q, 1), np.sign((into.conj() * out).imag)
    room = turn + (p + q) / 2
    before, after = (np.where(sense * np.roll(sense, k) < 0, -1, 1) * np.roll(turn, k) /
                     (np.roll(turn, k) + room) for k in (1, -1))
    ones = np.ones(len(out))
    unit, diagonal, short, _, _, length = texture_of(ring)
    rough, noisy = 10 * (diagonal + short), 20 * unit
    return np.array([ones, ones / (1 + (length / SMALL_LENGTH)**2),
                     ones * rough / (rough + length + 10), ones * noisy / (noisy + length + 10),
                     turn, turn / room, 1 / a + 1 / b, before + after,
                     (a - b) / (a + b + 2), (p - q) / (p + q), before - after, turn * room])


def weight_of(name: str, radius: int) -> float:
    """At the least sizes, a rough shape cannot be told from a smooth one, and must not spoil it.
    Two families stand for all things built."""
    if name in ROUGH_FAMILIES:
        return (ROUGH_WEIGHT if radius >= 10 else 1) * (2.5 if name in BUILT_FAMILIES else 1)
    return name in FAMILIES or name == "huge disc"


def strictness_of(name: str, radius: int) -> float:
    if name in ROUGH_FAMILIES:
        return 1 if radius >= 10 else 2
    return 0.1 if radius == 3 else 4 if name in FAMILIES else 2


def units_of(weights: np.ndarray, even: np.ndarray, odd: np.ndarray) -> tuple[np.ndarray, ...]:
    """Their levels, their tilts and their values."""
    level, tilt = weights[:, :EVEN] @ even, weights[:, EVEN:-1] @ odd
    return level, tilt, level + np.maximum(abs(level), abs(tilt))


class Fit:
    def __init__(self, trials: list[Trial]) -> None:
        sizable = [[r for r in t.rings if length_of([r]) >= TINY_LENGTH] for t in trials]
        inputs = [np.hstack([np.zeros((EVEN + ODD + 1, 0)), *map(vertex_inputs, rings)])
                  for rings in sizable]
        self.owners = np.repeat(np.arange(len(trials)), [x.shape[1] for x in inputs])
        every = np.hstack(inputs).astype(np.float32)
        # In pieces that stay in the cache.
        self.pieces = [(slice(i, i + PIECE), every[:EVEN, i:i + PIECE].copy(),
                        every[EVEN:-1, i:i + PIECE].copy()) for i in range(0, len(every.T), PIECE)]
        lengths = np.array([t.length for t in trials])
        self.gains = (every[-1] / lengths[self.owners]).astype(np.float32)
        self.shortfalls = np.array([length_of(t.rings) + np.pi * (len(t.rings) - len(rings))
                                    for t, rings in zip(trials, sizable)]) / lengths - 1
        self.cases = list(dict.fromkeys(t.case for t in trials))
        places = np.array([self.cases.index(t.case) for t in trials])
        means = sparse.csr_matrix((1 / np.bincount(places)[places], (places, range(len(trials)))))
        best = (means @ np.array([t.peer_errors for t in trials])**2).min(axis=1)
        self.means = sparse.diags(1 / best) @ means
        self.weights = np.array([weight_of(*case) for case in self.cases])
        self.strictness = np.array([strictness_of(*case) for case in self.cases])
        self.ratios = np.zeros(len(self.cases))

    def errors(self, weights: np.ndarray) -> np.ndarray:
        outputs = np.concatenate([weights[:, -1] @ units_of(weights, even, odd)[2]
                                  for _, even, odd in self.pieces])
        return self.shortfalls + np.bincount(self.owners, outputs * self.gains,
                                             len(self.shortfalls))

    def loss(self, flat: np.ndarray) -> tuple[float, np.ndarray]:
        """With its gradient. Past a ratio of 1.4 the penalty goes on straight, for a calm start."""
        weights = flat.reshape(UNITS, -1).astype(np.float32)
        errors = self.errors(weights)
        squares = self.means @ errors**2 + 1e-9
        capped, self.ratios = np.minimum(squares, 2), np.sqrt(squares)
        value = np.mean(self.weights * np.log(squares) / 2 +
                        self.strictness * (capped**4 / 8 + 4 * (squares - capped)))
        by_case = (self.weights / squares + self.strictness * capped**3) / len(squares)
        by_vertex = (self.means.T @ by_case * errors).astype(np.float32)[self.owners] * self.gains
        gradient = np.zeros(weights.shape)
        for place, even, odd in self.pieces:
            level, tilt, units = units_of(weights, even, odd)
            by_level = (abs(level) >= abs(tilt)).astype(np.float32)
            gradient[:, :EVEN] += (1 + by_level * np.sign(level)) @ (even * by_vertex[place]).T
            gradient[:, EVEN:-1] += (1 - by_level) * np.sign(tilt) @ (odd * by_vertex[place]).T
            gradient[:, -1] += units @ by_vertex[place]
        gradient[:, :-1] *= weights[:, -1:]
        return value + WEIGHT_DECAY * flat @ flat, gradient.ravel() + 2 * WEIGHT_DECAY * flat


def print_header(weights: np.ndarray) -> None:
    def listed(row: np.ndarray) -> str:
        return ", ".join(f"{value:7.4f}F" for value in row)
    print("/* The weights that perimeter.c uses, as `scripts/fit-constants perimeter` prints "
          "them. */"
          f"\n#pragma once\n\nenum {{ UNITS = {UNITS} }};\n\n"
          "typedef struct network_unit {\n"
          "    float bias, smallness, roughness, noisiness;\n"
          "    float turn, turn_share, shortness_sum, neighbour_sum;\n"
          "    float length_tilt, spacing_tilt, neighbour_tilt, output;\n} network_unit;\n\n"
          "// clang-format off\nstatic const network_unit NETWORK[UNITS] = {")
    for row in weights:
        print(f"    {{{listed(row[:EVEN])},\n     {listed(row[EVEN:])}}},")
    print("};\n// clang-format on")


def fit_network(trials: list[Trial], rng: np.random.Generator) -> np.ndarray:
    fit = Fit(trials)
    start = np.c_[np.full(UNITS, 0.3), rng.normal(0, 0.4, (UNITS, EVEN + ODD - 1)),
                  np.full(UNITS, 0.3 / UNITS)]
    weights = optimize.minimize(fit.loss, start.ravel(), jac=True, options={"maxiter": 1200}).x
    # It stalls on the units' kinks, and a nudge frees it.
    weights = optimize.minimize(fit.loss, weights + rng.normal(0, 0.003, len(weights)), jac=True,
                                options={"maxiter": 300}).x
    for families in FAMILIES, ROUGH_FAMILIES:
        ratios = fit.ratios[[name in families and radius >= 5 for name, radius in fit.cases]]
        print(f"Error over the best peer's from radius 5 on: geometric mean "
              f"{np.exp(np.log(ratios).mean()):.3f}, worst {ratios.max():.2f}", file=sys.stderr)
    return weights.reshape(UNITS, -1)


def main() -> None:
    rng = np.random.default_rng(SEED)
    trials = [*shape_trials(rng), *noisy_trials(rng), *anchor_trials(rng)]
    print_header(fit_network(trials, np.random.default_rng(SEED)))


if __name__ == "__main__":
    main()
