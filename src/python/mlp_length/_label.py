"""Numbering the connected objects of an image."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bands import unmasked
from ._calls import OF_ARRAYS, measure_pixels
from ._images import array_of, pixels_of
from ._messages import warn
from ._options import fields_for

_NEIGHBOURS = {2: (4, 8), 3: (6, 18, 26)}


def _whole(array: NDArray[Any]) -> NDArray[Any]:
    whole = array.astype(np.int64)
    if not np.array_equal(whole, array):
        warn("the image has fractions, which are cut off; give a mask, such as image > 0.5")
    return whole


def label(label_image: ArrayLike, background: int | None = None, return_num: bool = False,
          connectivity: int | None = None) -> Any:
    """In place of skimage.measure.label: numbers the connected sets of pixels of one value.

    `connectivity` is how many coordinates two neighbours may differ in; by default all. With
    `return_num`, it returns the number of objects too.

    >>> label([[1, 0, 1], [0, 1, 0]], connectivity=1).tolist()
    [[1, 0, 2], [0, 3, 0]]
    """
    given = unmasked(label_image)
    if not 1 <= given.ndim <= 3:
        raise NotImplementedError(f"label takes 1, 2 or 3 dimensions, not {given.ndim}; "
                                  "scipy.ndimage.label takes any number")
    reach = given.ndim if connectivity is None else connectivity
    if reach not in range(1, given.ndim + 1):
        raise ValueError(f"connectivity= takes 1 to {given.ndim} for this image, not {reach}")
    array = array_of(np.atleast_2d(_whole(given) if given.dtype.kind == "f" else given))
    is_boolean = array.dtype.kind == "b"
    # As in scikit-image, a boolean image always has a background.
    wanted = (int(background == 1) if is_boolean else int(background or 0)) or None
    numbers = np.zeros(given.shape, np.int32 if is_boolean and given.size < 2**31 else np.int64)
    fields = fields_for({"columns": "objects", "per": "image", "volume": array.ndim == 3,
                         "connectivity": _NEIGHBOURS[array.ndim][int(reach) - 1],
                         "background": wanted})
    found = measure_pixels(pixels_of(array), None, fields | OF_ARRAYS, numbers)
    count = int(found.table()["objects"].sum())
    return (numbers, count) if return_num else numbers
