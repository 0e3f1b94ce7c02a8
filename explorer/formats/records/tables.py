"""The records of tables of edges and of matrices, and how a table is told from typed edges."""

import re
from itertools import islice

from explorer.formats.common.marks import ARROWS
from explorer.formats.common.names import QUOTED_IN_LINE
from explorer.formats.common.record import Clue, Format, UnknownText, Writer
from explorer.formats.common.typed_text import ARROW
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular import edge_strings, edge_table, matrix, printed_tables, table
from explorer.formats.tabular.edge_columns import named_columns
from explorer.formats.tabular.matrix_layout import mostly_numbers
from explorer.formats.tabular.rows import MOST_TITLE_ROWS, delimiter_of, sample_lines, tidy_rows

# A number on its own, a brace, or a header that starts with "from".
_SIGN_OF_A_TABLE = re.compile(r"(?m)(?:^|\s)[0-9.]++(?:\s|$)|\{|^from\s")
_ESCAPE = re.compile(r'\\["\\]')
_WITH_CLOSED_QUOTES = re.compile(rf'(?:[^"]++|{QUOTED_IN_LINE})*+')
_HEADER_WIDTH = 2_000
_LINES_TO_SAMPLE = 50


def could_be_list_of_names(text: str) -> bool:
    """Returns whether a text that looks like a table could as well be a list of names.

    That is so for a single line, and for names of several words, which look like spaced columns.
    """
    is_one_line = "\n" not in text.strip()
    return is_one_line or (delimiter_of(text) == " " and not _SIGN_OF_A_TABLE.search(text))


def starts_like_written_table(text: str) -> bool:
    """Returns whether the text starts as the tables that we write do, which no script does."""
    return text.startswith(("from,to\n", "from,to,", ","))


def _is_printed_table(unknown: UnknownText) -> bool:
    """Returns whether the text has pcalg's heading or is an edge list with networkx's data."""
    text = unknown.text
    return bool(printed_tables.HEADING.match(text)) or printed_tables.has_edge_data(text)


def _resembles_table(unknown: UnknownText) -> bool:
    """Returns whether the text is more like a table than like typed edges."""
    text = _without_escaped_quotes(unknown.text)
    delimiter = delimiter_of(text)
    if not unknown.has_arrow:
        return delimiter != " " or _is_spaced_table(text)
    # The arrows may be cells of a table, or part of its names or its title.
    if delimiter == " ":
        return _is_spaced_table_with_arrows(text)
    return (
        _has_rows_despite_arrows(sample_lines(text), delimiter)
        or _has_header(text, delimiter)
        or _has_column_of_typed_edges(text, delimiter)
    )


def _without_escaped_quotes(text: str) -> str:
    """Hides the quotation marks that typed edges escape, which CSV would take for a cell's end.

    In CSV a cell may end in a backslash, so this is done only if it leaves every quotation closed.
    """
    if '\\"' in text and _WITH_CLOSED_QUOTES.fullmatch(text):
        return _ESCAPE.sub("_", text)
    return text


def _has_rows_despite_arrows(lines: list[str], delimiter: str) -> bool:
    """Returns whether an arrow is a whole cell, or rows outnumber the lines that have arrows."""
    rows = [line for line in lines if delimiter in line]
    cells = (cell.strip() for row in rows for cell in row.split(delimiter))
    # People also type tabs around an arrow.
    if delimiter != "\t" and any(cell in ARROWS for cell in cells):
        return True
    lines_with_arrows = [line for line in lines if ARROW.search(line)]
    rows_without_arrows = [row for row in rows if not ARROW.search(row)]
    return len(rows_without_arrows) > len(lines_with_arrows)


def _has_column_of_typed_edges(text: str, delimiter: str) -> bool:
    """Returns whether one of several columns holds texts such as ``a --> b``."""
    lines = islice(filled_lines(text), _LINES_TO_SAMPLE)
    rows = [line.replace('"', "").split(delimiter) for _, line in lines]
    column = edge_strings.column_of(tidy_rows(enumerate(rows)))
    return column is not None and len(rows) > 1 and len(rows[-1]) > 1


def _has_header(text: str, delimiter: str) -> bool:
    """Returns whether a row near the top is a header such as ``from,to``, without arrows."""
    top = islice(filled_lines(text), MOST_TITLE_ROWS)
    lines = (line[:_HEADER_WIDTH] for _, line in top if not line.startswith("# "))
    separator = None if delimiter == " " else delimiter
    rows = tidy_rows(enumerate(line.split(separator) for line in lines))
    header = named_columns(rows)
    return header is not None and not any(map(ARROW.search, rows[header.start - 1].cells))


def _is_spaced_table_with_arrows(text: str) -> bool:
    """Returns whether a header is followed by full rows whose arrows are outside the names."""
    # A tibble prints the types of its columns, such as <chr>, under the header.
    lines = (line for line in sample_lines(text) if not line.startswith("<"))
    rows = tidy_rows(enumerate(line.split() for line in lines))
    header = named_columns(rows)
    if header is None or header.start != 1 or any(map(ARROW.search, rows[0].cells)):
        return False
    width = len(rows[0].cells) + header.under_row_numbers
    return all(
        len(row.cells) == width
        and not ARROW.search(row.cell(header.cause) + row.cell(header.effect))
        for row in rows[1:]
    )


def _is_spaced_table(text: str) -> bool:
    """Returns whether the lines are rows of cells between spaces.

    Prose is words between spaces too, so the rows must also have one of the shapes of a table.
    """
    rows = [line.split() for line in sample_lines(text)]
    if len(rows) < 2 or all(len(row) == 1 for row in rows):
        return False
    return (
        (_could_have_header(rows) and _has_header(text, " "))
        or _are_rows_of_numbers(rows)
        or _are_many_equal_rows(rows)
        or _are_connected_pairs(rows)
    )


def _could_have_header(rows: list[list[str]]) -> bool:
    """Returns whether the first row is short and fits the last, or most rows are numbered."""
    # R prints no title above the column of row names.
    fits_last_row = len(rows[-1]) - len(rows[0]) in (0, 1)
    numbered = [row for row in rows[1:] if row[0].strip("[,]:").isdecimal()]
    return (fits_last_row and len(rows[0]) < 6) or 2 * len(numbered) >= len(rows)


def _are_rows_of_numbers(rows: list[list[str]]) -> bool:
    # A printed row starts with its name, which may be several words, and may have dots for zeros.
    square = [["0" if cell in (".", "...") else cell for cell in row[-len(rows) :]] for row in rows]
    return len(rows[-1]) > 1 and (mostly_numbers(rows) or mostly_numbers(square))


def _are_many_equal_rows(rows: list[list[str]]) -> bool:
    width = len(rows[0])
    return len(rows) > 8 and width > 2 and all(len(row) == width for row in rows)


def _are_connected_pairs(rows: list[list[str]]) -> bool:
    """Returns whether each row is two names, perhaps with a weight, and some name occurs twice."""
    for row in rows:
        if len(row) < 2 or (len(row) > 2 and not edge_table.is_edge_data(row[2])):
            return False
    names = [name for row in rows for name in row[:2]]
    return len(set(names)) < len(names)


# Detection finds only that a text is a table. Its reader then decides which of the next two it is.
ANY_TABLE = Format(
    name="table",
    label="Table",
    suffixes=(".tsv", ".tab", ".dat", ".xlsx"),
    detectors={Clue.LAYOUT: _is_printed_table, Clue.RESEMBLANCE: _resembles_table},
    read=table.read,
    has_one_edge_per_line=True,
    can_be_chosen=False,
    is_catch_all=True,
)
EDGE_TABLE = Format(
    name="csv",
    label="Table of edges (CSV)",
    suffixes=(".csv",),
    read=table.read,
    writer=Writer(render=edge_table.write),
    has_one_edge_per_line=True,
    may_list_forbidden_arcs=True,
)
MATRIX = Format(
    name="matrix",
    label="Adjacency matrix (CSV)",
    suffixes=(".matrix.csv", ".amat.csv"),
    read=table.read,
    writer=Writer(render=matrix.write, holds_opposite_arcs=False),
)
