"""Adjacency matrices, with or without names, in the codings of the common packages."""

import math
import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple, TypeAlias

from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Pdag
from explorer.formats import limits
from explorer.formats.builder import Builder
from explorer.formats.marks import FALSE_WORDS, TRUE_WORDS, End
from explorer.formats.names import shown, tidy
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.rows import Row
from explorer.formats.spreadsheet import table_text

# The cells that are not zero, by row and column.
_Cells: TypeAlias = dict[tuple[int, int], float]

_NUMBER = re.compile(r"[-+]?(?:[0-9]++[.,]?[0-9]*+|[.,][0-9]++)(?:e[-+]?[0-9]++)?")
_CODES: dict[str, dict[float, End]] = {
    "causal-learn": {-1: "tail", 1: "head", 2: "circle"},
    "pag": {1: "circle", 2: "head", 3: "tail"},
}
_CODE_WORDS = {
    "causal-learn": "causal-learn’s marks (−1 tail, 1 head, 2 circle)",
    "pag": "pcalg’s marks (1 circle, 2 head, 3 tail)",
}
_SAMPLE = 30


class _Layout(NamedTuple):
    header: Row | None
    body: Sequence[Row]
    has_row_names: bool

    def column_names(self) -> list[str]:
        return self.header.cells[-len(self.body) :] if self.header else []

    def row_names(self) -> list[str]:
        return [row.cells[0] for row in self.body] if self.has_row_names else []


def number_in(cell: str) -> float | None:
    """A cell's value, with blank as zero; ``None`` if it holds no number or truth value."""
    return _parse_number(cell) if len(cell) < 100 else None


@lru_cache(maxsize=1024)
def _parse_number(cell: str) -> float | None:
    word = cell.lower().replace("−", "-")
    if word in TRUE_WORDS or word in FALSE_WORDS or not word:
        return float(word in TRUE_WORDS)
    value = float(word.replace(",", ".")) if _NUMBER.fullmatch(word) else math.inf
    return value if math.isfinite(value) else None


def is_labelled(rows: Sequence[Row]) -> bool:
    """Whether the same names run along the top and down the side of a block of numbers."""
    size = len(rows) - 1
    return (
        size > 0
        and len(rows[0].cells) - size in (0, 1)
        and _folded(rows[0].cells[-size:]) == _folded([row.cells[0] for row in rows[1:]])
        and _mostly_numbers(rows)
        and (size > 2 or _has_empty_diagonal(_layout(rows)))
    )


def is_matrix(rows: Sequence[Row]) -> bool:
    """Whether rows without an edge table's header are meant as a matrix, be it a faulty one."""
    if len(rows) < 2 or not _mostly_numbers(rows):
        return False
    if max(len(row.cells) for row in rows) > 3:
        return True
    # Two or three columns of numbers may as well be edges between numbered nodes.
    if all(number_in(cell) in (0, 1, -1) for row in rows[1:] for cell in row.cells[1:]):
        return (len(rows) <= 4 and len(rows[0].cells) > 2) or _has_empty_diagonal(_layout(rows))
    return _has_empty_diagonal(_layout(rows))


def _folded(names: list[str]) -> list[str]:
    return sorted(tidy(name[: limits.MAX_NAME_LENGTH]).casefold() for name in names)


def _mostly_numbers(rows: Sequence[Row]) -> bool:
    cells = [cell for row in rows[1:_SAMPLE] for cell in row.cells[1:_SAMPLE]]
    return sum(number_in(cell) is not None for cell in cells) >= 0.8 * len(cells)


def _has_empty_diagonal(layout: _Layout | None) -> bool:
    return layout is not None and all(
        number_in(row.cell(place + layout.has_row_names)) == 0
        for place, row in enumerate(layout.body)
    )


def _layout(rows: Sequence[Row]) -> _Layout | None:
    """Where the names are. ``None`` if no choice leaves a square."""
    top = rows[0].cells
    width = max(len(row.cells) for row in rows)
    words_on_top = any(number_in(cell) is None for cell in top[1:])
    words_at_side = any(number_in(row.cells[0]) is None for row in rows[1:])
    if len(rows) == width + 1 and len(top) == width:
        # A short header also looks like this when the last column is blank.
        return _Layout(rows[0], rows[1:], has_row_names=words_at_side)
    if len(rows) == width > 1:
        corner_is_value = top[0] != "" and number_in(top[0]) is not None
        short_header = len(top) == width - 1 and all(len(row.cells) == width for row in rows[1:])
        if not (words_on_top or words_at_side or short_header) and corner_is_value:
            return _Layout(None, rows, has_row_names=False)
        names = [row.cells[0] for row in rows[1:]]
        if all(names) and len(set(names)) == len(names):
            return _Layout(rows[0], rows[1:], has_row_names=True)
        return None if words_on_top else _Layout(None, rows, has_row_names=False)
    if len(rows) == width - 1 and words_at_side and not words_on_top:
        return _Layout(None, rows, has_row_names=True)
    return None


def read(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    builder = Builder("matrix", options, unit)
    layout = _layout(rows)
    if layout is None:
        raise builder.fault(
            rows[0].number,
            f"a table of {len(rows):,} rows and {max(len(row.cells) for row in rows):,} columns is "
            "no square matrix, and has no header such as from,to that makes it a table of edges",
        )
    names, body = _names_and_rows(builder, layout)
    cells = _filled_cells(builder, body, int(layout.has_row_names))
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


def _names_and_rows(builder: Builder, layout: _Layout) -> tuple[list[str], Sequence[Row]]:
    """The nodes in the order of the columns, and the rows in that same order."""
    body, columns, sides = layout.body, layout.column_names(), layout.row_names()
    first = (layout.header or body[0]).number
    names = columns or sides or [f"X{place + 1}" for place in range(len(body))]
    if columns and sides and columns != sides:
        spellings = (tidy, _as_r_would_spell)
        for spell in spellings:
            row_of = {spell(row.cells[0]): row for row in body}
            if len(row_of) == len(body) and row_of.keys() == set(map(spell, columns)):
                body = [row_of[spell(name)] for name in columns]
                names = [row.cells[0] for row in body]
                break
        else:
            if _is_counting(columns) and not _is_counting(sides):
                names = sides
            elif not _is_counting(sides):
                row, name = next(
                    (r, n) for r, n in zip(body, columns, strict=True) if r.cells[0] != n
                )
                cause = f"the row is named {shown(row.cells[0])}, but its column {shown(name)}"
                raise builder.fault(row.number, cause)
    if len(names) != len(body):
        raise builder.fault(first, f"the header has {len(names)} names for {len(body)} rows")
    return [builder.declare(name, first) for name in names], body


def _as_r_would_spell(name: str) -> str:
    """R rewrites column names but not row names: ``blood pressure`` becomes ``blood.pressure``."""
    return re.sub(r"^x(?=[0-9])", "", re.sub(r"[\W_]", ".", tidy(name).casefold()))


def _is_counting(names: list[str]) -> bool:
    numbers = [name.lstrip("VX") for name in names]
    return any(numbers == [str(n + start) for n in range(len(names))] for start in (0, 1))


def _filled_cells(builder: Builder, body: Sequence[Row], start: int) -> _Cells:
    cells = {}
    size = len(body)
    # Blank cells stand for zeros only in a matrix that is written that way.
    has_zeros = any(cell and number_in(cell) == 0 for cell in body[0].cells[start:])
    for place, row in enumerate(body):
        count = len(row.cells) - start
        if count > size or (count < size - (place == size - 1) and has_zeros):
            raise builder.fault(row.number, f"the row has {count:,} cells instead of {size:,}")
        for column, cell in enumerate(row.cells[start:]):
            if cell == "0" or (value := number_in(cell)) == 0:
                continue
            if value is None:
                raise builder.fault(row.number, f"{shown(cell)} is not a number, TRUE or FALSE")
            cells[place, column] = value
        limits.check_mentions(len(cells))
    return cells


def _coding(cells: _Cells) -> str:
    """End marks come in pairs, one in each of two mirrored cells; weights need not."""
    values = set(cells.values())
    paired = all((column, row) in cells for row, column in cells)
    if values <= {0, 1}:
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
                f"the cells of {shown(names[row])} and {shown(names[column])} hold {value:g} and "
                f"{mirrored:g}, which are not two of {_CODE_WORDS[coding]}",
            )
        if row <= column:
            ends = (codes[value], codes[mirrored]) if at_row else (codes[mirrored], codes[value])
            try:
                builder.edge(names[row], names[column], body[row].number, ends)
            except limits.LimitError:
                raise
            except ExplorerError as error:
                aside = f" (the cells were read as {_CODE_WORDS[coding]})."
                raise ExplorerError(str(error).removesuffix(".") + aside) from error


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
