"""Fits the constants of --smooth in src/library/estimate/smooth_curve.c and smoothing.c.

A case is a family at a radius with one kind of noise, and r is its RMS error over that of a plainly
smoothed contour at the width that suits the case best. The fit minimises the mean of
log(r) + r^2 / 8.
"""

import numpy as np
from scipy import optimize

import peers
from shape_families import FAMILIES, posed
from trials import edges_of, length_of, measure, noisy_mask, rms

SEED, COUNT, RADII = 5, 12, (12, 25, 60)
NOISES = ((0.12, 0), (0.2, 0), (0.35, 0), (0.55, 0), (0.2, 1), (0.35, 0.6), (0.35, 1), (0.35, 1.6))
NAMES = ("CORNER_GAIN", "USUAL_SIGMA", "GROWTH_WITH_NOISE", "GROWTH_WITH_SIZE")


def wiggle_density(mlp: np.ndarray) -> float:
    edges = edges_of(mlp)
    sense = np.sign((np.roll(edges, 1).conj() * edges).imag)
    wiggles = ((sense * np.roll(sense, -1) < 0) & (abs(edges) <= 5)).sum()
    return max(wiggles - 1, 0) / abs(edges).sum()


def smoothed_length(middles: np.ndarray, sigma: float, gain: float) -> float:
    sigma = min(sigma, len(middles) / 16)
    blur = np.exp(-(2 * np.pi * np.fft.fftfreq(len(middles)) * sigma)**2 / 2)
    blurred, loss, corners = np.fft.ifft(np.fft.fft(middles) * blur * (1 - blur)**np.c_[:3])
    normals = 1j * (np.roll(blurred, -1) - np.roll(blurred, 1))
    normals /= abs(normals)
    across = (corners * normals.conj()).real
    restored = normals * across * np.minimum(gain * abs(across) / sigma, 6)
    return length_of([blurred + loss + restored])


def main() -> None:
    rng = np.random.default_rng(SEED)
    jobs = [(posed(make(rng), radius, rng)[:1], noise) for make in FAMILIES.values()
            for radius in RADII for noise in NOISES for _ in range(COUNT)]
    masks = [noisy_mask(shape, jitter, grain, rng) for shape, (jitter, grain) in jobs]
    truths = np.array([length_of(shape) for shape, _ in jobs])
    rows = [found[0] for found in measure(masks)]
    middles = [peers.crack_middles(mask)[0] for mask in masks]
    densities = np.array([wiggle_density(row["rings"][0]) for row in rows])
    sizes = np.array([4 * np.pi * row["pixels"] / row["mlp_length"] for row in rows])
    others = np.array([peers.smoothed_contours(mask, (0.7, 1, 1.4, 2, 3, 5, 8)) for mask in masks])
    best = np.min([rms(lengths / truths - 1, COUNT) for lengths in others.T], axis=0)

    def loss(constants: np.ndarray) -> float:
        gain, usual, with_noise, with_size = constants
        sigmas = np.clip(usual * np.exp(with_noise * densities) * (sizes / 100)**with_size, 2.2, 11)
        lengths = [smoothed_length(ring, sigma, gain) if density > 0.003 else row["perimeter"]
                   for ring, sigma, density, row in zip(middles, sigmas, densities, rows)]
        ratios = rms(lengths / truths - 1, COUNT) / best
        return np.mean(np.log(ratios) + ratios**2 / 8)

    fit = optimize.minimize(loss, [100, 3.2, 2.8, 0.4], method="Nelder-Mead",
                            options={"maxfev": 120})
    for name, value in zip(NAMES, fit.x):
        print(f"static const double {name} = {value:.3g};")


if __name__ == "__main__":
    main()
