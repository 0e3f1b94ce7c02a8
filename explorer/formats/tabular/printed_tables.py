"""Tables as R, pandas and networkx print them, put into plain rows."""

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
from explorer.formats.tabular.matrix_layout import number_in
from explorer.formats.tabular.python_literals import SHORTENED, LiteralParser
from explorer.formats.tabular.rows import Row, split, tidy_rows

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
_NO_ROW = re.compile(
    r"^[^\S\n]*+(?:\[\d++ rows x \d++ columns\]|\[\[ suppressing .*|(?:<\w++>[^\S\n]*+)++)$",
    re.MULTILINE,
)
_ROW_NUMBER = re.compile(r"\d++:")
_EDGE_WITH_DATA = re.compile(r"([^\s,{]++)[ ,\t]([^\s,{]++)[ ,\t](\{.*\})")
_MOST_KEYS = 100


def settled_by_heading(text: str, options: Options) -> tuple[Options, list[Note]]:
    """pcalg says which of its two codings a matrix has."""
    heading = HEADING.match(text)
    if heading and heading["type"] == "pag":
        return replace(options, cells=options.cells or "pag"), []
    if heading and heading["type"] and not options.direction:
        note = Note("The heading names pcalg’s cpdag, which points column → row.")
        return replace(options, direction="reverse"), [note]
    return options, []


def has_edge_data(text: str) -> bool:
    """Whether it starts like networkx's edge list, with a dict after each pair."""
    first = next((line for _, line in filled_lines(text) if not line.startswith("#")), "")
    edge = _EDGE_WITH_DATA.fullmatch(first)
    return edge is not None and edge[2] not in (*ARROWS, "=")


def rows_of_edge_data(text: str) -> list[Row]:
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
        if len(titles) > _MOST_KEYS:
            raise fault(number, f"the edges have more than {_MOST_KEYS} different keys")
        edges.append((number, match[1], match[2], data))
        limits.check_mentions(len(edges))
    body = [(n, [u, v, *(data.get(key, "") for key in titles)]) for n, u, v, data in edges]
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
    """R labels a matrix without names ``[1,]`` and ``[,1]``, whose commas separate nothing."""
    if not _R_ROW_LABEL.search(text):
        return text
    return _R_COLUMN_LABEL.sub(r"V\1", _R_ROW_LABEL.sub(r"\1", text))


def rows_between_spaces(text: str) -> list[Row]:
    if heading := HEADING.match(text):
        text = "\n" * heading[0].count("\n") + text[heading.end() :]
    if omitted := _OMITTED.search(text):
        raise fault(text.count("\n", 0, omitted.start()) + 1, SHORTENED)
    text = _NO_ROW.sub("", text)
    rows = [Row(number, _plain(cells)) for number, cells in tidy_rows(split(text, " "))]
    rows = _unwrapped([row for row in rows if row.cells])
    return _with_spaced_names(rows) or _aligned(text, rows) or rows


def _plain(cells: list[str]) -> list[str]:
    """Without data.table's colon and pandas' sign of a wrapped line, and with zeros for dots."""
    first = cells[0].removesuffix(":") if _ROW_NUMBER.fullmatch(cells[0]) else cells[0]
    kept = [first, *cells[1 : -1 if cells[-1] == "\\" else None]]
    return ["0" if cell == "." else cell for cell in kept] if "." in kept else kept


def _unwrapped(rows: list[Row]) -> list[Row]:
    """Joins the blocks of columns in which a wide table is printed."""
    labels = [row.cells[0] for row in rows]
    height = next((n - 1 for n in range(3, len(rows)) if labels[n] == labels[1]), 0)
    if not height or len(rows) % height:
        return rows
    blocks = [rows[start : start + height] for start in range(0, len(rows), height)]
    for header, *body in blocks:
        same_rows = [row.cells[0] for row in body] == labels[1:height]
        if not same_rows or any(len(row.cells) != len(header.cells) + 1 for row in body):
            return rows
    return [
        Row(
            row.number,
            row.cells + [c for block in blocks[1:] for c in block[place].cells[bool(place) :]],
        )
        for place, row in enumerate(blocks[0])
    ]


def _with_spaced_names(rows: list[Row]) -> list[Row] | None:
    """A matrix whose names hold spaces: each is what stands before its row's numbers."""
    size = len(rows) - 1
    if size < 2 or len(rows[0].cells) <= size or any(len(row.cells) <= size for row in rows):
        return None
    names = [" ".join(row.cells[:-size]) for row in rows[1:]]
    if " ".join(names) != " ".join(rows[0].cells) or number_in(rows[1].cells[-1]) is None:
        return None
    body = (
        Row(r.number, [name, *r.cells[-size:]]) for name, r in zip(names, rows[1:], strict=True)
    )
    return [Row(rows[0].number, ["", *names]), *body]


def _aligned(text: str, rows: list[Row]) -> list[Row] | None:
    """Cuts numbered rows by the places of the titles, where spaces alone would split names."""
    if len(rows) < 2 or not all(row.cells[0].isdecimal() for row in rows[1:]) or '"' in text:
        return None
    titles = rows[0].cells
    if len(titles) > _MOST_KEYS or all(len(row.cells) <= len(titles) + 1 for row in rows):
        return None
    every_line = text.split("\n")
    header, *lines = (every_line[row.number - 1].rstrip() for row in rows)
    # A paste often loses the spaces before the first title.
    for shifted, at_right in ((header.rjust(len(lines[0])), True), (header, False)):
        cuts = [word.end() if at_right else word.start() for word in re.finditer(r"\S+", shifted)]
        seams = {f"{line} "[cut - 1 : cut + 1] for line in lines for cut in cuts}
        if all(
            len(seam) == 2 and (seam[0] != " ", seam[1] == " ") == (at_right, at_right)
            for seam in seams
        ):
            body = []
            for row, line in zip(rows[1:], lines, strict=True):
                label_end = len(line) - len(line.lstrip().partition(" ")[2])
                bounds = [label_end, *cuts] if at_right else [*cuts, len(line)]
                body.append(
                    Row(
                        row.number,
                        [row.cells[0], *(line[a:b].strip() for a, b in pairwise(bounds))],
                    )
                )
            return [Row(rows[0].number, ["", *titles]), *body]
    return None
