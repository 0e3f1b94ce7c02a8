"""Recognises a row index: a column that only labels the rows, as R and pandas write one."""

from collections.abc import Sequence
from enum import Enum, auto

from explorer.data.cells import plain_number
from explorer.formats.tabular.rows import Row


class IndexKind(Enum):
    """What an index has to look like. A caller with little other evidence asks for more."""

    # Any texts that all differ.
    LABELS = auto()
    # Whole numbers that all differ, as a table keeps them after it is filtered or sorted.
    NUMBERS = auto()
    # 0, 1, 2 and so on, or 1, 2, 3 and so on.
    COUNT = auto()


def is_index(cells: Sequence[str], kind: IndexKind) -> bool:
    if kind is IndexKind.COUNT:
        return any(_counts_from(start, cells) for start in (0, 1))
    if kind is IndexKind.NUMBERS and not all(map(str.isdecimal, cells)):
        return False
    return len(set(cells)) == len(cells)


def has_index(rows: Sequence[Row], kind: IndexKind, column: int = 0) -> bool:
    """Whether a column of these rows, which do not include the header, is an index."""
    return is_index([row.cell(column) for row in rows], kind)


def _counts_from(start: int, cells: Sequence[str]) -> bool:
    return all(
        cell == str(number) or plain_number(cell) == number
        for number, cell in enumerate(cells, start)
    )
