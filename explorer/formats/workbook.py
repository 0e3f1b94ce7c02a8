"""Excel workbooks. A sheet is read like any other table."""

import datetime
import io
import warnings
import zipfile
from collections.abc import Iterator
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats import limits, table
from explorer.formats.builder import fault
from explorer.formats.names import shown, some_of
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.rows import Row, delimiter_of, split, tidy_rows

# A far-off cell costs a few bytes to store, but every blank before it has to be walked.
_MOST_CELLS = limits.MAX_BYTES // 2
_COST_OF_ROW = 10


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


def read(data: bytes, options: Options) -> Reading:
    sheets = _filled_sheets(data)
    if not sheets:
        raise ExplorerError("The workbook is empty.")
    evident = [name for name, rows in sheets.items() if table.is_evident(rows)]
    chosen = options.sheet or (evident or list(sheets))[0]
    if chosen not in sheets:
        raise ExplorerError(
            f"The workbook has no filled sheet {shown(chosen)}, only {some_of(list(sheets))}."
        )
    reading = table.read_rows(sheets[chosen], options, unit="Row")
    if len(sheets) == 1:
        return reading
    # Offering the next one in turn lets a single button reach them all.
    names = evident if chosen in evident and len(evident) > 1 else list(sheets)
    other = names[(names.index(chosen) + 1) % len(names)]
    text = f"Of {len(sheets)} sheets, {shown(chosen)} was read."
    return reading.noting(Note(text, f"Read sheet {shown(other)}", "sheet", other))


def _filled_sheets(data: bytes) -> dict[str, list[Row]]:
    import openpyxl  # Deferred: it would slow down every start.

    try:
        _check_archive(data)
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # They concern styles and extensions.
            book = openpyxl.load_workbook(io.BytesIO(data), read_only=True, data_only=True)
            visible = [sheet for sheet in book.worksheets if sheet.sheet_state == "visible"]
            budget = _MOST_CELLS // max(len(visible), 1)
            sheets = {sheet.title: _table(tidy_rows(_cells(sheet, budget))) for sheet in visible}
    except ExplorerError:
        raise
    except Exception as error:  # A damaged archive makes openpyxl raise almost anything.
        raise ExplorerError("The file is a zip archive, but no sound .xlsx workbook.") from error
    return {name: rows for name, rows in sheets.items() if rows}


def _check_archive(data: bytes) -> None:
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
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


def _cells(sheet: Any, budget: int) -> Iterator[tuple[int, list[str]]]:
    sheet.reset_dimensions()  # The stated size is often wrong.
    for number, values in enumerate(sheet.iter_rows(values_only=True), start=1):
        budget -= len(values) + _COST_OF_ROW
        if budget < 0:
            raise limits.LimitError(f"The workbook is past the limit of {_MOST_CELLS:,} cells.")
        yield number, ["" if value is None else _text(value, number) for value in values]


def _text(value: object, number: int) -> str:
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, str) and value in ("#REF!", "#NAME?", "#VALUE!"):
        raise fault(number, f"a cell holds the error {value}", "Row")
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
