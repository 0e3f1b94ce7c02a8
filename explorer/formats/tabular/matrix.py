"""Adjacency matrices, with or without names, in the codings of the common packages."""

from collections.abc import Sequence
from typing import TypeAlias

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import End
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.tabular.matrix_layout import NO_VALUE, named_rows, number_in
from explorer.formats.tabular.rows import Row
from explorer.formats.tabular.spreadsheet import table_text

# The cells that are not zero, by row and column.
_Cells: TypeAlias = dict[tuple[int, int], float]

_CODES: dict[str, dict[float, End]] = {
    "causal-learn": {-1: "tail", 1: "head", 2: "circle"},
    "pag": {1: "circle", 2: "head", 3: "tail"},
}
_CODE_WORDS = {
    "causal-learn": "causal-learn’s marks (−1 tail, 1 head, 2 circle)",
    "pag": "pcalg’s marks (1 circle, 2 head, 3 tail)",
}


def read(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    builder = Builder("matrix", options, unit)
    names, body, first_column = named_rows(builder, rows)
    cells = _filled_cells(builder, body, first_column)
    if len(names) > 1 and all(cells.get((n, n)) == 1 for n in range(len(names))):
        raise builder.fault(
            body[0].number,
            "every node has an edge to itself, as in a matrix of correlations, which is no graph",
        )
    coding = options.cells or _coding(cells)
    flipped = options.direction == "reverse"
    if coding == "weights":
        for row, column in cells:
            tail, head = (column, row) if flipped else (row, column)
            builder.edge(names[tail], names[head], body[row].number)
    else:
        _add_marked_edges(builder, names, body, cells, coding, flipped)
    reading = builder.finish(opposite="undirected")
    return reading.noting(*_notes(reading.graph, cells, coding, flipped))


def _filled_cells(builder: Builder, body: Sequence[Row], start: int) -> _Cells:
    cells = {}
    size = len(body)
    # Blank cells stand for zeros only in a matrix that is written that way.
    has_zeros = any(
        cell and column != place and number_in(cell) == 0
        for place, row in enumerate(body)
        for column, cell in enumerate(row.cells[start:])
    )
    for place, row in enumerate(body):
        written = row.cells[start:]
        if len(written) > size or (has_zeros and len(written) < size - (place == size - 1)):
            raise builder.fault(row.number, f"the row has {len(written):,} cells, not {size:,}")
        for column, cell in enumerate(written):
            if cell == "0" or (column == place and cell in NO_VALUE):
                continue
            value = None if has_zeros and not cell else number_in(cell)
            if value is None:
                found = excerpt(cell) if cell else "a blank cell"
                raise builder.fault(row.number, f"{found} is not a number, TRUE or FALSE")
            if value:
                cells[place, column] = value
        limits.check_mentions(len(cells))
    return cells


def _coding(cells: _Cells) -> str:
    """End marks come in pairs, one in each of two mirrored cells; weights need not."""
    values = set(cells.values())
    paired = all((column, row) in cells for row, column in cells)
    if values <= {1}:
        return "weights"
    if values <= _CODES["causal-learn"].keys() and -1 in values:
        if paired:
            return "causal-learn"
        if any(value == -1 and (column, row) in cells for (row, column), value in cells.items()):
            raise ExplorerError(
                "Only some cells of the matrix pair up like causal-learn’s marks; mend it, or set "
                "the cells option to weights."
            )
    if paired and values <= _CODES["pag"].keys():
        return "pag" if 3 in values else "causal-learn"
    return "weights"


def _add_marked_edges(
    builder: Builder, names: list[str], body: Sequence[Row], cells: _Cells, coding: str, flip: bool
) -> None:
    codes = _CODES[coding]
    # causal-learn puts the mark at the row's node, pcalg at the column's.
    at_row = (coding == "causal-learn") != flip
    for (row, column), value in cells.items():
        mirrored = cells.get((column, row), 0)
        if value not in codes or mirrored not in codes:
            raise builder.fault(
                body[row].number,
                f"the cells of {excerpt(names[row])} and {excerpt(names[column])} hold "
                f"{value:g} and {mirrored:g}, which are not two of {_CODE_WORDS[coding]}",
            )
        if row <= column:
            ends = (codes[value], codes[mirrored]) if at_row else (codes[mirrored], codes[value])
            how = f"the cells were read as {_CODE_WORDS[coding]}"
            builder.edge(names[row], names[column], body[row].number, ends, how)


def _notes(graph: Pdag, cells: _Cells, coding: str, flipped: bool) -> list[Note]:
    notes = []
    if coding != "weights":
        text = f"The cells were read as {_CODE_WORDS[coding]}."
        notes.append(Note(text, "Read as weights", "cells", "weights"))
    elif any(value != 1 for value in cells.values()):
        notes.append(Note("Every cell that is not zero was read as an edge, whatever its weight."))
    if graph.arcs:
        place = {node: number for number, node in enumerate(graph.nodes)}
        tail, head = min(graph.arcs, key=lambda arc: (place[arc[0]], place[arc[1]]))
        taken, other = (
            ("column → row", "row → column") if flipped else ("row → column", "column → row")
        )
        text = f"The matrix was read {taken}, which gives {tail} → {head}."
        text += "" if flipped or coding != "weights" else " LiNGAM and pcalg mean the reverse."
        value = "forward" if flipped else "reverse"
        notes.append(Note(text, f"Read {other}", "direction", value))
    return notes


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
