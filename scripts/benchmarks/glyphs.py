"""Outlines of letters: shapes of known length that no constant was fitted to."""

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from shape_families import Shape

FONTS = "DejaVuSerif-Bold.ttf", "DejaVuSansMono-Bold.ttf"
LETTERS = "CGJSUZcfhmnrstuvwy2357"  # in one piece, and without holes
T = np.linspace(0, 1, 41)[1:]


class OutlinePen(BasePen):
    def _moveTo(self, point: tuple[float, float]) -> None:
        self.points = [complex(*point)]

    def _lineTo(self, point: tuple[float, float]) -> None:
        self.points.append(complex(*point))

    def _curveToOne(self, *points: tuple[float, float]) -> None:
        a, b, c, d = self.points[-1], *(complex(*point) for point in points)
        self.points += list(a * (1 - T)**3 + 3 * T * (1 - T) * (b * (1 - T) + c * T) + d * T**3)


def glyphs() -> list[Shape]:
    """Returns glyphs that are scaled to reach 1 from their centres."""
    shapes = []
    for name in FONTS:
        drawings = TTFont(f"/usr/share/fonts/truetype/dejavu/{name}")
        for letter in LETTERS:
            pen = OutlinePen(drawings.getGlyphSet())
            drawings.getGlyphSet()[drawings.getBestCmap()[ord(letter)]].draw(pen)
            outline = np.array(pen.points) - np.mean(pen.points)
            shapes.append([outline / abs(outline).max()])
    return shapes
