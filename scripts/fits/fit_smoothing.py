"""Fits the network in src/library/estimate/scale_network.h, and prints that file.

The program measures each mask with a range of scales. For each case, r is the RMS error of the
chosen scales over a reference: the error of the best single scale, or for a clean case the error
without smoothing. The fit minimises a weighted mean of log(r) + r^2 / 8. It reports r on separate
validation masks.
"""

import multiprocessing
import sys
from typing import Any

import jax
import jax.numpy as jnp
import numpy as np
import optax

from noise_model import MAX_SCALE, Network, scales_of, evidence_of
from smoothing_cases import Sample, samples
from trials import folder_of, measure, output_of

TRAINING_SEEDS, VALIDATION_SEED, STEPS, UNITS = (1, 2, 3), 4, 1500, 12
SCALES = np.array([0, 1.7, 2.25, 3, 4, 5.5, 8, MAX_SCALE])
WEIGHTS = {"imaged": 1, "defocused": 0.1, "jitter": 0.6, "smooth": 2, "rough": 1.1, "map": 0.08}
FILTER_COST = 0.1  # against filtering where that gains little, since it takes time
WEIGHT_DECAY, LEAST_ERROR, MAP_TOLERANCE = 2e-4, 0.001, 0.06


class Cases:
    def __init__(self, found: list[Sample]) -> None:
        masks = [sample.mask for sample in found]
        self.evidence = np.array([evidence_of(row["rings"][0], row["pixels"])
                                  for row, in measure(masks, "--smooth", "0")])
        with folder_of(masks) as folder:
            lengths = np.array([output_of(folder, "--columns=perimeter", f"--smooth={scale}")
                                .split()[1:] for scale in SCALES], float)
        truths = np.array([sample.length for sample in found])
        self.errors = lengths / np.where(np.isnan(truths), lengths[0], truths) - 1
        self.names = list(dict.fromkeys(sample.case for sample in found))
        self.places = np.array([self.names.index(sample.case) for sample in found])
        self.kinds = np.array([name[0] for name in self.names])
        fixed = np.sqrt([self.mean_squares(errors) for errors in self.errors])
        self.reference = np.select([self.kinds == "map", np.isin(self.kinds, ["smooth", "rough"])],
                                   [MAP_TOLERANCE, fixed[0]], fixed.min(0).clip(LEAST_ERROR))

    def mean_squares(self, errors: Any) -> Any:
        sums = jax.ops.segment_sum(errors**2, self.places, len(self.names))
        return sums / np.bincount(self.places)

    def ratios(self, scales: Any) -> Any:
        passed = jnp.clip((scales - SCALES[:-1, None]) / np.diff(SCALES)[:, None], 0, 1)
        errors = self.errors[0] + (passed * np.diff(self.errors, axis=0)).sum(0)
        # A map has no true length, and only a large change counts against it.
        floor = np.where(self.kinds == "map", MAP_TOLERANCE**2 / 2, 1e-12)
        return jnp.sqrt(self.mean_squares(errors) + floor) / self.reference

    def loss(self, network: Network, softness: Any = 1e-6) -> Any:
        scales = scales_of(network, self.evidence, jnp, softness)
        ratios = self.ratios(scales)
        weights = np.array([WEIGHTS[kind] / (self.kinds == kind).sum() for kind in self.kinds])
        # Past a ratio of 4 the penalty goes on straight, so that no outlier rules the fit.
        penalties = (ratios**2 - jnp.maximum(ratios - 4, 0)**2) / 8
        filtered_share = jnp.mean(scales / (scales + 0.2))
        return weights @ (jnp.log(ratios) + penalties) + FILTER_COST * filtered_share


def fit_network(cases: Cases, rng: np.random.Generator) -> Network:
    """The optimiser sees the inputs standardized. Weight decay keeps the response gradual."""
    inputs = cases.evidence[:, 2:]
    standardize = np.diag(np.r_[1, 1 / inputs.std(0)])
    standardize[1:, 0] = -inputs.mean(0) / inputs.std(0)
    optimiser = optax.adam(optax.cosine_decay_schedule(0.03, STEPS))

    def loss(n: Network, softness: Any) -> Any:
        return (cases.loss(n._replace(weights=n.weights @ standardize), softness) +
                WEIGHT_DECAY * ((n.weights**2).sum() + (n.outputs**2).sum()))

    def step(carried: tuple, softness: Any) -> tuple:
        updates, state = optimiser.update(jax.grad(loss)(carried[0], softness), carried[1])
        return (optax.apply_updates(carried[0], updates), state), None

    start = Network(jnp.array(rng.normal(0, 0.3, (UNITS, len(standardize)))),
                    jnp.array(rng.normal(0, 0.1, UNITS)), jnp.float32(0.7))
    (found, _), _ = jax.lax.scan(step, (start, optimiser.init(start)),
                                 jnp.geomspace(0.2, 0.01, STEPS))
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


def report(network: Network, validation: Cases) -> None:
    ratios = np.array(validation.ratios(scales_of(network, validation.evidence)))
    for kind in WEIGHTS:
        own = ratios[validation.kinds == kind]
        print(f"{kind}: r is {np.exp(np.log(own).mean()):.2f} on validation masks, and at worst "
              f"{own.max():.1f}", file=sys.stderr)


if __name__ == "__main__":
    with multiprocessing.Pool() as pool:
        *taught, held_out = pool.map(samples, [*TRAINING_SEEDS, VALIDATION_SEED])
    fitted = fit_network(Cases(sum(taught, [])), np.random.default_rng(0))
    report(fitted, Cases(held_out))
    print_header(fitted)
