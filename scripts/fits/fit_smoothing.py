"""Fits the constants of --smooth auto in src/library/estimate/noise.c.

The program measures each mask with a range of amounts. A case is a kind of shape at a radius, clean
or with one kind of noise, and r is its RMS error over that of the amount that suits it best, or for
a clean one, over that without smoothing. The fit minimises the mean of log(r) + r^2 / 16.
"""

from collections.abc import Iterator

import numpy as np
from scipy import optimize, special

from shape_families import FAMILIES, ROUGH_FAMILIES, Random, mask_of, posed
from textures import texture_of
from trials import length_of, measure, noisy_mask

SEED, HARM_WEIGHT = 5, 1.7
NOISES = ((0.12, 0), (0.2, 0), (0.35, 0), (0.55, 0), (0.8, 0), (0.2, 1), (0.35, 0.6), (0.35, 1),
          (0.35, 1.6), (0.7, 0.7))
SIGMAS = np.array([2.2, 2.8, 3.6, 4.6, 6, 8, 11, 14])


def masks_of_cases(rng: Random) -> Iterator[tuple[tuple, np.ndarray, float]]:
    for name, make in (FAMILIES | ROUGH_FAMILIES).items():
        for radius in 5, 10, 20, 40, 80:
            for _ in range(60 if name in ROUGH_FAMILIES else 10):
                shape = posed(make(rng), radius, rng)
                yield ("clean", name if name in ROUGH_FAMILIES else "", radius), mask_of(
                    shape), length_of(shape)
    for place, make in enumerate([*FAMILIES.values(), ROUGH_FAMILIES["pebble"]]):
        for radius in 10, 20, 50:
            for jitter, grain in 8 * NOISES:
                shape = posed(make(rng), radius, rng)[:1]
                yield (("noisy", place // 8, radius, jitter, grain),
                       noisy_mask(shape, jitter, grain, rng), length_of(shape))


def odds_terms(textures: np.ndarray) -> np.ndarray:
    unit, diagonal, brief, longer, sharpness, length = textures.T
    length = length + 5
    return np.array([np.ones(len(length)), np.log((unit + 0.3) / length),
                     np.log((diagonal + 0.3) / length), np.log((brief + 0.5) / length),
                     np.log((longer + 1) / length),
                     np.log((sharpness + 0.2) / (textures[:, :4].sum(1) + 1)), np.log(length),
                     20 * unit / length]).T


def sigma_terms(textures: np.ndarray, pixels: np.ndarray) -> np.ndarray:
    unit, diagonal, brief, _, _, length = textures.T
    length = np.maximum(length, 1)
    return np.array([np.ones(len(length)), (unit + diagonal) / length, brief / length,
                     odds_terms(textures)[:, 5], np.log(4 * np.pi * pixels / length / 100)]).T


class Fit:
    def __init__(self, rng: Random) -> None:
        cases, masks, truths = zip(*masks_of_cases(rng))
        names = list(dict.fromkeys(cases))
        self.cases, self.truths = np.array([names.index(c) for c in cases]), np.array(truths)
        self.is_noisy = np.array([name[0] == "noisy" for name in names])
        found = measure(masks)
        self.textures = np.array([sum(texture_of(ring) for row in rows for ring in row["rings"])
                                  for rows in found])
        self.odds = odds_terms(self.textures)
        self.sigmas = sigma_terms(
            self.textures, np.array([sum(row["pixels"] for row in rows) for rows in found]))
        self.plain, *smoothed = (
            np.array([sum(row["perimeter"] for row in rows)
                      for rows in measure(masks, "--smooth", f"{sigma / 2}")])
            for sigma in (0, *SIGMAS))
        self.smoothed = np.array(smoothed)
        errors = [self.rms((lengths / self.truths - 1)**2) for lengths in (self.plain, *smoothed)]
        self.to_beat = np.where(self.is_noisy, np.min(errors, 0), errors[0])

    def rms(self, squares: np.ndarray) -> np.ndarray:
        return np.sqrt(np.bincount(self.cases, squares) / np.bincount(self.cases))

    def filtered(self, constants: np.ndarray) -> np.ndarray:
        place = np.interp(np.exp(self.sigmas @ constants), SIGMAS, range(len(SIGMAS)))
        shares = np.maximum(1 - abs(place - np.arange(len(SIGMAS))[:, None]), 0)
        return (shares * self.smoothed).sum(0)

    def loss(self, constants: np.ndarray) -> float:
        chance = special.expit(self.odds @ constants[5:]) * self.textures[:, :3].any(1)
        ratios = self.rms(chance * (self.filtered(constants[:5]) / self.truths - 1)**2 +
                          (1 - chance) * (self.plain / self.truths - 1)**2) / self.to_beat
        costs = np.log(ratios) + ratios**2 / 16
        return float(costs[self.is_noisy].mean() + HARM_WEIGHT * costs[~self.is_noisy].mean() +
                     1e-4 * constants[6:] @ constants[6:])

    def run(self) -> dict[str, np.ndarray]:
        start = [1, 7, 2.4, 0, 0.4, 5, 2, 2, 0, -2, -3, 2, 1]
        sigma, odds = np.split(optimize.minimize(self.loss, start, method="L-BFGS-B").x, [5])
        used = self.odds @ odds > 0
        terms = self.textures[:, [0, 1, 2, 4]] / self.plain[:, None]
        excess = np.linalg.lstsq(terms[used], (1 - self.filtered(sigma) / self.plain)[used])[0]
        return {"ODDS": odds, "SIGMA": sigma, "EXCESS": excess}


if __name__ == "__main__":
    for table, values in Fit(np.random.default_rng(SEED)).run().items():
        print(f"static const double {table}[] = {{{', '.join(f'{v:.2f}' for v in values)}}};")
