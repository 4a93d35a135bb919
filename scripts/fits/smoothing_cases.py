"""The masks that automatic smoothing is fitted to: imaged, noisy and clean ones of known length."""

from collections.abc import Iterator
from itertools import product
from typing import NamedTuple

import numpy as np
from scipy import ndimage
from skimage import measure

import imaging
from shape_families import (FAMILIES, ROUGH_FAMILIES, SERRATED_FAMILIES, Random, Shape, mask_of,
                            posed)
from trials import area_of, length_of, noisy_mask, solid

ALL_FAMILIES = FAMILIES | ROUGH_FAMILIES
GROUPS = {
    "oval": ["disc", "oval", "long ellipse", "bean", "smooth blob", "soft blob", "superellipse"],
    "round": ["disc", "oval", "long ellipse", "rod", "bean", "smooth blob", "soft blob",
              "rough blob", "lobes", "flower", "superellipse", "rounded box", "two discs",
              *4 * ["pebble"]],
    "angular": ["rectangle", "rectangle", "square", "pentagon", "hexagon", "grain", "triangle",
                "cross", "star", *3 * ["annexe", "floor plan"]],
    "rough": ["amoeba", "shore", "shard", "leaf", "burr", "fjords"],
    "spiky": ["thorns", "tendrils", "fjords"],
}
COMPACT = "round", "angular"
NOISE_RANGES = (0.015, 0.04), (0.04, 0.11), (0.11, 0.25)
JITTERS = ((0.12, 0), (0.2, 0), (0.35, 0), (0.5, 0), (0.2, 0.7), (0.35, 0.6), (0.7, 0.7),
           (0.25, 1.1), (0.4, 1.3))


class Sample(NamedTuple):
    """One object without holes. Errors are pooled by case, whose first item is its kind."""
    case: tuple
    mask: np.ndarray
    length: float  # NaN if the mask as drawn is the truth


def shape_of(group: str, radius: float, rng: Random) -> Shape:
    return posed(ALL_FAMILIES[rng.choice(GROUPS[group])](rng), radius, rng)


def log_uniform(low: float, high: float, rng: Random) -> float:
    return low * (high / low)**rng.random()


def segmented(case: tuple, photo: imaging.Photo, name: str, rng: Random) -> Iterator[Sample]:
    """Yields nothing if the segmenter has plainly failed."""
    outline = max(photo.outlines, key=len)
    mask = imaging.SEGMENTERS[name](photo._replace(outlines=[outline]), rng)
    # The program measures such a mask on the grid that it was enlarged from.
    step = 2 if name == "network, nearest" else 1
    mask = mask[::step, ::step]
    if mask.sum() >= 8 and abs(step**2 * solid(mask).sum() / abs(area_of(outline)) - 1) < 0.3:
        yield Sample(case, solid(mask), length_of([outline]) / step)


def imaged(count: int, rng: Random) -> Iterator[Sample]:
    for group, noises, _ in product([*COMPACT, "rough", "spiky"], NOISE_RANGES, range(count)):
        photo = imaging.photograph(shape_of(group, log_uniform(7, 55, rng), rng),
                                   log_uniform(0.55, 2.4, rng), rng.uniform(*noises), rng)
        for name in imaging.SEGMENTERS:
            if photo.outlines and (name != "polygon" or group in COMPACT):
                yield from segmented(("imaged", name, group, noises), photo, name, rng)


def defocused(count: int, rng: Random) -> Iterator[Sample]:
    """Edges several pixels wide, which a raw threshold frays the most."""
    for radius, blur, _ in product((25, 50, 100), (2.5, 4), range(count)):
        photo = imaging.photograph(shape_of("round", radius, rng), blur * rng.uniform(0.8, 1.2),
                                   rng.uniform(0.08, 0.22), rng)
        yield from segmented(("defocused", radius, blur), photo, "threshold", rng)


def frayed(count: int, rng: Random) -> Iterator[Sample]:
    """Objects with a strong texture and a fading edge, which a threshold tears. They have no true
    length, and serve only to keep the choice of scale gradual."""
    for _ in range(count):
        shape = shape_of(rng.choice([*GROUPS]), rng.uniform(12, 50), rng)
        light = ndimage.gaussian_filter(1.0 * np.pad(mask_of(shape), 8), rng.uniform(1, 6))
        texture = imaging.patches(light.shape, rng.uniform(0.3, 1.3), rng)
        mask = light * (1 + rng.uniform(0.2, 0.7) * texture) > rng.uniform(0.3, 0.8)
        if mask.sum() >= 30:
            yield Sample(("frayed",), solid(mask), np.nan)


def blocky(count: int, rng: Random) -> Iterator[Sample]:
    """Enlarged masks that were then changed too much to show their grid. They serve as the frayed
    ones do."""
    for _ in range(count):
        factor = int(rng.integers(2, 6))
        shape = shape_of(rng.choice(COMPACT), rng.uniform(15, 45) / factor, rng)
        cell = np.ones((factor, factor), bool)
        one, other = (np.kron(noisy_mask(shape, rng.uniform(0, 0.5), 0, rng), cell)
                      for _ in range(2))
        grain = imaging.patches(one.shape, rng.uniform(0.3, 1.2), rng)
        yield Sample(("frayed",), solid(np.where(grain > rng.uniform(0, 0.8), other, one)), np.nan)


def jittered(count: int, rng: Random) -> Iterator[Sample]:
    for group, radius, noise, _ in product(["oval", *COMPACT], (10, 20, 50), JITTERS, range(count)):
        shape = shape_of(group, radius, rng)
        mask = noisy_mask(shape, *noise, rng)
        # With more noise than this, nothing tells a small object from a clean, spiky one.
        if noise[0] < 0.06 * radius:
            yield Sample(("jitter", group, radius, noise), mask, length_of(shape))


def clean(count: int, rng: Random) -> Iterator[Sample]:
    for name, radius, _ in product(ALL_FAMILIES, (5, 10, 20, 40, 80), range(count)):
        shape = posed(ALL_FAMILIES[name](rng), radius, rng)[:1]
        yield Sample(("smooth" if name in FAMILIES else "rough", name, radius),
                     solid(mask_of(shape)), length_of(shape))


def serrated(count: int, rng: Random) -> Iterator[Sample]:
    """Real detail of a pixel or two, which a camera has averaged over each pixel."""
    for name, radius, _ in product(SERRATED_FAMILIES, (8, 16, 32, 64), range(count)):
        shape = posed(SERRATED_FAMILIES[name](rng), radius, rng)
        yield Sample(("serrated", name, radius), solid(imaging.mostly_covered(shape)),
                     length_of(shape))


def large_and_clean(count: int, rng: Random) -> Iterator[Sample]:
    """The grid alone gives a large outline many shallow inflections."""
    for group, radius, _ in product(COMPACT, (160, 400), range(count)):
        shape = shape_of(group, radius, rng)
        yield Sample(("smooth", group, radius), solid(mask_of(shape)), length_of(shape))


def map_patches(count: int, rng: Random) -> Iterator[Sample]:
    """Thin, branching patches, as in a map of land cover."""
    for _ in range(count):
        field = sum(imaging.patches((160, 160), width, rng) * width**rng.uniform(0, 0.5)
                    for width in (0.6, 1.5, 4))
        covered = field > np.quantile(field, rng.uniform(0.55, 0.8))
        parts = ndimage.label(covered, np.ones((3, 3)))[0]
        for number, box in enumerate(ndimage.find_objects(parts), 1):
            mask = parts[box] == number
            if mask.sum() >= 12:
                yield Sample(("map", int(np.log(mask.sum() / 12) / np.log(5))), solid(mask), np.nan)


def pores(count: int, rng: Random) -> Iterator[Sample]:
    """Long, winding outlines, as in a porous material: clean, and with noise."""
    for width, jitter, _ in product((3, 6, 12), (0, 0.35), range(count)):
        field = np.pad(imaging.patches((int(25 * width),) * 2, width, rng), 4 * width,
                       "linear_ramp", end_values=-3)
        field = ndimage.gaussian_filter(field, 1) - rng.uniform(-0.1, 0.3)
        outline = max(measure.find_contours(field, 0), key=len)[:-1] @ [1j, 1]
        shape = [outline - outline.mean()]
        yield Sample(("jitter" if jitter else "smooth", "pores", width),
                     noisy_mask(shape, jitter, 0, rng) if jitter else solid(mask_of(shape)),
                     length_of(shape))


def flipped(mask: np.ndarray, count: int, rng: Random) -> Iterator[np.ndarray]:
    """Copies with one pixel changed, which are still one object without holes."""
    mask = np.pad(mask, 1)
    places = np.argwhere(ndimage.binary_dilation(mask, np.ones((3, 3))) ^
                         ndimage.binary_erosion(mask))
    for y, x in rng.permutation(places)[:count]:
        other = mask.copy()
        other[y, x] ^= True
        if np.array_equal(solid(other), other):
            yield other


def samples(seed: int) -> list[Sample]:
    rng = np.random.default_rng(seed)
    found = [*imaged(80, rng), *defocused(20, rng), *jittered(30, rng), *clean(25, rng),
             *map_patches(10, rng), *pores(8, rng), *large_and_clean(40, rng),
             *serrated(60, rng), *frayed(700, rng), *blocky(500, rng)]
    return [s._replace(mask=np.pad(s.mask[ndimage.find_objects(s.mask.astype("u1"))[0]], 1))
            for s in found]
