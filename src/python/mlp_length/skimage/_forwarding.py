"""Takes the names that this package lacks from scikit-image."""

import importlib
import importlib.util
from typing import Any


def from_scikit_image(module: str, name: str) -> Any:
    """Raises ImportError without scikit-image, since an import statement would hide the message of
    an AttributeError."""
    if name.startswith("__") and name != "__version__":
        raise AttributeError(name)
    try:
        theirs = importlib.import_module(module)
    except ImportError:
        raise ImportError(f"mlp_length has no {name!r} of its own, and takes it from scikit-image; "
                          "run pip install scikit-image") from None
    if not hasattr(theirs, name) and importlib.util.find_spec(f"{module}.{name}"):
        return importlib.import_module(f"{module}.{name}")
    return getattr(theirs, name)


def public_names(module: str) -> list[str]:
    """Returns no names if scikit-image is not installed."""
    try:
        return list(importlib.import_module(module).__all__)
    except ImportError:
        return []
