"""Turns keywords into the text of options. The library parses that, as it does for the program."""

import math
import numbers
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypedDict

import numpy as np
from numpy.typing import NDArray

from . import _core

KINDS = {name.replace("-", "_"): kind for name, kind in _core.options()} | {"progress": "other"}

Fields = dict[str, str]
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
    border_margin: int | None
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


def _item_text(value: Any) -> str:
    if isinstance(value, (str, np.bool_, bool)):
        return value if isinstance(value, str) else str(int(value))
    return str(int(value)) if isinstance(value, numbers.Integral) else repr(float(value))


def joined_by_commas(value: Any) -> str:
    if isinstance(value, str):
        return value
    return ",".join(map(_item_text, value)) if np.iterable(value) else _item_text(value)


def sizes_of(name: str, value: Any, count: int) -> tuple[float, ...]:
    """One number stands for all the sizes."""
    sizes = list(value) if np.iterable(value) and not isinstance(value, str) else [value] * count
    problem = f"{name}= takes a positive size, or {count} of them, not {value!r}"
    if not all(isinstance(size, (numbers.Real, str)) for size in sizes):
        raise TypeError(problem)
    if len(sizes) != count or not all(not isinstance(size, str) and 1e-15 <= size < math.inf
                                      for size in sizes):
        raise ValueError(problem)
    return tuple(map(float, sizes))


def _text_of(name: str, kind: str, value: Any) -> str:
    if kind == "whole" and not (isinstance(value, numbers.Real) and float(value).is_integer()):
        raise TypeError(f"{name}= takes a whole number, not {value!r}")
    if kind == "text" and not isinstance(value, str):
        raise TypeError(f"{name}= takes text, not {value!r}")
    try:
        return str(int(value)) if kind == "whole" else joined_by_commas(value)
    except TypeError:
        raise TypeError(f"{name}= takes numbers or text, not {value!r}") from None


def fields_for(keywords: Mapping[str, Any]) -> Fields:
    fields: Fields = {}
    for name, value in keywords.items():
        if name == "spacing":
            raise TypeError("spacing= is a keyword of regionprops; here, give pixel_size=(x, y) or "
                            "(x, y, z), which is the reverse order")
        if name not in KINDS:
            raise TypeError(f"there is no keyword {name}=; the keywords are "
                            + ", ".join(sorted(KINDS)))
        kind = KINDS[name]
        if kind == "other" or value is None or (kind == "flag" or name == "where") and not value:
            continue
        fields[name] = "" if kind == "flag" else _text_of(name, kind, value)
    return fields
