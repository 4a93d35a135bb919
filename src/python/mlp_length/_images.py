"""From what a caller calls an image to a source of pixels for the library."""

import math
import os
from typing import Any, NamedTuple, Union

import numpy as np
from numpy.typing import ArrayLike

from ._bands import Bands, LazyArray, unmasked
from ._messages import warn

_LONGEST_SIDE = 4_000_000

Image = Union[str, "os.PathLike[str]", ArrayLike, LazyArray]


class File(NamedTuple):
    descriptor: int
    split_channels: bool


class Pixels(NamedTuple):
    content: Any  # an array, or with a band_height, a function of page, first row and row count
    sample_type: str
    is_swapped: bool
    pages: int
    height: int
    width: int
    band_height: int


def is_lazy(image: Any) -> bool:
    if isinstance(image, np.ndarray) or not all(
            hasattr(image, name) for name in ("shape", "dtype", "__getitem__")):
        return False
    try:
        np.dtype(image.dtype)
    except TypeError:
        return False
    return True


def array_of(image: Any) -> Any:
    """The image itself if it is lazy, and else as a NumPy array."""
    array = image if is_lazy(image) else unmasked(image)
    if np.dtype(array.dtype).kind not in "biuf":
        raise TypeError(f"the image holds {array.dtype} values; give a path, or an array of "
                        "booleans, integers or floats")
    if len(array.shape) < 2:
        raise ValueError(f"the image has the shape {array.shape}; give 2 dimensions, or more for "
                         "pages")
    return array


def pixels_of(array: Any, has_channels: bool) -> Pixels:
    """Each of any channels, which are last, becomes a page."""
    shape = tuple(map(int, array.shape))
    height, width = shape[-3:-1] if has_channels else shape[-2:]
    pages = math.prod(shape[:-3] + shape[-1:] if has_channels else shape[:-2])
    if max(height, width) > _LONGEST_SIDE:
        raise ValueError(f"the image has the shape {shape}; the longest side is {_LONGEST_SIDE}")
    if isinstance(array, np.ndarray) and array.itemsize <= 8:
        content, band_height = np.moveaxis(array, -1, -3) if has_channels else array, 0
    else:
        content = Bands(array, has_channels)
        band_height = content.height
    return Pixels(content, content.dtype.str[1:], not content.dtype.isnative, pages, height, width,
                  band_height)


def mask_pixels(array: Any) -> Pixels:
    """Networks return a mask with one channel last."""
    shape = tuple(array.shape)
    if len(shape) > 2 and 1 < shape[-1] <= 32:
        if min(shape[-3:-1]) > shape[-1] * (2 if shape[-1] <= 4 else 3):
            warn(f"an array of shape {shape} is measured as pages only {shape[-1]} pixels wide; if "
                 "its last axis is colours or classes, give one, such as image[..., 0], and if it "
                 "is slices, use numpy.moveaxis(image, -1, 0)")
    return pixels_of(array, len(shape) > 2 and shape[-1] == 1)
