"""Excel workbooks. A sheet is read like any other table."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.names import excerpt, some_of
from explorer.formats.common.options import Options
from explorer.formats.common.refusals import IsDataTable
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.unread import check_archive
from explorer.formats.tabular import table
from explorer.formats.tabular.rows import Row, delimiter_of, split, tidy_rows
from explorer.formats.tabular.spreadsheet import SPREADSHEET_ERRORS

# A far-off cell costs a few bytes to store, but every blank before it has to be walked.
_MOST_CELLS = limits.MAX_BYTES // 2
_COST_OF_ROW = 10
_UNCALCULATED = "#UNCALCULATED"
_ADDRESS = rb"([A-Z]{1,3})([0-9]{1,7})"
_MERGED = re.compile(rb'mergeCell ref="' + _ADDRESS + rb':[A-Z]{1,3}([0-9]{1,7})"')
# A formula that gives empty text has no value either, but says that it is text.
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="' + _ADDRESS + rb'"(?![^<>]*t="str")[^<>]*+><f\b[^<]*+(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)


class _NoValue(str):
    """The text of a cell that holds an error, or a formula that was never calculated."""

    address = ""

    def refusal(self) -> ExplorerError:
        if self == _UNCALCULATED:
            return ExplorerError(
                f"The formula in cell {self.address} has no value; open the workbook in a "
                "spreadsheet program and save it again."
            )
        return ExplorerError(f"Cell {self.address} holds the error {self}.")


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read(data: bytes, options: Options) -> Reading:
    sheets = filled_sheets(data)
    if not sheets:
        raise ExplorerError("The workbook is empty.")
    evident = [name for name, rows in sheets.items() if table.is_evident(rows)]
    chosen = options.sheet or (evident or list(sheets))[0]
    if chosen not in sheets:
        raise ExplorerError(
            f"The workbook has no filled sheet {excerpt(chosen)}, only {some_of(list(sheets))}."
        )
    reading = _read_sheet(sheets[chosen], options)
    if len(sheets) == 1:
        return reading
    # Offering the next one in turn lets a single button reach them all.
    names = evident if chosen in evident and len(evident) > 1 else list(sheets)
    other = names[(names.index(chosen) + 1) % len(names)]
    text = f"Of {len(sheets)} sheets, {excerpt(chosen)} was read."
    return reading.noting(Note(text, f"Read sheet {excerpt(other)}", "sheet", other))


def _read_sheet(rows: list[Row], options: Options) -> Reading:
    """A cell without a value does no harm in a column that is not used."""
    spoiled = [cell for row in rows for cell in row.cells if isinstance(cell, _NoValue)]
    try:
        reading = table.read_rows(rows, options, unit="Row")
    except (IsDataTable, limits.LimitError):
        raise
    except ExplorerError as refusal:
        raise (spoiled[0].refusal() if spoiled else refusal) from None
    names = set(reading.graph.nodes)
    if used := [cell for cell in spoiled if cell in names]:
        raise used[0].refusal()
    return reading


def filled_sheets(data: bytes) -> dict[str, list[Row]]:
    """The visible sheets. Cells merged downward repeat their value, and errors stay as text."""
    import openpyxl  # Deferred: it would slow down every start.

    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They concern styles and extensions.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            budget = _MOST_CELLS // max(len(visible), 1)
            sheets = {sheet.title: _rows(sheet, budget) for sheet in visible}
    except ExplorerError:
        raise
    except Exception as error:  # A damaged archive makes openpyxl raise almost anything.
        raise ExplorerError("The file is a zip archive, but no sound .xlsx workbook.") from error
    return {name: rows for name, rows in sheets.items() if rows}


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        check_archive(archive.namelist())
        members = archive.infolist()
        limits.check_size(sum(member.file_size for member in members))
        for member in members:
            # Other methods unpack without a bound, and Excel uses none of them.
            if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                raise zipfile.BadZipFile(member.filename)
            with archive.open(member) as part:
                content = part.read(member.file_size + 1)
            if b"<!ENTITY" in content.replace(b"\0", b""):
                raise ExplorerError("The workbook declares XML entities, which are never expanded.")


def _rows(sheet: Any, budget: int) -> list[Row]:
    from openpyxl.utils import column_index_from_string, get_column_letter

    def spend(cells: int) -> None:
        nonlocal budget
        budget -= cells
        if budget < 0:
            raise limits.LimitError(f"The workbook is past the limit of {_MOST_CELLS:,} cells.")

    def put(row: int, letters: bytes, text: str) -> None:
        cells, column = grid[row - 1], column_index_from_string(letters.decode())
        spend(max(1, column - len(cells)))
        cells += [""] * (column - len(cells))
        cells[column - 1] = text

    sheet.reset_dimensions()  # The stated size is often wrong.
    grid = []
    for values in sheet.iter_rows(values_only=True):
        spend(len(values) + _COST_OF_ROW)
        grid.append(["" if value is None else _text(value) for value in values])
    # In the mode that streams, openpyxl tells of neither merged cells nor formulas.
    with sheet._get_source() as part:
        source = part.read()
    for letters, row in _FORMULA_WITHOUT_VALUE.findall(source):
        put(int(row), letters, _UNCALCULATED)
    for letters, top, bottom in _MERGED.findall(source):
        column = column_index_from_string(letters.decode())
        for row in range(int(top) + 1, min(int(bottom), len(grid)) + 1):
            put(row, letters, "".join(grid[int(top) - 1][column - 1 : column]))
    addresses = {
        text: f"{get_column_letter(column)}{row}"
        for row, cells in reversed(list(enumerate(grid, start=1)))
        for column, text in enumerate(cells, start=1)
        if text[:1] == "#" and text in (_UNCALCULATED, *SPREADSHEET_ERRORS)
    }
    marked = {text: _NoValue(text) for text in addresses}
    for text, cell in marked.items():
        cell.address = addresses[text]
    rows = _table(tidy_rows(enumerate(grid, start=1)))
    return [Row(n, [marked.get(c, c) for c in cells]) for n, cells in rows] if marked else rows


def _text(value: object) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _table(rows: list[Row]) -> list[Row]:
    """Splits a CSV file that Excel put whole into the first column."""
    if any(len(row.cells) > 1 for row in rows):
        return rows
    lines = [" ".join(row.cells[0].split()) for row in rows]
    text = "\n".join(lines)
    delimiter = delimiter_of(text)
    if delimiter == " ":
        return rows
    return tidy_rows((rows[line - 1].number, cells) for line, cells in split(text, delimiter))
