from typing import Any

version: str

Column = tuple[str, str, bytearray]  # name, type and numbers
Note = tuple[int, int, bool, str]  # page from 1 or 0, kind, whether it is a warning, and text
Page = tuple[int, str]  # how many rows, and their unit
Rings = tuple[bytearray, bytearray, bytearray]  # points, where rings end, and where objects end

class Failure(Exception):
    """Its arguments are the type of exception to raise, a message, and a page from 1 or 0."""

def measure(source: tuple[Any, ...], options: dict[str, Any], ring_kind: int
            ) -> tuple[list[Column], list[Page], list[Note], Rings]: ...
def relative_hull(inner: Any, outer: Any) -> bytearray: ...
