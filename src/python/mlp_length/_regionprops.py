"""The library's figures under scikit-image's names and conventions."""

from collections.abc import Callable, Iterable, Sequence
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._images import Image
from ._measuring import Table, measure
from ._options import size_pair

Values = NDArray[Any]


class _Regions(NamedTuple):
    image: Image
    table: Table
    down: float  # the size of a pixel
    across: float


class _Property(NamedTuple):
    columns: str
    convert: Callable[[_Regions], Values | list[Values]] | None = None  # None: the column as it is


def _bbox(r: _Regions) -> list[Values]:
    top, left = r.table["bbox_y"], r.table["bbox_x"]
    return [top, left, top + r.table["bbox_height"], left + r.table["bbox_width"]]


def _area_bbox(r: _Regions) -> Values:
    return r.table["bbox_width"] * r.across * r.table["bbox_height"] * r.down


def _centroid(r: _Regions, top: Any = 0, left: Any = 0) -> list[Values]:
    return [(r.table["centroid_y"] - 0.5 - top) * r.down,
            (r.table["centroid_x"] - 0.5 - left) * r.across]


def _orientation(r: _Regions) -> Values:
    """From the axis of rows. scikit-image gives -pi / 4 where there is no direction."""
    degrees = r.table["orientation"]
    angle = np.radians(np.where(degrees > 0, degrees - 90, 90))
    return np.where(r.table["eccentricity"] > 0, angle, -np.pi / 4)


def _area_filled(r: _Regions) -> Values:
    """To scikit-image, a hole with a diagonal way out is none."""
    return measure(r.image, columns="area", per="label", where="label>0", fill_holes=True,
                   connectivity=4, pixel_size=(r.across, r.down))["area"]


_BOX, _CENTROID = "bbox_x,bbox_y,bbox_width,bbox_height", "centroid_x,centroid_y"
_PROPERTIES = {
    "area": _Property("area"),
    "area_bbox": _Property(_BOX, _area_bbox),
    "area_convex": _Property("convex_area"),
    "area_filled": _Property("label", _area_filled),
    "axis_major_length": _Property("major_axis"),
    "axis_minor_length": _Property("minor_axis"),
    "bbox": _Property(_BOX, _bbox),
    "centroid": _Property(_CENTROID, _centroid),
    "centroid_local": _Property(f"{_CENTROID},{_BOX}", lambda r: _centroid(r, *_bbox(r)[:2])),
    "eccentricity": _Property("eccentricity"),
    "equivalent_diameter_area": _Property("equivalent_diameter"),
    "euler_number": _Property("objects,holes", lambda r: r.table["objects"] - r.table["holes"]),
    "extent": _Property(f"area,{_BOX}", lambda r: r.table["area"] / _area_bbox(r)),
    "feret_diameter_max": _Property("feret_max"),
    "inertia_tensor_eigvals": _Property("major_axis,minor_axis", lambda r: [
        (r.table[axis] / 4) ** 2 for axis in ("major_axis", "minor_axis")]),
    "label": _Property("label", lambda r: r.table["label"].astype(np.int64)
                       if r.table["label"].dtype.kind == "f" else r.table["label"]),
    "num_pixels": _Property("pixels"),
    "orientation": _Property("orientation,eccentricity", _orientation),
    "perimeter": _Property("perimeter"),
    "perimeter_crofton": _Property("perimeter"),
    "solidity": _Property("solidity"),
}
_OLDER_NAMES = {
    "bbox_area": "area_bbox", "convex_area": "area_convex", "filled_area": "area_filled",
    "major_axis_length": "axis_major_length", "minor_axis_length": "axis_minor_length",
    "local_centroid": "centroid_local", "equivalent_diameter": "equivalent_diameter_area",
}


def _property(name: str) -> _Property:
    try:
        return _PROPERTIES[_OLDER_NAMES.get(name, name)]
    except KeyError:
        raise ValueError(f"the property {name!r} is not offered; take it from scikit-image, whose "
                         f"rows are in the same order. These are: {', '.join(_PROPERTIES)}"
                         ) from None


def regionprops_table(label_image: Image, properties: Iterable[str] = ("label", "bbox"), *,
                      spacing: float | Sequence[float] | None = None, separator: str = "-"
                      ) -> Table:
    """In place of skimage.measure.regionprops_table, for the geometry of a 2D label image.

    Keys, row order and conventions are scikit-image's: `spacing` is (row, column), for example.
    Perimeters, the convex area, solidity and the Feret diameter are this library's estimates.

    >>> table = regionprops_table([[0, 3, 3], [0, 3, 3]], ("label", "area", "centroid"))
    >>> {name: values.tolist() for name, values in table.items()}
    {'label': [3], 'area': [4.0], 'centroid-0': [0.5], 'centroid-1': [1.5]}
    """
    if properties is None or getattr(properties, "ndim", 1) > 1:
        raise TypeError("the second argument is the properties; intensities are not measured")
    names = [properties] if isinstance(properties, str) else list(properties)
    wanted = {name: _property(name) for name in names}
    if len(getattr(label_image, "shape", ())) > 2:
        raise ValueError("regionprops_table takes 2 dimensions; measure() takes a stack of pages")
    down, across = (1.0, 1.0) if spacing is None else size_pair("spacing", spacing)
    is_plain = spacing is None and isinstance(label_image, np.ndarray)  # a file may have a size
    table = measure(label_image, columns=",".join(["page", *(p.columns for p in wanted.values())]),
                    per="label", where="label>0", pixel_size=None if is_plain else (across, down))
    if len(table["page"]) and table["page"][-1] > 1:
        raise ValueError("the image has several pages; measure() takes those")
    regions, answer = _Regions(label_image, table, down, across), {}
    for name, (columns, convert) in wanted.items():
        values = convert(regions) if convert else table[columns]
        if isinstance(values, list):
            answer.update({f"{name}{separator}{i}": part for i, part in enumerate(values)})
        else:
            answer[name] = values.copy()  # two properties may be one column
    return answer
