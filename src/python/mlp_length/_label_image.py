"""A label image with what belongs to it, and the library's columns for it, each measured once."""

from collections.abc import Iterable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from . import _core
from ._calls import OF_ARRAYS, Call, Measured, Table, check, measure_pixels
from ._images import array_of, intensity_pixels, is_path, pixels_of
from ._messages import placed, say
from ._options import Fields, fields_for, sizes_of

Values = NDArray[Any]
_ROWS = {"per": "label", "where": "label>0"}
FIELDS_OF_ROWS = fields_for(_ROWS) | OF_ARRAYS


def _spacing_of(spacing: Any, ndim: int) -> tuple[float, ...]:
    try:
        return sizes_of("spacing", spacing, ndim)
    except TypeError as error:
        raise TypeError(f"{error}; give floats or integers") from None


def _pass_on_notes(found: Measured, said: set[int]) -> None:
    for _, kind, is_warning, text in found.notes:
        # Here it is the array's shape that makes it a volume, so that needs no advice.
        if kind not in (*said, _core.MLP_NOTE_SLICES, _core.MLP_WARNING_ONE_SLICE):
            said.add(kind)
            say(f"{placed(text, found.file)} (these are keywords of measure())", is_warning)


def bare_table(labels: Values, fields: Fields, names: Iterable[str]) -> Table:
    """The numeric columns that `fields` asks for, under those names. A LabelImage would give the
    same, but takes as long to make as a small array takes to measure."""
    found = measure_pixels(labels, None, fields)
    if found.notes:
        _pass_on_notes(found, set())
    table = {}
    for name, (_, kind, numbers) in zip(names, found.columns):
        table[name] = np.frombuffer(numbers, kind)
    return table


class LabelImage:
    """Its rows are the positive labels, in order. Axes are in NumPy's order."""

    def __init__(self, labels: Any, intensity: Any, spacing: Any,
                 offset: Any = None, smooth: float | str | None = None) -> None:
        is_file = is_path(labels)
        self.labels = labels if is_file else array_of(labels, "label image")
        self.ndim = 2 if is_file else len(self.labels.shape)
        if self.ndim > 3:
            raise TypeError(f"the label image has {self.ndim} dimensions; give 2 or 3")
        self.axes = "zyx"[-self.ndim:]
        self.intensity = intensity if intensity is None or is_path(intensity) else array_of(
            intensity, "intensity image")
        self.has_channels = intensity is not None and self._find_channels()
        self.has_spacing = spacing is not None
        self.spacing = (1.0,) * self.ndim if spacing is None else _spacing_of(spacing, self.ndim)
        self._keywords: dict[str, Any] = {"volume": True} if self.ndim == 3 else {}
        if spacing is not None or is_file:  # a file's own size does not count here
            self._keywords["pixel_size"] = self.spacing[::-1]
        if smooth is not None:
            self._keywords["smooth"] = smooth
            check(fields_for(self._keywords))  # a wrong value fails now, and not at a property
        self._has_files = is_file or intensity is not None and is_path(intensity)
        self.offset = 0 if offset is None else np.asarray(offset)
        if offset is not None and np.shape(offset) != (self.ndim,):
            raise ValueError(f"offset= takes {self.ndim} numbers, not {offset!r}")
        self._intensity_columns = [*(f"intensity_{kind}" for kind in ("mean", "std", "min", "max")),
                                   *(f"weighted_{axis}" for axis in self.axes)]
        self._columns: Table = {}
        self._said: set[int] = set()

    def _find_channels(self) -> bool:
        shape = getattr(self.intensity, "shape", None)
        if shape is None:
            return False
        if not is_path(self.labels) and (shape[:self.ndim] != self.labels.shape
                                         or len(shape) > self.ndim + 1):
            raise ValueError(f"the intensity image has the shape {shape} and the labels "
                             f"{self.labels.shape}; they must match, but for any channels last")
        return len(shape) > self.ndim

    def copy_images(self) -> None:
        """Scripts often change the images while they loop over the regions, before a later column
        is asked for."""
        if type(self.intensity) is np.ndarray and self.intensity.flags.writeable:
            self.intensity = self.intensity.copy()
        if type(self.labels) is np.ndarray and self.labels.flags.writeable:
            highest = self["label"].max(initial=0)
            # Negative values could wrap round to a label.
            is_plain = self.labels.dtype.kind == "u" or self.labels.min(initial=0) >= 0
            self.labels = self.labels.astype(np.min_scalar_type(highest) if is_plain
                                             else self.labels.dtype, order="C")

    def measure(self, columns: str, **options: Any) -> Table:
        intensity = self.intensity if "intensity_" in columns or "weighted_" in columns else None
        options.update(self._keywords)
        if self._has_files:
            call = Call({**_ROWS, **options, "columns": columns, "intensity": intensity})
            if not is_path(intensity):
                call.fields["keep_nan"] = ""
            found, *others = call.on_image(self.labels, None)
            if others or len(found.pages) > 1:
                raise ValueError("the image has several pages; give them as an array for a volume, "
                                 "or use measure()")
        else:
            photo = None if intensity is None else intensity_pixels(intensity, self.labels.shape)
            fields = {**FIELDS_OF_ROWS, **(options and fields_for(options)), "columns": columns,
                      "keep_nan": ""}
            found = measure_pixels(pixels_of(self.labels), photo, fields)
        _pass_on_notes(found, self._said)
        return found.table()

    def need(self, names: Iterable[str]) -> None:
        """Measures the missing columns in one pass. The intensity columns all come together, so
        they agree even if a lazy array changes later."""
        missing = [name for name in names if name not in self._columns]
        if not missing:
            return
        if any(name in self._intensity_columns for name in missing):
            missing = list(dict.fromkeys(missing + self._intensity_columns))
        table = self.measure(",".join(missing))
        for name in missing:
            if name in table:
                self._columns[name] = table[name]
            else:
                self._columns[name] = np.column_stack(
                    [values for key, values in table.items() if key.startswith(f"{name}_c")])
                self.has_channels = True

    def __getitem__(self, name: str) -> Values:
        if name not in self._columns:
            self.need([name])
        return self._columns[name]

    def intensities(self, name: str) -> Values:
        """Returns a column with an axis for any channels."""
        values = self[name]
        return values[:, None] if self.has_channels and values.ndim == 1 else values

    def pixels(self, image: Any, box: tuple[slice, ...]) -> Values:
        if is_path(image):
            raise ValueError(f"{image}: a region's pixels need an array; read the file first")
        return np.asarray(image[box])
