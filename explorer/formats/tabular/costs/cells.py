"""Cuts a file of costs into cells, in whichever way shows the most variables with an amount."""

import re
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TypeAlias

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.names import some_of
from explorer.formats.common.options import DEFAULTS
from explorer.formats.common.results import Note
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular.costs.amounts import amount_in
from explorer.formats.tabular.grid.reading import Grid, Sheets, read_grid, text_grid
from explorer.formats.tabular.rows import Row, tidy_rows

# Returns the variable that a cell names, if it names one.
VariableFinder: TypeAlias = Callable[[str], str | None]

# In place of a delimiter, for lines that were typed, such as "Soil pH: 200".
_TYPED = ""
# As in "Fertiliser, 1,200", where only the comma with a space separates.
_TYPED_COMMAS = re.compile(r', [^\d",\n]{0,4}\d{1,3},\d')
_GAP = re.compile(r"\s*+[:=]\s*+|[,;]\s*+|\s++")
_SAMPLE_LINES = 200
_MOST_GAPS = 40


def cost_grid(content: bytes | str, variable_in: VariableFinder) -> Grid:
    """Returns the grid of a file's unpacked content, by the sheet or delimiter that fits best."""
    best_sheet = partial(_best_sheet, variable_in=variable_in)
    return read_grid(content, DEFAULTS, best_sheet, partial(_from_text, variable_in=variable_in))


def _best_sheet(sheets: Sheets, variable_in: VariableFinder) -> list[str]:
    return [max(sheets, key=lambda name: _fit(sheets[name], variable_in))]


def _fit(rows: Sequence[Row], variable_in: VariableFinder) -> tuple[int, int]:
    """Counts the rows that have a variable and an amount and, to break ties, all the variables."""
    priced_rows = variables = 0
    for row in rows:
        named = sum(variable_in(cell) is not None for cell in row.cells)
        if named and len(row.cells) > 1:
            variables += named
            priced_rows += any(map(amount_in, row.cells[1:]))
    return priced_rows, variables


def _from_text(text: str, variable_in: VariableFinder) -> Grid:
    sample = "\n".join(text.lstrip().split("\n", _SAMPLE_LINES)[:_SAMPLE_LINES])
    # On a tie the earlier one wins.
    last_two = (_TYPED, ",") if _TYPED_COMMAS.search(sample) else (",", _TYPED)
    fits = {}
    for delimiter in ("\t", ";", "|", *last_two):
        if delimiter == _TYPED or delimiter in sample:
            with suppress(ExplorerError):
                fits[delimiter] = _fit(_cut(sample, delimiter, variable_in).rows, variable_in)
    best = max(fits, key=fits.__getitem__, default=_TYPED)
    grid = _cut(text, best, variable_in)
    return _with_amounts_rejoined(grid) if best == "," else grid


def _cut(text: str, delimiter: str, variable_in: VariableFinder) -> Grid:
    if delimiter == _TYPED:
        return Grid(tidy_rows(_typed_rows(text, variable_in)))
    return text_grid(text, delimiter)


def _typed_rows(text: str, variable_in: VariableFinder) -> Iterator[tuple[int, list[str]]]:
    for number, line in filled_lines(text):
        if not line.startswith(("# ", "//")):
            yield number, _cut_typed_line(line, variable_in)


def _cut_typed_line(line: str, variable_in: VariableFinder) -> list[str]:
    """Cuts a line like ``Soil pH: 200`` in two, after the longest name or before the amount."""
    gaps = list(_GAP.finditer(line[: 2 * limits.MAX_NAME_LENGTH]))[:_MOST_GAPS]
    cuts = [(line[: gap.start()].strip("\"'"), line[gap.end() :]) for gap in gaps]
    priced = [(label, cost) for label, cost in cuts if amount_in(cost)]
    for label, cost in reversed(priced or cuts):
        if variable_in(label):
            return [label, cost]
    # "Yield loss 5" is about an unknown variable, even if there is one called Yield.
    return list(priced[0]) if priced else [line]


def _with_amounts_rejoined(grid: Grid) -> Grid:
    """Joins the cells of an amount that lacks its quotes, as in ``a,1,200``.

    That is safe only in a table of two columns.
    """
    if not any(len(row.cells) == 2 for row in grid.rows):
        return grid
    first = next(row for row in grid.rows if len(row.cells) > 1)
    if len(first.cells) > 2 and not any(map(amount_in, first.cells[1:])):
        return grid  # It is a header of more than two columns.
    rows, rejoined = [], []
    for row in grid.rows:
        amount = ",".join(row.cells[1:])
        if len(row.cells) > 2 and amount_in(amount):
            rows.append(Row(row.number, [row.cells[0], amount]))
            rejoined.append(amount)
        else:
            rows.append(row)
    if not rejoined:
        return grid
    note = Note(f"Read as one amount each, despite the commas: {some_of(rejoined)}.")
    return Grid(rows, grid.delimiter, notes=(note,))
