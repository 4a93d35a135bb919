"""Converts keywords to the fields of mlp_options. The library checks their limits and rules."""

import math
import numbers
import re
from collections.abc import Callable, Iterable, Mapping, Sequence
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

FLAGS = ("invert", "alpha", "labels", "split_channels", "exclude_border", "fill_holes", "volume")
# These say what to open and whom to tell, and are no options of the library.
_OTHERS = "intensity", "include", "split_channels", "progress"

# The library's enumerations, in their order.
_PER = ("object", "label", "image", "contact")
_METHODS = ("auto", "cavity", "funnel")
_CUT_THRESHOLD, _CUT_OTSU, _CUT_ALPHA = 1, 2, 3
_SMOOTH_AUTO = -1.0

Fields = dict[str, Any]
Sizes = float | Sequence[float] | NDArray[np.floating[Any]] | NDArray[np.integer[Any]]


class Options(TypedDict, total=False):
    """The keywords that every measuring call takes. None is the same as leaving one out."""

    where: str | Iterable[str] | None
    intensity: Any
    volume: bool
    close_gaps: float | None
    include: str | Iterable[str] | None
    progress: Any
    pixel_size: Sizes | str | None
    unit: str | None
    smooth: float | str | None
    levels: int | None
    method: str | None
    connectivity: int | None
    background: float | str | None
    threshold: float | str | None
    select: int | str | Iterable[int | str] | None
    min_pixels: int | None
    threads: int | None
    invert: bool
    alpha: bool
    labels: bool
    split_channels: bool
    exclude_border: bool
    fill_holes: bool


def choice(name: str, value: object, choices: Sequence[object]) -> int:
    if value not in choices:
        raise ValueError(f"{name}= takes one of {', '.join(map(repr, choices))}, not {value!r}")
    return choices.index(value)


def _whole(name: str, value: Any, least: int = 1, most: int = 2**31 - 1) -> int:
    if not isinstance(value, (int, numbers.Integral)):
        raise TypeError(f"{name}= takes a whole number, not {value!r}")
    if not least <= int(value) <= most:
        raise ValueError(f"{name}= takes a whole number from {least} on, and {value} is out of "
                         "range")
    return int(value)


def _without_point(value: Any) -> Any:
    return int(value) if isinstance(value, (float, np.floating)) and value.is_integer() else value


def _real(name: str, value: Any, wanted: str, least: float = -math.inf) -> float:
    if not isinstance(value, (numbers.Real, str)):
        raise TypeError(f"{name}= takes {wanted}, not {value!r}")
    if isinstance(value, str) or not (math.isfinite(value) and float(value) >= least):
        raise ValueError(f"{name}= takes {wanted}, not {value!r}")
    return float(value)


def _text(name: str, value: object) -> str:
    if not isinstance(value, str):
        raise TypeError(f"{name}= takes text, not {value!r}")
    return value


def joined_by_commas(value: Any) -> str:
    is_list = not isinstance(value, str) and np.iterable(value)
    return ",".join(map(str, value)) if is_list else str(value)


def sizes_of(name: str, value: Any, counts: tuple[int, ...]) -> tuple[float, ...]:
    """One number stands for the first count of them."""
    wanted = f"a positive size, or {' or '.join(map(str, counts))} of them"
    is_list = np.iterable(value) and not isinstance(value, str)
    sizes = list(value) if is_list else [value] * counts[0]
    if len(sizes) not in counts:
        raise ValueError(f"{name}= takes {wanted}, not {value!r}")
    return tuple(_real(name, size, wanted, 1e-15) for size in sizes)


def _pixel_size(value: Any) -> Fields:
    if isinstance(value, str) and value == "file":
        return {"use_dpi": True}
    return dict(zip(("pixel_width", "pixel_height", "pixel_depth"),
                    sizes_of("pixel_size", value, (2, 3))))


def _smooth(value: Any) -> Fields:
    if isinstance(value, str) and (parts := re.fullmatch(r"(\d*\.?\d+(?:e-?\d+)?) *(\D+)", value)):
        return {"smooth": float(parts[1]), "smooth_unit": parts[2]}
    return {"smooth": _SMOOTH_AUTO if value == "auto"
            else _real("smooth", value, 'a size in pixels, a length such as "2um", or "auto"', 0)}


def _threshold(value: Any) -> Fields:
    if value == "otsu":
        return {"cut": _CUT_OTSU}
    return {"cut": _CUT_THRESHOLD, "threshold": _real("threshold", value, 'a number, or "otsu"')}


def _background(value: Any) -> Fields:
    if isinstance(value, str):
        return {"background": value}
    if isinstance(value, (numbers.Integral, np.bool_)):
        return {"background": _whole("background", int(value), -2**63, 2**64 - 1)}
    if not isinstance(value, numbers.Real):
        raise TypeError(f"background= takes a number or a colour, not {value!r}")
    return {"background": float(value)}


def _flag(name: str) -> Callable[[Any], Fields]:
    return lambda value: {name: bool(value)}


_READERS: dict[str, Callable[[Any], Fields]] = {
    **{name: _flag(name) for name in FLAGS},
    "columns": lambda value: {"columns": joined_by_commas(value)},
    "per": lambda value: {"per": choice("per", value, _PER)},
    "where": lambda value: {"where": joined_by_commas(value)} if value else {},
    "select": lambda value: {"select": joined_by_commas(value)},
    "unit": lambda value: {"unit": _text("unit", value)},
    "method": lambda value: {"method": choice("method", value, _METHODS)},
    "connectivity": lambda value: {"connectivity": _whole("connectivity", _without_point(value))},
    "close_gaps": lambda value: {"close_gaps": _real("close_gaps", value, "a width in pixels")},
    "levels": lambda value: {"levels": _whole("levels", value)},
    "threads": lambda value: {"threads": _whole("threads", value)},
    "min_pixels": lambda value: {"min_pixels": _whole("min_pixels", value, 0, 10**12)},
    "alpha": lambda value: {"cut": _CUT_ALPHA} if value else {},
    **dict.fromkeys(_OTHERS, lambda value: {}),
    "pixel_size": _pixel_size,
    "smooth": _smooth,
    "threshold": _threshold,
    "background": _background,
}


def fields_for(keywords: Mapping[str, Any]) -> Fields:
    fields: Fields = {}
    for name, value in keywords.items():
        if name == "spacing":
            raise TypeError("spacing= is a keyword of regionprops; here, give pixel_size=(x, y) or "
                            "(x, y, z), which is the reverse order")
        if name not in _READERS:
            raise TypeError(f"there is no keyword {name}=; the keywords are "
                            + ", ".join(sorted(_READERS)))
        if value is not None:
            fields.update(_READERS[name](value))
    if fields.get("volume") and "pixel_width" in fields and "pixel_depth" not in fields:
        sizes_of("pixel_size", keywords["pixel_size"], (3,))
    if keywords.get("alpha") and keywords.get("threshold") is not None:
        raise ValueError("give threshold= or alpha=True, not both")
    return fields
