"""Lengths on noise, against the definition: the shortest closed path through the portals.

Points are complex numbers. Nothing here knows of corners, staircases, cavities or funnels.
"""

import numpy as np

from harness import ProgramTest


def portal_cycles(pixels, connectivity):
    """Each contour as its (inside, outside) pairs of pixels."""
    left = {(p, p + out) for p in pixels for out in (1, 1j, -1, -1j) if p + out not in pixels}
    while left:
        portal, cycle = next(iter(left)), []
        while portal in left:
            left.remove(portal)
            cycle.append(portal)
            inside, outside = portal
            step = (outside - inside) * 1j
            if outside + step in pixels and (connectivity == 8 or inside + step in pixels):
                portal = outside + step, outside
            elif inside + step in pixels:
                portal = inside + step, outside + step
            else:
                portal = inside, inside + step
        yield cycle


def on_grid(cycle, h):
    word = []
    for inside, outside in cycle:
        ends = [inside, outside]
        for end, way in enumerate((inside - outside, outside - inside)):
            for _ in range(h - 1):
                ends[end] += way * bool(ends[end].real % h or ends[end].imag % h)
        if not (ends[0].real % h or ends[0].imag % h):
            word = word[:-1] if word and word[-1] == ends[::-1] else word + [ends]
    while word and word[0] == word[-1][::-1]:
        word = word[1:-1]
    return word


def cross(a, b):
    return a.real * b.imag - a.imag * b.real


def shortest_cycle(portals, length_of):
    """Over all paths that bend only at ends of portals, from the lower end of a topmost one."""
    if not portals:
        return 0
    top = min(range(len(portals)), key=lambda i: min(p.imag for p in portals[i]))
    start = max(portals[top], key=lambda p: p.imag)
    portals = portals[top:] + portals[:top + 1]
    best = {(0, start): 0}
    for i, portal in enumerate(portals):
        for here in (end for end in portal if (i, end) in best):
            passed = []
            for k in range(i + 1, len(portals)):
                right, left = (end - here for end in portals[k])
                if cross(left, right) < 0:
                    break
                for to in (right, left):
                    if all(cross(to, a) >= 0 >= cross(to, b) for a, b in passed):
                        total = best[i, here] + length_of(to)
                        best[k, here + to] = min(best.get((k, here + to), total), total)
                passed.append((right, left))
    return best[len(portals) - 1, start]


class Definition(ProgramTest):

    def test_noise_at_every_grid_step(self):
        rng = np.random.default_rng(1)
        for trial in range(40):
            noise = rng.random((2, 26, 30))
            mask = noise[0] < 0.55 if trial % 2 else np.kron(noise[1, :9, :10], np.ones(
                (3, 3))) < 0.6
            pixels = {complex(x, y) for y, x in np.argwhere(mask)}
            connectivity, height = (4, 8)[trial // 2 % 2], (1, 2.5)[trial // 4 % 2]
            row, = self.rows(self.save("a.png", mask), "--per", "image", "--connectivity",
                             connectivity, "--pixel-size", f"1,{height}")
            cycles = list(portal_cycles(pixels, connectivity))
            for h, column in zip((1, 2, 4, 8), (c for c in row if c.startswith("mlp_length"))):
                total = sum(
                    shortest_cycle(on_grid(cycle, h), lambda z: np.hypot(z.real, z.imag * height))
                    for cycle in cycles)
                self.assertAlmostEqual(float(row[column]), total, 5, f"trial {trial}, step {h}")
