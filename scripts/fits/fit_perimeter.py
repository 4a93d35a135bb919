"""Fits the network in src/library/estimate/offset_network.h, and prints that file.

A case is a family at a radius, and r is its RMS error over that of the best other estimator. The
fit minimises a weighted mean of log(r) and r^8: the first asks for a good geometric mean, and the
second for no bad case. Huge discs make the correction fade, and upright boxes keep it sane. Of
several starts, the one that does best on separate validation shapes is kept.
"""

import multiprocessing
import sys
from collections.abc import Iterator
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
from scipy import optimize

import peers
from offset_model import EVEN, ODD, TINY_LENGTH, gains_of, vertex_inputs
from shape_families import FAMILIES, ROUGH_FAMILIES, Shape, mask_of, posed
from trials import hull_of, length_of, measure

TRAINING_SEED, VALIDATION_SEED, STARTS, UNITS, WEIGHT_DECAY = 11, 12, 3, 12, 2e-4
COUNTS = {3: 150, 5: 400, 7: 250, 10: 300, 14: 120, 20: 150, 50: 50, 150: 16, 400: 10}
ROUGH_COUNTS = {5: 250, 7: 150, 10: 200, 14: 80, 20: 80, 40: 40, 80: 20}
CHUNK = 4096  # vertices, few enough to stay in the cache
BUILT_FAMILIES = "annexe", "floor plan"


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


def shape_trials(rng: np.random.Generator, thinning: int) -> Iterator[Trial]:
    for family, make in (FAMILIES | ROUGH_FAMILIES).items():
        counts = COUNTS if family in FAMILIES else ROUGH_COUNTS
        jobs = [(r, posed(make(rng), r, rng)) for r in counts
                for _ in range(0, counts[r], thinning)]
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
        for h in (4, 5, 7, 10, 33, 600) if w == 1 else (3, 4, 5, 7, 10, 33, 600):
            box = np.array([0, w - 1, w - 1 + 1j * (h - 1), 1j * (h - 1)])
            yield Trial(("box", 1000 * w + h), 2 * (w + h), [box], [0.4 / (w + h)] * 3)


def trials_of(seed: int, thinning: int) -> list[Trial]:
    rng = np.random.default_rng(seed)
    return [*shape_trials(rng, thinning), *anchor_trials(rng)]


def weight_of(name: str, radius: int) -> float:
    """Weights of log(r). Two families stand for all built shapes whose walls are resolved."""
    if name in BUILT_FAMILIES:
        return 2.5 if radius >= 10 else 1
    return name != "box"


def strictness_of(name: str, radius: int) -> float:
    """Weights of r^8. A peer that overestimates a rough shape by chance is not a target."""
    if name in ROUGH_FAMILIES or radius == 3:
        return 0.05
    return {"box": 0.5, "huge disc": 2}.get(name, 1)


class Cases:
    def __init__(self, trials: list[Trial]) -> None:
        sizable = [[r for r in t.rings if length_of([r]) >= TINY_LENGTH] for t in trials]
        inputs = [np.hstack([np.zeros((EVEN + ODD + 2, 0)), *map(vertex_inputs, rings)])
                  for rings in sizable]
        self.owners = np.repeat(np.arange(len(trials)), [x.shape[1] for x in inputs])
        every = np.pad(np.hstack(inputs), [(0, 0), (0, -len(self.owners) % CHUNK)])
        self.inputs = jnp.array(every.reshape(len(every), -1, CHUNK).swapaxes(0, 1))
        self.lengths = np.array([t.length for t in trials])
        self.shortfalls = np.array([length_of(t.rings) + np.pi * (len(t.rings) - len(rings))
                                    for t, rings in zip(trials, sizable)]) / self.lengths - 1
        self.names = list(dict.fromkeys(t.case for t in trials))
        self.places = np.array([self.names.index(t.case) for t in trials])
        self.to_beat = np.min([np.bincount(self.places, errors**2)
                               for errors in np.transpose([t.peer_errors for t in trials])], 0)

    def squared_ratios(self, weights: Any, inputs: Any) -> Any:
        of_chunk = jax.checkpoint(lambda chunk: gains_of(weights.reshape(UNITS, -1), chunk, jnp))
        gains = jax.ops.segment_sum(jax.lax.map(of_chunk, inputs).ravel()[:len(self.owners)],
                                    self.owners, len(self.lengths), indices_are_sorted=True)
        errors = self.shortfalls + gains / self.lengths
        return jax.ops.segment_sum(errors**2, self.places, len(self.names)) / self.to_beat + 1e-9

    def loss(self, weights: Any, inputs: Any) -> Any:
        """Past a ratio of 1.4 the penalty goes on straight, for a calm start."""
        squares = self.squared_ratios(weights, inputs)
        capped = jnp.minimum(squares, 2)
        weight, strictness = (np.array([of(*name) for name in self.names], float)
                              for of in (weight_of, strictness_of))
        return jnp.mean(weight * jnp.log(squares) / 2 +
                        strictness * (capped**4 / 8 + 4 * (squares - capped)))


def print_header(weights: np.ndarray) -> None:
    def listed(row: np.ndarray) -> str:
        return ", ".join(f"{value:7.4f}F" for value in row)
    print("/* The weights that perimeter.c uses, as `scripts/fit-constants perimeter` prints "
          "them. */"
          f"\n#pragma once\n\nenum {{ UNITS = {UNITS} }};\n\n"
          "typedef struct network_unit {\n"
          "    float bias, smallness, turn, turn_share, shortness_sum, neighbour_sum;\n"
          "    float length_tilt, spacing_tilt, neighbour_tilt, output;\n} network_unit;\n\n"
          "// clang-format off\nstatic const network_unit NETWORK[UNITS] = {")
    for row in weights:
        print(f"    {{{listed(row[:EVEN])},\n     {listed(row[EVEN:])}}},")
    print("};\n// clang-format on")


def fit_network(cases: Cases, rng: np.random.Generator) -> np.ndarray:
    with_gradient = jax.jit(jax.value_and_grad(cases.loss))

    def loss(weights: np.ndarray) -> tuple[float, np.ndarray]:
        value, gradient = with_gradient(weights, cases.inputs)
        return (float(value) + WEIGHT_DECAY * weights @ weights,
                np.array(gradient) + 2 * WEIGHT_DECAY * weights)

    start = np.c_[np.full(UNITS, 0.3), rng.normal(0, 0.4, (UNITS, EVEN + ODD - 1)),
                  np.full(UNITS, 0.3 / UNITS)]
    weights = optimize.minimize(loss, start.ravel(), jac=True, options={"maxiter": 1000}).x
    # It stalls on the units' kinks, and a nudge frees it.
    return optimize.minimize(loss, weights + rng.normal(0, 0.003, len(weights)), jac=True,
                             options={"maxiter": 300}).x


def best_network(training: Cases, validation: Cases) -> np.ndarray:
    rng = np.random.default_rng(0)
    weights = min((fit_network(training, rng) for _ in range(STARTS)),
                  key=lambda weights: validation.loss(weights, validation.inputs))
    ratios = np.sqrt(validation.squared_ratios(weights, validation.inputs))
    for kind, families in ("smooth or angular", FAMILIES), ("rough", ROUGH_FAMILIES):
        own = ratios[[name in families and radius >= 5 for name, radius in validation.names]]
        print(f"{kind}: r is {np.exp(np.log(own).mean()):.3f} on validation shapes from radius 5 "
              f"on, and at worst {own.max():.2f}", file=sys.stderr)
    return weights.reshape(UNITS, -1)


if __name__ == "__main__":
    taught, held_out = trials_of(TRAINING_SEED, 1), trials_of(VALIDATION_SEED, 4)
    print_header(best_network(Cases(taught), Cases(held_out)))
