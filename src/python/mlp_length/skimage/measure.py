"""Stands in for skimage.measure.

`label`, `regionprops`, `regionprops_table`, `perimeter`, `perimeter_crofton` and `RegionProperties`
are this package's. Any other name comes from scikit-image.
"""

from typing import Any, Unpack

from .._images import Image
from .._label import label as label
from .._measuring import perimeter as perimeter
from .._options import Options, choice
from .._region import RegionProperties as RegionProperties
from .._regionprops import regionprops as regionprops
from .._regionprops import regionprops_table as regionprops_table
from ._forwarding import from_scikit_image, public_names

_OURS = ("RegionProperties", "label", "perimeter", "perimeter_crofton", "regionprops",
         "regionprops_table")


def perimeter_crofton(image: Image, directions: int = 4, **options: Unpack[Options]) -> float:
    """Returns the same estimate as `perimeter`, whichever number of directions is given.

    As in scikit-image, all values above 0 are one object class.
    """
    choice("directions", directions, (2, 4))
    if all(options.get(name) is None for name in ("threshold", "select", "background", "alpha")):
        options["threshold"] = 0
    return perimeter(image, **options)


def __dir__() -> list[str]:
    return sorted({*_OURS, *public_names("skimage.measure")})


def __getattr__(name: str) -> Any:
    return __dir__() if name == "__all__" else from_scikit_image("skimage.measure", name)
