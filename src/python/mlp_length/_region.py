"""One region of a label image, as scikit-image's RegionProperties."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np

from ._messages import warn
from ._properties import (HANDED_OVER, MEASURED, OF_PIXELS, OLDER_NAMES, ONLY_IN_2D, Property,
                          needs_intensity)
from ._label_image import LabelImage, Values

_WHOLE_NUMBERS, _TUPLES = ("label", "bbox"), ("bbox", "centroid", "centroid_weighted")


class PropertyError(AttributeError, ValueError):
    """A property that is not to be had."""


class Regions:
    """What all the regions of one call share."""

    def __init__(self, labelled: LabelImage, extra: Iterable[Callable[..., Any]] | None, keeps: bool
                 ) -> None:
        self.labelled, self.keeps = labelled, keeps
        self.extra = {function.__name__: function for function in extra or ()}
        self.by_region: dict[str, list[Any]] = {}
        for name in list(self.extra):
            if name in OLDER_NAMES or name in self.built_in():
                warn(f"the extra property {name!r} is hidden by the usual one; rename its function")
                del self.extra[name]

    @property
    def measured(self) -> dict[str, Property]:
        """Not kept, since its functions cannot be pickled."""
        return MEASURED[self.labelled.ndim]

    def built_in(self) -> set[str]:
        return {*self.measured, *OF_PIXELS, *HANDED_OVER} - (
            ONLY_IN_2D if self.labelled.ndim == 3 else set())

    def resolve(self, given: str) -> str:
        """Its present name, if it is to be had."""
        name = OLDER_NAMES.get(given, given)
        if name in self.extra:
            return name
        if name in ONLY_IN_2D and self.labelled.ndim == 3:
            raise NotImplementedError(f"the property {given!r} is for 2D images; a volume has "
                                      "surface_area and sphericity")
        if name not in self.measured and name not in self.built_in():
            raise PropertyError(f"there is no property {given!r}; these are: "
                                + ", ".join(sorted(self.built_in())))
        if self.labelled.intensity is None and needs_intensity(name):
            raise PropertyError(f"the property {given!r} needs an `intensity_image`")
        return name

    def values(self, name: str) -> list[Any]:
        """Of a measured property, in the types that scikit-image gives."""
        if name not in self.by_region:
            self.labelled.need(self.measured[name].columns)
            array = self.measured[name].values(self.labelled)
            parts = array.T.tolist() if name in _WHOLE_NUMBERS else array.swapaxes(0, 1) if (
                name in _TUPLES) else array.copy()
            self.by_region[name] = list(zip(*parts) if name in _TUPLES else parts)
        return self.by_region[name]


def _arguments_of(function: Callable[..., Any]) -> int:
    return sum(p.default is p.empty and p.kind in (p.POSITIONAL_ONLY, p.POSITIONAL_OR_KEYWORD)
               for p in inspect.signature(function).parameters.values())


class RegionProperties:
    """Its properties are attributes and keys, under their present and their older names."""

    def __init__(self, regions: Regions, place: int) -> None:
        self._regions, self._place = regions, place

    def __getattr__(self, given: str) -> Any:
        if given[0] == "_":
            raise AttributeError(given)
        regions = self._regions
        if given in regions.by_region:
            return regions.by_region[given][self._place]
        name = regions.resolve(given)
        if name != given:
            return getattr(self, name)
        if name in regions.measured:
            return regions.values(name)[self._place]
        if name in regions.extra:
            return self._extra(regions.extra[name])
        value = getattr(self, f"_{name}")() if name in OF_PIXELS else self._handed_over(name)
        if regions.keeps and not name.startswith("coords"):
            setattr(self, name, value)
        return value

    def __getitem__(self, name: str) -> Any:
        return getattr(self, name)

    def __iter__(self) -> Iterator[str]:
        """As in scikit-image, which leaves out its latest few."""
        has_intensity = self._regions.labelled.intensity is not None
        names = self._regions.built_in() - {"coords_scaled", "intensity_median", "num_pixels"}
        return iter(sorted(name for name in names if has_intensity or not needs_intensity(name)))

    def __dir__(self) -> list[str]:
        return sorted({*super().__dir__(), *self._regions.built_in(), *self._regions.extra})

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, RegionProperties) or list(self) != list(other):
            return False
        names = {"label", "bbox", "centroid", "area", "image", "image_intensity"} & set(self)
        return all(np.array_equal(self[name], other[name], equal_nan=True) for name in names)

    def __repr__(self) -> str:
        return f"<RegionProperties: label={self.label}, bbox={self.bbox}>"

    def _slice(self) -> tuple[slice, ...]:
        box, ndim = self._regions.values("bbox")[self._place], self._regions.labelled.ndim
        return tuple(map(slice, box[:ndim], box[ndim:]))

    def _image(self) -> Values:
        labelled = self._regions.labelled
        label = self._regions.values("label")[self._place]
        return labelled.pixels(labelled.labels, self.slice) == label

    def _intensities(self) -> Values:
        labelled = self._regions.labelled
        return labelled.pixels(labelled.intensity, self.slice)

    def _image_intensity(self) -> Values:
        intensities, image = self._intensities(), self.image
        return intensities * (image[..., None] if intensities.ndim > image.ndim else image)

    def _intensity_median(self) -> Any:
        return np.median(self._intensities()[self.image], axis=0)

    def _indices(self) -> Values:
        return np.argwhere(self.image) + [side.start for side in self.slice]

    def _coords(self) -> Values:
        return self._indices() + self._regions.labelled.offset

    def _coords_scaled(self) -> Values:
        return self._indices() * self._regions.labelled.spacing + self._regions.labelled.offset

    def _extra(self, function: Callable[..., Any]) -> Any:
        count = _arguments_of(function)
        if count == 1:
            return function(self.image)
        if count != 2:
            raise PropertyError(f"the extra property {function.__name__!r} takes {count} "
                                "arguments; it must take a mask, and may take intensities")
        if self._regions.labelled.intensity is None:
            raise PropertyError(f"the extra property {function.__name__!r} needs an "
                                "`intensity_image`")
        image, intensities = self.image, self.image_intensity
        if intensities.ndim == image.ndim:
            return function(image, intensities)
        return np.stack([function(image, channel)
                         for channel in np.moveaxis(intensities, -1, 0)], -1)

    def _handed_over(self, name: str) -> Any:
        try:
            from skimage.measure import regionprops
        except ImportError:
            raise PropertyError(f"the property {name!r} comes from scikit-image; install that "
                                "with pip") from None
        intensities = self._intensities() if needs_intensity(name) else None
        theirs: Any = regionprops
        return theirs(self.image.astype(np.uint8), intensities,
                      spacing=self._regions.labelled.spacing)[0][name]
