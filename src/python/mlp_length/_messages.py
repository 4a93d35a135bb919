"""The library's errors and notes, worded for Python."""

import logging
import re
import sys
import warnings
from types import FrameType

from . import _core
from ._options import FLAGS

_OPTION = re.compile(r"(?<![\w'/-])--([a-z]+(?:-[a-z]+)*)"
                     r"(?: (otsu|auto|file|object|label|image|contact|[A-Z]+\b|"
                     r"\d[\w,.-]*\w|\d))?")


class MaskWarning(UserWarning):
    """The figures may not be what was meant."""


def _as_keyword(match: re.Match[str]) -> str:
    name, value = match[1].replace("-", "_"), match[2] or ""
    if name in FLAGS:
        return f"{name}=True {value}".rstrip()
    is_text = value.islower() or name == "select" and not value.isalnum()
    return f'{name}="{value}"' if value and is_text else f"{name}={value}"


def _worded(message: str, file: str, page: int) -> str:
    place = (f"{file}: " if file else "") + (f"page {page}: " if page else "")
    return place + _OPTION.sub(_as_keyword, message.replace("X[,Y]", "SIZE"))


def exception_for(failure: _core.Failure, file: str = "") -> Exception:
    kind, message, page = failure.args
    return kind(_worded(message, file, page))


def warn(message: str) -> None:
    """Blames the first line outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, MaskWarning, stacklevel=level)


def pass_on_notes(notes: "list[_core.Note]", pages: int, file: str) -> None:
    """Each kind once, with a count of the other pages that have it."""
    by_kind: dict[int, list[_core.Note]] = {}
    for note in notes:
        by_kind.setdefault(note[1], []).append(note)
    for (number, _, is_warning, text), *others in by_kind.values():
        message = _worded(text, file, number if pages > 1 else 0)
        if others:
            message += f" (and on {len(others)} more of the {pages} pages)"
        if is_warning:
            warn(message)
        else:
            logging.getLogger(__package__).info("%s", message)
