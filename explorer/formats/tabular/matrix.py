"""Reads and writes adjacency matrices, with or without names."""

from collections.abc import Sequence

from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.tabular.covariances import refuse_covariances
from explorer.formats.tabular.grid.cell_values import NO_VALUE, cell_value
from explorer.formats.tabular.matrix_coding import (
    MARK_CODINGS,
    FilledCells,
    UnknownMarks,
    coding_doubts,
    decode,
    detect_coding,
)
from explorer.formats.tabular.matrix_layout import LabelledMatrix, labelled_matrix
from explorer.formats.tabular.rows import Row
from explorer.formats.tabular.spreadsheet import table_text


def read(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    """Returns the graph of a matrix, with notes on how its numbers were understood."""
    builder = Builder("matrix", options, unit)
    matrix = labelled_matrix(builder, rows)
    names, cells = matrix.names, _filled_cells(builder, matrix)
    if (0, 0) in cells:
        refuse_covariances(rows)
    if len(names) > 1 and all(cells.get((place, place)) == 1 for place in range(len(names))):
        raise builder.fault(
            matrix.rows[0].number,
            "every node has an edge to itself, as in a correlation matrix, which is not a graph",
        )
    coding = options.cells or detect_coding(cells, remedy="set the cells option to weights")
    reverse = options.direction == "reverse"
    how = (
        "" if coding == "weights" else f"the cells were read as {MARK_CODINGS[coding].description}"
    )
    try:
        for one, other, ends, row in decode(cells, names, coding, reverse=reverse):
            builder.edge(names[one], names[other], matrix.rows[row].number, ends, how)
    except UnknownMarks as error:
        raise builder.fault(matrix.rows[error.row].number, error.cause) from None
    reading = builder.finish(opposite="undirected")
    doubts = [] if options.cells == "weights" else coding_doubts(cells, coding, reverse=reverse)
    return reading.noting(*_notes(reading.graph, cells, coding, reverse=reverse), *doubts)


def _filled_cells(builder: Builder, matrix: LabelledMatrix) -> FilledCells:
    """Returns the cells that are not zero. A blank is a zero only if no zeros are written."""
    cells = {}
    size = len(matrix.rows)
    has_zeros = _has_written_zeros(matrix)
    for place, row in enumerate(matrix.rows):
        written = row.cells[matrix.first_column :]
        # The last row ends on the diagonal, which may be blank.
        fewest = size - 1 if place == size - 1 else size
        if len(written) > size or (has_zeros and len(written) < fewest):
            raise builder.fault(row.number, f"the row has {len(written):,} cells, not {size:,}")
        for column, cell in enumerate(written):
            if cell == "0" or (column == place and cell in NO_VALUE):
                continue
            value = None if has_zeros and not cell else cell_value(cell)
            if value is None:
                found = excerpt(cell) if cell else "a blank cell"
                raise builder.fault(row.number, f"{found} is not a number, TRUE or FALSE")
            if value:
                cells[place, column] = value
        limits.check_mentions(len(cells))
    return cells


def _has_written_zeros(matrix: LabelledMatrix) -> bool:
    """Whether a cell off the diagonal holds a zero."""
    return any(
        cell and column != place and cell_value(cell) == 0
        for place, row in enumerate(matrix.rows)
        for column, cell in enumerate(row.cells[matrix.first_column :])
    )


def _notes(graph: Pdag, cells: FilledCells, coding: str, *, reverse: bool) -> list[Note]:
    """Says which coding and which direction were taken, each with an offer of the other."""
    notes = []
    example = _first_arc(graph)
    if coding != "weights":
        gives = f", which gives {example}" if example and not reverse else ""
        text = f"The cells were read as {MARK_CODINGS[coding].description}{gives}."
        notes.append(Note(text, "Read as weights", "cells", "weights"))
    elif any(value != 1 for value in cells.values()):
        notes.append(Note("Every cell that is not zero was read as an edge, whatever its weight."))
    if example and reverse:
        text = f"The matrix was read column → row, which gives {example}."
        notes.append(Note(text, "Read row → column", "direction", "forward"))
    elif example and coding == "weights":
        # Marks say which way each edge points, so for them the reverse is not offered.
        text = (
            f"The matrix was read row → column, which gives {example}. LiNGAM and pcalg mean the "
            "reverse."
        )
        notes.append(Note(text, "Read column → row", "direction", "reverse"))
    return notes


def _first_arc(graph: Pdag) -> str:
    """Returns the first arc in the order of the matrix as text, or nothing if there is none."""
    if not graph.arcs:
        return ""
    place = {node: number for number, node in enumerate(graph.nodes)}
    tail, head = min(graph.arcs, key=lambda arc: (place[arc[0]], place[arc[1]]))
    return f"{tail} → {head}"


def write(graph: Pdag) -> str:
    size = len(graph.nodes)
    if 2 * size * size > limits.MAX_BYTES:
        raise limits.LimitError(
            f"A matrix of {size:,} nodes would be past the limit of {limits.MAX_BYTES // 10**6} "
            "MB; choose a format that lists edges."
        )
    place = {node: number for number, node in enumerate(graph.nodes)}
    cells = {node: ["0"] * size for node in graph.nodes}
    for tail, head in graph.arcs:
        cells[tail][place[head]] = "1"
    for one, other in graph.undirected:
        cells[one][place[other]] = cells[other][place[one]] = "1"
    return table_text([["", *graph.nodes], *([node, *row] for node, row in cells.items())])
