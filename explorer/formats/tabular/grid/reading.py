"""Reads delimited text, or one sheet of a workbook, into a grid of text cells."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from itertools import chain, islice
from typing import TypeAlias

from explorer.engine.errors import ExplorerError
from explorer.formats.common.names import excerpt, some_of
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note
from explorer.formats.common.unpack import decode
from explorer.formats.tabular.grid.xlsx import filled_sheets, is_workbook
from explorer.formats.tabular.rows import Row, split, tidy_rows

Sheets: TypeAlias = Mapping[str, list[Row]]
# Returns the names of the sheets that look like the wanted kind of table, the likeliest first.
SheetFilter: TypeAlias = Callable[[Sheets], list[str]]


@dataclass(frozen=True)
class Grid:
    """The rows of a table, whichever kind of file they came from."""

    rows: list[Row]
    # What separated the cells of a text. It is empty for a sheet, and for lines that were typed.
    delimiter: str = ""
    is_sheet: bool = False
    # What had to be chosen on the way, such as the sheet or the encoding.
    notes: tuple[Note, ...] = ()
    # Set if ``rows`` holds only the top of a text. It gives every row once, with untrimmed cells.
    stream: Iterable[tuple[int, list[str]]] | None = None

    @property
    def unit(self) -> str:
        """What a message calls a row of this file."""
        return "Row" if self.is_sheet else "Line"


def read_grid(
    content: bytes | str,
    options: Options,
    suitable_sheets: SheetFilter,
    from_text: Callable[[str], Grid],
) -> Grid:
    """Returns the grid of a file's unpacked content. ``from_text`` cuts a text into cells."""
    if isinstance(content, bytes) and is_workbook(content):
        return sheet_grid(content, options.sheet, suitable_sheets)
    text, notes = decode(content, options)
    grid = from_text(text)
    return replace(grid, notes=(*notes, *grid.notes))


def text_grid(text: str, delimiter: str) -> Grid:
    return Grid(tidy_rows(split(text, delimiter)), delimiter)


def streamed_text_grid(text: str, delimiter: str, top_rows: int) -> Grid:
    """Returns a grid that holds only the first rows, for a text too large to keep as cells."""
    filled = (row for row in split(text, delimiter) if any(map(str.strip, row[1])))
    untrimmed = list(islice(filled, top_rows))
    top = tidy_rows(untrimmed)
    # The stream leaves out the same rules and blank columns at the left as the top does.
    kept = {row.number for row in top}
    margin = min((_first_filled(cells) for _, cells in untrimmed), default=0)
    rows = chain(((number, cells) for number, cells in untrimmed if number in kept), filled)
    return Grid(top, delimiter, stream=((number, cells[margin:]) for number, cells in rows))


def _first_filled(cells: list[str]) -> int:
    return next(column for column, cell in enumerate(cells) if cell.strip())


def sheet_grid(data: bytes, wanted: str | None, suitable_sheets: SheetFilter) -> Grid:
    """Returns the sheet named ``wanted``, or else the first suitable one, or else the first."""
    sheets = filled_sheets(data)
    if not sheets:
        raise ExplorerError("The workbook is empty.")
    names = list(dict.fromkeys([*suitable_sheets(sheets), *sheets]))
    chosen = wanted or names[0]
    if chosen not in sheets:
        raise ExplorerError(
            f"The workbook has no filled sheet {excerpt(chosen)}, only {some_of(list(sheets))}."
        )
    if len(names) == 1:
        return Grid(sheets[chosen], is_sheet=True)
    # Offering the next one in turn lets a single button reach them all.
    other = names[(names.index(chosen) + 1) % len(names)]
    text = f"Of {len(names)} sheets, {excerpt(chosen)} was read."
    note = Note(text, f"Read sheet {excerpt(other)}", "sheet", other)
    return Grid(sheets[chosen], is_sheet=True, notes=(note,))
