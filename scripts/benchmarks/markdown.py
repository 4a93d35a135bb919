"""Prints tables as the docs have them."""

import sys
from collections.abc import Callable


def print_tables(*makers: Callable[[], None]) -> None:
    """Uses the tables that the command line names, or else all of them."""
    by_name = {make.__name__: make for make in makers}
    if not by_name.keys() >= set(sys.argv[1:]):
        sys.exit(f"the tables are: {', '.join(by_name)}")
    for name in sys.argv[1:] or by_name:
        by_name[name]()


def table(*columns: object) -> None:
    print("\n| " + " | ".join(map(str, columns)) + " |\n" + "|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
