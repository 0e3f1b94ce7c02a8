"""Reads the sheets of an Excel workbook as rows of text."""

import datetime
import io
import re
import warnings
import zipfile
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.unread import check_archive
from explorer.formats.tabular.rows import Row, delimiter_of, split, tidy_rows
from explorer.formats.tabular.spreadsheet import SPREADSHEET_ERRORS

# A far-off cell costs a few bytes to store, but every blank before it has to be walked.
_MOST_CELLS = limits.MAX_BYTES // 2
# Walking a row takes about as long as walking this many cells.
_CELLS_PER_ROW = 10
_UNCALCULATED = "#UNCALCULATED"
_ERROR_TEXTS = frozenset({_UNCALCULATED, *SPREADSHEET_ERRORS})
_ADDRESS = rb"([A-Z]{1,3})([0-9]{1,7})"
_MERGED = re.compile(rb'mergeCell ref="' + _ADDRESS + rb':[A-Z]{1,3}([0-9]{1,7})"')
# A formula that gives empty text has no value either, but says that it is text.
_FORMULA_WITHOUT_VALUE = re.compile(
    rb'<c r="' + _ADDRESS + rb'"(?![^<>]*t="str")[^<>]*+><f\b[^<]*+(?:</f>)?(?:<v ?/>|<v></v>)?</c>'
)
_GROUPED_NUMBER_AS_TEXT = re.compile(rb"<(?:\w{1,9}:)?t[ >][^<]{0,80}?\d[.,]\d{3}")


class ErrorCell(str):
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


def filled_sheets(data: bytes) -> dict[str, list[Row]]:
    """Returns the rows of each visible sheet that has any, by the sheet's name.

    Cells merged downward repeat their value, and a cell with an error is an ``ErrorCell``.
    """
    import openpyxl  # Deferred: it would slow down every start.

    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They concern styles and extensions.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            most_cells = _MOST_CELLS // max(len(visible), 1)
            sheets = {sheet.title: _rows(sheet, most_cells) for sheet in visible}
    except ExplorerError:
        raise
    except Exception as error:  # A damaged archive makes openpyxl raise almost anything.
        raise ExplorerError("The file is a zip archive, but not a valid .xlsx workbook.") from error
    return {name: rows for name, rows in sheets.items() if rows}


def has_grouped_number_as_text(data: bytes) -> bool:
    """Whether a cell of text holds something like 1,200, which could have either decimal mark.

    A cell that holds a number always comes with a point. Call this only on a workbook that
    ``filled_sheets`` has read, and that is therefore sound and within the limits.
    """
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        parts = (archive.read(name) for name in archive.namelist() if name.endswith(".xml"))
        return any(map(_GROUPED_NUMBER_AS_TEXT.search, parts))


def _check_archive(data: bytes) -> None:
    """Refuses an archive that is another format, or that could unpack to any size."""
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


def _rows(sheet: Any, most_cells: int) -> list[Row]:
    cells = _SheetCells(most_cells)
    sheet.reset_dimensions()  # The stated size is often wrong.
    for values in sheet.iter_rows(values_only=True):
        cells.append_row(["" if value is None else _text(value) for value in values])
    # In the mode that streams, openpyxl tells of neither merged cells nor formulas.
    with sheet._get_source() as part:
        source = part.read()
    for letters, row in _FORMULA_WITHOUT_VALUE.findall(source):
        cells.put(int(row), _column_number(letters), _UNCALCULATED)
    for letters, top, bottom in _MERGED.findall(source):
        cells.repeat_downward(_column_number(letters), int(top), int(bottom))
    rows = _split_single_column(tidy_rows(enumerate(cells.rows, start=1)))
    errors = _error_cells(cells.rows)
    if not errors:
        return rows
    return [Row(row.number, [errors.get(cell, cell) for cell in row.cells]) for row in rows]


class _SheetCells:
    """The texts of a sheet, up to a limit on their number. Rows and columns count from 1."""

    def __init__(self, most_cells: int) -> None:
        self.rows: list[list[str]] = []
        self._cells_left = most_cells

    def append_row(self, texts: list[str]) -> None:
        self._count(len(texts) + _CELLS_PER_ROW)
        self.rows.append(texts)

    def put(self, row: int, column: int, text: str) -> None:
        cells = self.rows[row - 1]
        self._count(max(1, column - len(cells)))
        cells += [""] * (column - len(cells))
        cells[column - 1] = text

    def repeat_downward(self, column: int, top: int, bottom: int) -> None:
        for row in range(top + 1, min(bottom, len(self.rows)) + 1):
            self.put(row, column, Row(top, self.rows[top - 1]).cell(column - 1))

    def _count(self, cells: int) -> None:
        self._cells_left -= cells
        if self._cells_left < 0:
            raise limits.LimitError(f"The workbook is past the limit of {_MOST_CELLS:,} cells.")


def _column_number(letters: bytes) -> int:
    from openpyxl.utils import column_index_from_string

    return int(column_index_from_string(letters.decode()))


def _error_cells(rows: list[list[str]]) -> dict[str, ErrorCell]:
    """Returns each text that stands for an error, with the address where it first appears."""
    from openpyxl.utils import get_column_letter

    errors: dict[str, ErrorCell] = {}
    for row, cells in enumerate(rows, start=1):
        for column, text in enumerate(cells, start=1):
            if text in _ERROR_TEXTS and text not in errors:
                errors[text] = ErrorCell(text)
                errors[text].address = f"{get_column_letter(column)}{row}"
    return errors


def _text(value: object) -> str:
    """Returns a cell's value as a person would type it: without a time of 00:00, or a last .0."""
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    return str(int(value) if isinstance(value, float) and value.is_integer() else value)


def _split_single_column(rows: list[Row]) -> list[Row]:
    """Splits a CSV file that Excel put whole into the first column."""
    if any(len(row.cells) > 1 for row in rows):
        return rows
    text = "\n".join(" ".join(row.cells[0].split()) for row in rows)
    delimiter = delimiter_of(text)
    if delimiter == " ":
        return rows
    return tidy_rows((rows[line - 1].number, cells) for line, cells in split(text, delimiter))
