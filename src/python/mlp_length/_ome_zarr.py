"""OME-Zarr 0.4 and 0.5: the finest level of an image, with its scale and its axes."""

import math
import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

import numpy as np

from ._images import NO_SIZE, Pixels, Size, array_of, pixels_of

_PREFIXES = {"yocto": -24, "zepto": -21, "atto": -18, "femto": -15, "pico": -12, "nano": -9,
             "micro": -6, "milli": -3, "centi": -2, "deci": -1, "": 0, "hecto": 2, "kilo": 3,
             "mega": 6, "giga": 9, "tera": 12, "peta": 15, "exa": 18, "zetta": 21, "yotta": 24}
_METRES = {"angstrom": 1e-10, "inch": 0.0254, "foot": 0.3048, "yard": 0.9144, "mile": 1609.344,
           **{f"{prefix}meter": float(f"1e{power}") for prefix, power in _PREFIXES.items()}}
_AXES_BY_TYPE = {"time": "t", "channel": "c"}


def is_store(path: str) -> bool:
    return "://" in path and not os.path.exists(path) or os.path.isdir(path) and any(
        os.path.exists(os.path.join(path, name)) for name in ("zarr.json", ".zgroup", ".zarray"))


def is_group(image: object) -> bool:
    return hasattr(image, "array_keys") and hasattr(image, "attrs")


def open_store(path: str) -> Any:
    """Returns a Zarr group or a plain array."""
    try:
        import zarr
    except ImportError:
        raise OSError(f"{path}: a Zarr store or a URL needs the package zarr; install it with pip"
                      ) from None
    return zarr.open(path, mode="r")


def _metadata(group: Any) -> Mapping[str, Any]:
    attributes = dict(group.attrs)
    return attributes.get("ome", attributes)


def _mask_group(group: Any, has_threshold: bool) -> Any:
    """An image that has labels is not itself a mask, unless it is thresholded."""
    names = _metadata(group).get("labels", [])
    if len(names) == 1:
        return group[names[0]]
    if not names and not has_threshold and "labels" in group:
        names = [f"labels/{name}" for name in _metadata(group["labels"]).get("labels", [])]
    if names:
        raise ValueError(f"this OME-Zarr group holds labels; give one of them: {', '.join(names)}")
    return group


def _steps(multiscale: Mapping[str, Any]) -> list[Mapping[str, Any]]:
    return [*multiscale["datasets"][0].get("coordinateTransformations", []),
            *(multiscale.get("coordinateTransformations") or [])]


def _scale(multiscale: Mapping[str, Any], count: int) -> list[float]:
    scales = [step["scale"] for step in _steps(multiscale) if step["type"] == "scale"]
    return [math.prod(scale[axis] for scale in scales) for axis in range(count)]


def _size(axes: list[Mapping[str, Any]], letters: str, scale: list[float]) -> Size:
    unit = axes[-1].get("unit")
    sizes = []
    for letter in "xyz"[:2 + ("z" in letters)]:
        own, size = axes[letters.index(letter)].get("unit"), scale[letters.index(letter)]
        is_known = own in _METRES and unit in _METRES
        sizes.append(size if own == unit else size * _METRES[str(own)] / _METRES[str(unit)]
                     if is_known else 0)
    if not unit and all(size == 1 for size in sizes):
        return NO_SIZE
    return sizes[0], sizes[1], sizes[2] if "z" in letters else 0, unit or "unit"


def _letters_of(axes: list[Mapping[str, Any]]) -> str:
    """Space axes may have any names. Unless those are x, y and z, their order decides."""
    names = [axis["name"].lower() for axis in axes]
    space = [i for i, axis in enumerate(axes)
             if axis.get("type", "space" if names[i] in ("x", "y", "z") else "") == "space"]
    letters = [_AXES_BY_TYPE.get(axis.get("type", ""), "t" if name == "t" else "c")
               for axis, name in zip(axes, names)]
    are_named = all(names[i] in ("x", "y", "z") for i in space)
    for i, letter in zip(reversed(space), "xyz"):
        letters[i] = names[i] if are_named else letter
    return "".join(letters)


def origin_of(group: Any, is_mask: bool, has_threshold: bool) -> tuple[list[float], list[float]]:
    """Returns the translation and the pixel size along x, y and any z, in metres if possible."""
    group = _mask_group(group, has_threshold) if is_mask else group
    multiscale = _metadata(group)["multiscales"][0]
    axes = multiscale["axes"]
    origin = np.zeros(len(axes))
    for step in _steps(multiscale):
        origin = origin * step.get("scale", 1) + step.get("translation", 0)
    space = [i for i, letter in enumerate(_letters_of(axes)) if letter in "xyz"][::-1]
    units = np.array([_METRES.get(axis.get("unit"), 1) for axis in axes])
    return (origin * units)[space].tolist(), (units * _scale(multiscale, len(axes)))[space].tolist()


def _finest_level(group: Any, is_mask: bool, has_threshold: bool) -> tuple[Any, str, Size]:
    """Returns the array, the letters of its axes, and its pixel size."""
    group = _mask_group(group, has_threshold) if is_mask else group
    try:
        multiscale = _metadata(group)["multiscales"][0]
        array, axes = array_of(group[multiscale["datasets"][0]["path"]]), multiscale["axes"]
        letters = _letters_of(axes)
        scale = _scale(multiscale, len(axes))
    except (KeyError, IndexError, AttributeError):
        raise ValueError("this Zarr group is not an OME-Zarr image of version 0.4 or 0.5; give one "
                         f"that is, or an array. It holds: {', '.join(sorted(group))}") from None
    if len(letters) != len(array.shape) or letters != "".join(
            letter for letter in "tcz" if letter in letters) + "yx":
        raise ValueError(f"this OME-Zarr image has the axes {letters}, not some of tczyx in that "
                         "order; give its array, with y and x last, and pixel_size=")
    return array, letters, _size(axes, letters, scale)


def pixels_of_group(group: Any, is_mask: bool, has_threshold: bool
                    ) -> tuple[Pixels, tuple[int, ...]]:
    """Returns the group's pixels, and the shape of its array."""
    array, letters, size = _finest_level(group, is_mask, has_threshold)
    counts = dict(zip(letters, array.shape))
    layout = counts.get("c", 1), counts.get("z", 1), True
    return pixels_of(array, False, layout, size), tuple(array.shape)


def write_as_tiff(group: Any, path: Path, is_mask: bool, has_threshold: bool) -> str:
    """Writes the group's pixels for the program, with their axes and size as OME-XML."""
    from xml.sax.saxutils import quoteattr

    import tifffile
    array, letters, (*lengths, unit) = _finest_level(group, is_mask, has_threshold)
    fields = [f'Size{letter.upper()}="{count}"' for letter, count in zip(letters, array.shape)]
    fields += [f'PhysicalSize{axis}="{length}" PhysicalSize{axis}Unit={quoteattr(str(unit))}'
               for axis, length in zip("XYZ", lengths) if length]
    description = f'<OME><Pixels DimensionOrder="XYZCT" {" ".join(fields)}/></OME>'
    tifffile.imwrite(path, np.asarray(array).reshape(-1, *array.shape[-2:]), metadata=None,
                     photometric="minisblack", description=description.encode())
    return str(path)
