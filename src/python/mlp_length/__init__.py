"""Perimeters and shapes in segmented images, by the minimum-length polygon (MLP).

`label`, `regionprops`, `regionprops_table` and `perimeter` replace those of skimage.measure.
`measure` returns the mlp-length program's table of results, and `overlay` returns its picture.

>>> import numpy as np
>>> y, x = np.mgrid[:120, :120]
>>> round(perimeter(np.hypot(x - 60.2, y - 59.7) < 50))
314
"""

from ._core import version as __version__
from ._geometry import polygons, relative_hull
from ._label import label
from ._measuring import measure, perimeter
from ._messages import MaskWarning
from ._overlay import overlay
from ._regionprops import regionprops, regionprops_table

__all__ = ["MaskWarning", "__version__", "label", "measure", "overlay", "perimeter", "polygons",
           "regionprops", "regionprops_table", "relative_hull"]
