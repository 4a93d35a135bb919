"""The library's errors and notes, worded for Python."""

import logging
import os
import re
import sys
import warnings
from collections.abc import Sequence
from types import FrameType
from typing import Protocol

from . import _core
from ._options import FLAGS

_OPTION = re.compile(r"(?<![\w'/-])--([a-z]+(?:-[a-z]+)*)"
                     r"(?: (otsu|auto|file|object|label|image|contact|'[^']*'|[A-Z]+(?:,[A-Z])*\b|"
                     r"\d[\w,.-]*\w|\d))?")


class MaskWarning(UserWarning):
    """The measurements may not be what was meant."""


class _Noted(Protocol):
    @property
    def file(self) -> str: ...

    @property
    def pages(self) -> "list[_core.Page]": ...

    @property
    def notes(self) -> "list[_core.Note]": ...


def _as_keyword(match: re.Match[str]) -> str:
    name, value = match[1].replace("-", "_"), match[2] or ""
    if name in FLAGS:
        return f"{name}=True {value}".rstrip()
    if name == "pixel_size" and "," in value:
        return f"{name}=({value})"
    is_text = value.isalpha() and value.islower() or (
        name in ("select", "background") and ("0x" in value or not value.isalnum())
        and not value.replace(".", "").isdigit())
    return f'{name}="{value}"' if value and is_text else f"{name}={value}"


def worded(message: str, *places: str) -> str:
    message = _OPTION.sub(_as_keyword, message.replace("X[,Y]", "SIZE"))
    return ": ".join(filter(None, (*places, message)))


def exception_for(failure: _core.Failure, file: str = "", intensity_file: str = "") -> Exception:
    kind, message, page = failure.args
    text = worded(message, file, f"page {page}" if page else "")
    role = "its intensity image"
    return kind(text.replace(role, f"{role} {intensity_file}".rstrip(), 1))


def warn(message: str) -> None:
    """Blames the first line outside this package."""
    frame: FrameType | None = sys._getframe()
    level = 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, MaskWarning, stacklevel=level)


def say(message: str, is_warning: bool) -> None:
    if is_warning:
        warn(message)
    else:
        logging.getLogger(__package__).info("%s", message)


def pass_on_notes(found: Sequence[_Noted], part: str) -> None:
    """Each kind once, with a count of the other pages or volumes that have it."""
    by_kind: dict[int, list[tuple[_Noted, _core.Note]]] = {}
    for one in found:
        for note in one.notes:
            by_kind.setdefault(note[1], []).append((one, note))
    for (one, (number, _, is_warning, text)), *others in by_kind.values():
        message = worded(text, one.file, f"{part} {number}" if len(one.pages) > 1 else "")
        if others:
            count = sum(len(each.pages) for each in found)
            message += f" (and on {len(others)} more of the {count} {part}s)"
        say(message, is_warning)


def warn_of_files(doubts: "list[_core.Doubt]") -> None:
    for kind in dict.fromkeys(doubt[0] for doubt in doubts):
        (_, path, text), *others = (doubt for doubt in doubts if doubt[0] == kind)
        warn(worded(text, os.fsdecode(path)) + (f" (and {len(others)} more)" if others else ""))
