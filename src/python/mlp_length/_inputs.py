"""Pairs a call's masks with their intensity images, and opens them."""

import os
import stat
from collections.abc import Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from . import _core, _ome_zarr
from ._images import (File, Pixels, Slices, array_of, intensity_pixels, is_path, mask_pixels,
                      mask_shape)
from ._messages import exception_for, placed, warn, warn_of_files

Source = File | Slices | Pixels
Keywords = Mapping[str, Any]


class Input(NamedTuple):
    content: Any  # an array, a Zarr group, Slices, or None for the file at `path`
    path: str = ""
    name: str = ""  # what {} stands for


def _paths_in(image: Any) -> list[Any] | None:
    """Returns None if the image is pixels, and not paths."""
    if is_path(image):
        return [image]
    kind = getattr(getattr(image, "dtype", None), "kind", "")
    if not isinstance(image, (list, tuple, set, Iterator)) and kind not in ("U", "O"):
        return None
    items = sorted(image) if isinstance(image, set) else list(image)
    if not items:
        raise ValueError("the list of images is empty")
    return items if all(map(is_path, items)) else None


def _inputs_at(path: str, keywords: Keywords, problems: "list[_core.InputWarning]"
               ) -> Iterator[Input]:
    if _ome_zarr.is_store(path):
        name = os.path.basename(path.rstrip("/")).partition(".")[0]
        yield Input(_ome_zarr.open_store(path), path, name)
        return
    include = keywords.get("include") or []
    patterns = [os.fsencode(p) for p in ([include] if isinstance(include, str) else include)]
    for found, part, slices, failure in _core.inputs(os.fsencode(path), patterns,
                                                     bool(keywords.get("volume")), problems):
        if failure:
            raise OSError(placed(failure, os.fsdecode(found)))
        yield Input(Slices(slices) if slices else None, os.fsdecode(found), os.fsdecode(part))


def inputs_of(image: Any, keywords: Keywords) -> list[Input]:
    paths = None if type(image) is np.ndarray and image.ndim > 1 else _paths_in(image)
    if paths is None:
        return [Input(image)]
    problems: list[_core.InputWarning] = []
    found = [one for path in paths for one in _inputs_at(os.fsdecode(path), keywords, problems)]
    warn_of_files(problems)
    return found


def companions_of(masks: list[Input], intensity: Any, keywords: Keywords) -> list[Input]:
    """One image for all, a pattern with {}, or as many images as there are masks."""
    alike = {"volume": keywords.get("volume")}
    if is_path(intensity) and "{}" in (pattern := os.fsdecode(intensity)):
        if not masks[0].path:
            raise ValueError("an array has no name to put in the place of {}; give the whole path")
        try:
            intensity = [_core.companion(*map(os.fsencode, (pattern, mask.path, mask.name)))
                         for mask in masks]
        except _core.Failure as failure:
            raise exception_for(failure) from None
    companions = inputs_of(intensity, alike)
    if len(companions) not in (1, len(masks)):
        raise ValueError(f"there are {len(companions)} intensity images for {len(masks)} masks; "
                         "give one for each, or a path with {} for the mask's name")
    return companions * (len(masks) // len(companions))


def _open_file(one: Input, split_channels: bool) -> File | Slices:
    if one.content is not None:
        return one.content
    # This raises Python's usual exceptions. A named pipe can be opened only once.
    if not stat.S_ISFIFO(os.stat(one.path).st_mode):
        open(one.path, "rb", buffering=0).close()
    return File(os.fsencode(one.path), split_channels)


def _is_on_disk(one: Input) -> bool:
    return isinstance(one.content, Slices) or one.content is None and bool(one.path)


def open_mask(mask: Input, keywords: Keywords) -> tuple[Source, tuple[int, ...]]:
    """Returns the source and its shape, which is empty for a file."""
    if _is_on_disk(mask):
        return _open_file(mask, bool(keywords.get("split_channels"))), ()
    if _ome_zarr.is_group(mask.content):
        return _ome_zarr.pixels_of_group(mask.content, True, keywords.get("threshold") is not None)
    array, is_volume = array_of(mask.content), bool(keywords.get("volume"))
    return mask_pixels(array, is_volume), mask_shape(array, is_volume)


def open_intensity(intensity: Input, mask: Source, shape: tuple[int, ...]) -> Source:
    if _is_on_disk(intensity):
        return _open_file(intensity, False)
    if _ome_zarr.is_group(intensity.content):
        return _ome_zarr.pixels_of_group(intensity.content, False, False)[0]
    if not shape:
        pages, height, width = _core.shape(mask)
        shape = (pages, height, width) if pages > 1 else (height, width)
    return intensity_pixels(array_of(intensity.content, "intensity image"), shape)


def compare_origins(mask: Input, intensity: Input, keywords: Keywords) -> None:
    """The library compares the pixel sizes, but only this package reads OME-Zarr's translations."""
    if not (_ome_zarr.is_group(mask.content) and _ome_zarr.is_group(intensity.content)):
        return
    own, sizes = _ome_zarr.origin_of(mask.content, True, keywords.get("threshold") is not None)
    other, _ = _ome_zarr.origin_of(intensity.content, False, False)
    apart = max(abs(a - b) / size for a, b, size in zip(own, other, sizes) if size)
    if apart > 0.5:
        warn(placed(f"the origin is {apart:g} pixels away from that of "
                    f"{intensity.path or 'the intensity image'}; the two were paired pixel by "
                    "pixel, so resample one if they do not cover the same region", mask.path))
