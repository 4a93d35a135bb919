"""Runs the built program on masks, and holds the true geometry to compare with."""

import json
import subprocess
import tempfile
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import numpy as np
from PIL import Image
from scipy import ndimage
from scipy.spatial import ConvexHull

from shape_families import Random, Shape, mask_of

PROGRAM = Path(__file__).resolve().parents[2] / "build/mlp-length"
Row = dict[str, Any]


@contextmanager
def folder_of(masks: list[np.ndarray]) -> Iterator[str]:
    with tempfile.TemporaryDirectory() as folder:
        for number, mask in enumerate(masks):
            Image.fromarray(mask).save(f"{folder}/{number}.png", compress_level=1)
        yield folder


def output_of(folder: str, *flags: str) -> bytes:
    return subprocess.run([str(PROGRAM), folder, "--labels", *flags], capture_output=True,
                          check=True).stdout


def measure(masks: Iterable[np.ndarray], *flags: str) -> list[list[Row]]:
    """Returns each mask's objects, with their MLPs as `rings` of complex pixel indices."""
    masks = list(masks)
    found: list[list[Row]] = [[] for _ in masks]
    with folder_of(masks) as folder:
        report = output_of(folder, "--format", "geojson", *flags)
    for feature in json.loads(report)["features"]:
        row = feature["properties"]
        row["rings"] = [(np.array(r) - 0.5) @ [1, 1j] for r in feature["geometry"]["coordinates"]]
        found[int(Path(row["file"]).stem)].append(row)
    return found


def edges_of(ring: np.ndarray) -> np.ndarray:
    edges = np.roll(ring, -1) - ring
    return edges[edges != 0]


def length_of(shape: Shape) -> float:
    return float(sum(abs(edges_of(ring)).sum() for ring in shape))


def area_of(ring: np.ndarray) -> float:
    return float((ring.conj() * np.roll(ring, -1)).imag.sum() / 2)


def hull_of(points: np.ndarray) -> np.ndarray:
    return points[ConvexHull(np.c_[points.real, points.imag], qhull_options="QJ").vertices]


def widths_of(points: np.ndarray) -> tuple[float, float]:
    """The largest and the least."""
    hull = hull_of(points)
    along = (np.roll(hull, -1) - hull) / abs(np.roll(hull, -1) - hull)
    heights = ((hull - hull[:, None]) * along.conj()[:, None]).imag
    return float(abs(hull - hull[:, None]).max()), float(heights.max(1).min())


def solid(mask: np.ndarray) -> np.ndarray:
    """The largest object, without its holes."""
    parts = ndimage.label(mask, np.ones((3, 3)))[0]
    return ndimage.binary_fill_holes(parts == 1 + np.bincount(parts.ravel())[1:].argmax())


def noisy_mask(shape: Shape, jitter: float, grain: float, rng: Random) -> np.ndarray:
    """Thresholds a blurred, noisy picture of the shape halfway. Its edge moves by `jitter`
    pixels RMS, in patches about `grain` pixels wide."""
    blur = rng.uniform(0.8, 1.2)
    fine = np.pad(mask_of([2 * ring for ring in shape]), 8).astype(np.float32)
    picture = ndimage.gaussian_filter(fine, 2 * blur)[::2, ::2]
    noise = ndimage.gaussian_filter(rng.normal(size=picture.shape), grain)
    return np.pad(solid(picture + noise / noise.std() * jitter * 0.39 / blur > 0.5), 1)


def rms(errors: np.ndarray, count: int) -> np.ndarray:
    """Reduces each group of `count` errors to one number."""
    return np.sqrt(np.mean(np.reshape(errors, (-1, count))**2, axis=1))
