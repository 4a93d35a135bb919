"""Random shapes of known length, and their masks, for fitting and judging the perimeter estimate.

A shape is a list of closed outlines, each an array of complex points, with a mean radius near 1.
"""

from collections.abc import Callable

import numpy as np

Random = np.random.Generator
Shape = list[np.ndarray]
T = np.linspace(0, 2 * np.pi, 4000, endpoint=False)
CIRCLE = np.exp(1j * T)


def stretched(outline: np.ndarray, ratio: float) -> np.ndarray:
    return outline.real * ratio**0.5 + 1j * outline.imag / ratio**0.5


def regular(sides: int) -> np.ndarray:
    return np.exp(2j * np.pi * np.arange(sides) / sides) / np.cos(np.pi / sides)**0.5


def rounded_box(width: float, height: float, radius: float) -> np.ndarray:
    arcs = np.exp(1j * (T + T[1] / 2))
    return radius * arcs + width * np.sign(arcs.real) + 1j * height * np.sign(arcs.imag)


def blob(rng: Random, harmonics: int, size: float) -> np.ndarray:
    waves = [rng.normal(0, size * (2 / k)**0.5) * np.cos(k * T + rng.uniform(0, 7))
             for k in range(2, harmonics + 1)]
    return np.exp(np.sum(waves, 0)) * CIRCLE


def superellipse(power: float) -> np.ndarray:
    return CIRCLE / (abs(CIRCLE.real)**power + abs(CIRCLE.imag)**power)**(1 / power)


def grain(rng: Random) -> np.ndarray:
    gaps = rng.uniform(0.5, 1.5, rng.integers(5, 9))
    return 1.15 * np.exp(2j * np.pi * np.cumsum(gaps) / gaps.sum())


def star(points: int, depth: float) -> np.ndarray:
    return regular(2 * points) * (1 + depth * (-1.0)**np.arange(2 * points))


def two_discs(distance: float) -> np.ndarray:
    arc = distance + np.exp(1j * np.arccos(-distance) * np.linspace(-1, 1, 2000))
    return 0.8 * np.r_[arc, -arc]


def cross(arm: float) -> np.ndarray:
    return np.outer(1j**np.arange(4), [1.3 - 1j * arm, 1.3 + 1j * arm, arm + 1j * arm]).ravel()


def bean(bend: float) -> np.ndarray:
    flat = stretched(CIRCLE, 2.5)
    return flat + 1j * bend * flat.real**2


def crinkled(rng: Random, decay: float, size: float, finest: int) -> np.ndarray:
    """Waves down to a `finest` part of the outline move it sideways too, as on a shore."""
    k = np.arange(2, finest + 1)
    spectrum = np.zeros((2, len(T)), complex)
    spectrum[:, k] = size * (rng.normal(size=(2, len(k), 2)) @ [1, 1j]) * (2 / k)**decay
    out, along = np.fft.fft(spectrum).real
    return np.exp(out + 0.3j * along) * CIRCLE


def spiked(rng: Random, count: int, height: float, width: float) -> np.ndarray:
    """A blob with thorns of uneven heights, each about `width` radians wide."""
    apart = np.angle(CIRCLE / np.exp(2j * np.pi * rng.random((count, 1))))
    thorns = np.exp(-abs(apart) / (width * rng.uniform(0.5, 1.5, (count, 1))))
    return blob(rng, 4, 0.12) * (1 + (height * rng.random((count, 1)) * thorns).max(0)) / (
        1 + height / 6)


def serrated(rng: Random, teeth: int, depth: float) -> np.ndarray:
    saw = (teeth * T / (2 * np.pi) + 0.4 * np.sin(3 * T + rng.uniform(0, 7))) % 1
    return stretched(CIRCLE * (1 + depth * np.minimum(saw / 0.7, (1 - saw) / 0.3)),
                     rng.uniform(1, 2))


def toothed(rng: Random, body: np.ndarray, teeth: int, depth: float) -> np.ndarray:
    """Teeth of uneven widths and heights, along the normals of an outline."""
    body = worn(body, 0.004)
    ends = np.cumsum(rng.uniform(0.6, 1.4, 2 * teeth))
    heights = np.tile([-0.5, 0.5], teeth) * rng.uniform(0.3, 1.7, 2 * teeth)
    along = np.roll(body, -1) - np.roll(body, 1)
    return body - 1j * along / abs(along) * depth * np.interp(T, 2 * np.pi * ends / ends[-1],
                                                              heights, period=2 * np.pi)


def lobed(rng: Random, lobes: int, depth: float) -> np.ndarray:
    """Round lobes with narrow bays between them."""
    bays = abs(np.sin(lobes * T / 2 + 0.3 * np.sin(T + rng.uniform(0, 7))))**rng.uniform(0.4, 1)
    return blob(rng, 3, 0.08) * (1 + depth * (bays - 0.7))


def floor_plan(rng: Random, bays: int) -> np.ndarray:
    """A box whose long walls step in and out."""
    walls = []
    for side in 1, -1:
        x = np.r_[-1.2, np.sort(rng.uniform(-1.2, 1.2, bays)), 1.2].repeat(2)[1:-1]
        y = 0.3 + rng.uniform(0.1, 0.6) * rng.random(bays + 1).repeat(2)
        walls.append(side * (x - 1j * y))
    return 1.15 * np.concatenate(walls)


def shard(rng: Random, corners: int, jitter: float) -> np.ndarray:
    gaps = rng.exponential(1, corners) + 0.2
    radii = np.exp(np.cumsum(steps := rng.normal(0, jitter, corners)) -
                   steps.sum() * np.arange(corners) / corners)
    return stretched(radii / radii.mean() * np.exp(2j * np.pi * np.cumsum(gaps) / gaps.sum()),
                     rng.uniform(1, 2))


def worn(outline: np.ndarray, reach: float) -> np.ndarray:
    """Rounds the corners of an outline, over about that fraction of its length."""
    closed = np.r_[outline, outline[:1]]
    along = np.r_[0, np.cumsum(abs(np.diff(closed)))]
    even = np.interp(T / (2 * np.pi) * along[-1], along, closed)
    waves = 2 * np.pi * np.fft.fftfreq(len(T), 1 / len(T))
    return np.fft.ifft(np.fft.fft(even) * np.exp(-(waves * reach)**2 / 2))


# Nature is rougher than the shapes of geometry.
ROUGH_FAMILIES: dict[str, Callable[[Random], Shape]] = {
    "pebble": lambda rng: [stretched(crinkled(rng, 1.9, 0.06, 40), rng.uniform(1, 1.8))],
    "amoeba": lambda rng: [crinkled(rng, 1.4, 0.1, 30)],
    "shore": lambda rng: [crinkled(rng, 1.45, 0.11, 120)],
    "thorns": lambda rng: [spiked(rng, int(rng.integers(3, 9)), 0.8, 0.1)],
    "burr": lambda rng: [spiked(rng, int(rng.integers(10, 25)), 0.25, 0.06)],
    "tendrils": lambda rng: [worn(spiked(rng, int(rng.integers(4, 16)), 1.3, 0.05), 0.001)],
    "fjords": lambda rng: [worn(shard(rng, int(rng.integers(40, 120)), 0.13), 0.002)],
    "annexe": lambda rng: [stretched(floor_plan(rng, 1), rng.uniform(0.5, 1.5))],
    "leaf": lambda rng: [serrated(rng, int(rng.integers(8, 30)), rng.uniform(0.04, 0.12))],
    "floor plan": lambda rng: [floor_plan(rng, int(rng.integers(1, 6)))],
    "shard": lambda rng: [shard(rng, int(rng.integers(10, 50)), 0.08)],
}

# Their detail is as fine as noise, but real.
SERRATED_FAMILIES: dict[str, Callable[[Random], Shape]] = {
    "saw leaf": lambda rng: [toothed(rng, stretched(CIRCLE, rng.uniform(1, 2.5)),
                                     int(rng.integers(20, 60)), rng.uniform(0.03, 0.09))],
    "lobed leaf": lambda rng: [toothed(rng, lobed(rng, int(rng.integers(3, 8)),
                                                  rng.uniform(0.2, 0.6)),
                                       int(rng.integers(25, 80)), rng.uniform(0.04, 0.11))],
    "grit": lambda rng: [toothed(rng, shard(rng, int(rng.integers(6, 20)), 0.12),
                                 int(rng.integers(15, 70)), rng.uniform(0.01, 0.04))],
    "coast": lambda rng: [crinkled(rng, rng.uniform(1.2, 1.5), rng.uniform(0.04, 0.1), 150)],
}

FAMILIES: dict[str, Callable[[Random], Shape]] = {
    "disc": lambda rng: [CIRCLE],
    "oval": lambda rng: [stretched(CIRCLE, rng.uniform(1.1, 2))],
    "long ellipse": lambda rng: [stretched(CIRCLE, rng.uniform(2, 4))],
    "rod": lambda rng: [rounded_box(rng.uniform(0.6, 1.3), 0, rng.uniform(0.35, 0.6))],
    "bean": lambda rng: [bean(rng.uniform(0.1, 0.35))],
    "smooth blob": lambda rng: [blob(rng, 4, 0.1)],
    "soft blob": lambda rng: [blob(rng, int(rng.integers(4, 7)), rng.uniform(0.03, 0.07))],
    "rough blob": lambda rng: [blob(rng, 7, 0.07)],
    "lobes": lambda rng: [(1 + rng.uniform(0.12, 0.3) * np.cos(rng.integers(3, 7) * T)) * CIRCLE],
    "flower": lambda rng: [(1 + 0.25 * np.cos(5 * T)) * CIRCLE],
    "ring": lambda rng: [1.3 * CIRCLE, rng.uniform(0.5, 0.8) * CIRCLE],
    "superellipse": lambda rng: [superellipse(rng.uniform(2.5, 5))],
    "rounded box": lambda rng: [rounded_box(rng.uniform(0.5, 1), 0.5, rng.uniform(0.2, 0.45))],
    "two discs": lambda rng: [two_discs(rng.uniform(0.4, 0.85))],
    "rectangle": lambda rng: [stretched(regular(4) * np.exp(0.25j * np.pi), rng.uniform(1, 2.5))],
    "square": lambda rng: [regular(4)],
    "pentagon": lambda rng: [regular(5)],
    "hexagon": lambda rng: [regular(6)],
    "octagon": lambda rng: [regular(8)],
    "grain": lambda rng: [grain(rng)],
    "triangle": lambda rng: [stretched(regular(3), rng.uniform(0.8, 1.25))],
    "cross": lambda rng: [cross(rng.uniform(0.3, 0.55))],
    "star": lambda rng: [star(int(rng.integers(4, 7)), rng.uniform(0.15, 0.3))],
}


def mask_of(shape: Shape) -> np.ndarray:
    """A pixel is set when its centre is inside."""
    reach = int(max(abs(outline).max() for outline in shape)) + 3
    flips = np.zeros((2 * reach + 1, 2 * reach + 1), np.uint8)
    for outline in shape:
        a = outline + reach * (1 + 1j)
        b = np.roll(a, -1)
        first = np.ceil(np.minimum(a.imag, b.imag)).astype(int)
        rows = np.ceil(np.maximum(a.imag, b.imag)).astype(int) - first
        edge = np.repeat(np.arange(len(a)), rows)
        y = first[edge] + np.arange(len(edge)) - (np.cumsum(rows) - rows)[edge]
        x = a.real[edge] + (y - a.imag[edge]) * (b - a).real[edge] / (b - a).imag[edge]
        np.bitwise_xor.at(flips, (y, np.ceil(x).astype(int)), 1)
    return np.bitwise_xor.accumulate(flips, axis=1).astype(bool)


def posed(shape: Shape, radius: float, rng: Random) -> Shape:
    """At a random size near the radius, a random angle and a random offset."""
    turn = radius * rng.uniform(0.85, 1.15) * np.exp(2j * np.pi * rng.random())
    offset = complex(*rng.random(2))
    return [outline * turn + offset for outline in shape]
