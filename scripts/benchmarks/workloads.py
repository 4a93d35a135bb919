"""The benchmark's inputs. Each is drawn once, into a folder named after it."""

from collections.abc import Callable, Iterator
from functools import cache, partial
from pathlib import Path

import numpy as np
import tifffile
from PIL import Image
from scipy import ndimage

from shape_families import blob, mask_of, stretched


@cache
def nuclei(seed: int) -> np.ndarray:
    """512 x 512 pixels with 125 labelled blobs of the size of nuclei, some of which overlap."""
    rng = np.random.default_rng(seed)
    labels = np.zeros((640, 640), np.uint16)
    for label in range(1, 126):
        outline = stretched(blob(rng, 6, 0.04)[::40], rng.uniform(1, 1.8))
        y, x = np.nonzero(mask_of([outline * rng.uniform(8, 15) * 1j**rng.uniform(0, 4)]))
        top, left = rng.integers(48, 560, 2)
        labels[y + top, x + left] = label
    return labels[64:576, 64:576]


@cache
def mosaic() -> np.ndarray:
    tiles = [nuclei(seed) for seed in range(256)]
    tiles = [np.where(tile, tile + 125 * i, 0) for i, tile in enumerate(tiles)]
    return np.block([tiles[row:row + 16] for row in range(0, 256, 16)]).astype(np.uint16)


def save(path: Path, mask: np.ndarray) -> None:
    Image.fromarray((mask > 0).astype(np.uint8) * 255).save(path)


def save_pattern(side: int, rule: Callable, folder: Path) -> None:
    y, x = np.ogrid[:side, :side]
    save(folder / "a.png", rule(x, y, side))


def spiral(x: np.ndarray, y: np.ndarray, side: int) -> np.ndarray:
    z = x - side / 2 + 1j * (y - side / 2)
    return ((abs(z) / 8 - np.angle(z) / (2 * np.pi)) % 1 < 0.5) & (abs(z) < side / 2 - 4)


def noise(x: np.ndarray, y: np.ndarray, side: int) -> np.ndarray:
    return np.random.default_rng(1).standard_normal((side, side), dtype=np.float32)


def save_tiles(side: int, tiles: Iterator[np.ndarray], folder: Path) -> None:
    tifffile.imwrite(folder / "a.tif", tiles, shape=(side, side), dtype=np.uint8, tile=(512, 512),
                     compression="zlib", bigtiff=True)


def slide(folder: Path) -> None:
    tiles = [(nuclei(seed) > 0).astype(np.uint8) for seed in range(61)]
    save_tiles(65536, (tiles[i % 61] for i in range(128 * 128)), folder)


def disc(radius: int, folder: Path) -> None:
    starts = range(0, 2 * radius + 8, 512)
    squares = [(np.arange(start, start + 512) - radius - 4)**2 for start in starts]
    save_tiles(2 * radius + 8, ((x < radius**2 - y[:, None]).astype(np.uint8)
                                for y in squares for x in squares), folder)


def save_files(count: int, draw: Callable, folder: Path) -> None:
    for i in range(count):
        save(folder / f"{i}.png", draw(i))


def save_rings(inner: np.ndarray, outer: np.ndarray, folder: Path) -> None:
    for name, ring in (("1.csv", inner), ("2.csv", outer)):
        np.savetxt(folder / name, np.c_[ring.real, ring.imag], delimiter=",", fmt="%.17g")


def wavy_band(vertices: int, folder: Path) -> None:
    t = np.linspace(0, 2 * np.pi, vertices // 2, endpoint=False)
    radius = 1000 + 30 * np.sin(vertices // 200 * t)
    save_rings(radius * np.exp(1j * t), (radius + 10) * np.exp(1j * t), folder)


def nested_spirals(vertices: int, folder: Path) -> None:
    """Twenty vertices a turn on each of the four sides."""
    t = np.arange(vertices // 4) * np.pi / 10

    def arm(width: float, turns: np.ndarray) -> np.ndarray:
        sides = [(turns / (2 * np.pi) + 2 + w) * np.exp(1j * turns) for w in (width, -width)]
        return np.r_[sides[0], sides[1][::-1]]
    save_rings(arm(0.1, t[1:-1]), arm(0.3, t), folder)


def stack(folder: Path) -> None:
    pages = np.array([nuclei(seed) > 0 for seed in range(1000)], np.uint8)
    tifffile.imwrite(folder / "a.tif", pages, compression="zlib")


def save_labels(labels: np.ndarray, folder: Path) -> None:
    tifffile.imwrite(folder / "a.tif", labels, tile=(512, 512), compression="zlib")


def label_noise(side: int, folder: Path) -> None:
    save_labels(np.random.default_rng(1).integers(0, 4, (side, side), np.uint8), folder)


def porous_volume(side: int) -> np.ndarray:
    """A third of the volume is solid, in struts about 8 voxels thick."""
    field = np.random.default_rng(1).standard_normal((side,) * 3, dtype=np.float32)
    return (ndimage.gaussian_filter(field, 3) > 0.0125).astype(np.uint8)


def tiny(seed: int) -> np.ndarray:
    return np.random.default_rng(seed).random((8, 8)) < 0.3


MAKERS: dict[str, Callable[[Path], None]] = {
    "cells": lambda folder: save(folder / "a.png", mosaic()),
    "porous": partial(save_pattern, 8192, lambda *a: ndimage.gaussian_filter(noise(*a), 5) + 0.01),
    "labels": lambda folder: save_labels(mosaic(), folder),
    "batch": partial(save_files, 1000, nuclei),
    "stack": stack,
    "slide": slide,
}
# Each of these comes in a small and a large size.
SERIES: dict[str, tuple[Callable, int, int]] = {
    "spiral": (lambda n, f: save_pattern(n, spiral, f), 1024, 3238),
    "checkerboard": (lambda n, f: save_pattern(n, lambda x, y, _: (x + y) % 2, f), 1024, 3238),
    "noise": (lambda n, f: save_pattern(n, noise, f), 1024, 3238),
    "label noise": (label_noise, 1024, 3238),
    "nuclei": (lambda n, f: save_labels(mosaic()[:n, :n], f), 2590, 8192),
    "comb": (lambda n, f: save_pattern(n, lambda x, y, _: (x % 2) | (y == 0), f), 2048, 6476),
    "disc": (disc, 9500, 30000),
    "porous volume": (lambda n, f: tifffile.imwrite(f / "a.tif", porous_volume(n),
                                                    compression="zlib"), 200, 431),
    "tiny files": (lambda n, f: save_files(n, tiny, f), 1000, 10000),
    "wavy band": (wavy_band, 100000, 1000000),
    "nested spirals": (nested_spirals, 10000, 100000),
}
for series, (make, *sizes) in SERIES.items():
    MAKERS.update({f"{series} {size}": partial(make, size) for size in sizes})


def files_of(name: str, home: Path) -> list[Path]:
    folder = home / name.replace(" ", "-")
    if not folder.exists():
        draft = folder.with_suffix(".draft")
        draft.mkdir(parents=True, exist_ok=True)
        MAKERS[name](draft)
        draft.rename(folder)
    return sorted(folder.iterdir())
