"""Reads the graph on one sheet of an Excel workbook."""

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.options import Options
from explorer.formats.common.refusals import IsDataTable
from explorer.formats.common.results import Reading
from explorer.formats.tabular import table
from explorer.formats.tabular.grid.reading import Sheets, sheet_grid
from explorer.formats.tabular.grid.xlsx import ErrorCell


def read(data: bytes, options: Options) -> Reading:
    """Returns the graph of the sheet that the options name, or of the first that shows one.

    A cell with an error is refused only if it matters: in an unused column it does no harm.
    """
    grid = sheet_grid(data, options.sheet, _sheets_with_graphs)
    errors = [cell for row in grid.rows for cell in row.cells if isinstance(cell, ErrorCell)]
    try:
        reading = table.graph_in(grid, options)
    except (IsDataTable, limits.LimitError):
        raise
    except ExplorerError as refusal:
        raise (errors[0].refusal() if errors else refusal) from None
    names = set(reading.graph.nodes)
    if used := [cell for cell in errors if cell in names]:
        raise used[0].refusal()
    return reading.noting(*grid.notes)


def _sheets_with_graphs(sheets: Sheets) -> list[str]:
    return [name for name, rows in sheets.items() if table.is_labelled_as_graph(rows)]
