"""Tells a matrix from a table of edges, in delimited text or on a sheet."""

import re
from collections.abc import Sequence

from explorer.engine.errors import ExplorerError
from explorer.formats import edge_table, matrix
from explorer.formats.matrix_layout import is_labelled, is_matrix
from explorer.formats.names import some_of
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.rows import MOST_TITLE_ROWS, Row, delimiter_of, split, tidy_rows

# As R's console prints a matrix that has no names.
_R_ROW_LABEL = re.compile(r"^ *+\[([0-9]++),\]", re.MULTILINE)
_R_COLUMN_LABEL = re.compile(r"\[,([0-9]++)\]")


def read(text: str, options: Options) -> Reading:
    if _R_ROW_LABEL.search(text):
        text = _R_COLUMN_LABEL.sub(r"V\1", _R_ROW_LABEL.sub(r"\1", text))
    return read_rows(tidy_rows(split(text, delimiter_of(text))), options, "Line")


def read_rows(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    if not rows:
        raise ExplorerError("The table is empty.")
    titles = _title_count(rows)
    body = rows[titles:]
    if options.format == "matrix" or (options.format is None and is_labelled(body)):
        reading = matrix.read(body, options, unit)
    elif options.header != "no" and (header := edge_table.find_header(rows)):
        titles = header.start - 1
        reading = edge_table.read(rows, header, options, unit)
    elif options.format is None and options.header is None and is_matrix(body):
        reading = matrix.read(body, options, unit)
        if len(body[0].cells) <= 3 and all(row.cells[0].isdecimal() for row in body):
            text = "The numbers were read as a matrix, not as one edge a row."
            reading = reading.noting(Note(text, "Read as edges", "format", "csv"))
    else:
        reading = edge_table.read(body, None, options, unit)
    if titles:
        skipped = some_of([" ".join(row.cells).strip() for row in rows[:titles]])
        reading = reading.noting(Note(f"What stands above the table was left out: {skipped}."))
    return reading


def is_evident(rows: Sequence[Row]) -> bool:
    """Whether the table's own labels say that it holds a graph."""
    return is_labelled(rows[_title_count(rows) :]) or edge_table.find_header(rows) is not None


def _title_count(rows: Sequence[Row]) -> int:
    """How many rows at the top fill one cell each, or stand above a labelled matrix."""
    top = rows[:MOST_TITLE_ROWS]
    if is_labelled(rows):
        return 0
    for place in range(1, min(len(top), len(rows) - 2)):
        if not top[place].cells[0] and is_labelled(rows[place:]):
            return place
    return next((place for place, row in enumerate(top) if len(row.cells) > 1), 0)
