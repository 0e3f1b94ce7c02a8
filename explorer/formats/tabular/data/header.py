"""Finds a data table's header among its first rows, below any titles."""

from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from explorer.data.cells import MISSING, number_in
from explorer.formats.common.names import made_distinct, some_of, tidy
from explorer.formats.common.results import Note
from explorer.formats.tabular.rows import MOST_TITLE_ROWS, Row


class Header(NamedTuple):
    # An empty name is a column without one.
    names: list[str]
    # The number of the first row of data.
    start: int
    # As the file has it, to know it again where files were joined.
    cells: list[str]
    notes: list[Note]


def find_header(rows: Sequence[Row], stated: str | None) -> Header:
    """``stated`` is "yes" or "no" where the caller knows whether there is one."""
    widths = Counter(len(row.cells) for row in rows)
    width = max(widths, key=lambda width: (widths[width], width))
    top = enumerate(rows[:MOST_TITLE_ROWS])
    place = next((at for at, row in top if len(row.cells) >= width and _is_full(row)), 0)
    shift = 0
    if place and not _names_columns(rows[place:]) and _is_full(rows[place - 1], width):
        # R writes no cell over its row names.
        place -= 1
        firsts = [row.cell(0) for row in rows[place + 1 :]]
        shift = int(len(rows[place].cells) == width - 1 and len(set(firsts)) == len(firsts))
    elif (
        _names_columns(rows[place + 1 :]) and "" in rows[place].cells[1:] and len(rows) > place + 2
    ):
        # Headings that span several columns stand over the real names.
        place += all(rows[place + 1].cells)
    notes = []
    if place:
        titles = some_of([" ".join(row.cells).strip() for row in rows[:place]])
        notes.append(Note(f"What stands above the table was left out: {titles}."))
    first = rows[place]
    if stated == "no" or (stated is None and not shift and not _names_columns(rows[place:])):
        text = "The first row looks like data, so the columns were named X1, X2 and so on."
        notes.append(Note(text, "Read it as names", "header", "yes"))
        count = max(len(row.cells) for row in rows)
        return Header([f"X{at + 1}" for at in range(count)], first.number, [], notes)
    names = [""] * shift + [tidy(cell) for cell in first.cells]
    names += [""] * (width - len(names))
    distinct = iter(made_distinct(filter(None, names)))
    unique = [name and next(distinct) for name in names]
    if renamed := [new for old, new in zip(names, unique, strict=True) if old != new]:
        notes.append(Note(f"Columns that repeat a name were numbered: {some_of(renamed)}."))
    last = first
    if _is_units(rows[place + 1 :]):
        last = rows[place + 1]
        units = some_of(list(filter(None, last.cells)))
        notes.append(Note(f"The row under the names was taken for units, and left out: {units}."))
    return Header(unique, last.number + 1, first.cells, notes)


def _is_units(rows: Sequence[Row]) -> bool:
    """Whether the first row has no number, but words over most columns of numbers."""
    if len(rows) < 4 or any(map(_is_number, rows[0].cells)):
        return False
    over_numbers = [
        cell.casefold() not in MISSING
        for at, cell in enumerate(rows[0].cells)
        if all(_is_number(row.cell(at)) for row in rows[1:4])
    ]
    return 2 * sum(over_numbers) > len(over_numbers) > 1


def _is_full(row: Row, width: int = 0) -> bool:
    return 2 * sum(map(bool, row.cells)) > max(width, len(row.cells))


def _is_number(cell: str) -> bool:
    return any(number_in(cell, mark) is not None for mark in ".,")


def _names_columns(rows: Sequence[Row]) -> bool:
    """Whether the first of ``rows`` is unlike the rest."""
    if len(rows) < 2:
        return True
    cells = rows[0].cells
    counting = [cell for cell in cells if cell]
    if len(counting) > 2 and counting == [str(at) for at in range(len(counting))]:
        return True
    like_data = like_names = 0
    for at, cell in enumerate(cells):
        below = [row.cell(at) for row in rows[1:] if row.cells != cells]
        if cell.casefold() in MISSING:
            continue
        if _is_number(cell) or cell in below:
            like_data += 1
        elif 2 * len(set(below)) <= len(below) or any(map(_is_number, below[:5])):
            like_names += 1
    return 3 * like_names > like_data or not like_data
