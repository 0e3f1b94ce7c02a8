"""Cuts delimited text into rows of cells, whichever separator it was saved with."""

import csv
import io
import re
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from typing import NamedTuple

from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular.spreadsheet import without_formula_guard

# On a tie the earlier one wins: a comma is also a decimal mark, and is common inside names.
_DELIMITERS = "\t;|,"
_DECLARED_DELIMITER = re.compile(r"\s*+sep=([^\n])[^\S\n]*+\n", re.IGNORECASE)
_IN_QUOTES = re.compile(r'"[^"]*+"')
_PADDING = re.compile(r"(?<=[,;])\s++")
_RULE = re.compile(r":?-{3,}:?")
_SAMPLE_LINES = 50
_SAMPLE_WIDTH = 10_000
MOST_TITLE_ROWS = 20


class Row(NamedTuple):
    """A row's number in its file, and its trimmed cells without the empty ones at the end."""

    number: int
    cells: list[str]

    def cell(self, column: int) -> str:
        return self.cells[column] if column < len(self.cells) else ""


def sample_lines(text: str) -> list[str]:
    """Returns the first lines that are not comments, with each quoted text reduced to a letter."""
    lines = (line for _, line in filled_lines(text) if not line.startswith(("# ", "//")))
    return [_IN_QUOTES.sub("q", line)[:_SAMPLE_WIDTH] for line in islice(lines, _SAMPLE_LINES)]


def delimiter_of(text: str) -> str:
    """Returns the sign that separates a text's cells. A space stands for any white space."""
    if declared := _DECLARED_DELIMITER.match(text):
        return declared[1] if declared[1] in _DELIMITERS else " "
    lines = [_PADDING.sub("", line) for line in sample_lines(text)]
    counts = {sign: sum(sign in line.strip(sign) for line in lines) for sign in _DELIMITERS}
    best = max(counts, key=counts.__getitem__)
    return best if counts[best] else " "


def split(text: str, delimiter: str) -> Iterator[tuple[int, list[str]]]:
    """Yields the number of each row's first line, and the row's untrimmed cells."""
    reader = csv.reader(_lines(text, delimiter), delimiter=delimiter, skipinitialspace=True)
    number, width = 1, 0
    try:
        for cells in reader:
            if reader.line_num > number and _has_unclosed_quote(cells, delimiter, width):
                raise fault(number, "a quotation mark is not closed on its line")
            yield number, cells
            number, width = reader.line_num + 1, len(cells) or width
    except csv.Error as error:
        raise fault(number, "a cell is too long, or a quotation mark is never closed") from error


def _has_unclosed_quote(cells: list[str], delimiter: str, width: int) -> bool:
    """Whether a cell of several lines has swallowed rows, rather than being a wrapped text.

    ``width`` is the number of cells in the row before, or 0 in the first row.
    """
    # Two stray marks leave a row its width only if a whole row's delimiters lie between them.
    keeps_width = width in (0, len(cells)) and delimiter != " "
    fewest = max(len(cells) - 1, 1) if keeps_width else 1
    swallows = any("\n" in cell and cell.count(delimiter) >= fewest for cell in cells)
    return swallows or any(cell.endswith("\n") for cell in (cells[-1:] if keeps_width else cells))


def _lines(text: str, delimiter: str) -> Iterator[str]:
    """Yields the lines of a text, with comments and Excel's ``sep=`` line made blank."""
    if declared := _DECLARED_DELIMITER.match(text):
        text = "\n" * declared[0].count("\n") + text[declared.end() :]
    for raw in io.StringIO(text):
        line = " ".join(raw.split(maxsplit=limits.MAX_EDGES)) + "\n" if delimiter == " " else raw
        # No row needs more cells than the widest matrix, even with a delimiter in every name.
        limits.check_nodes(line.count(delimiter) // 4)
        # With a delimiter in it, "# of visits,cost" is a row.
        if line.lstrip().startswith(("#", "//")) and (delimiter == " " or delimiter not in line):
            yield "\n"
        else:
            yield line


def tidy_rows(numbered: Iterable[tuple[int, Sequence[str]]]) -> list[Row]:
    """Returns trimmed rows, without blank rows, Markdown's rules and blank columns at the left."""
    rows = []
    for number, raw in numbered:
        cells = list(map(str.strip, raw))
        while cells and not cells[-1]:
            cells.pop()
        if cells and not _is_markdown_rule(cells):
            rows.append(
                Row(
                    number, [without_formula_guard(cell) if "'" in cell else cell for cell in cells]
                )
            )
            limits.check_mentions(len(rows))
    margin = min((_first_filled(row.cells) for row in rows), default=0)
    return [Row(number, cells[margin:]) for number, cells in rows] if margin else rows


def _is_markdown_rule(cells: list[str]) -> bool:
    return cells[-1][0] in ":-" and all(map(_RULE.fullmatch, filter(None, cells)))


def _first_filled(cells: list[str]) -> int:
    return 0 if cells[0] else next(place for place, cell in enumerate(cells) if cell)
