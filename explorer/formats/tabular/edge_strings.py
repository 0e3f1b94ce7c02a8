"""Reads edges that come as strings such as ``rain --> wet``, in a column or in a list."""

from collections.abc import Iterable, Sequence

from explorer.formats.common.builder import Builder
from explorer.formats.common.names import some_of
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.typed_text import ARROW
from explorer.formats.graphs import tetrad, typed_edges
from explorer.formats.tabular.grid.cell_values import cell_value
from explorer.formats.tabular.grid.header import HeaderRules, TableParts, find_header
from explorer.formats.tabular.rows import Row


def is_edge_string(text: str) -> bool:
    """Whether a text has an arrow with a name on each side."""
    names = ARROW.split(text, maxsplit=2)
    return len(names) > 1 and bool(names[0].strip() and names[1].strip())


def column_of(rows: Sequence[Row]) -> int | None:
    """Returns the place of a table's one column of edges, if the others have titles or numbers."""
    if not rows:
        return None
    candidates = [column for column, cell in enumerate(rows[-1].cells) if is_edge_string(cell)]
    if len(candidates) != 1:
        return None
    column = candidates[0]
    if any(len(row.cells) > max(len(rows[0].cells), column + 1) for row in rows):
        return None
    parts = _at_header(rows)
    others = (cell for row in rows for place, cell in enumerate(row.cells) if place != column)
    if not parts.has_header and any(cell_value(cell) is None for cell in others):
        return None
    return column if all(is_edge_string(row.cell(column)) for row in parts.body) else None


def read(rows: Sequence[Row], column: int, options: Options, unit: str) -> Reading:
    """Returns the graph in the column that ``column_of`` found, with a note on the others."""
    parts = _at_header(rows)
    strings = ((row.number, row.cell(column)) for row in parts.body)
    reading = read_strings(strings, options, unit, "csv")
    text = f"The edges were taken from column {column + 1}"
    others = [title for place, title in enumerate(parts.header.cells) if place != column and title]
    if others:
        return reading.noting(Note(f"{text}, whatever stands under {some_of(others)}."))
    if not parts.has_header and len(rows[0].cells) > 1:
        return reading.noting(Note(f"{text}."))
    return reading


def _at_header(rows: Sequence[Row]) -> TableParts:
    """Divides a table at its header, which is a first row without an arrow."""
    rules = HeaderRules(lambda rows, place: not any(map(ARROW.search, rows[place].cells)))
    return find_header(rows, rules)


def read_strings(
    strings: Iterable[tuple[int, str]], options: Options, unit: str, format: str = "printed"
) -> Reading:
    """Returns the graph of numbered strings, each an edge as Tetrad writes or a person types it."""
    builder = Builder(format, options, unit)
    lines = [(number, " ".join(string.split())) for number, string in strings]
    if tetrad.are_bare_edges(line for _, line in lines):
        return tetrad.read_bare_edges(lines, builder)
    return typed_edges.read_lines(lines, builder, "detected")
