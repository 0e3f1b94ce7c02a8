"""Turns tables as R, pandas and networkx print them into plain rows."""

import re
from dataclasses import replace
from itertools import pairwise

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.builder import fault
from explorer.formats.common.marks import ARROWS
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note
from explorer.formats.common.unpack import filled_lines
from explorer.formats.tabular.grid.cell_values import cell_value
from explorer.formats.tabular.grid.reading import text_grid
from explorer.formats.tabular.python_literals import SHORTENED, LiteralParser
from explorer.formats.tabular.rows import Row, tidy_rows

HEADING = re.compile(
    r"\s*+(?:Adjacency Matrix 'amat' \(\d++ x \d++\) of type .(?P<type>cpdag|pag).:"
    r'|\d++ x \d++ sparse Matrix of class "\w++")'
)
_R_ROW_LABEL = re.compile(r"^ *+\[([0-9]++),\]", re.MULTILINE)
_R_COLUMN_LABEL = re.compile(r"\[,([0-9]++)\]")
_OMITTED = re.compile(
    r"^(?:# \S++ [0-9,]++ more (?:row|variable)| ?\[ reached .*omitted)|(?<!\S)\.\.\.(?!\S)",
    re.MULTILINE,
)
# A line that gives the table's size or its columns' types.
_ABOUT_THE_TABLE = re.compile(
    r"^[^\S\n]*+(?:\[\d++ rows x \d++ columns\]|\[\[ suppressing .*|(?:<\w++>[^\S\n]*+)++)$",
    re.MULTILINE,
)
_ROW_NUMBER = re.compile(r"\d++:")
_EDGE_WITH_DATA = re.compile(r"([^\s,{]++)[ ,\t]([^\s,{]++)[ ,\t](\{.*\})")
_WORD = re.compile(r"\S+")
_WORD_START = re.compile(r"(?<= )[^ ]")
_WORD_END = re.compile(r"(?<=[^ ])(?![^ ])")
_MOST_COLUMNS = 100


def apply_pcalg_heading(text: str, options: Options) -> tuple[Options, list[Note]]:
    """Returns the options with the coding or direction that pcalg's heading gives a matrix.

    What the user has stated wins, with a note if it turns the arrows round.
    """
    heading = HEADING.match(text)
    matrix_type = heading["type"] if heading else None
    if matrix_type == "pag":
        return replace(options, cells=options.cells or "pag"), []
    said = "The heading names pcalg’s cpdag, which points column → row"
    if matrix_type == "cpdag" and options.direction is None:
        return replace(options, direction="reverse"), [Note(f"{said}.")]
    if matrix_type == "cpdag" and options.direction == "forward":
        note = Note(f"{said}, so the direction “forward” has turned every arrow round.")
        return options, [note]
    return options, []


def has_edge_data(text: str) -> bool:
    """Whether a text starts like networkx's edge list, with a dict after each pair."""
    first = next((line for _, line in filled_lines(text) if not line.startswith("#")), "")
    edge = _EDGE_WITH_DATA.fullmatch(first)
    return edge is not None and edge[2] not in (*ARROWS, "=")


def rows_of_edge_data(text: str) -> list[Row]:
    """Returns networkx's edge list as a table with a header, and a column for each key."""
    edges = []
    titles: dict[str, None] = {}
    for number, line in filled_lines(text):
        if line.startswith("#"):
            continue
        match = _EDGE_WITH_DATA.fullmatch(line)
        data = _dict_in(match[3]) if match else None
        if match is None or data is None:
            raise fault(number, "expected two names without spaces, then a dict")
        titles.update(dict.fromkeys(data))
        if len(titles) > _MOST_COLUMNS:
            raise fault(number, f"the edges have more than {_MOST_COLUMNS} different keys")
        edges.append((number, match[1], match[2], data))
        limits.check_mentions(len(edges))
    body = [
        (number, [tail, head, *(data.get(key, "") for key in titles)])
        for number, tail, head, data in edges
    ]
    return tidy_rows([(0, ["from", "to", *titles]), *body])


def _dict_in(text: str) -> dict[str, str] | None:
    try:
        values = LiteralParser(text).values()
    except limits.LimitError:
        raise
    except ExplorerError:
        return None
    is_dict = len(values) == 1 and isinstance(values[0], dict)
    return {str(key): str(value) for key, value in values[0].items()} if is_dict else None


def with_plain_labels(text: str) -> str:
    """Replaces R's labels ``[1,]`` and ``[,1]``, whose commas separate nothing, by 1 and V1."""
    if not _R_ROW_LABEL.search(text):
        return text
    return _R_COLUMN_LABEL.sub(r"V\1", _R_ROW_LABEL.sub(r"\1", text))


def rows_between_spaces(text: str) -> list[Row]:
    """Returns the rows of a table whose cells are set apart by spaces, as in a console."""
    if heading := HEADING.match(text):
        text = "\n" * heading[0].count("\n") + text[heading.end() :]
    if omitted := _OMITTED.search(text):
        raise fault(text.count("\n", 0, omitted.start()) + 1, SHORTENED)
    text = _ABOUT_THE_TABLE.sub("", text)
    rows = [Row(number, _without_decoration(cells)) for number, cells in text_grid(text, " ").rows]
    rows = _with_blocks_joined([row for row in rows if row.cells])
    return _matrix_with_spaced_names(rows) or _cut_under_titles(text, rows) or rows


def _without_decoration(cells: list[str]) -> list[str]:
    """Removes data.table's colon and pandas' sign of a wrapped line, and makes each dot a zero."""
    first, *rest = cells
    if _ROW_NUMBER.fullmatch(first):
        first = first.removesuffix(":")
    if rest and rest[-1] == "\\":
        rest.pop()
    return ["0" if cell == "." else cell for cell in (first, *rest)]


def _with_blocks_joined(rows: list[Row]) -> list[Row]:
    """Joins the blocks of columns in which a wide table is printed, one below the other."""
    labels = [row.cells[0] for row in rows]
    # The second block's header stands right above the next row with the first row's label.
    height = next((place - 1 for place in range(3, len(rows)) if labels[place] == labels[1]), 0)
    if not height or len(rows) % height:
        return rows
    blocks = [rows[start : start + height] for start in range(0, len(rows), height)]
    for header, *body in blocks:
        same_rows = [row.cells[0] for row in body] == labels[1:height]
        if not same_rows or any(len(row.cells) != len(header.cells) + 1 for row in body):
            return rows
    joined = [Row(row.number, list(row.cells)) for row in blocks[0]]
    for header, *body in blocks[1:]:
        joined[0].cells.extend(header.cells)
        for whole, part in zip(joined[1:], body, strict=True):
            whole.cells.extend(part.cells[1:])
    return joined


def _matrix_with_spaced_names(rows: list[Row]) -> list[Row] | None:
    """Returns a matrix whose names hold spaces. Each is what stands before its row's numbers."""
    size = len(rows) - 1
    if size < 2 or any(len(row.cells) <= size for row in rows):
        return None
    header, *body = rows
    names = [" ".join(row.cells[:-size]) for row in body]
    if " ".join(names) != " ".join(header.cells) or cell_value(body[0].cells[-1]) is None:
        return None
    named = zip(names, body, strict=True)
    return [
        Row(header.number, ["", *names]),
        *(Row(row.number, [name, *row.cells[-size:]]) for name, row in named),
    ]


def _cut_under_titles(text: str, rows: list[Row]) -> list[Row] | None:
    """Cuts numbered rows where the titles end or start, if spaces alone would split names."""
    if len(rows) < 2 or '"' in text or not all(row.cells[0].isdecimal() for row in rows[1:]):
        return None
    titles = rows[0].cells
    if len(titles) > _MOST_COLUMNS or all(len(row.cells) <= len(titles) + 1 for row in rows):
        return None
    every_line = text.split("\n")
    header, *lines = (every_line[row.number - 1].rstrip() for row in rows)
    cells = _right_aligned_cells(header, lines) or _left_aligned_cells(header, lines)
    if cells is None:
        return None
    body = zip(rows[1:], cells, strict=True)
    return [
        Row(rows[0].number, ["", *titles]),
        *(Row(row.number, [row.cells[0], *cut]) for row, cut in body),
    ]


def _right_aligned_cells(header: str, lines: list[str]) -> list[list[str]] | None:
    """Returns each line's cells after its number, if they all end where the titles end."""
    # A paste often loses the spaces before the first title.
    ends = [title.end() for title in _WORD.finditer(header.rjust(len(lines[0])))]
    if not all(_WORD_END.match(line, end) and end <= len(line) for line in lines for end in ends):
        return None
    cells = []
    for line in lines:
        after_number = line.lstrip().partition(" ")[2]
        cells.append(_pieces(line, [len(line) - len(after_number), *ends]))
    return cells


def _left_aligned_cells(header: str, lines: list[str]) -> list[list[str]] | None:
    """Returns each line's cells after its number, if they all start where the titles start."""
    starts = [title.start() for title in _WORD.finditer(header)]
    if not all(_WORD_START.match(line, start) for line in lines for start in starts):
        return None
    return [_pieces(line, [*starts, len(line)]) for line in lines]


def _pieces(line: str, bounds: list[int]) -> list[str]:
    return [line[start:end].strip() for start, end in pairwise(bounds)]
