"""Converts the caller's images to sources of pixels for the library."""

import math
import os
from collections.abc import Iterable
from functools import cache
from typing import Any, NamedTuple, TypeGuard, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._bands import Bands, LazyArray, unmasked
from ._messages import warn

_LONGEST_SIDE = 4_000_000

Path = Union[str, "os.PathLike[str]"]
Image = Union[Path, Iterable[Path], ArrayLike, LazyArray]
Layout = tuple[int, int, bool]  # the channels and slices of a frame, and whether slices run first
Size = tuple[float, float, float, str | None]  # x, y, z and their unit
NO_LAYOUT: Layout = 0, 0, False
NO_SIZE: Size = 0, 0, 0, None


class File(NamedTuple):
    path: bytes
    split_channels: bool


class Slices(NamedTuple):
    paths: list[bytes]


class Pixels(NamedTuple):
    content: Any  # an array, or with a band_height, a function of page, first row and row count
    sample_type: str
    is_swapped: bool
    pages: int
    height: int
    width: int
    band_height: int
    layout: Layout
    size: Size


def is_path(image: object) -> bool:
    return type(image) is not np.ndarray and isinstance(image, (str, bytes, os.PathLike))


def is_small_array(image: Any) -> TypeGuard[NDArray[Any]]:
    """The library takes such an array as it is, in place of its Pixels. That saves a little time,
    and people call the package on each cell's crop."""
    return (type(image) is np.ndarray and image.ndim == 2 and 0 < image.size <= _LONGEST_SIDE
            and image.dtype.char in "?bBhHiIlLqQefd")


def is_lazy(image: Any) -> bool:
    if isinstance(image, np.ndarray) or not all(
            hasattr(image, name) for name in ("shape", "dtype", "__getitem__")):
        return False
    try:
        np.dtype(image.dtype)
    except TypeError:
        return False
    return True


def array_of(image: Any, role: str = "image") -> Any:
    """The image itself if it is lazy, and else as a NumPy array."""
    if type(image) is np.ndarray and image.ndim > 1 and image.dtype.kind in "biuf":
        return image
    array = image if is_lazy(image) else unmasked(image)
    if np.dtype(array.dtype).kind not in "biuf":
        raise TypeError(f"the {role} holds {array.dtype} values; give a path, or an array of "
                        "booleans, integers or floats")
    if len(array.shape) < 2:
        raise ValueError(f"the {role} has the shape {array.shape}; give 2 dimensions, or more for "
                         "pages")
    return array


@cache
def _type_of(dtype: "np.dtype[Any]") -> tuple[str, bool]:
    return dtype.str[1:], not dtype.isnative


def pixels_of(array: Any, has_channels: bool = False, layout: Layout = NO_LAYOUT,
              size: Size = NO_SIZE) -> Pixels:
    """With `has_channels`, the last axis is channels, and each becomes a page."""
    shape = array.shape
    height, width = shape[-3:-1] if has_channels else shape[-2:]
    pages = math.prod(shape[:-3] + shape[-1:] if has_channels else shape[:-2])
    if height > _LONGEST_SIDE or width > _LONGEST_SIDE:
        raise ValueError(f"the image's shape is {shape}; the limit is {_LONGEST_SIDE} a side")
    content: Any
    if isinstance(array, np.ndarray) and array.itemsize <= 8:
        content, band_height = np.moveaxis(array, -1, -3) if has_channels else array, 0
    else:
        content = Bands(array, has_channels)
        band_height = content.height
    return Pixels(content, *_type_of(content.dtype), pages, height, width, band_height, layout,
                  size)


def mask_shape(array: Any, is_volume: bool) -> tuple[int, ...]:
    """Networks return a mask with one channel last."""
    shape = tuple(array.shape)
    return shape[:-1] if len(shape) > 2 + is_volume and shape[-1] == 1 else shape


def mask_pixels(array: Any, is_volume: bool) -> Pixels:
    if len(array.shape) == 2:
        return pixels_of(array)
    shape = mask_shape(array, is_volume)
    is_narrow = shape[-1] <= (4 if is_volume else 32)
    if len(shape) > 2 + is_volume and is_narrow:
        if min(shape[-3:-1]) > shape[-1] * (2 if shape[-1] <= 4 else 3):
            warn(f"an array of shape {shape} is measured as pages only {shape[-1]} pixels wide; if "
                 "its last axis is colours or classes, give one, such as image[..., 0], and if it "
                 "is slices, use numpy.moveaxis(image, -1, 0)")
    layout = (0, shape[-3], False) if is_volume and len(shape) > 3 else NO_LAYOUT
    return pixels_of(array, len(shape) < len(array.shape), layout)


def intensity_pixels(array: Any, wanted: tuple[int, ...]) -> Pixels:
    """`wanted` is the mask's shape. Either array may list the other's pages along one axis."""
    def fits(shape: tuple[int, ...]) -> bool:
        own, masks = ([size for size in each[:-2] if size != 1] for each in (shape, wanted))
        return shape[-2:] == wanted[-2:] and (own == masks or min(len(own), len(masks)) < 2
                                              and math.prod(own) == math.prod(masks))

    shape = tuple(array.shape)
    if fits(shape):
        return pixels_of(array)
    if fits(shape[:-1]) and shape[-1] > 0:
        return pixels_of(array, True, (shape[-1], 0, False))
    if shape[-2:] == wanted[-2:] and math.prod(wanted[:-2]) == 1 and math.prod(shape) > 0:
        return pixels_of(array, False, (math.prod(shape[:-2]), 0, False))
    raise ValueError(f"the intensity image has the shape {shape} and the mask {wanted}; give the "
                     "image that the mask was made from, with any channels last")
