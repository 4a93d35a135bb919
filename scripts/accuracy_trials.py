"""Measures samples with the program and with the estimators that other tools use."""

import json
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from PIL import Image
from skimage import measure

from shape_families import samples

PROGRAM = Path(__file__).resolve().parent.parent / "build/mlp-length"


@dataclass
class Trial:
    family: str
    radius: int
    length: float
    estimates: dict[str, float]
    rings: list[np.ndarray] = field(default_factory=list)  # the MLP's, as complex pixel indices


def corner_count(mask: np.ndarray) -> float:
    """Vossepoel and Smeulders' weights on the 8-chain, plus pi for each outline, as in DIPlib."""
    total = 0.0
    for cracks in measure.find_contours(mask, 0.5, fully_connected="high"):
        low, high = np.floor(cracks[:-1]).astype(int), np.ceil(cracks[:-1]).astype(int)
        pixels = np.where(mask[low[:, 0], low[:, 1]][:, None], low, high) @ [1, 1j]
        steps = np.roll(pixels, -1) - pixels
        steps = steps[steps != 0]
        total += np.where(abs(steps) > 1, 1.406, 0.980).sum()
        total -= 0.091 * (steps != np.roll(steps, 1)).sum()
        total += np.pi * np.sign((pixels.conj() * np.roll(pixels, 1)).imag.sum() + 0.5)
    return total


def run_trials(seed: int, count: int) -> list[Trial]:
    trials = []
    with tempfile.TemporaryDirectory() as folder:
        for i, sample in enumerate(samples(seed, count)):
            Image.fromarray(sample.mask).save(f"{folder}/{i}.png", compress_level=1)
            trials.append(Trial(sample.family, sample.radius, sample.length, {
                "perimeter": 0.0, "mlp_length": 0.0,
                "scikit-image": measure.perimeter(sample.mask),
                "Crofton": measure.perimeter_crofton(sample.mask),
                "corner count": corner_count(sample.mask)}))
        report = subprocess.check_output([PROGRAM, folder, "--format", "geojson"])
    for feature in json.loads(report)["features"]:
        trial = trials[int(Path(feature["properties"]["file"]).stem)]
        for column in ("perimeter", "mlp_length"):
            trial.estimates[column] += feature["properties"][column]
        for ring in feature["geometry"]["coordinates"]:
            trial.rings.append((np.array(ring) - 0.5) @ [1, 1j])
    return trials


def rms_errors(trials: list[Trial], estimator: str, count: int) -> np.ndarray:
    """The relative RMS error of each case: a family at a radius."""
    errors = np.array([t.estimates[estimator] / t.length - 1 for t in trials])
    return np.sqrt(np.mean(errors.reshape(-1, count)**2, axis=1))


def best_peer_errors(trials: list[Trial], count: int) -> np.ndarray:
    peers = ("scikit-image", "Crofton", "corner count")
    return np.min([rms_errors(trials, peer, count) for peer in peers], axis=0)
