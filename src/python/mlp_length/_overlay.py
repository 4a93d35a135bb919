"""The program's picture. The program draws it, so that importing this package loads no graphics."""

from __future__ import annotations

import io
import os
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any, Unpack

import numpy as np
from numpy.typing import NDArray

from ._calls import measure_each
from ._images import Image, array_of, is_path, mask_shape
from ._ome_zarr import is_group, is_store, open_store, write_as_tiff
from ._options import KINDS, Options, joined_by_commas

_FORMATS = ".png", ".svg", ".pdf"


def _opened(image: Any) -> Any:
    is_zarr = is_path(image) and is_store(os.fsdecode(image))
    return open_store(os.fsdecode(image)) if is_zarr else image


def _as_file(image: Any, path: Path, ndim: int, is_mask: bool = False,
             has_threshold: bool = False) -> str:
    """Writes an array as a TIFF file. A further axis is channels."""
    if is_path(image):
        return os.path.abspath(image)
    if is_group(image):
        return write_as_tiff(image, path, is_mask, has_threshold)
    import tifffile
    array = np.asarray(array_of(image))
    array = array.astype(np.uint8 if array.dtype == bool else float if array.itemsize > 8
                         else array.dtype, copy=False)
    axes = "ZYX"[-ndim:] + "C" * (array.ndim > ndim)
    if array.ndim > ndim and array.shape[-1] == 3:
        tifffile.imwrite(path, array, photometric="rgb")
    else:
        tifffile.imwrite(path, np.moveaxis(array, -1, -3) if "C" in axes else array,
                         photometric="minisblack", metadata={"axes": axes.replace("YXC", "CYX")})
    return str(path)


def _flags(keywords: dict[str, Any]) -> Iterable[str]:
    for name, value in keywords.items():
        flag = f"--{name.replace('_', '-')}"
        if KINDS.get(name) == "flag":
            yield from [flag] * bool(value)
        elif value is not None:
            yield f"{flag}={joined_by_commas(value)}"


def _as_keywords(message: str) -> str:
    return re.sub(r"(?<!\S)--([a-z-]+)", lambda found: found[1].replace("-", "_") + "=", message)


class Picture:
    """An overlay for a notebook or for matplotlib's imshow. `png` holds the bytes of a PNG file."""

    def __init__(self, image: Any, keywords: dict[str, Any]) -> None:
        self._image, self._keywords = image, keywords
        self.png = self._draw(".png")

    def _draw(self, ending: str) -> bytes:
        import subprocess  # slow to import, and so is the next
        import tempfile

        from mlp_length_program import command

        image, keywords = _opened(self._image), dict(self._keywords)
        ndim = 3 if keywords.get("volume") else 2
        if not is_path(image):
            keywords["labels"] = True
        if not is_path(image) and not is_group(image):
            image = np.asarray(image).reshape(mask_shape(array_of(image), ndim == 3)[-ndim:])
        with tempfile.TemporaryDirectory() as name:
            folder = Path(name)
            for role in "intensity", "underlay":
                if keywords.get(role) is not None:
                    keywords[role] = _as_file(_opened(keywords[role]), folder / f"{role}.tif", ndim)
            picture, (program, environment) = folder / f"picture{ending}", command()
            mask = _as_file(image, folder / "array", ndim, True,
                            keywords.get("threshold") is not None)
            done = subprocess.run([program, mask, "--quiet", f"--overlay={picture}",
                                   *_flags(keywords)], env=environment,
                                  stdout=subprocess.DEVNULL, stderr=subprocess.PIPE)
            if done.returncode != 0:
                cause = done.stderr.decode(errors="replace").strip().rpartition("error: ")[2]
                raise ValueError(_as_keywords(cause.replace(f"{folder}/", "")))
            return picture.read_bytes()

    def save(self, path: str | os.PathLike[str]) -> None:
        """Saves a .png, .svg or .pdf file. SVG and PDF are drawn again from the current image."""
        ending = Path(path).suffix.lower()
        if ending not in _FORMATS:
            raise ValueError(f"{path}: a picture's name must end in one of {', '.join(_FORMATS)}")
        Path(path).write_bytes(self.png if ending == ".png" else self._draw(ending))

    def _repr_png_(self) -> bytes:
        return self.png

    def __array__(self, dtype: Any = None, copy: bool | None = None) -> NDArray[Any]:
        import PIL.Image
        return np.array(PIL.Image.open(io.BytesIO(self.png)).convert("RGB"), dtype)


def overlay(image: Image, *, underlay: Image | None = None,
            caption: str | Iterable[str] | None = None, colour_by: str | None = None,
            color_by: str | None = None, crop: Sequence[int] | None = None,
            **options: Unpack[Options]) -> Picture:
    """Returns the annotated picture of one page or volume. A notebook displays the result.

    underlay        the photograph to draw on; the default is `intensity`, if that is given
    caption         the columns whose values are written on the objects
    colour_by       the column that sets each object's colour; also spelled color_by
    crop            the x, y, width and height of the rectangle to draw

    The other keywords are those of `measure`.

    >>> overlay([[0, 1, 1], [0, 1, 1]], caption="area").png[1:4]
    b'PNG'
    """
    # This gives the errors and warnings of `measure`, in its words.
    found, *others = measure_each(image, {**options, "columns": None})
    if others or len(found.pages) != 1:
        raise ValueError("overlay draws one page, or one volume with volume=True; give one, such "
                         "as stack[0]")
    if found.file and not is_path(image):
        raise TypeError("overlay takes one path or one array, and not a list of paths")
    colour_by = color_by if colour_by is None else colour_by
    if not isinstance(colour_by, (str, type(None))):
        raise TypeError('colour_by= takes the name of a column, such as "area", and not its values')
    return Picture(image, {**options, "progress": None, "underlay": underlay, "caption": caption,
                           "colour_by": colour_by, "crop": crop})
