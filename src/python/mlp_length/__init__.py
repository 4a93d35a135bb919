"""Perimeters and shapes in segmented images, by the minimum-length polygon (MLP).

>>> import numpy as np
>>> y, x = np.mgrid[:120, :120]
>>> round(perimeter(np.hypot(x - 60.2, y - 59.7) < 50))
314
"""

from ._core import version as __version__
from ._geometry import polygons, relative_hull
from ._measuring import measure, perimeter
from ._messages import MaskWarning
from ._regionprops import regionprops_table

__all__ = ["MaskWarning", "__version__", "measure", "perimeter", "polygons", "regionprops_table",
           "relative_hull"]
