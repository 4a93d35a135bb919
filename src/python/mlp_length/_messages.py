"""The library's errors and notes."""

import logging
import os
import sys
import warnings
from types import FrameType

from . import _core


class MaskWarning(UserWarning):
    """Warns that the mask may have been interpreted differently from how it was meant."""


def placed(message: str, *places: str) -> str:
    """Puts the file and the page, if they are known, before a message."""
    return ": ".join(filter(None, (*places, message)))


def exception_for(failure: _core.Failure, file: str = "") -> Exception:
    kind, message, page = failure.args
    return kind(placed(message, file, f"page {page}" if page else ""))


def warn(message: str) -> None:
    """Issues a MaskWarning that points to the first line outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and str(frame.f_globals.get("__package__")).partition(".")[0] == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, MaskWarning, stacklevel=level)


def say(message: str, is_warning: bool) -> None:
    if is_warning:
        warn(message)
    else:
        logging.getLogger(__package__).info("%s", message)


def warn_of_files(problems: "list[_core.InputWarning]") -> None:
    for kind in dict.fromkeys(problem[0] for problem in problems):
        (_, path, text), *others = (problem for problem in problems if problem[0] == kind)
        warn(placed(text, os.fsdecode(path)) + (f" (and {len(others)} more)" if others else ""))
