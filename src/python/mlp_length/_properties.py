"""The library's columns under scikit-image's names and conventions.

A property's values have a row for each region, and then the shape that it has for one.
"""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from ._label_image import LabelImage, Values


class Property(NamedTuple):
    columns: list[str]
    values: Callable[[LabelImage], Values]
    is_column: bool = False  # its values are those of its one column, if the labels are integers


def _column(name: str) -> Property:
    return Property([name], lambda s: s[name], True)


def _intensity(name: str) -> Property:
    return Property([name], lambda s: s.intensities(name))


def _corner(s: LabelImage) -> Values:
    return np.column_stack([s[f"bbox_{axis}"] for axis in s.axes])


def _extents(s: LabelImage) -> Values:
    return np.column_stack([s[f"bbox_{side}"] for side in ("depth", "height", "width")[-s.ndim:]])


def _area_bbox(s: LabelImage) -> Values:
    return _extents(s).prod(1) * np.prod(s.spacing)


def _centroid(s: LabelImage, is_local: bool) -> Values:
    centres = np.column_stack([s[f"centroid_{axis}"] for axis in s.axes]) - 0.5
    return (centres - _corner(s)) * s.spacing if is_local else centres * s.spacing + s.offset


def _weighted_centroid(s: LabelImage, is_local: bool) -> Values:
    """Any channels stay last."""
    starts = _corner(s).T if is_local else np.zeros(s.ndim)
    return np.stack([((s.intensities(f"weighted_{axis}").T - 0.5 - start) * size).T
                     for axis, start, size in zip(s.axes, starts, s.spacing)], 1)


def _orientation(s: LabelImage) -> Values:
    """Returns the angle from the row axis. A circle has -pi / 4, as in scikit-image."""
    degrees = s["orientation"]
    angle = np.radians(np.where(degrees > 0, degrees - 90, 90))
    return np.where(s["eccentricity"] > 0, angle, -np.pi / 4)


def _area_filled(s: LabelImage) -> Values:
    """scikit-image does not fill a hole that is open at a diagonal."""
    return s.measure("area", fill_holes=True, connectivity=4)["area"]


def _eigenvalues_in_3d(s: LabelImage) -> Values:
    variances = np.column_stack([s[name] for name in _AXES_IN_3D])**2 / 20
    return variances.sum(1, keepdims=True) - variances


_AXES_IN_3D = ["minor_axis", "middle_axis", "major_axis"]


def _in_any_dimension(axes: str, count: str, area: str) -> dict[str, Property]:
    box = [f"bbox_{name}" for name in (*axes, *("depth", "height", "width")[-len(axes):])]
    centre, weighted = ([f"{name}_{axis}" for axis in axes] for name in ("centroid", "weighted"))
    return {
        "area": _column(area),
        "area_bbox": Property(box, _area_bbox),
        "axis_major_length": _column("major_axis"),
        "axis_minor_length": _column("minor_axis"),
        "bbox": Property(box, lambda s: np.hstack([_corner(s), _corner(s) + _extents(s)])),
        "centroid": Property(centre, lambda s: _centroid(s, False)),
        "centroid_local": Property(centre + box, lambda s: _centroid(s, True)),
        "centroid_weighted": Property(weighted, lambda s: _weighted_centroid(s, False)),
        "centroid_weighted_local": Property(weighted + box, lambda s: _weighted_centroid(s, True)),
        "equivalent_diameter_area": _column("equivalent_diameter"),
        "extent": Property([area, *box], lambda s: s[area] / _area_bbox(s)),
        "intensity_max": _intensity("intensity_max"),
        "intensity_mean": _intensity("intensity_mean"),
        "intensity_min": _intensity("intensity_min"),
        "intensity_std": _intensity("intensity_std"),
        "label": Property(["label"], lambda s: s["label"].astype(np.int64)
                          if s["label"].dtype.kind == "f" else s["label"], True),
        "num_pixels": _column(count),
    }


# By the number of dimensions.
MEASURED = {
    2: _in_any_dimension("yx", "pixels", "area") | {
        "area_convex": _column("convex_area"),
        "area_filled": Property([], _area_filled),
        "circularity": _column("circularity"),
        "eccentricity": _column("eccentricity"),
        "euler_number": Property(["objects", "holes"], lambda s: s["objects"] - s["holes"]),
        "feret_diameter_max": _column("feret_max"),
        "feret_diameter_min": _column("feret_min"),
        "inertia_tensor_eigvals": Property(["major_axis", "minor_axis"], lambda s: (
            np.column_stack([s["major_axis"], s["minor_axis"]]) / 4)**2),
        "orientation": Property(["orientation", "eccentricity"], _orientation),
        "perimeter": _column("perimeter"),
        "perimeter_crofton": _column("perimeter"),
        "solidity": _column("solidity"),
    },
    3: _in_any_dimension("zyx", "voxels", "volume") | {
        "inertia_tensor_eigvals": Property(_AXES_IN_3D, _eigenvalues_in_3d),
        "sphericity": _column("sphericity"),
        "surface_area": _column("surface_area"),
    },
}

# A region takes these from the images itself.
OF_PIXELS = {"slice", "image", "image_intensity", "coords", "coords_scaled", "intensity_median",
             "image_filled"}

# scikit-image computes these, where they are not among the above.
HANDED_OVER = {
    "area_convex", "area_filled", "euler_number", "feret_diameter_max", "solidity", "image_convex",
    "inertia_tensor", "moments_weighted_hu", "moments_hu",
    *(f"moments{weighted}{kind}" for weighted in ("", "_weighted")
      for kind in ("", "_central", "_normalized"))}

ONLY_IN_2D = {"eccentricity", "orientation", "perimeter", "perimeter_crofton", "moments_hu",
              "moments_weighted_hu", "circularity", "feret_diameter_min"}

# scikit-image lacks these, so a script may well have an extra property of the same name.
ONLY_HERE = {"circularity", "feret_diameter_min", "sphericity", "surface_area"}

_RENAMED = {
    "area_bbox": "bbox_area", "area_convex": "convex_area", "area_filled": "filled_area",
    "axis_major_length": "major_axis_length", "axis_minor_length": "minor_axis_length",
    "centroid_local": "local_centroid", "centroid_weighted": "weighted_centroid",
    "centroid_weighted_local": "weighted_local_centroid",
    "equivalent_diameter_area": "equivalent_diameter",
    **{f"image_{kind}": f"{kind}_image" for kind in ("convex", "filled", "intensity")},
    **{f"intensity_{kind}": f"{kind}_intensity" for kind in ("max", "mean", "min", "std")},
    **{f"moments_weighted{kind}": f"weighted_moments{kind}"
       for kind in ("", "_central", "_hu", "_normalized")}}

# The oldest names are mostly one of the later ones in CamelCase.
OLDER_NAMES = {
    **{name.title().replace("_", ""): name for name in (*MEASURED[2], *OF_PIXELS, *HANDED_OVER)
       if name not in ONLY_HERE},
    **{older.title().replace("_", ""): name for name, older in _RENAMED.items()},
    **{older: name for name, older in _RENAMED.items()},
    **{f"{weighted}{kind}Moments": f"moments{'_weighted' if weighted else ''}_{kind.lower()}"
       for weighted in ("", "Weighted") for kind in ("Central", "Hu", "Normalized")},
    "BoundingBox": "bbox", "BoundingBoxArea": "area_bbox", "Coordinates": "coords",
    "CroftonPerimeter": "perimeter_crofton", "EquivDiameter": "equivalent_diameter_area",
    "FeretDiameter": "feret_diameter_max"}


def needs_intensity(name: str) -> bool:
    return "intensity" in name or "weighted" in name
