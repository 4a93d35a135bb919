"""What changes for a script that switches from scikit-image's regionprops to ours."""

from typing import Any

import mlp_length
import numpy as np
import skimage
from skimage import measure

from markdown import row, table
from workloads import nuclei

PAGES = 4


def circularity(region: Any) -> float:
    return 4 * np.pi * region.area / region.perimeter**2


def switching() -> None:
    coins = skimage.data.coins()
    photograph = measure.label(coins > skimage.filters.threshold_otsu(coins))
    line = np.pad(np.ones((1, 100), int), 1)
    columns = []
    for module in measure, mlp_length:
        regions = [region for seed in range(PAGES) for region in module.regionprops(nuclei(seed))
                   if region.area >= 50]
        columns.append([sum(circularity(region) > 0.9 for region in regions),
                        sum(region.solidity > 0.98 for region in regions),
                        f"{module.regionprops(np.eye(1, dtype=int))[0].perimeter:.1f}",
                        sum(region.perimeter > 0 for region in module.regionprops(photograph)),
                        f"{module.regionprops(line)[0].perimeter:.0f}"])
    table("", "scikit-image", "mlp_length")
    for cells in zip([f"of {len(regions)} nuclei, those with a circularity above 0.9",
                      "those with a solidity above 0.98", "the perimeter of one pixel",
                      "objects with `perimeter > 0` in a thresholded photograph",
                      "the perimeter of a line of 100 pixels"], *columns):
        row(*cells)
