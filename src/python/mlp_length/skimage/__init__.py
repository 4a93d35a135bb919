"""Stands in for the package skimage. `measure` is ours, and other names are scikit-image's."""

from typing import Any

from . import measure
from ._forwarding import from_scikit_image

__all__ = ["measure"]


def __getattr__(name: str) -> Any:
    return from_scikit_image("skimage", name)
