"""Prints tables as the docs have them."""


def table(*columns: object) -> None:
    print("\n| " + " | ".join(map(str, columns)) + " |\n" + "|---" * len(columns) + "|")


def row(*cells: object) -> None:
    print("| " + " | ".join(map(str, cells)) + " |", flush=True)
