"""Tells a matrix from a table of edges, in delimited text or on a sheet."""

import re
from collections.abc import Sequence
from itertools import islice

from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import some_of
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.tabular import edge_strings, edge_table, matrix, printed_tables
from explorer.formats.tabular.matrix_layout import is_labelled, is_matrix
from explorer.formats.tabular.observations import SAMPLE, check_is_no_data
from explorer.formats.tabular.rows import MOST_TITLE_ROWS, Row, delimiter_of, split, tidy_rows

_LONG = 200_000
_SAYS_UNDIRECTED = re.compile(r"\s*+#[^\n]*?\bundirected\b", re.IGNORECASE)


def read(text: str, options: Options) -> Reading:
    if printed_tables.has_edge_data(text):
        rows = printed_tables.rows_of_edge_data(text)
        return edge_table.read(rows, edge_table.Columns(1, 0, 1), options, "Line")
    text = printed_tables.with_plain_labels(text)
    delimiter = delimiter_of(text)
    if options.format is None and len(text) > _LONG:
        _check_start_for_data(text, delimiter)
    options, notes = printed_tables.settled_by_heading(text, options)
    if delimiter == " ":
        rows = printed_tables.rows_between_spaces(text)
        _check_names_are_whole(rows)
    else:
        rows = tidy_rows(split(text, delimiter))
    reading = read_rows(rows, options, "Line").noting(*notes)
    if reading.graph.arcs and _SAYS_UNDIRECTED.match(text):
        return reading.noting(Note("The first comment says “undirected”, but was left unread."))
    return reading


def _check_start_for_data(text: str, delimiter: str) -> None:
    """A table much longer than it is wide is no matrix, so its first rows are enough to judge."""
    rows = tidy_rows(islice(split(text, delimiter), SAMPLE))
    if len(rows) > 2 * max((len(row.cells) for row in rows), default=0) + MOST_TITLE_ROWS:
        check_is_no_data(rows[_title_count(rows) :])


def _check_names_are_whole(rows: Sequence[Row]) -> None:
    """Between spaces, a word too many under ``from to`` is most likely half of a name."""
    columns = edge_table.find_header(rows)
    if columns is None or is_labelled(rows):
        return
    titles, body = rows[columns.start - 1].cells, rows[columns.start :]
    width = len(titles) + columns.under_row_numbers
    ends_last = max(columns.cause, columns.effect) == width - 1
    for row in body:
        # A weight may follow the names, and a remark in words may fill the last column.
        if len(row.cells) > width and ends_last != edge_table.is_edge_data(
            row.cells[width if ends_last else -1]
        ):
            cause = "the row has more words than titles; put names with spaces in quotes"
            raise fault(row.number, cause)


def read_rows(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    if not rows:
        raise ExplorerError("The table is empty.")
    titles = _title_count(rows)
    body = rows[titles:]
    if options.format == "matrix" or (options.format is None and is_labelled(body)):
        return _noting_titles(matrix.read(body, options, unit), rows[:titles])
    header = None if options.header == "no" else edge_table.find_header(rows)
    if header is None and (column := edge_strings.column_of(body)) is not None:
        return _noting_titles(edge_strings.read(body, column, options, unit), rows[:titles])
    if options.format is None and options.header is None:
        check_is_no_data(body)
    if header:
        titles = header.start - 1
        reading = edge_table.read(rows, header, options, unit)
    elif options.format is None and options.header is None and is_matrix(body):
        reading = matrix.read(body, options, unit)
        if len(body[0].cells) <= 3 and all(row.cells[0].isdecimal() for row in body):
            text = "The numbers were read as a matrix, not as one edge a row."
            reading = reading.noting(Note(text, "Read as edges", "format", "csv"))
    else:
        reading = edge_table.read(body, None, options, unit)
    return _noting_titles(reading, rows[:titles])


def _noting_titles(reading: Reading, titles: Sequence[Row]) -> Reading:
    if titles:
        skipped = some_of([" ".join(row.cells).strip() for row in titles])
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
