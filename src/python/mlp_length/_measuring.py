"""Tables of measurements."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Unpack

from ._calls import Table, joined, measure_each
from ._images import Image
from ._messages import warn
from ._options import Options, choice


def measure(image: Image, *, columns: str | Iterable[str] | None = None, per: str = "object",
            **options: Unpack[Options]) -> Table:
    """Measures every object, and returns a dict of arrays that pandas.DataFrame takes as it is.

    `image` is an array of labels with 0 as its background, in 2 dimensions, or more for pages. Or
    it is a file, a folder, a list of those, or an OME-Zarr group or its path. A Zarr, HDF5 or Dask
    array is read a band at a time.

    The keywords are the options of the mlp-length program, whose --list-columns shows the columns:

    columns         names and groups, such as "label,area,shape"; or "all"
    per             what a row stands for: "object", "label", "image" or "contact"
    where           conditions on the rows, such as "area>=50"
    intensity       the image whose values are measured: an array with any channels last, a path
                    in which {} stands for the mask's name, or a list of paths
    volume          measure in 3D: the last three axes are z, y and x
    pixel_size      a number, (x, y) or (x, y, z); or "file" for any size that a file states
    unit            names that size, or converts the file's
    smooth          the scale of edge noise in pixels; default "auto"; 0 for the mask as drawn
    close_gaps      objects up to about so many pixels apart grow until they touch
    threshold       objects are the values above it; or "otsu"
    background      the value that is no object
    select          only these labels are objects
    connectivity    8 by default, or 4; in a volume 26, 18 or 6
    progress        tqdm, a bar of it, or a function of the share that is done
    min_pixels, exclude_border, fill_holes, invert, levels, method, threads
    labels, alpha, split_channels, include       for files

    >>> import numpy as np
    >>> mask = np.zeros((9, 12), int)
    >>> mask[1:4, 1:6], mask[5:8, 2:4] = 7, 9
    >>> table = measure(mask, columns="label,area,mlp_length", pixel_size=0.5)
    >>> {name: values.tolist() for name, values in table.items()}
    {'label': [7, 9], 'area': [3.75, 1.5], 'mlp_length': [6.0, 3.0]}
    """
    return joined(measure_each(image, {**options, "columns": columns, "per": per}))


def perimeter(image: Image, neighborhood: int = 4, **options: Unpack[Options]) -> float:
    """The total perimeter of all objects, holes included. The keywords are those of `measure`.

    It stands in for skimage.measure.perimeter. There `neighborhood` picks one of two ways to
    estimate the same length; here both give the same figure.

    >>> import numpy as np
    >>> y, x = np.mgrid[:60, :60]
    >>> round(perimeter(np.hypot(x - 30.2, y - 29.7) < 25, pixel_size=0.1), 1)
    15.7
    """
    choice("neighborhood", neighborhood, (4, 8))
    found = measure_each(image, {**options, "columns": "perimeter"})
    pages = max(len(one.pages) for one in found)
    if pages > 1:
        warn(f"this is the sum of the perimeters on {pages} pages, which is no surface area; "
             "measure(image, volume=True) gives that, and measure(image) each page's rows")
    return float(joined(found)["perimeter"].sum())
