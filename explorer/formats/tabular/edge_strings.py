"""Edges that come as strings such as ``rain --> wet``, in a column or in a list."""

import re
from collections.abc import Iterable, Sequence

from explorer.formats.common.builder import Builder
from explorer.formats.common.names import some_of
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.typed_text import ARROW
from explorer.formats.graphs import tetrad, typed_edges
from explorer.formats.tabular.matrix_layout import number_in
from explorer.formats.tabular.rows import Row

_ARROW = re.compile(ARROW)


def is_edge_string(text: str) -> bool:
    names = _ARROW.split(text, maxsplit=2)
    return len(names) > 1 and bool(names[0].strip() and names[1].strip())


def column_of(rows: Sequence[Row]) -> int | None:
    """The one column of edges, if the others hold numbers or have titles."""
    holding = [n for n, cell in enumerate(rows[-1].cells) if is_edge_string(cell)] if rows else []
    if len(holding) != 1:
        return None
    column = holding[0]
    titled = not any(map(_ARROW.search, rows[0].cells))
    others = (cell for row in rows for n, cell in enumerate(row.cells) if n != column)
    fits = titled or all(number_in(cell) is not None for cell in others)
    even = all(len(row.cells) <= max(len(rows[0].cells), column + 1) for row in rows)
    edges = all(is_edge_string(row.cell(column)) for row in rows[titled:])
    return column if fits and even and edges else None


def read(rows: Sequence[Row], column: int, options: Options, unit: str) -> Reading:
    titled = not _ARROW.search(rows[0].cell(column))
    strings = ((row.number, row.cell(column)) for row in rows[titled:])
    reading = read_strings(strings, options, unit, "csv")
    text = f"The edges were taken from column {column + 1}"
    if not titled:
        return reading.noting(Note(f"{text}.")) if len(rows[0].cells) > 1 else reading
    others = [title for n, title in enumerate(rows[0].cells) if n != column and title]
    return (
        reading.noting(Note(f"{text}, whatever stands under {some_of(others)}."))
        if others
        else reading
    )


def read_strings(
    strings: Iterable[tuple[int, str]], options: Options, unit: str, format: str = "printed"
) -> Reading:
    builder = Builder(format, options, unit)
    lines = [(number, " ".join(string.split())) for number, string in strings]
    if tetrad.are_bare_edges(line for _, line in lines):
        return tetrad.read_bare_edges(lines, builder)
    return typed_edges.read_lines(lines, builder, "detected")
