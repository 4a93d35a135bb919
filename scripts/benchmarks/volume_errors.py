"""The errors of surface areas, on solids that the constants were not fitted to."""

from collections.abc import Callable
from multiprocessing import Pool

import mlp_length
import numpy as np
import SimpleITK
import skimage.measure
from scipy import ndimage

from imaged_solids import MODELS
from markdown import row, table
from solid_families import SOLID_FAMILIES, largest_piece, volume_of

Voxel = tuple[float, ...]
COUNT, IMAGED_RADIUS = 4, 20


def by_us(volume: np.ndarray, voxel: Voxel, smooth: float | str = "auto") -> float:
    return mlp_length.measure(volume, volume=True, pixel_size=voxel, background=0,
                              smooth=smooth, threads=1)["surface_area"].sum()


def by_marching_cubes(volume: np.ndarray, voxel: Voxel, blur: float = 0) -> float:
    field = ndimage.gaussian_filter(np.pad(volume, 3).astype("f4"), blur / np.array(voxel[::-1]))
    return skimage.measure.mesh_surface_area(
        *skimage.measure.marching_cubes(field, 0.5, spacing=voxel[::-1])[:2])


def by_simpleitk(volume: np.ndarray, voxel: Voxel) -> float:
    image = SimpleITK.GetImageFromArray(volume.astype(np.uint8))
    image.SetSpacing(tuple(map(float, voxel)))
    shapes = SimpleITK.LabelShapeStatisticsImageFilter()
    shapes.Execute(image)
    return shapes.GetPerimeter(1)


ESTIMATORS: dict[str, Callable[[np.ndarray, Voxel], float]] = {
    "`surface_area`": by_us,
    "scikit-image's marching cubes": by_marching_cubes,
    "the same after a Gaussian of 1": lambda volume, voxel: by_marching_cubes(volume, voxel, 1),
    "SimpleITK (Crofton's formula)": by_simpleitk,
}


def imaged_errors_of(model: str, name: str, seed: int) -> list[float]:
    rng = np.random.default_rng([seed, IMAGED_RADIUS, list(SOLID_FAMILIES).index(name)])
    solid = SOLID_FAMILIES[name](rng)
    volume, voxel = MODELS[model](solid, IMAGED_RADIUS, rng)
    areas = [by_us(volume, voxel, 0), *(method(volume, voxel) for method in ESTIMATORS.values())]
    return [area / (solid.area * IMAGED_RADIUS**2) - 1 for area in areas]


def imaged_volumes() -> None:
    jobs = [(model, name, seed) for model in MODELS for name in SOLID_FAMILIES
            for seed in range(COUNT)]
    with Pool() as pool:
        errors = np.reshape(pool.starmap(imaged_errors_of, jobs, 4),
                            (len(MODELS), -1, 1 + len(ESTIMATORS)))
    table("RMS error in %", *MODELS)
    for name, own in zip(["`--smooth 0`", *ESTIMATORS], 100 * np.sqrt((errors**2).mean(1)).T):
        row(name, *(f"{error:#.2g}".rstrip(".") for error in own))


def errors_of(name: str, radius: int, voxel: Voxel, seed: int) -> list[float]:
    rng = np.random.default_rng([seed, radius])
    solid = SOLID_FAMILIES[name](rng)
    volume = largest_piece(volume_of(solid, radius, voxel, rng))
    return [estimate(volume, voxel) / (solid.area * radius**2) - 1
            for estimate in ESTIMATORS.values()]


def volumes() -> None:
    cases = [(radius, (1, 1, depth)) for depth in (1, 3) for radius in (10, 25, 60)]
    jobs = [(name, *case, seed) for case in cases for name in SOLID_FAMILIES
            for seed in range(COUNT)]
    with Pool() as pool:
        errors = np.reshape(pool.starmap(errors_of, jobs, 4), (len(cases), -1, len(ESTIMATORS)))
    table("RMS error in %", *(f"{radius}, slices {voxel[2]} apart" for radius, voxel in cases))
    for name, own in zip(ESTIMATORS, 100 * np.sqrt((errors**2).mean(1)).T):
        row(name, *(f"{error:#.2g}".rstrip(".") for error in own))
