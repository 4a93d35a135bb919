from collections.abc import Callable
from typing import Any

version: str
MLP_NOTE_SLICES: int
MLP_WARNING_ONE_SLICE: int

Column = tuple[str, str, bytearray]  # name, type and numbers
Note = tuple[int, int, bool, str]  # page from 1, kind, whether it is a warning, and text
Page = tuple[int, str]  # how many rows, and their unit
Rings = tuple[bytearray, bytearray, bytearray]  # points, where rings end, and where objects end
Input = tuple[bytes, bytes, list[bytes], str]  # path, what {} stands for, any slices, any failure
Doubt = tuple[int, bytes, str]  # kind, path and text

class Failure(Exception):
    """Its arguments are the type of exception to raise, a message, and a page from 1 or 0."""

def measure(mask: Any, intensity: Any, options: dict[str, Any], ring_kind: int, numbers: Any,
            series: object, progress: Callable[[float], object] | None
            ) -> tuple[list[Column], list[Page], list[Note], Rings]: ...
def as_keywords(message: str) -> str: ...
def default_threads() -> int: ...
def shape(file: Any) -> tuple[int, int, int]: ...
def inputs(path: bytes, patterns: list[bytes], joins_slices: bool, doubts: list[Doubt]
           ) -> list[Input]: ...
def series(options: dict[str, Any]) -> object: ...
def series_warning(series: object) -> str: ...
def relative_hull(inner: Any, outer: Any) -> bytearray: ...
