"""Turns the `progress` keyword into a function of the fraction that is done."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

Report = Callable[[float], object]
_STEPS = 100


def _advancing(bar: Any) -> Report:
    if not bar.total:
        bar.total = _STEPS
    return lambda share: bar.update(round(share * bar.total) - bar.n)


def _is_bar(thing: object) -> bool:
    return hasattr(thing, "update") and hasattr(thing, "total")


@contextmanager
def reporting(progress: Any) -> Iterator[Report]:
    """Takes a function, a tqdm bar or its `update`, or the class tqdm."""
    owner = getattr(progress, "__self__", progress)
    if isinstance(progress, type) and hasattr(progress, "update"):
        with progress(total=_STEPS, unit="%") as bar:
            yield _advancing(bar)
    elif _is_bar(owner):
        yield _advancing(owner)
    elif callable(progress):
        yield progress
    else:
        raise TypeError("progress= takes tqdm, a bar of it, or a function of the share that is "
                        f"done, not {progress!r}")
