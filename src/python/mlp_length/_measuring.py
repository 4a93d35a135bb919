"""Tables of figures."""

import os
from collections.abc import Iterable, Mapping
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._images import File, Image, array_of, mask_pixels
from ._messages import exception_for, pass_on_notes
from ._options import Options, fields_for

Table = dict[str, NDArray[Any]]


def _column(kind: str, numbers: bytearray, pages: "list[_core.Page]", file: str) -> NDArray[Any]:
    if kind in ("file", "unit"):
        texts = [file if kind == "file" else unit for _, unit in pages]
        return np.array(texts, object).repeat([rows for rows, _ in pages])
    return np.frombuffer(numbers, "i8") != 0 if kind == "flag" else np.frombuffer(numbers, kind)


def call_library(image: Image, keywords: Mapping[str, Any], ring_kind: int = 0
                 ) -> "tuple[Table, _core.Rings]":
    fields, file = fields_for(keywords), ""
    try:
        if isinstance(image, (str, bytes, os.PathLike)):
            file = os.fsdecode(image)
            with open(file, "rb", buffering=0) as opened:
                source = File(opened.fileno(), bool(keywords.get("split_channels")))
                columns, pages, notes, rings = _core.measure(source, fields, ring_kind)
        else:
            fields.update(labels=True, whole_labels=True)
            pixels = mask_pixels(array_of(image))
            columns, pages, notes, rings = _core.measure(pixels, fields, ring_kind)
    except _core.Failure as failure:
        raise exception_for(failure, file) from None
    pass_on_notes(notes, len(pages), file)
    return {name: _column(kind, numbers, pages, file) for name, kind, numbers in columns}, rings


def measure(image: Image, *, columns: str | Iterable[str] | None = None, per: str = "object",
            **options: Unpack[Options]) -> Table:
    """Measures every object, and returns a dict of arrays that pandas.DataFrame takes as it is.

    `image` is a path, or an array of labels with 0 as its background. It has 2 dimensions, or more
    for pages. A Zarr, HDF5 or Dask array is read a band at a time.

    The keywords are the options of the mlp-length program, whose --help lists the columns:

    columns         names and groups: "default", "shape", "contact", "multigrid", "axes", "all"
    per             what a row stands for: "object", "label", "image" or "contact"
    where           conditions on the rows, such as "area>=50"
    pixel_size      a number, or (x, y), or "file" for any size that a file states
    unit            names that size, or converts the file's
    smooth          edge detail below this many pixels is noise; or "auto"
    threshold       objects are the values above it; or "otsu"
    background      the value that is no object
    select          only these labels are objects
    connectivity    4, or 8 by default
    min_pixels, exclude_border, fill_holes, invert, levels, method, threads
    labels, alpha, split_channels       for files

    >>> mask = np.zeros((9, 12), int)
    >>> mask[1:4, 1:6], mask[5:8, 2:4] = 7, 9
    >>> table = measure(mask, columns="label,area,mlp_length", pixel_size=0.5)
    >>> {name: values.tolist() for name, values in table.items()}
    {'label': [7, 9], 'area': [3.75, 1.5], 'mlp_length': [6.0, 3.0]}
    """
    return call_library(image, {**options, "columns": columns, "per": per})[0]


def perimeter(image: Image, **options: Unpack[Options]) -> float:
    """The total perimeter of all objects, holes included. The keywords are those of `measure`.

    >>> y, x = np.mgrid[:60, :60]
    >>> round(perimeter(np.hypot(x - 30.2, y - 29.7) < 25, pixel_size=0.1), 1)
    15.7
    """
    return float(measure(image, columns="perimeter", **options)["perimeter"].sum())
