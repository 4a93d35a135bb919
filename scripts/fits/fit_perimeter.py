"""Fits the network in src/library/estimate/offset_network.h, and prints that file.

A case is a family at a radius, and r is its RMS error over that of the best other estimator. The
fit minimises the mean of log(r) + r^8 / 4: the first term asks for a good geometric mean, and the
second for no bad case. Huge discs make the correction fade, and upright boxes keep it sane.
"""

import multiprocessing
import sys
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
from scipy import optimize, sparse

import peers
from shape_families import FAMILIES, Shape, mask_of, posed
from trials import edges_of, hull_of, length_of, measure

SEED, UNITS, EVEN, ODD = 11, 12, 6, 3
COUNTS = {3: 200, 5: 400, 7: 300, 10: 400, 14: 200, 20: 300, 50: 100, 150: 30, 400: 30}
SMALL_LENGTH, WEIGHT_DECAY = 40, 1e-4


class Trial(NamedTuple):
    case: tuple[str, int]
    length: float
    rings: Shape
    peer_errors: list[float]


def peer_lengths(job: tuple[int, Shape]) -> list[float]:
    """The slowest is left out on large shapes, where it is not the best."""
    radius, mask = job[0], mask_of(job[1])
    return [peers.corner_count(mask), peers.greedy_segments(mask) if radius >= 10 else 0,
            peers.lambda_mst(mask) if radius <= 50 else 0]


def shape_trials(rng: np.random.Generator) -> Iterator[Trial]:
    for family, make in FAMILIES.items():
        jobs = [(r, posed(make(rng), r, rng)) for r in COUNTS for _ in range(COUNTS[r])]
        with multiprocessing.Pool() as pool:
            others = pool.map(peer_lengths, jobs, 20)
        for (radius, shape), lengths, rows in zip(jobs, others,
                                                  measure(mask_of(job[1]) for job in jobs)):
            truth = length_of(shape)
            yield Trial((family, radius), truth, [ring for row in rows for ring in row["rings"]],
                        [length / truth - 1 for length in lengths])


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
        for h in (2, 3, 4, 5, 7, 10, 33, 600):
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
    return np.array([ones, turn, turn / room, ones / (1 + (b.sum() / SMALL_LENGTH)**2),
                     1 / a + 1 / b, before + after,
                     (a - b) / (a + b + 2), (p - q) / (p + q), before - after, turn * room])


class Fit:
    def __init__(self, trials: list[Trial]) -> None:
        inputs = [np.hstack([vertex_inputs(r) for r in t.rings] or [np.zeros((10, 0))])
                  for t in trials]
        self.owners = np.repeat(np.arange(len(trials)), [x.shape[1] for x in inputs])
        every = np.hstack(inputs).astype(np.float32)
        self.even, self.odd = every[:EVEN], every[EVEN:-1]
        lengths = np.array([t.length for t in trials])
        self.gains = (every[-1] / lengths[self.owners]).astype(np.float32)
        self.shortfalls = np.array([length_of(t.rings) for t in trials]) / lengths - 1
        self.cases = list(dict.fromkeys(t.case for t in trials))
        places = np.array([self.cases.index(t.case) for t in trials])
        means = sparse.csr_matrix((1 / np.bincount(places)[places], (places, range(len(trials)))))
        best = (means @ np.array([t.peer_errors for t in trials])**2).min(axis=1)
        self.means = sparse.diags(1 / best) @ means
        self.is_shape = np.array([name != "box" for name, _ in self.cases])
        self.strictness = np.array([0.1 if radius == 3 else 2 for _, radius in self.cases])
        self.ratios = np.zeros(len(self.cases))

    def loss(self, flat: np.ndarray) -> tuple[float, np.ndarray]:
        """With its gradient. Past a ratio of 1.4 the penalty goes on straight, for a calm start."""
        weights = flat.reshape(UNITS, -1).astype(np.float32)
        even, odd = weights[:, :EVEN] @ self.even, weights[:, EVEN:-1] @ self.odd
        one, other = np.maximum(even + odd, 0), np.maximum(even - odd, 0)
        errors = self.shortfalls + np.bincount(
            self.owners, weights[:, -1] @ (one + other) * self.gains, len(self.shortfalls))
        squares = self.means @ errors**2 + 1e-9
        capped, self.ratios = np.minimum(squares, 2), np.sqrt(squares)
        value = np.mean(self.is_shape * np.log(squares) / 2 +
                        self.strictness * (capped**4 / 8 + 4 * (squares - capped)))
        by_case = (self.is_shape / squares + self.strictness * capped**3) / len(squares)
        by_vertex = (self.means.T @ by_case * errors).astype(np.float32)[self.owners] * self.gains
        by_one, by_other = (one > 0) * by_vertex, (other > 0) * by_vertex
        gradient = np.c_[(by_one + by_other) @ self.even.T * weights[:, -1:],
                         (by_one - by_other) @ self.odd.T * weights[:, -1:],
                         (one + other) @ by_vertex]
        return value + WEIGHT_DECAY * flat @ flat, gradient.ravel() + 2 * WEIGHT_DECAY * flat


def print_header(weights: np.ndarray) -> None:
    def listed(row: np.ndarray) -> str:
        return ", ".join(f"{value:7.4f}F" for value in row)
    print("/* The weights that perimeter.c uses, as `scripts/fit-constants perimeter` prints "
          "them. */"
          f"\n#pragma once\n\nenum {{ EVEN_INPUTS = {EVEN}, ODD_INPUTS = {ODD}, UNITS = {UNITS} }};"
          "\n\n// clang-format off\nstatic const struct {\n"
          "    float even[EVEN_INPUTS], odd[ODD_INPUTS], output;\n} NETWORK[UNITS] = {")
    for row in weights:
        print(f"    {{{{{listed(row[:EVEN])}}},\n"
              f"     {{{listed(row[EVEN:-1])}}}, {listed(row[-1:])}}},")
    print("};\n// clang-format on")


def main() -> None:
    rng = np.random.default_rng(SEED)
    fit = Fit([*shape_trials(rng), *anchor_trials(rng)])
    start = np.c_[np.full(UNITS, 0.3), rng.normal(0, 0.4, (UNITS, EVEN + ODD - 1)),
                  np.full(UNITS, 0.3 / UNITS)]
    weights = optimize.minimize(fit.loss, start.ravel(), jac=True, options={"maxiter": 1200}).x
    print_header(weights.reshape(UNITS, -1))
    ratios = fit.ratios[[name in FAMILIES and radius >= 5 for name, radius in fit.cases]]
    print(f"Error over the best peer's from radius 5 on: geometric mean "
          f"{np.exp(np.log(ratios).mean()):.3f}, worst {ratios.max():.2f}", file=sys.stderr)


if __name__ == "__main__":
    main()
