"""One region of a label image, as scikit-image's RegionProperties."""

import inspect
from collections.abc import Callable, Iterable, Iterator
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._label import label
from ._messages import warn
from ._properties import (HANDED_OVER, MEASURED, OF_PIXELS, OLDER_NAMES, ONLY_HERE, ONLY_IN_2D,
                          Property, needs_intensity)
from ._label_image import LabelImage, Values

_BUILT_IN = {2: {*MEASURED[2], *OF_PIXELS, *HANDED_OVER},
             3: {*MEASURED[3], *OF_PIXELS, *HANDED_OVER} - ONLY_IN_2D}
Slices = tuple[slice, ...]
_WHOLE_NUMBERS, _TUPLES = ("label", "bbox"), ("bbox", "centroid", "centroid_weighted")


class PropertyError(AttributeError, ValueError):
    """The property is unknown or not available."""


class Regions:
    """The data that all the regions of one call share."""

    def __init__(self, labelled: LabelImage, extra: Iterable[Callable[..., Any]] | None, keeps: bool
                 ) -> None:
        self.labelled, self.keeps = labelled, keeps
        self.extra = {function.__name__: function for function in extra or ()}
        self.by_region: dict[str, list[Any]] = {}
        for name in list(self.extra):
            if name in OLDER_NAMES or name in self.built_in() - ONLY_HERE:
                warn(f"the extra property {name!r} is hidden by a built-in one; rename it")
                del self.extra[name]

    @property
    def measured(self) -> dict[str, Property]:
        """This is not stored, because its functions cannot be pickled."""
        return MEASURED[self.labelled.ndim]

    def built_in(self) -> set[str]:
        return _BUILT_IN[self.labelled.ndim]

    def resolve(self, given: str) -> str:
        """Returns the present name of a property, if that property is available."""
        name = OLDER_NAMES.get(given, given)
        if name in self.extra:
            return name
        if name in ONLY_IN_2D and self.labelled.ndim == 3:
            raise NotImplementedError(f"the property {given!r} is for 2D images; a volume has "
                                      "surface_area and sphericity")
        if name not in self.built_in():
            raise PropertyError(f"there is no property {given!r}; these are: "
                                + ", ".join(sorted(self.built_in())))
        if self.labelled.intensity is None and needs_intensity(name):
            raise PropertyError(f"the property {given!r} needs an `intensity_image`")
        return name

    def values(self, name: str) -> list[Any]:
        """Returns a measured property of all regions, in the types that scikit-image gives."""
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
    """One region of a label image. Each property is an attribute and a key.

    Size and position, as in scikit-image:
        label, area, area_bbox, area_filled, num_pixels, bbox, centroid, centroid_local, extent,
        equivalent_diameter_area, euler_number
    The ellipse with the same second moments, as in scikit-image:
        axis_major_length, axis_minor_length, eccentricity, orientation, inertia_tensor_eigvals
    Estimates of the true shape, in 2D:
        perimeter, perimeter_crofton, circularity, area_convex, solidity, feret_diameter_max,
        feret_diameter_min
    Estimates of the true shape, in 3D:
        surface_area, sphericity
    The region's pixels:
        slice, image, image_filled, coords, coords_scaled
    With an intensity image:
        intensity_mean, intensity_min, intensity_max, intensity_std, intensity_median,
        centroid_weighted, centroid_weighted_local, image_intensity
    Computed by scikit-image:
        image_convex, inertia_tensor, moments, moments_central, moments_normalized,
        moments_hu, and the same four as moments_weighted...

    scikit-image's older names, such as `mean_intensity`, work too.
    """

    label: int
    num_pixels: int
    euler_number: int
    area: float
    area_bbox: float
    area_convex: float
    area_filled: float
    axis_major_length: float
    axis_minor_length: float
    circularity: float
    eccentricity: float
    equivalent_diameter_area: float
    extent: float
    feret_diameter_max: float
    feret_diameter_min: float
    orientation: float
    perimeter: float
    perimeter_crofton: float
    solidity: float
    sphericity: float
    surface_area: float
    bbox: tuple[int, ...]
    centroid: tuple[float, ...]
    centroid_weighted: tuple[float, ...]
    intensity_max: float
    intensity_mean: float
    intensity_median: float
    intensity_min: float
    intensity_std: float
    image: NDArray[np.bool_]
    image_convex: NDArray[np.bool_]
    image_filled: NDArray[np.bool_]
    coords: NDArray[np.intp]
    image_intensity: Values
    centroid_local: NDArray[np.float64]
    centroid_weighted_local: NDArray[np.float64]
    coords_scaled: NDArray[np.float64]
    inertia_tensor: NDArray[np.float64]
    inertia_tensor_eigvals: NDArray[np.float64]
    moments: NDArray[np.float64]
    moments_central: NDArray[np.float64]
    moments_hu: NDArray[np.float64]
    moments_normalized: NDArray[np.float64]
    moments_weighted: NDArray[np.float64]
    moments_weighted_central: NDArray[np.float64]
    moments_weighted_hu: NDArray[np.float64]
    moments_weighted_normalized: NDArray[np.float64]
    slice: Slices

    def __init__(self, regions: Regions, place: int) -> None:
        self._regions, self._place = regions, place

    def __getattr__(self, given: str) -> Any:
        # Unpickling asks for attributes before there is any state.
        if given[0] == "_" and given not in getattr(vars(self).get("_regions"), "extra", ()):
            raise AttributeError(given)
        regions = self._regions
        if given in regions.by_region:
            return regions.by_region[given][self._place]
        name = regions.resolve(given)
        if name != given:
            return getattr(self, name)
        if name in regions.extra:
            return self._extra(regions.extra[name])
        if name in regions.measured:
            return regions.values(name)[self._place]
        value = getattr(self, f"_{name}")() if name in OF_PIXELS else self._handed_over(name)
        if regions.keeps and not name.startswith("coords"):
            setattr(self, name, value)
        return value

    def __getitem__(self, name: str) -> Any:
        extra = self._regions.extra
        is_private = name[:1] == "_" and name in extra  # a method may have the same name
        return self._extra(extra[name]) if is_private else getattr(self, name)

    def __iter__(self) -> Iterator[str]:
        """Yields the names that scikit-image does, which leaves out its newest few."""
        has_intensity = self._regions.labelled.intensity is not None
        names = self._regions.built_in() - {"coords_scaled", "intensity_median", "num_pixels",
                                            "circularity", "feret_diameter_min"}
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

    def _slice(self) -> Slices:
        box, ndim = self._regions.values("bbox")[self._place], self._regions.labelled.ndim
        return tuple(map(slice, box[:ndim], box[ndim:]))

    def _image(self) -> Values:
        labelled = self._regions.labelled
        own = self._regions.values("label")[self._place]
        return labelled.pixels(labelled.labels, self.slice) == own

    def _image_filled(self) -> Values:
        """A hole is background that is not connected to a margin around the image."""
        image = self.image
        within = (slice(1, -1),) * image.ndim
        background = np.ones([size + 2 for size in image.shape], bool)
        background[within] = ~image
        return label(background)[within] != 1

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
        """One region of scikit-image serves all its properties, since they build on each other. It
        is made directly, because skimage.measure.regionprops may have been replaced by ours."""
        key = "_theirs_with_intensities" if needs_intensity(name) else "_theirs"
        theirs = vars(self).get(key) or self._make_theirs(name)
        if self._regions.keeps:
            vars(self)[key] = theirs
        return getattr(theirs, name)

    def _make_theirs(self, name: str) -> Any:
        try:
            from skimage.measure import _regionprops
        except ImportError:
            raise PropertyError(f"the property {name!r} comes from scikit-image; run pip install "
                                "scikit-image") from None
        make: Any = _regionprops.RegionProperties
        labelled, box = self._regions.labelled, self._slice()
        labels = labelled.pixels(labelled.labels, box)
        intensities = labelled.pixels(labelled.intensity, box) if needs_intensity(name) else None
        return make(tuple(map(slice, [0] * labels.ndim, labels.shape)),
                    self._regions.values("label")[self._place], labels, intensities, True,
                    spacing=labelled.spacing if labelled.has_spacing else None)
