"""Reads a table of data from CSV, TSV or a workbook, as people save them."""

import csv
import io
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice
from os import PathLike

import pandas as pd

from explorer.data.cells import decimal_mark, number_in
from explorer.data.preparing.columns import Column
from explorer.data.preparing.kinds import columns_of
from explorer.data.thresholds import MAX_ROWS, check_shape
from explorer.engine.errors import ExplorerError
from explorer.formats.common.builder import fault
from explorer.formats.common.names import excerpt, made_distinct, some_of
from explorer.formats.common.options import DEFAULTS, Options
from explorer.formats.common.results import Note
from explorer.formats.common.unpack import GZIP_START, file_bytes, unpack
from explorer.formats.common.unread import IsUnread
from explorer.formats.data_tables.comment_header import with_comment_as_header
from explorer.formats.data_tables.header import DataHeader, data_header
from explorer.formats.data_tables.other_content import IS_A_GRAPH, refuse_other_content
from explorer.formats.tabular.covariances import refuse_covariances
from explorer.formats.tabular.grid.reading import Grid, Sheets, read_grid, streamed_text_grid
from explorer.formats.tabular.json_rows import refuse_json_rows
from explorer.formats.tabular.observations import graph_format_of
from explorer.formats.tabular.rows import delimiter_of

# Room for 200,000 rows of 100 numbers at full precision. Graph files have a lower limit.
_MOST_BYTES = 400_000_000
# The header and the kind of table are judged on this many rows.
_TOP_ROWS = 600
_MOST_FOOTNOTES = 10
_SEPARATOR = "\x1f"
_FILLED_LINE = re.compile(r"^[,;|\t ]*+[^\n]", re.MULTILINE)
_SUMMARY = re.compile(
    r"(?:grand |sub)?totals?|sum|summe|gesamt|mean|average|avg|median|sd|std|min|max|count",
    re.IGNORECASE,
)
_NO_ROWS = "The table has no rows of data."


@dataclass(frozen=True)
class DataTable:
    """The columns of a table of data, and notes on how the file was read."""

    columns: list[Column]
    notes: list[Note]


def read_table_path(path: str | PathLike[str], options: Options = DEFAULTS) -> DataTable:
    return read_table(file_bytes(path, _MOST_BYTES), options)


def read_table(data: bytes | str, options: Options = DEFAULTS) -> DataTable:
    """Returns the table in a file's content.

    A file that looks like a graph is refused, unless ``options.header`` is stated.
    """
    # Only packed data are held to the size limit of graph files.
    content = unpack(data) if data[:2] == GZIP_START else data
    try:
        grid = read_grid(content, options, _long_sheets, partial(_text_grid, options=options))
    except IsUnread as refusal:
        raise refusal.for_a_table() from None
    top = grid.rows[:_TOP_ROWS]
    if len(top) < 2:
        raise ExplorerError(_NO_ROWS if top else "The file is empty.")
    refuse_covariances(top)
    check_shape(0, max(len(row.cells) for row in top))
    if options.header is None and graph_format_of(top):
        raise ExplorerError(IS_A_GRAPH)
    header = data_header(top, options.header)
    lines = list(islice(_data_lines(grid, header), MAX_ROWS + _TOP_ROWS))
    footer_notes = _remove_footer(lines)
    check_shape(len(lines), len(header.names))
    if not lines:
        raise ExplorerError(_NO_ROWS)
    mark, mark_notes = _choose_decimal_mark(lines, grid.delimiter)
    columns = columns_of(_frame(lines, header.names, mark), mark)
    return DataTable(columns, [*grid.notes, *header.notes, *footer_notes, *mark_notes])


def _long_sheets(sheets: Sheets) -> list[str]:
    """Returns the sheets apart from the much shorter ones, which hold notes or summaries."""
    longest = max(map(len, sheets.values()))
    return [name for name, rows in sheets.items() if 5 * len(rows) >= longest]


def _text_grid(text: str, options: Options) -> Grid:
    delimiter = delimiter_of(text)
    refuse_json_rows(text)
    if options.header is None:
        refuse_other_content(text, delimiter)
    if text.count("\n") > MAX_ROWS + _TOP_ROWS:
        # Before any cell is looked at, so that the refusal is quick.
        filled = islice(_FILLED_LINE.finditer(text), 2 * MAX_ROWS)
        check_shape(sum(1 for _ in filled) - _TOP_ROWS, 0)
    text, notes = with_comment_as_header(text, delimiter, options.header)
    return replace(streamed_text_grid(text, delimiter, _TOP_ROWS), notes=tuple(notes))


def _data_lines(grid: Grid, header: DataHeader) -> Iterator[str]:
    """Yields the rows of data in one plain form, which pandas parses far faster than Python can."""
    width = len(header.names)
    for number, cells in grid.stream or grid.rows:
        if number < header.start:
            continue
        if len(cells) > width and any(map(str.strip, cells[width:])):
            cause = (
                f"the row has more cells than the table's {width} columns; a cell that holds the "
                "separator needs quotation marks"
            )
            raise fault(number, cause, grid.unit)
        if not _repeats_header(cells, header.cells):
            padded = cells[:width] + [""] * (width - len(cells))
            yield _SEPARATOR.join(padded).replace("\n", " ").replace("\r", " ")


def _repeats_header(cells: list[str], header: list[str]) -> bool:
    # The first cell alone rules out nearly every row, and is much quicker to compare.
    if not (header and cells) or cells[0].strip() != header[0]:
        return False
    return [cell.strip() for cell in cells[: len(header)]] == header


def _remove_footer(lines: list[str]) -> list[Note]:
    """Takes totals and footnotes off the end of ``lines``, and returns a note if there were any."""
    removed: list[str] = []
    while len(lines) > 1 and len(removed) < _MOST_FOOTNOTES and (label := _footer_label(lines)):
        removed.insert(0, label)
        lines.pop()
    if not removed:
        return []
    return [Note(f"What stands below the table was left out: {some_of(removed)}.")]


def _footer_label(lines: list[str]) -> str | None:
    """Returns the first text of the last line if that line is a total or a footnote."""
    cells = lines[-1].split(_SEPARATOR)
    filled = [cell.strip() for cell in cells if cell.strip()]
    if not filled:
        return None
    label = filled[0]
    is_summary = _SUMMARY.fullmatch(label.rstrip(":"))
    is_footnote = len(filled) == 1 and cells[0] and number_in(label, ".") is None
    if not (is_summary or is_footnote):
        return None
    earlier = islice(lines, len(lines) - 1)
    is_a_category = any(label in line and label in line.split(_SEPARATOR) for line in earlier)
    return None if is_a_category else label


def _choose_decimal_mark(lines: list[str], delimiter: str) -> tuple[str, list[Note]]:
    """Returns the decimal mark, with a note if the cells leave it open and it matters."""
    sample = lines[:: 1 + len(lines) // 200]
    cells = [cell.strip() for line in sample for cell in line.split(_SEPARATOR)]
    if mark := decimal_mark(cells):
        return mark, []
    mark, other = (",", ".") if delimiter == ";" else (".", ",")
    for cell in cells:
        # Nobody is surprised that 1.234 has a decimal point, so that needs no note.
        if mark == "." and "," not in cell:
            continue
        value, other_value = number_in(cell, mark), number_in(cell, other)
        if value and other_value and value != other_value:
            return mark, [Note(f"{excerpt(cell)} and the like were read as {value:.15g}.")]
    return mark, []


def _frame(lines: list[str], names: list[str], mark: str) -> pd.DataFrame:
    """Parses the lines. A column without a name gets one, or is left out if it is also empty."""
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
