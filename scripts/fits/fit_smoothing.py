"""Fits the network in src/library/estimate/scale_network.h, and prints that file.

The program measures each mask with a range of scales. For each case, r is the RMS error of the
chosen scales over a reference: the error of the best single scale, or for a clean case the error
without smoothing. The fit minimises a weighted mean of log(r) + r^2 / 8. A penalty on the change
that one flipped pixel makes, through the scale, keeps the choice gradual. Of several starts, the
one that does best on separate validation masks is kept.
"""

import multiprocessing
import sys
from typing import Any, NamedTuple

import jax
import jax.numpy as jnp
import numpy as np
import optax

from noise_model import MAX_SCALE, Network, scales_of, evidence_of
from smoothing_cases import flipped, samples
from trials import folder_of, measure, output_of

TRAINING_SEEDS, VALIDATION_SEED, STARTS, STEPS, UNITS = (1, 2, 3), 4, 6, 1000, 12
SCALES = np.array([0, 1.7, 2.25, 3, 4, 5.5, 8, MAX_SCALE])
WEIGHTS = {"imaged": 1, "defocused": 0.1, "jitter": 0.8, "smooth": 2, "rough": 1.8, "map": 0.08,
           "serrated": 0.8, "frayed": 0}
CLEAN_KINDS = ["smooth", "rough", "serrated"]
JUMP_COST, FREE_JUMP = 0.2, 3.5  # the latter in pixels
FLIPPED_MASKS, FLIPS, LARGEST_FLIPPED_MASK = 4000, 12, 160**2
FILTER_COST = 0.1  # against filtering where that gains little, since it takes time
WEIGHT_DECAY, LEAST_ERROR, MAP_TOLERANCE, OUTLIER_RATIO = 2e-4, 0.001, 0.06, 1.5


def evidence_in(masks: list[np.ndarray]) -> np.ndarray:
    rows = measure(masks, "--smooth", "0", "--columns", "file")
    return np.array([evidence_of(row["rings"][0], mask) for (row,), mask in zip(rows, masks)])


class Measured(NamedTuple):
    """The samples of one seed. Each array has a row for each sample, or for each flipped copy."""
    cases: list[tuple]
    truths: np.ndarray
    lengths: np.ndarray  # at each of SCALES
    evidence: np.ndarray
    flipped_evidence: np.ndarray
    originals: np.ndarray  # the sample that each copy was made from


def measure_samples(seed: int) -> Measured:
    cases, masks, truths = map(list, zip(*samples(seed)))
    with folder_of(masks) as folder:
        lengths = np.array([output_of(folder, "--columns=perimeter", f"--smooth={scale}")
                            .split()[1:] for scale in SCALES], float).T
    # The more that smoothing can change a mask's length, the likelier it is to be flipped.
    odds = np.ptp(lengths[:, :5], axis=1) * [mask.size < LARGEST_FLIPPED_MASK for mask in masks]
    rng = np.random.default_rng(seed)
    chosen = rng.choice(len(masks), FLIPPED_MASKS, replace=False, p=odds / odds.sum())
    originals, copies = zip(*((i, copy) for i in chosen for copy in flipped(masks[i], FLIPS, rng)))
    return Measured(cases, np.array(truths), lengths, evidence_in(masks), evidence_in([*copies]),
                    np.array(originals))


def interpolated(table: np.ndarray, scales: Any) -> Any:
    """The table has a row for each of SCALES, and a column for each of `scales`."""
    passed = jnp.clip((scales - SCALES[:-1, None]) / np.diff(SCALES)[:, None], 0, 1)
    return table[0] + (passed * np.diff(table, axis=0)).sum(0)


class Cases:
    def __init__(self, parts: list[Measured]) -> None:
        cases = [case for part in parts for case in part.cases]
        truths = np.concatenate([part.truths for part in parts])
        lengths = np.concatenate([part.lengths for part in parts]).T
        self.evidence = np.concatenate([part.evidence for part in parts])
        self.flipped_evidence = np.concatenate([part.flipped_evidence for part in parts])
        starts = np.cumsum([0, *(len(part.cases) for part in parts)])
        self.originals = np.concatenate([part.originals + n for part, n in zip(parts, starts)])
        self.original_lengths = lengths[:, self.originals]
        self.errors = lengths / np.where(np.isnan(truths), lengths[0], truths) - 1
        self.names = list(dict.fromkeys(cases))
        self.places = np.array([self.names.index(case) for case in cases])
        self.kinds = np.array([name[0] for name in self.names])
        fixed = np.sqrt([self.mean_squares(errors) for errors in self.errors])
        self.reference = np.select([self.kinds == "map", np.isin(self.kinds, CLEAN_KINDS)],
                                   [MAP_TOLERANCE, fixed[0]], fixed.min(0).clip(LEAST_ERROR))

    def mean_squares(self, errors: Any) -> Any:
        sums = jax.ops.segment_sum(errors**2, self.places, len(self.names))
        return sums / np.bincount(self.places)

    def ratios(self, scales: Any) -> Any:
        errors = interpolated(self.errors, scales)
        # A map has no true length, and only a large change counts against it.
        floor = np.where(self.kinds == "map", MAP_TOLERANCE**2 / 2, 1e-12)
        return jnp.sqrt(self.mean_squares(errors) + floor) / self.reference

    def jumps(self, network: Network, scales: Any, softness: Any = 1e-6) -> Any:
        after = scales_of(network, self.flipped_evidence, jnp, softness)
        return abs(interpolated(self.original_lengths, after) -
                   interpolated(self.original_lengths, scales[self.originals]))

    def loss(self, network: Network, softness: Any = 1e-6) -> Any:
        scales = scales_of(network, self.evidence, jnp, softness)
        ratios = self.ratios(scales)
        weights = np.array([WEIGHTS[kind] / (self.kinds == kind).sum() for kind in self.kinds])
        # Past a certain ratio the penalty goes on straight, so that no outlier rules the fit.
        penalties = (ratios**2 - jnp.maximum(ratios - OUTLIER_RATIO, 0)**2) / 8
        filtered_share = jnp.mean(scales / (scales + 0.2))
        excess = jnp.maximum(self.jumps(network, scales, softness) - FREE_JUMP, 0)
        return (weights @ (jnp.log(ratios) + penalties) + FILTER_COST * filtered_share +
                JUMP_COST * jnp.sqrt(jnp.mean(excess**4) + 1e-9))


def fit_network(cases: Cases, rng: np.random.Generator) -> Network:
    """The optimiser sees the inputs standardized. Weight decay keeps the response gradual."""
    inputs = cases.evidence[:, 2:]
    standardize = np.diag(np.r_[1, 1 / inputs.std(0)])
    standardize[1:, 0] = -inputs.mean(0) / inputs.std(0)
    optimiser = optax.chain(optax.clip_by_global_norm(1),
                            optax.adam(optax.cosine_decay_schedule(0.03, STEPS)))

    def loss(n: Network, softness: Any) -> Any:
        return (cases.loss(n._replace(weights=n.weights @ standardize), softness) +
                WEIGHT_DECAY * ((n.weights**2).sum() + (n.outputs**2).sum()))

    def step(carried: tuple, softness: Any) -> tuple:
        updates, state = optimiser.update(jax.grad(loss)(carried[0], softness), carried[1])
        return (optax.apply_updates(carried[0], updates), state), None

    start = Network(jnp.array(rng.normal(0, 0.3, (UNITS, len(standardize)))),
                    jnp.array(rng.normal(0, 0.1, UNITS)), jnp.float32(0.7))
    (found, _), _ = jax.lax.scan(step, (start, optimiser.init(start)),
                                 jnp.geomspace(1, 0.01, STEPS))
    return found._replace(weights=np.array(found.weights) @ standardize)


def print_header(network: Network) -> None:
    def listed(row: Any) -> str:
        return "{" + ", ".join(f"{value:8.4f}" for value in row) + "}"
    print("/* The weights that smoothing.c uses, as `scripts/fit-constants smoothing` prints them. "
          f"*/\n#pragma once\n\nenum {{ SCALE_INPUTS = {network.weights.shape[1]}, "
          f"SCALE_UNITS = {UNITS} }};\n\n// clang-format off\n"
          "static const double SCALE_WEIGHTS[SCALE_UNITS][SCALE_INPUTS] = {")
    for row in network.weights:
        print(f"    {listed(row)},")
    print("};\nstatic const double SCALE_OUTPUTS[SCALE_UNITS] =\n"
          f"    {listed(network.outputs)};\n"
          f"static const double SCALE_BIAS = {network.bias:.4f};\n// clang-format on")


def report(network: Network, cases: Cases) -> None:
    scales = scales_of(network, cases.evidence)
    ratios = np.array(cases.ratios(scales))
    print(f"one pixel: the scale moves a perimeter by {cases.jumps(network, scales).max():.1f} "
          "pixels at most", file=sys.stderr)
    for kind in filter(WEIGHTS.get, WEIGHTS):
        own = ratios[cases.kinds == kind]
        print(f"{kind}: r is {np.exp(np.log(own).mean()):.2f} on validation masks, and at worst "
              f"{own.max():.1f}", file=sys.stderr)


if __name__ == "__main__":
    with multiprocessing.Pool() as pool:
        *taught, held_out = pool.map(measure_samples, [*TRAINING_SEEDS, VALIDATION_SEED], 1)
    training, validation = Cases(taught), Cases([held_out])
    fitted = min((fit_network(training, np.random.default_rng(start)) for start in range(STARTS)),
                 key=validation.loss)
    report(fitted, validation)
    print_header(fitted)
