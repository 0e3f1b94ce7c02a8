"""Finds a data table's header among its first rows, and makes its columns' names."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from explorer.data.cells import MISSING, is_number
from explorer.formats.common.names import made_distinct, some_of, tidy
from explorer.formats.common.results import Note
from explorer.formats.tabular.grid.header import HeaderRules, find_header, rows_below, title_notes
from explorer.formats.tabular.grid.label_rows import (
    are_questions_and_parts,
    label_notes,
    label_rows,
    names_of,
)
from explorer.formats.tabular.grid.row_index import IndexKind, has_index, is_index
from explorer.formats.tabular.rows import Row


class DataHeader(NamedTuple):
    """The names of a data table's columns, and where its data start."""

    # An empty name is a column without one.
    names: list[str]
    # The rows with this number or a higher one hold data.
    start: int
    # The header as the file has it, to recognise its copies where files were joined.
    cells: list[str]
    notes: list[Note]


def data_header(rows: Sequence[Row], stated: str | None) -> DataHeader:
    """Returns the header of a table that starts with ``rows``, or made-up names if it has none.

    ``stated`` is "yes" or "no" where the user has said whether there is a header.
    """
    width = _usual_width(rows)
    rules = HeaderRules(
        names_columns=partial(_is_header, width),
        starts_table=partial(_starts_table, width),
        omits_index=partial(_omits_row_names, width),
    )
    parts = find_header(rows, rules, stated)
    notes = title_notes(parts.titles)
    if not parts.has_header:
        text = "The first row looks like data, so the columns were named X1, X2 and so on."
        notes.append(Note(text, "Read it as names", "header", "yes"))
        count = max(len(row.cells) for row in rows)
        names = [f"X{column + 1}" for column in range(count)]
        return DataHeader(names, parts.body[0].number, [], notes)
    labels = label_rows(parts.header, parts.body)
    written = [tidy(cell) for cell in names_of(parts.column_names, labels)]
    written += [""] * (width - len(written))
    names = _with_repeats_numbered(written)
    if renamed := [new for old, new in zip(written, names, strict=True) if old != new]:
        notes.append(Note(f"Columns that repeat a name were numbered: {some_of(renamed)}."))
    start = (labels[-1] if labels else parts.header).number + 1
    return DataHeader(names, start, parts.header.cells, [*notes, *label_notes(labels)])


def _usual_width(rows: Sequence[Row]) -> int:
    widths = Counter(len(row.cells) for row in rows)
    return max(widths, key=lambda width: (widths[width], width))


def _with_repeats_numbered(names: list[str]) -> list[str]:
    distinct = iter(made_distinct(filter(None, names)))
    return [next(distinct) if name else "" for name in names]


def _starts_table(width: int, rows: Sequence[Row], place: int) -> bool:
    """Whether a row is the header or the first row of data, given that none above it is."""
    if place > 0 and _is_complete(rows[place - 1], width):
        return True  # That row was passed over for its spanning headings.
    if _is_survey_header(rows, place):
        return True
    if _is_complete(rows[place], width):
        return not _has_spanning_headings(rows, place)
    return _is_short_header(width, rows, place)


def _is_header(width: int, rows: Sequence[Row], place: int) -> bool:
    return (
        _is_survey_header(rows, place)
        or _omits_row_names(width, rows, place)
        or _is_unlike_rows_below(rows, place)
    )


def _is_survey_header(rows: Sequence[Row], place: int) -> bool:
    return place + 1 < len(rows) and are_questions_and_parts(rows[place], rows[place + 1])


def _is_short_header(width: int, rows: Sequence[Row], place: int) -> bool:
    """Whether a row that lacks some cells stands right above a complete row of data."""
    return (
        place + 1 < len(rows)
        and _is_mostly_filled(rows[place], width)
        and _is_complete(rows[place + 1], width)
        and not _is_unlike_rows_below(rows, place + 1)
    )


def _omits_row_names(width: int, rows: Sequence[Row], place: int) -> bool:
    return (
        len(rows[place].cells) == width - 1
        and not _is_survey_header(rows, place)
        and _is_short_header(width, rows, place)
        and has_index(rows[place + 1 :], IndexKind.LABELS)
    )


def _has_spanning_headings(rows: Sequence[Row], place: int) -> bool:
    """Whether a row has headings that each span several columns, above the real names."""
    return (
        place + 2 < len(rows)
        and "" in rows[place].cells[1:]
        and all(rows[place + 1].cells)
        and _is_unlike_rows_below(rows, place + 1)
    )


def _is_complete(row: Row, width: int) -> bool:
    return len(row.cells) >= width and _is_mostly_filled(row, width)


def _is_mostly_filled(row: Row, width: int) -> bool:
    return 2 * sum(map(bool, row.cells)) > max(width, len(row.cells))


def _is_unlike_rows_below(rows: Sequence[Row], place: int) -> bool:
    """Whether a row's cells look more like the names of the columns below than like their data."""
    if place == len(rows) - 1:
        return True
    cells = rows[place].cells
    filled = list(filter(None, cells))
    # pandas names columns 0, 1, 2 and so on. A row of data may well be 1, 2, 3.
    if len(filled) > 2 and filled[0] == "0" and is_index(filled, IndexKind.COUNT):
        return True
    body = rows_below(rows, place)
    like_data = like_names = 0
    for column, cell in enumerate(cells):
        if cell.casefold() in MISSING:
            continue
        below = [row.cell(column) for row in body]
        if is_number(cell) or cell in below:
            like_data += 1
        elif 2 * len(set(below)) <= len(below) or any(map(is_number, below[:5])):
            # It is a word above categories or numbers.
            like_names += 1
    return 3 * like_names > like_data or not like_data
