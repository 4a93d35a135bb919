"""A model of a camera and of common segmenters, which turns the project's shapes into masks.

The true length of an imaged shape is that of its visible outline: the half-height contour of the
blurred picture without noise. No segmenter can see more than that.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
from PIL import Image
from scipy import ndimage
from skimage import measure, segmentation

from shape_families import Random, Shape, mask_of
from trials import length_of

SUBPIXELS = 3


class Photo(NamedTuple):
    """The object has a brightness near 1 on a background of 0."""
    pixels: np.ndarray
    outlines: Shape  # the visible ones, in pixel indices
    noise: float


def patches(shape: tuple[int, ...], width: float, rng: Random, mode: str = "reflect") -> np.ndarray:
    """Noise with a deviation of 1, correlated over about `width` samples."""
    noise = ndimage.gaussian_filter(rng.normal(size=shape), width, mode=mode)
    return noise / noise.std()


def photograph(shape: Shape, blur: float, noise: float, rng: Random) -> Photo:
    """`blur` is the optics' sigma in pixels, and `noise` the deviation within the object."""
    fine = np.pad(mask_of([SUBPIXELS * ring for ring in shape]), SUBPIXELS * int(3 * blur + 5))
    sharp = np.array(Image.fromarray(fine.astype("f4")).reduce(SUBPIXELS))
    ideal = ndimage.gaussian_filter(sharp, blur)
    light = ideal * (1 + rng.uniform(0.03, 0.18) * patches(ideal.shape, 1.5 + blur, rng))
    dark_share = rng.uniform(0.1, 0.6)
    deviation = noise * np.sqrt(dark_share + (1 - dark_share) * np.maximum(light, 0))
    outlines = [ring[:-1] @ [1j, 1] for ring in measure.find_contours(ideal, 0.5)]
    return Photo(light + deviation * rng.normal(size=ideal.shape), outlines, noise)


def mostly_covered(shape: Shape) -> np.ndarray:
    """A pixel is set when the shape covers more than half of it."""
    fine = mask_of([5 * ring for ring in shape])
    return np.pad(np.array(Image.fromarray(fine.astype("f4")).reduce(5)) > 0.5, 1)


def resolved_length(shape: Shape) -> float:
    """The length of the outline that a sliding pixel sees half covered."""
    fine = np.pad(mask_of([7 * ring for ring in shape]), 7).astype("f4")
    outlines = measure.find_contours(ndimage.uniform_filter(fine, 7), 0.5)
    return length_of([max(outlines, key=len) @ [1j, 1]]) / 7


def threshold(pixels: np.ndarray, rng: Random) -> np.ndarray:
    """Automatic thresholds fall a little below half of the contrast."""
    return pixels > rng.uniform(0.4, 0.52)


def after_gaussian(photo: Photo, rng: Random) -> np.ndarray:
    return threshold(ndimage.gaussian_filter(photo.pixels, rng.uniform(0.7, 1.4)), rng)


def after_morphology(photo: Photo, rng: Random) -> np.ndarray:
    steps = rng.permutation([ndimage.binary_opening, ndimage.binary_closing])
    return steps[0](steps[1](threshold(photo.pixels, rng)))


def by_watershed(photo: Photo, rng: Random) -> np.ndarray:
    sigma = rng.uniform(0.8, 1.4)
    smooth = ndimage.gaussian_filter(photo.pixels, sigma)
    seeds = np.select([smooth < 0.2, smooth > 0.7], [1, 2])
    slope = ndimage.gaussian_gradient_magnitude(photo.pixels, sigma)
    return segmentation.watershed(slope, seeds) == 2


def by_classifier(photo: Photo, rng: Random) -> np.ndarray:
    """A pixel classifier weighs several scales, and its own errors come in small patches."""
    share = rng.uniform(0.1, 0.5)
    mixed = share * photo.pixels + (1 - share) * ndimage.gaussian_filter(photo.pixels, 1)
    return threshold(mixed + rng.uniform(0.02, 0.06) * patches(mixed.shape, 0.6, rng), rng)


def by_network(resampling: Image.Resampling, factors: tuple[int, ...]) -> Callable:
    """A network's output is free of noise, but has a coarser grid and is enlarged."""
    def segment(photo: Photo, rng: Random) -> np.ndarray:
        factor = int(rng.choice(factors))
        denoised = ndimage.gaussian_filter(photo.pixels, rng.uniform(0.7, 1.2))
        small = Image.fromarray(denoised.astype("f4")).reduce(factor)
        return threshold(np.array(small.resize((factor * small.width, factor * small.height),
                                               resampling)), rng)
    return segment


def resampled(ring: np.ndarray, spacing: float) -> np.ndarray:
    closed = np.r_[ring, ring[:1]]
    along = np.r_[0, np.cumsum(abs(np.diff(closed)))]
    count = max(round(along[-1] / spacing), 6)
    return np.interp(np.arange(count) * along[-1] / count, along, closed)


def drawn_over(photo: Photo, paths: Shape) -> np.ndarray:
    mask = mask_of(paths)
    centre, (height, width) = len(mask) // 2, photo.pixels.shape
    return np.pad(mask, (0, max(height, width)))[centre:centre + height, centre:centre + width]


def as_polygon(photo: Photo, rng: Random) -> np.ndarray:
    """Clicked or predicted vertices, each a little off."""
    spacing, error = rng.uniform(3, 9), rng.uniform(0.15, 0.45)
    rings = [resampled(ring, spacing) for ring in photo.outlines]
    return drawn_over(photo, [r + error * rng.normal(size=(len(r), 2)) @ [1, 1j] for r in rings])


def by_mouse(photo: Photo, rng: Random) -> np.ndarray:
    """The hand drifts, and the mouse reports whole pixels."""
    spacing, drift, paths = rng.uniform(1.5, 3.5), rng.uniform(0.3, 0.7), []
    for ring in (resampled(ring, spacing) for ring in photo.outlines):
        x, y = (part + drift * patches(ring.shape, rng.uniform(3, 6) / spacing, rng, "wrap")
                for part in (ring.real, ring.imag))
        paths.append(np.floor(x) + 0.5 + 1j * (np.floor(y) + 0.5))
    return drawn_over(photo, paths)


SEGMENTERS: dict[str, Callable[[Photo, Random], np.ndarray]] = {
    "threshold": lambda photo, rng: threshold(photo.pixels, rng),
    "Gaussian, threshold": after_gaussian,
    "median, threshold": lambda photo, rng: threshold(ndimage.median_filter(photo.pixels, 3), rng),
    "opening and closing": after_morphology,
    "watershed": by_watershed,
    "pixel classifier": by_classifier,
    "network, nearest": by_network(Image.Resampling.NEAREST, (2,)),
    "network, bilinear": by_network(Image.Resampling.BILINEAR, (2, 4)),
    "polygon": as_polygon,
    "mouse": by_mouse,
}


def visible_length(photo: Photo) -> float:
    return length_of(photo.outlines)


def without_specks(mask: np.ndarray) -> np.ndarray:
    """Drops small objects, as --min-pixels 20 does, and keeps the holes."""
    parts = ndimage.label(mask, np.ones((3, 3)))[0]
    return np.pad(mask & (np.bincount(parts.ravel()) >= 20)[parts], 1)
