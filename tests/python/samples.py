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


def figures(image, **options):
    table = mlp_length.measure(image, columns="page,object,pixels,perimeter,centroid_x", **options)
    return np.column_stack(list(table.values())).tolist()
