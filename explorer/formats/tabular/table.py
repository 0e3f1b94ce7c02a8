"""Reads the graph in a table, after telling a matrix from a table of edges."""

import re
from collections.abc import Sequence
from itertools import islice

from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.tabular import edge_strings, edge_table, matrix, printed_tables
from explorer.formats.tabular.covariances import refuse_covariances
from explorer.formats.tabular.edge_columns import EdgeColumns, missing_end, named_columns
from explorer.formats.tabular.grid.header import TableParts, table_start, title_notes
from explorer.formats.tabular.grid.reading import Grid, text_grid
from explorer.formats.tabular.matrix_layout import is_labelled, is_matrix
from explorer.formats.tabular.observations import JUDGED_ROWS, refuse_data_table
from explorer.formats.tabular.rows import MOST_TITLE_ROWS, Row, delimiter_of, split, tidy_rows

# A text of more characters than this is checked for data before all of it is cut into cells.
_LONG_TEXT = 200_000
_SAYS_UNDIRECTED = re.compile(r"\s*+#[^\n]*?\bundirected\b", re.IGNORECASE)


def read(text: str, options: Options) -> Reading:
    """Returns the graph in delimited text, or in a table that R or Python printed."""
    if printed_tables.has_edge_data(text):
        header, *body = printed_tables.rows_of_edge_data(text)
        columns = EdgeColumns(TableParts([], header, body), cause=0, effect=1)
        return edge_table.read(columns, options, "Line")
    text = printed_tables.with_plain_labels(text)
    delimiter = delimiter_of(text)
    if options.format is None and len(text) > _LONG_TEXT:
        _refuse_data_by_first_rows(text, delimiter)
    options, notes = printed_tables.apply_pcalg_heading(text, options)
    if delimiter == " ":
        grid = Grid(printed_tables.rows_between_spaces(text), delimiter)
        _check_names_are_whole(grid.rows)
    else:
        grid = text_grid(text, delimiter)
    reading = graph_in(grid, options).noting(*notes)
    if reading.graph.arcs and _SAYS_UNDIRECTED.match(text):
        return reading.noting(Note("The first comment says “undirected”, but was left unread."))
    return reading


def graph_in(grid: Grid, options: Options) -> Reading:
    """Returns the graph that a grid holds as a matrix, as edge strings or as one edge a row."""
    try:
        return _graph_in(grid, options)
    except ExplorerError:
        # This is checked last, since a few edges between numbered nodes can look like covariances.
        refuse_covariances(grid.rows)
        raise


def _graph_in(grid: Grid, options: Options) -> Reading:
    rows, unit = grid.rows, grid.unit
    if not rows:
        raise ExplorerError("The table is empty.")
    start = _count_titles(rows)
    table, notes = rows[start:], title_notes(rows[:start])
    if options.format == "matrix" or (options.format is None and is_labelled(table)):
        return matrix.read(table, options, unit).noting(*notes)
    columns = None if options.header == "no" else named_columns(rows)
    if columns is None and (column := edge_strings.column_of(table)) is not None:
        return edge_strings.read(table, column, options, unit).noting(*notes)
    if columns is None and options.header != "no" and (missing := missing_end(table)):
        title = "from" if missing == "causes" else "to"
        cause = f"the table of edges has no column of {missing}; add one titled “{title}”"
        raise fault(table[0].number, cause, unit)
    nothing_is_stated = options.format is None and options.header is None
    if nothing_is_stated:
        refuse_data_table(table)
    if columns:
        return edge_table.read(columns, options, unit).noting(*title_notes(columns.parts.titles))
    if nothing_is_stated and is_matrix(table):
        return _read_unlabelled_matrix(table, options, unit).noting(*notes)
    return edge_table.read_without_known_header(table, options, unit).noting(*notes)


def is_labelled_as_graph(rows: Sequence[Row]) -> bool:
    """Whether the table's own labels say that it holds a graph."""
    return is_labelled(rows[_count_titles(rows) :]) or named_columns(rows) is not None


def _read_unlabelled_matrix(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    """Reads a matrix, with a note if its rows could also be edges between numbered nodes."""
    reading = matrix.read(rows, options, unit)
    if len(rows[0].cells) <= 3 and all(row.cells[0].isdecimal() for row in rows):
        text = "The numbers were read as a matrix, not as one edge a row."
        return reading.noting(Note(text, "Read as edges", "format", "csv"))
    return reading


def _count_titles(rows: Sequence[Row]) -> int:
    """Counts the rows above a labelled matrix, or else the rows at the top that fill one cell."""
    start = table_start(rows, _starts_labelled_matrix)
    if start is None:
        start = table_start(rows, lambda rows, place: len(rows[place].cells) > 1)
    return start or 0


def _starts_labelled_matrix(rows: Sequence[Row], place: int) -> bool:
    if place == 0:
        return is_labelled(rows)
    # Further down, a matrix needs a blank corner and two nodes, or the last rows of a table of
    # edges could pass for one.
    return not rows[place].cells[0] and len(rows) - place > 2 and is_labelled(rows[place:])


def _refuse_data_by_first_rows(text: str, delimiter: str) -> None:
    """Refuses a long table of data early. One much longer than it is wide cannot be a matrix."""
    rows = tidy_rows(islice(split(text, delimiter), JUDGED_ROWS))
    width = max((len(row.cells) for row in rows), default=0)
    if len(rows) > 2 * width + MOST_TITLE_ROWS:
        refuse_data_table(rows[_count_titles(rows) :])


def _check_names_are_whole(rows: Sequence[Row]) -> None:
    """Refuses a row with more words than the header, which most likely splits a name in two."""
    columns = named_columns(rows)
    if columns is None or is_labelled(rows):
        return
    width = len(columns.parts.column_names.cells)
    last_column_is_a_name = max(columns.cause, columns.effect) == width - 1
    for row in columns.parts.body:
        if len(row.cells) <= width:
            continue
        if last_column_is_a_name:
            # A weight without a title may follow the names.
            is_split = not edge_table.is_edge_data(row.cells[width])
        else:
            # A remark of several words may fill the last column, but a weight is one word.
            is_split = edge_table.is_edge_data(row.cells[-1])
        if is_split:
            cause = "the row has more words than titles; put names with spaces in quotes"
            raise fault(row.number, cause)
