"""Other estimators of a mask's perimeter, written from their descriptions."""

from collections.abc import Iterator

import numpy as np
from scipy import ndimage
from skimage import measure


def crack_middles(mask: np.ndarray) -> list[np.ndarray]:
    """Returns each contour as the middles of its pixel edges, in complex pixel indices."""
    return [ring[:-1] @ [1j, 1]
            for ring in measure.find_contours(mask, 0.5, fully_connected="high")]


def corner_count(mask: np.ndarray) -> float:
    """Vossepoel and Smeulders' weights on the 8-chain, plus pi for each outline, as in DIPlib."""
    total = 0.0
    for ring in crack_middles(mask):
        x, y = np.floor(ring.real).astype(int), np.floor(ring.imag).astype(int)
        pixels = np.where(mask[y, x], x + 1j * y, np.ceil(ring.real) + 1j * np.ceil(ring.imag))
        steps = np.roll(pixels, -1) - pixels
        steps = steps[steps != 0]
        total += np.where(abs(steps) > 1, 1.406, 0.980).sum()
        total -= 0.091 * (steps != np.roll(steps, 1)).sum()
        total += np.pi * np.sign((ring.conj() * np.roll(ring, -1)).imag.sum())
    return total


def smoothed_contours(mask: np.ndarray, sigmas: tuple[float, ...]) -> list[float]:
    """The length of the contours after a Gaussian along them, for each width."""
    rings = crack_middles(mask)
    smoothed = ([ndimage.gaussian_filter1d(r, s, mode="wrap") for r in rings] for s in sigmas)
    return [sum(abs(r - np.roll(r, 1)).sum() for r in each) for each in smoothed]


def straight_run(steps: list[complex], first: int, limit: int) -> tuple[int, complex]:
    """How many steps from there on make a digital straight segment, and its direction."""
    along, across = steps[first], 0j
    x = y = rise = low = 0
    run, count = 1, 0
    upper_first = upper_last = lower_first = lower_last = (0, 0)
    for step in steps[first:first + limit]:
        if step != along and (step == -along or across not in (0, step)):
            break
        across = across if step == along else step
        x, y = x + (step == along), y + (step != along)
        height = rise * x - run * y - low
        if height == -1:
            run, rise = x - upper_first[0], y - upper_first[1]
            low, upper_last, lower_first = rise * x - run * y, (x, y), lower_last
        elif height == rise + run:
            run, rise = x - lower_first[0], y - lower_first[1]
            low, lower_last, upper_first = rise * (x - 1) - run * (y + 1) + 1, (x, y), upper_last
        elif 0 <= height < rise + run:
            upper_last = (x, y) if height == 0 else upper_last
            lower_last = (x, y) if height == rise + run - 1 else lower_last
        else:
            break
        count += 1
    direction = run * along + rise * across
    return count, direction / abs(direction)


def crack_steps(mask: np.ndarray) -> Iterator[np.ndarray]:
    """Returns each contour as the steps along its pixel edges."""
    for ring in crack_middles(mask):
        inside = mask[np.floor(ring.imag).astype(int), np.floor(ring.real).astype(int)]
        steps = np.where(ring.real % 1 == 0, 1, -1j) * np.where(inside, 1, -1)
        yield steps * np.sign((steps.conj() * (np.roll(ring, -1) - np.roll(ring, 1))).real.sum())


def greedy_segments(mask: np.ndarray) -> float:
    """The polygon through the ends of the longest straight segments, taken one after the other."""
    total = 0.0
    for steps in crack_steps(mask):
        listed, ends = steps.tolist(), [0]
        while ends[-1] < len(steps):
            ends.append(ends[-1] + straight_run(listed, ends[-1], len(steps))[0])
        middles = (np.cumsum(steps) - steps / 2)[np.array(ends[1:]) - 1]
        total += abs(middles - np.roll(middles, 1)).sum()
    return total


def lambda_mst(mask: np.ndarray) -> float:
    """Pixel edges projected on a tangent that blends the maximal straight segments over each."""
    total = 0.0
    for steps in crack_steps(mask):
        n, twice = len(steps), steps.tolist() * 2
        runs = [straight_run(twice, first, n) for first in range(n)]
        tangents = np.zeros(n, complex)
        for first, (count, direction) in enumerate(runs):
            if runs[first - 1][0] <= count:
                place = (np.arange(count) + 0.5) / count
                tangents[(first + np.arange(count)) % n] += (place * (1 - place))**3 * direction
        total += abs((steps.conj() * tangents).real / abs(tangents)).sum()
    return total
