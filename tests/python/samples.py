import re
from pathlib import Path

import numpy as np

import mlp_length


def blobs(height=90, width=130, count=14, seed=1):
    """Ellipses that overlap, so that some labels touch, have holes or come in pieces."""
    random = np.random.default_rng(seed)
    y, x = np.mgrid[:height, :width]
    labels = np.zeros((height, width), np.uint16)
    for label in range(1, count + 1):
        z = (x - width * random.random() + 1j * (y - height * random.random())) * np.exp(
            2j * np.pi * random.random())
        labels[np.hypot(z.real, z.imag * 1.6) < 4 + 22 * (1 - label / count)] = label
    return labels


LABELS = blobs()


def measurements(image, **options):
    table = mlp_length.measure(image, columns="page,object,pixels,perimeter,centroid_x", **options)
    return np.column_stack(list(table.values())).tolist()


def tangle(seed, blur=2, shape=(70, 90)):
    """Three labels in winding pieces, with holes and islands."""
    field = np.random.default_rng(seed).normal(size=shape)
    for axis in [*range(len(shape))] * (2 * blur**2):
        field = (np.roll(field, 1, axis) + 2 * field + np.roll(field, -1, axis)) / 4
    return np.digitize(field / field.std(), [0.1, 0.8, 1.5])


class Banded:
    """A lazy array that counts its reads, and has chunks so many pixels across."""

    def __init__(self, array, side):
        self.array, self.shape, self.dtype, self.reads = array, array.shape, array.dtype, 0
        self.chunks = (side,) * array.ndim

    def __getitem__(self, index):
        self.reads += 1
        return self.array[index]


def recipe(page, word):
    """The block of Python in that page of the manual which has the word."""
    text = (Path(__file__).resolve().parents[2] / f"docs/{page}.md").read_text()
    return next(code for code in re.findall(r"```python\n(.*?)```", text, re.S) if word in code)
