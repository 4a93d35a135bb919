"""From what a caller calls an image to a source of pixels for the library."""

import math
import os
import threading
from typing import Any, NamedTuple, Protocol, Union

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._messages import warn

_USUAL_BAND_BYTES, _LARGEST_BAND_BYTES = 1 << 23, 1 << 27
_LONGEST_SIDE = 4_000_000


class LazyArray(Protocol):
    """A Zarr, HDF5 or Dask array, or anything like one."""

    @property
    def shape(self) -> Any: ...

    @property
    def dtype(self) -> Any: ...

    def __getitem__(self, index: Any, /) -> Any: ...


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


class _Bands:
    """Slices an array in step with its chunks, and for one thread at a time."""

    def __init__(self, array: LazyArray, shape: tuple[int, ...], dtype: "np.dtype[Any]") -> None:
        self._array, self._shape, self._dtype = array, shape, dtype
        self._lock = threading.Lock()
        self._blocks: dict[tuple[int, ...], NDArray[Any]] = {}
        row_bytes = max(shape[-1] * dtype.itemsize, 1)
        self.height = self._in_step_with_chunks(-2, row_bytes)
        has_small_pages = len(shape) > 2 and self.height == shape[-2]
        self._depth = (self._in_step_with_chunks(-3, row_bytes * self.height) if has_small_pages
                       else 1)

    def _in_step_with_chunks(self, axis: int, bytes_each: int) -> int:
        chunks = getattr(self._array, "chunks", None)
        chunk = chunks[axis] if isinstance(chunks, tuple) and len(chunks) >= -axis else 1
        chunk = max(int(np.max(chunk)), 1)  # Dask lists each chunk's size
        parts = math.ceil(chunk * bytes_each / _LARGEST_BAND_BYTES)
        count = max(_USUAL_BAND_BYTES // (chunk * bytes_each) * chunk, math.ceil(chunk / parts))
        return max(min(count, self._shape[axis]), 1)

    def _slice(self, index: tuple[int | slice, ...]) -> NDArray[Any]:
        part = np.asarray(self._array[index], self._dtype)
        shape = tuple(i.stop - i.start for i in index if isinstance(i, slice))
        if part.shape != shape:
            raise ValueError(f"a slice of the image has the shape {part.shape}, not {shape}")
        return part

    def __call__(self, page: int, y: int, rows: int) -> NDArray[Any]:
        plane = tuple(map(int, np.unravel_index(page, self._shape[:-2] or 1)))
        band = slice(y, y + rows), slice(0, self._shape[-1])
        with self._lock:
            if self._depth == 1:
                return self._slice(plane[:len(self._shape) - 2] + band)
            first = plane[-1] - plane[-1] % self._depth
            key = *plane[:-1], first
            if key not in self._blocks:
                # Another thread may still be at work on the block before.
                self._blocks = dict(list(self._blocks.items())[-1:])
                pages = slice(first, min(first + self._depth, self._shape[-3]))
                self._blocks[key] = self._slice((*plane[:-1], pages, *band))
            return self._blocks[key][plane[-1] - first]


def _is_lazy(image: Any) -> bool:
    if isinstance(image, np.ndarray) or not all(
            hasattr(image, name) for name in ("shape", "dtype", "__getitem__")):
        return False
    try:
        np.dtype(image.dtype)
    except TypeError:
        return False
    return True


def _check(shape: tuple[int, ...], dtype: "np.dtype[Any]") -> None:
    if dtype.kind not in "biuf":
        raise TypeError(f"the image holds {dtype} values; give a path, or an array of booleans, "
                        "integers or floats")
    if len(shape) < 2:
        raise ValueError(f"the image has the shape {shape}; give 2 dimensions, or more for pages")
    if max(shape[-2:]) > _LONGEST_SIDE:
        raise ValueError(f"the image has the shape {shape}; the longest side is {_LONGEST_SIDE}")
    if len(shape) == 3 and shape[2] in (3, 4) and min(shape[:2]) > 8:
        warn(f"an array of shape {shape} is {shape[0]} pages, each {shape[2]} pixels wide; if it "
             "is a colour image, give one channel, such as image[..., 0]")


def pixels_of(image: Any) -> Pixels:
    if isinstance(image, np.ma.MaskedArray) and np.ma.is_masked(image):
        raise ValueError("the image is a masked array; say what its masked pixels are, as with "
                         "image.filled(0)")
    is_lazy = _is_lazy(image)
    image = image if is_lazy else np.asarray(image)
    shape, dtype = tuple(map(int, image.shape)), np.dtype(image.dtype)
    _check(shape, dtype)
    if dtype.itemsize > 8:
        is_lazy, dtype = True, np.dtype(np.float64)
    bands = _Bands(image, shape, dtype) if is_lazy else None
    return Pixels(bands or image, dtype.str[1:], not dtype.isnative, math.prod(shape[:-2]),
                  shape[-2], shape[-1], bands.height if bands else 0)
