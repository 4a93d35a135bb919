"""Bands of rows from an array that is not in memory, read so that each chunk is unpacked once."""

import math
import os
from typing import Any, Protocol

import numpy as np
from numpy.typing import NDArray

_USUAL_BYTES, _MOST_BYTES = 1 << 23, 1 << 27


class LazyArray(Protocol):
    """A Zarr, HDF5 or Dask array, or anything like one."""

    @property
    def shape(self) -> Any: ...

    @property
    def dtype(self) -> Any: ...

    def __getitem__(self, index: Any, /) -> Any: ...


def unmasked(values: Any) -> NDArray[Any]:
    if type(values) is np.ndarray:
        return values
    if isinstance(values, np.ma.MaskedArray) and np.ma.is_masked(values):
        raise ValueError("the image has masked values; say what those pixels are, as with "
                         "image[...].filled(0)")
    return np.asarray(values)


def _allocate(shape: tuple[int, ...], dtype: "np.dtype[Any]") -> NDArray[Any]:
    size = math.prod(shape) * dtype.itemsize
    if size <= _MOST_BYTES:
        return np.empty(shape, dtype)
    import tempfile  # slow to import

    with tempfile.TemporaryFile() as file:
        # The space is taken now, so that a full disk is an exception and not a crash.
        if hasattr(os, "posix_fallocate"):
            os.posix_fallocate(file.fileno(), 0, size)
        else:
            file.writelines(bytes(_USUAL_BYTES) for _ in range(0, size, _USUAL_BYTES))
            file.flush()
        return np.memmap(file, dtype, "r+", shape=shape)


class Bands:
    """A function of page, first row and row count. Any channels are last, and are pages in turn.

    It keeps the latest blocks. A block is a band of one plane; or where chunks span planes, all
    those planes whole, in a temporary file if they are large.
    """

    def __init__(self, array: LazyArray, has_channels: bool) -> None:
        shape = tuple(map(int, array.shape))
        self._array = array
        self._shape, self._channels = (shape[:-1], shape[-1:]) if has_channels else (shape, ())
        chunks = getattr(array, "chunks", None)
        is_chunked = isinstance(chunks, tuple) and len(chunks) == len(shape)
        # Dask lists each chunk's size.
        sizes = [max(int(np.max(c)), 1) for c in chunks] if is_chunked and chunks else [1] * 3
        deep, high, wide = [1, *sizes[:len(self._shape) if is_chunked else 3]][-3:]

        planes, (height, width) = (1, *self._shape)[-3], self._shape[-2:]
        pixel_bytes = np.dtype(array.dtype).itemsize * math.prod(self._channels)
        row_bytes = max(width * pixel_bytes, 1)
        if deep == 1:
            high = math.ceil(high / math.ceil(high * row_bytes / _MOST_BYTES))
        self.height = self._in_step(high, deep * row_bytes, height, _USUAL_BYTES)
        self._depth = min(deep, planes)
        if self.height == height:
            self._depth = self._in_step(deep, height * row_bytes, planes, _USUAL_BYTES)
        self._width = self._in_step(wide, self._depth * self.height * pixel_bytes, width,
                                    _MOST_BYTES)
        self._blocks: dict[tuple[int, ...], NDArray[Any]] = {}
        # What it yields decides the type: a netCDF variable declares the one that it is packed as.
        self._dtype: np.dtype[Any] | None = None
        if math.prod(shape):
            self(0, 0, 1)
        self.dtype = np.dtype(np.uint8) if self._dtype is None else self._dtype

    @staticmethod
    def _in_step(chunk: int, bytes_each: int, most: int, capacity: int) -> int:
        return max(min(max(capacity // max(chunk * bytes_each, 1), 1) * chunk, most), 1)

    def _slice(self, index: tuple[int | slice, ...]) -> NDArray[Any]:
        index += tuple(slice(0, count) for count in self._channels)
        part = unmasked(self._array[index])
        shape = tuple(i.stop - i.start for i in index if isinstance(i, slice))
        if part.shape != shape:
            raise ValueError(f"a slice of the image has the shape {part.shape}, not {shape}")
        if self._dtype is None:
            self._dtype = part.dtype if part.dtype.itemsize <= 8 else np.dtype(np.float64)
        if part.dtype.itemsize <= 8 and not np.can_cast(part.dtype, self._dtype):
            raise TypeError(f"a slice of the image holds {part.dtype} values, and the first held "
                            f"{self._dtype}; convert it with numpy.asarray")
        return part.astype(self._dtype, copy=False)

    def _planes(self, outer: tuple[int, ...], first: int) -> NDArray[Any]:
        planes = slice(first, min(first + self._depth, self._shape[-3]))
        (height, width), block = self._shape[-2:], None
        for y in range(0, height, self.height):
            for x in range(0, width, self._width):
                box = slice(y, min(y + self.height, height)), slice(x, min(x + self._width, width))
                part = self._slice((*outer, planes, *box))
                if part.shape[1:3] == (height, width):
                    return part
                if block is None:
                    block = _allocate((len(part), height, width, *self._channels), part.dtype)
                block[:, box[0], box[1]] = part
        assert block is not None
        return block

    def __call__(self, page: int, y: int, rows: int) -> NDArray[Any]:
        page, channel = divmod(page, math.prod(self._channels))
        plane = tuple(map(int, np.unravel_index(page, self._shape[:-2] or 1)))
        is_deep = self._depth > 1
        key = (*plane[:-1], plane[-1] - plane[-1] % self._depth) if is_deep else (*plane, y)
        if key not in self._blocks:
            # Another page may still be at work on the block before.
            self._blocks = dict(list(self._blocks.items())[-1:]) if is_deep else {}
            band = slice(y, min(y + self.height, self._shape[-2])), slice(0, self._shape[-1])
            self._blocks[key] = (self._planes(key[:-1], key[-1]) if is_deep
                                 else self._slice(plane[:len(self._shape) - 2] + band))
        part = self._blocks[key]
        part = part[plane[-1] - key[-1], y:y + rows] if is_deep else part
        return part[..., channel] if self._channels else part
