"""scikit-image's regionprops and regionprops_table."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._calls import Table
from ._images import Image, is_path, is_small_array
from ._options import Fields, Sizes
from ._properties import (HANDED_OVER, MEASURED, OF_PIXELS, OLDER_NAMES, ONLY_HERE, Property,
                          needs_intensity)
from ._region import RegionProperties, Regions
from ._label_image import FIELDS_OF_ROWS, LabelImage, Values, bare_table

Extra = Iterable[Callable[..., Any]]
_USUAL = "label", "bbox"
_OF_ANY_SHAPE = {"slice", "image", "image_intensity", "image_convex", "image_filled", "coords",
                 "coords_scaled"}


def regionprops(label_image: Image, intensity_image: Image | None = None, cache: bool = True, *,
                extra_properties: Extra | None = None,
                spacing: Sizes | None = None, offset: ArrayLike | None = None,
                smooth: float | str | None = None) -> list[RegionProperties]:
    """Returns a region for each positive label, in 2D or 3D, as skimage.measure.regionprops does.

    help(region) lists the properties. Each is measured for all regions at once, when it is first
    asked for. The perimeter and the measurements of the convex hull are this library's estimates,
    so they differ from scikit-image's. `smooth` is the scale of edge noise in pixels: "auto" by
    default, or 0 to measure the mask as drawn.

    >>> region, = regionprops([[0, 3, 3], [0, 3, 3]])
    >>> region.label, region.bbox, float(region.area)
    (3, (0, 1, 2, 3), 4.0)
    """
    if getattr(label_image, "ndim", 2) < 2:
        raise TypeError("the label image has too few dimensions; give 2 or 3")
    labelled = LabelImage(label_image, intensity_image, spacing, offset, smooth)
    if not is_path(label_image) and np.dtype(labelled.labels.dtype).kind not in "iu":
        raise TypeError(f"a label image of {labelled.labels.dtype} values is ambiguous; number its "
                        "objects with label(image), or use image.astype(int)")
    regions = Regions(labelled, extra_properties, cache)
    labelled.need(column for name in ("label", "area", "bbox", "centroid")
                  for column in regions.measured[name].columns)  # these come at no further cost
    labelled.copy_images()
    return [RegionProperties(regions, place) for place in range(len(labelled["label"]))]


def _stand_in(regions: Regions) -> RegionProperties:
    """Shows what shape a property has, where there is no region."""
    labelled = regions.labelled
    labels = np.pad(np.ones((2,) * labelled.ndim, int), 1)
    channels = labelled.intensity.shape[labelled.ndim:] if labelled.has_channels else ()
    intensities = None if labelled.intensity is None else np.ones(labels.shape + channels)
    sample = LabelImage(labels, intensities, None)
    return RegionProperties(Regions(sample, regions.extra.values(), True), 0)


def _gathered(given: str, each: list[RegionProperties], regions: Regions) -> Values:
    name = regions.resolve(given)
    is_theirs = name in HANDED_OVER and name not in regions.measured
    fetch = RegionProperties._handed_over if is_theirs else RegionProperties.__getitem__
    values = [fetch(region, name) for region in each or [_stand_in(regions)]]
    try:
        is_even = name not in _OF_ANY_SHAPE and len({np.shape(value) for value in values}) == 1
    except ValueError:
        is_even = False
    if is_even:
        is_real = name in HANDED_OVER | OF_PIXELS and name != "euler_number"
        return np.array(values, float if is_real else None)[:len(each)]
    return np.fromiter(values, object, len(each))


@lru_cache
def _plan(asked: tuple[str, ...], ndim: int, has_intensity: bool
          ) -> tuple[dict[str, Property], list[str]]:
    """Returns the properties that the library measures, and their columns."""
    names = {given: OLDER_NAMES.get(given, given) for given in asked}
    measured = {given: MEASURED[ndim][name] for given, name in names.items()
                if name in MEASURED[ndim] and (has_intensity or not needs_intensity(name))}
    needed = [*measured.values()]
    if len(measured) < len(asked):
        needed += MEASURED[ndim]["label"], MEASURED[ndim]["bbox"]
    return measured, list(dict.fromkeys(column for one in needed for column in one.columns))


@lru_cache
def _bare_fields(asked: tuple[str, ...]) -> Fields | None:
    """What to ask the library for, if in 2D each property is just a column of its own."""
    measured, columns = _plan(asked, 2, False)
    are_bare = (all(one.is_column for one in measured.values())
                and len(measured) == len(columns) == len(asked) > 0)
    return {**FIELDS_OF_ROWS, "columns": ",".join(columns)} if are_bare else None


def _as_columns(properties: dict[str, Values], separator: str) -> Table:
    table = {}
    for name, values in properties.items():
        if values.ndim == 1:
            table[name] = values.copy()  # two properties may be one column
            continue
        for index in np.ndindex(values.shape[1:]):
            table[separator.join(map(str, (name, *index)))] = values[:, *index].copy()
    return table


def _is_names(thing: Any) -> bool:
    if type(thing) is tuple:
        return all(isinstance(name, str) for name in thing)
    if isinstance(thing, str):
        return thing.isidentifier()
    is_flat = isinstance(thing, Iterable) and len(getattr(thing, "shape", "1")) == 1
    return is_flat and (iter(thing) is thing or all(isinstance(name, str) for name in thing))


def regionprops_table(label_image: Image, intensity_image: Image | None = None,
                      properties: Iterable[str] = _USUAL, *, cache: bool = True,
                      separator: str = "-", extra_properties: Extra | None = None,
                      spacing: Sizes | None = None, smooth: float | str | None = None) -> Table:
    """Returns the properties of `regionprops` as columns, as skimage.measure does.

    Keys, row order and conventions are scikit-image's: `spacing` is (row, column), for example.
    The list of properties may also be the second argument.

    >>> table = regionprops_table([[0, 3, 3], [0, 3, 3]], properties=("label", "area", "centroid"))
    >>> {name: values.tolist() for name, values in table.items()}
    {'label': [3], 'area': [4.0], 'centroid-0': [0.5], 'centroid-1': [1.5]}
    """
    if intensity_image is not None and properties is _USUAL and _is_names(intensity_image):
        intensity_image, properties = None, intensity_image  # type: ignore[assignment]
    asked = (properties,) if isinstance(properties, str) else tuple(properties)
    if (intensity_image is None and spacing is None and extra_properties is None
            and smooth is None and is_small_array(label_image) and label_image.dtype.kind != "f"
            and (fields := _bare_fields(asked))):
        return bare_table(label_image, fields, asked)
    labelled = LabelImage(label_image, intensity_image, spacing, smooth=smooth)
    extra = tuple(extra_properties or ())
    replaced = ONLY_HERE.intersection(function.__name__ for function in extra)
    measured, columns = _plan(tuple(name for name in asked if name not in replaced), labelled.ndim,
                              intensity_image is not None)
    labelled.need(columns)
    values = {given: one.values(labelled) for given, one in measured.items()}
    if extra or len(values) < len(asked):
        regions = Regions(labelled, extra, cache)
        each = [RegionProperties(regions, place) for place in range(len(labelled["label"]))]
        values = {given: values[given] if given in values else _gathered(given, each, regions)
                  for given in (*asked, *(function.__name__ for function in extra))}
    return _as_columns(values, separator)
