"""scikit-image's regionprops and regionprops_table."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import Any

import numpy as np

from ._calls import Table
from ._images import Image, is_path
from ._properties import HANDED_OVER, OF_PIXELS
from ._region import RegionProperties, Regions
from ._scene import Scene, Values

Extra = Iterable[Callable[..., Any]]
_USUAL = "label", "bbox"
_OF_ANY_SHAPE = {"slice", "image", "image_intensity", "image_convex", "image_filled", "coords",
                 "coords_scaled"}


def regionprops(label_image: Image, intensity_image: Image | None = None, cache: bool = True, *,
                extra_properties: Extra | None = None,
                spacing: float | Sequence[float] | None = None, offset: Sequence[int] | None = None
                ) -> list[RegionProperties]:
    """In place of skimage.measure.regionprops: a region for each positive label, in 2D or 3D.

    A property is measured for all regions at once, when it is first asked for. Perimeters, and in
    2D the convex area, solidity and the Feret diameter, are this library's estimates. A volume has
    `surface_area` and `sphericity` too. Moments and a few others need scikit-image.

    >>> region, = regionprops([[0, 3, 3], [0, 3, 3]])
    >>> region.label, region.bbox, float(region.area)
    (3, (0, 1, 2, 3), 4.0)
    """
    if getattr(label_image, "ndim", 2) < 2:
        raise TypeError("the label image has too few dimensions; give 2 or 3")
    scene = Scene(label_image, intensity_image, spacing, offset)
    if not is_path(label_image) and np.dtype(scene.labels.dtype).kind not in "iu":
        raise TypeError(f"a label image of {scene.labels.dtype} values is ambiguous; number its "
                        "objects with label(image), or use image.astype(int)")
    regions = Regions(scene, extra_properties, cache)
    scene.need(column for name in ("label", "area", "bbox", "centroid")
               for column in regions.measured[name].columns)  # these come at no further cost
    scene.keep_labels_as_they_are()
    return [RegionProperties(regions, place) for place in range(len(scene["label"]))]


def _stand_in(regions: Regions) -> RegionProperties:
    """Shows what shape a property has, where there is no region."""
    scene = regions.scene
    labels = np.pad(np.ones((2,) * scene.ndim, int), 1)
    channels = scene.intensity.shape[scene.ndim:] if scene.has_channels else ()
    tones = None if scene.intensity is None else np.ones(labels.shape + channels)
    return RegionProperties(Regions(Scene(labels, tones, None), regions.extra.values(), True), 0)


def _gathered(name: str, each: list[RegionProperties], regions: Regions) -> Values:
    values = [region[name] for region in each or [_stand_in(regions)]]
    try:
        is_even = name not in _OF_ANY_SHAPE and len({np.shape(value) for value in values}) == 1
    except ValueError:
        is_even = False
    if is_even:
        is_real = name in HANDED_OVER | OF_PIXELS and name != "euler_number"
        return np.array(values, float if is_real else None)[:len(each)]
    return np.fromiter(values, object, len(each))


def _is_names(thing: Any) -> bool:
    if isinstance(thing, str):
        return thing.isidentifier()
    is_flat = isinstance(thing, Iterable) and len(getattr(thing, "shape", "1")) == 1
    return is_flat and (iter(thing) is thing or all(isinstance(name, str) for name in thing))


def regionprops_table(label_image: Image, intensity_image: Image | None = None,
                      properties: Iterable[str] = _USUAL, *, cache: bool = True,
                      separator: str = "-", extra_properties: Extra | None = None,
                      spacing: float | Sequence[float] | None = None) -> Table:
    """In place of skimage.measure.regionprops_table: the properties of `regionprops` as columns.

    Keys, row order and conventions are scikit-image's: `spacing` is (row, column), for example.
    A list of names may also stand in second place.

    >>> table = regionprops_table([[0, 3, 3], [0, 3, 3]], properties=("label", "area", "centroid"))
    >>> {name: values.tolist() for name, values in table.items()}
    {'label': [3], 'area': [4.0], 'centroid-0': [0.5], 'centroid-1': [1.5]}
    """
    if intensity_image is not None and properties is _USUAL and _is_names(intensity_image):
        intensity_image, properties = None, intensity_image  # type: ignore[assignment]
    scene, extra = Scene(label_image, intensity_image, spacing), list(extra_properties or ())
    regions = Regions(scene, extra, cache)
    asked = [*([properties] if isinstance(properties, str) else properties),
             *(function.__name__ for function in extra)]
    names = {given: regions.resolve(given) for given in asked}
    measured = [regions.measured.get(name) for name in names.values()]
    scene.need(dict.fromkeys(column for one in measured
                             for column in (one or regions.measured["bbox"]).columns))
    each = [] if all(measured) else [RegionProperties(regions, place)
                                     for place in range(len(scene["bbox_x"]))]
    table = {}
    for (given, name), one in zip(names.items(), measured):
        values = one.values(scene) if one else _gathered(name, each, regions)
        if values.ndim == 1:
            table[given] = values.copy()  # two properties may be one column
            continue
        for index in np.ndindex(values.shape[1:]):
            table[separator.join(map(str, (given, *index)))] = values[:, *index].copy()
    return table
