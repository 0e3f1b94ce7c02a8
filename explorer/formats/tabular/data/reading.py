"""A data table from CSV, TSV or a workbook, as people save them."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import chain, islice
from os import PathLike

import pandas as pd

from explorer.data.cells import decimal_mark, number_in
from explorer.data.columns import Column, columns_of
from explorer.data.thresholds import MAX_ROWS, check_shape
from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt, made_distinct, some_of
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.results import Note
from explorer.formats.common.unpack import decode, unpack
from explorer.formats.detect import detect
from explorer.formats.reading import file_bytes
from explorer.formats.tabular import workbook
from explorer.formats.tabular.data.header import Header, find_header
from explorer.formats.tabular.observations import graph_format_of
from explorer.formats.tabular.rows import Row, delimiter_of, split, tidy_rows

_Numbered = Iterable[tuple[int, list[str]]]

# Room for 200,000 rows of 100 numbers at full precision. Graph files have a lower limit.
_MOST_BYTES = 400_000_000
_TOP_ROWS = 600
_MOST_FOOTNOTES = 10
_SEPARATOR = "\x1f"
_SUMMARY = re.compile(
    r"(?:grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|sd|std|min|max|count",
    re.IGNORECASE,
)
_NO_DATA = "This is a graph, not a table of data with one observation a row; open it as a graph."


@dataclass(frozen=True)
class DataTable:
    columns: list[Column]
    notes: list[Note]


def read_table_path(path: str | PathLike[str], options: Options = DEFAULTS) -> DataTable:
    return read_table(file_bytes(path, _MOST_BYTES), options)


def read_table(data: bytes | str, options: Options = DEFAULTS) -> DataTable:
    """With ``options.header`` stated, it is read as data even if it looks like a graph."""
    content = unpack(data) if data[:2] == b"\x1f\x8b" else data
    if isinstance(content, bytes) and workbook.is_workbook(content):
        rows, notes = _sheet(content, options.sheet)
        return _table(rows, "", options, notes)
    text, notes = decode(content, options)
    delimiter = delimiter_of(text)
    if text.count("\n") > MAX_ROWS + _TOP_ROWS:
        # Before any cell is looked at, so that the refusal is quick.
        filled = re.compile(r"^[,;|\t ]*+[^\n]", re.MULTILINE).finditer(text)
        check_shape(sum(1 for _ in islice(filled, 2 * MAX_ROWS)) - _TOP_ROWS, 0)
    if options.header is None and _is_graph_text(text[:100_000], delimiter):
        raise ExplorerError(_NO_DATA)
    return _table(split(text, delimiter), delimiter, options, notes)


def _is_graph_text(start: str, delimiter: str) -> bool:
    format = detect(start, "")
    if format == "edges":
        return delimiter == " " and any(arrow in start for arrow in ("->", "<-", " -- ", "→"))
    return format != "table"


def _sheet(data: bytes, name: str | None) -> tuple[list[Row], list[Note]]:
    sheets = workbook.filled_sheets(data)
    if not sheets:
        raise ExplorerError("The workbook is empty.")
    names = list(sheets)
    # Notes and summaries often come first, and are short.
    longest = max(map(len, sheets.values()))
    chosen = name or next(name for name in names if 5 * len(sheets[name]) >= longest)
    if chosen not in sheets:
        raise ExplorerError(
            f"The workbook has no filled sheet {excerpt(chosen)}, only {some_of(names)}."
        )
    other = names[(names.index(chosen) + 1) % len(names)]
    text = f"Of {len(names)} sheets, {excerpt(chosen)} was read."
    note = Note(text, f"Read sheet {excerpt(other)}", "sheet", other)
    return sheets[chosen], [note] if other != chosen else []


def _table(numbered: _Numbered, delimiter: str, options: Options, notes: list[Note]) -> DataTable:
    rows = ((number, cells) for number, cells in numbered if any(map(str.strip, cells)))
    first = list(islice(rows, _TOP_ROWS))
    top = tidy_rows(first)
    if len(top) < 2:
        raise ExplorerError("The table has no rows of data." if top else "The file is empty.")
    check_shape(0, max(len(row.cells) for row in top))
    if options.header is None and graph_format_of(top):
        raise ExplorerError(_NO_DATA)
    header = find_header(top, options.header)
    margin = min(next(at for at, cell in enumerate(cells) if cell.strip()) for _, cells in first)
    kept = {row.number for row in top}
    body = (
        (number, cells[margin:])
        for number, cells in chain((row for row in first if row[0] in kept), rows)
        if number >= header.start
    )
    lines = list(islice(_lines(body, header, "Line" if delimiter else "Row"), MAX_ROWS + _TOP_ROWS))
    notes = [*notes, *header.notes, *_drop_footer(lines)]
    check_shape(len(lines), len(header.names))
    if not lines:
        raise ExplorerError("The table has no rows of data.")
    mark = _mark(lines, delimiter, notes)
    return DataTable(columns_of(_frame(lines, header.names, mark), mark), notes)


def _lines(body: _Numbered, header: Header, unit: str) -> Iterator[str]:
    """The rows in one plain form, which pandas parses far faster than Python can."""
    width = len(header.names)
    for number, cells in body:
        if len(cells) > width and any(map(str.strip, cells[width:])):
            cause = (
                f"the row has more cells than the table's {width} columns; a cell that holds the "
                "separator needs quotation marks"
            )
            raise fault(number, cause, unit)
        starts_alike = header.cells and cells and cells[0].strip() == header.cells[0]
        if not (starts_alike and list(map(str.strip, cells[: len(header.cells)])) == header.cells):
            padded = cells[:width] + [""] * (width - len(cells))
            yield _SEPARATOR.join(padded).replace("\n", " ").replace("\r", " ")


def _drop_footer(lines: list[str]) -> list[Note]:
    """Takes totals and footnotes off the end of ``lines``."""
    dropped: list[str] = []
    while len(lines) > 1 and len(dropped) < _MOST_FOOTNOTES:
        cells = lines[-1].split(_SEPARATOR)
        filled = [cell.strip() for cell in cells if cell.strip()]
        label = filled[0] if filled else ""
        is_summary = _SUMMARY.fullmatch(label.rstrip(":"))
        is_remark = len(filled) == 1 and cells[0] and number_in(label, ".") is None
        earlier = (
            line.split(_SEPARATOR) for line in islice(lines, len(lines) - 1) if label in line
        )
        if not (is_summary or is_remark) or any(label in cells for cells in earlier):
            break
        dropped.insert(0, label)
        lines.pop()
    return (
        [Note(f"What stands below the table was left out: {some_of(dropped)}.")] if dropped else []
    )


def _mark(lines: list[str], delimiter: str, notes: list[Note]) -> str:
    """The decimal mark, with a note if the cells leave it open and it matters."""
    sample = lines[:: 1 + len(lines) // 200]
    cells = [cell.strip() for line in sample for cell in line.split(_SEPARATOR)]
    if mark := decimal_mark(cells):
        return mark
    mark = "," if delimiter == ";" else "."
    for cell in cells:
        point, comma = number_in(cell, "."), number_in(cell, ",")
        if ("," in cell or mark == ",") and point and comma and point != comma:
            value = point if mark == "." else comma
            notes.append(Note(f"{excerpt(cell)} and the like were read as {value:.15g}."))
            break
    return mark


def _frame(lines: list[str], names: list[str], mark: str) -> pd.DataFrame:
    frame = pd.read_csv(
        io.BytesIO("\n".join(lines).encode()),
        sep=_SEPARATOR,
        names=range(len(names)),
        quoting=csv.QUOTE_NONE,
        decimal=mark,
        keep_default_na=False,
        na_values=["", "NA"],
        skip_blank_lines=False,
        low_memory=False,
    )
    kept = [at for at, name in enumerate(names) if name or frame[at].notna().any()]
    stand_ins = made_distinct((f"column {at + 1}" for at in kept), names)
    labels = [names[at] or stand_in for at, stand_in in zip(kept, stand_ins, strict=True)]
    return frame[kept].set_axis(labels, axis=1)
