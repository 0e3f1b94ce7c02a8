"""Tells a matrix from a table of edges, in delimited text or on a sheet."""

from collections.abc import Sequence

from explorer.engine.errors import ExplorerError
from explorer.formats import edge_table, matrix
from explorer.formats.names import some_of
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.rows import MOST_TITLE_ROWS, Row, delimiter_of, split, tidy_rows


def read(text: str, options: Options) -> Reading:
    return read_rows(tidy_rows(split(text, delimiter_of(text))), options, "Line")


def read_rows(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    if not rows:
        raise ExplorerError("The table is empty.")
    titles = _title_count(rows)
    format = options.format or evident_format(rows)
    if format == "matrix" or (
        format is None and not options.header and matrix.is_matrix(rows[titles:])
    ):
        reading = matrix.read(rows[titles:], options, unit)
        if (
            format is None
            and len(reading.graph.nodes) <= 3
            and all(row.cells[0].isdecimal() for row in rows)
        ):
            text = "The numbers were read as a matrix, not as one edge a row."
            reading = reading.noting(Note(text, "Read as edges", "format", "csv"))
    elif edge_table.find_header(rows):
        return edge_table.read(rows, options, unit)
    else:
        reading = edge_table.read(rows[titles:], options, unit)
    if titles:
        skipped = some_of([" ".join(row.cells) for row in rows[:titles]])
        reading = reading.noting(Note(f"What stands above the table was left out: {skipped}."))
    return reading


def evident_format(rows: Sequence[Row]) -> str | None:
    """``matrix`` or ``csv`` if the labels of the table say which it is."""
    if rows and matrix.is_labelled(rows[_title_count(rows) :]):
        return "matrix"
    return "csv" if edge_table.find_header(rows) else None


def _title_count(rows: Sequence[Row]) -> int:
    """How many rows at the top are a title: they fill one cell, or stand apart above a matrix."""
    top = rows[:MOST_TITLE_ROWS]
    count = next((place for place, row in enumerate(top) if len(row.cells) > 1), 0)
    for place in range(count + 1, len(top) - 1):
        below = rows[place:]
        apart = top[place].number > top[place - 1].number + 1
        ragged = len(top[place - 1].cells) != len(top[place].cells)
        words = any(matrix.number_in(cell) is None for cell in top[place - 1].cells[:2])
        if words and (apart or ragged) and len(below) > 2 and matrix.is_labelled(below):
            return place
    return count
