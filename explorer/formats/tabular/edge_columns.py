"""Finds which columns of a table hold each edge's cause and its effect."""

import re
from collections.abc import Sequence
from functools import partial
from typing import NamedTuple

from explorer.formats.common.marks import ARROWS, KINDS
from explorer.formats.common.names import words_of
from explorer.formats.tabular.edge_kinds import SHORT_MARKS
from explorer.formats.tabular.grid.cell_values import is_plain_number
from explorer.formats.tabular.grid.header import HeaderRules, TableParts, cells_below, find_header
from explorer.formats.tabular.grid.row_index import IndexKind, has_index
from explorer.formats.tabular.rows import Row

# The header that the writer uses. The third column is left out where every edge is an arc.
WRITTEN_HEADER = ["from", "to", "type"]

_CAUSE_TITLES = "from source src cause parent tail origin start regulator von"
_EFFECT_TITLES = "to target dst dest destination effect child head end nach"
_TITLE_PAIRS = (
    ("node1", "node2"),
    ("variable1", "variable2"),
    ("var1", "var2"),
    ("vertex1", "vertex2"),
    ("nodea", "nodeb"),
    ("ursache", "wirkung"),
    ("causa", "efecto"),
    ("cause", "effet"),
)
# What DAGitty's edges() prints, which may be followed by two columns of coordinates.
_DAGITTY_TITLES = ["v", "w", "e"]
# These are also likely names of nodes, so they count as a header only if no edge uses them.
_R_DEFAULT_TITLES = (("v1", "v2"), ("x1", "x2"))
# The part of a title such as "source node" or "target_id" that says nothing about the direction.
_FILLER = re.compile(r"(?:node|variable|var|name|id)s?$|^(?:node|variable)")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
# Titles of columns that describe an edge, and do not name its ends.
_ATTRIBUTE_TITLES = words_of(
    "type kind edge edgetype relation interaction direction directed undirected weight strength "
    "score sign label note comment id"
)
# In a longer table, titles such as "source" and "type" are as likely to name variables.
_FEWEST_ROWS_OF_DATA = 10
_MOST_TITLES = 1000
_MOST_COMPARED_COLUMNS = 10


class EdgeColumns(NamedTuple):
    """A table of edges, with the places of the two columns that hold the ends of each edge."""

    parts: TableParts
    cause: int
    effect: int

    @property
    def start(self) -> int:
        """The place of the first row below the header."""
        return len(self.parts.titles) + int(self.parts.has_header)

    @property
    def under_row_numbers(self) -> bool:
        """Whether the rows start with numbers that have no title, as R writes them."""
        return self.parts.header_omits_index

    def ends(self, row: Row) -> tuple[str, str]:
        return row.cell(self.cause), row.cell(self.effect)


def named_columns(rows: Sequence[Row]) -> EdgeColumns | None:
    """Returns the columns if a header names them in known words, such as ``from`` and ``to``."""
    if not rows:
        return None
    rules = HeaderRules(_is_known_header, _has_known_titles, _omits_row_numbers)
    parts = find_header(rows, rules)
    ends = _titled_ends(parts.header.cells)
    if ends is None:
        return None
    shift = int(parts.header_omits_index)
    return EdgeColumns(parts, ends[0] + shift, ends[1] + shift)


def guessed_columns(rows: Sequence[Row], stated_header: str | None) -> EdgeColumns:
    """Returns the columns of a table whose header, if it has one, is in no known words.

    The cause comes first, after any row numbers. An arrow may stand between it and the effect.
    """
    cause = 1 if _starts_with_row_numbers(rows) else 0
    has_arrows = _is_arrow(rows[-1].cell(cause + 1)) and rows[-1].cell(cause + 2)
    effect = cause + 2 if has_arrows else cause + 1
    rules = HeaderRules(partial(_looks_like_header, (cause, effect)))
    return EdgeColumns(find_header(rows, rules, stated_header), cause, effect)


def missing_end(rows: Sequence[Row]) -> str | None:
    """Returns "causes" or "effects" if a table of edges has a column for the other end alone."""
    words = _plain_titles(rows[0].cells)
    ends = [(column, end) for column, word in enumerate(words) if (end := _other_end(word))]
    if len(ends) != 1 or len(rows) < 2:
        return None
    ((column, missing),) = ends
    others = [other for other, word in enumerate(words) if word and other != column]
    # In a table without a header, the first row's names come again.
    if not others or not cells_below(rows, 0, [column, others[0]]).isdisjoint(
        filter(None, rows[0].cells)
    ):
        return None
    of_kinds = [other for other in others[:_MOST_COMPARED_COLUMNS] if _holds_kinds(rows[1:], other)]
    # A column under any other title could hold the names, as in "gene,target,weight".
    if not all(other in of_kinds or words[other] in _ATTRIBUTE_TITLES for other in others):
        return missing if column < 2 and 1 - column in of_kinds else None
    is_sure = of_kinds or words[column] in WRITTEN_HEADER or _is_short_and_typed(rows, others[0])
    return missing if is_sure else None


def _is_short_and_typed(rows: Sequence[Row], column: int) -> bool:
    """Whether a table is too short for data, and a column of it holds types or weights."""
    has_weights = all(is_plain_number(row.cell(column)) for row in rows[1:])
    has_types = rows[0].cells[column].lower() in ("type", "relation", "interaction")
    return len(rows) <= _FEWEST_ROWS_OF_DATA and (has_weights or has_types)


def _other_end(title: str) -> str | None:
    """Returns "effects" for a title of causes, and "causes" for a title of effects."""
    spellings = {title, _FILLER.sub("", title)}
    causes, effects = zip(*_TITLE_PAIRS, strict=True)
    if not spellings.isdisjoint((*_CAUSE_TITLES.split(), *causes)):
        return "effects"
    return None if spellings.isdisjoint((*_EFFECT_TITLES.split(), *effects)) else "causes"


def _holds_kinds(rows: Sequence[Row], column: int) -> bool:
    cells = {row.cell(column).lower() for row in rows} - {"", "-", "--"}
    return bool(cells) and cells <= KINDS.keys()


def _plain_titles(cells: list[str]) -> list[str]:
    return [_NOT_ALPHANUMERIC.sub("", cell.lower()) for cell in cells[:_MOST_TITLES]]


def _titled_ends(cells: list[str]) -> tuple[int, int] | None:
    """Returns the places of the cells that are known titles for a cause and for an effect."""
    words = _plain_titles(cells)
    if _DAGITTY_TITLES in (words[-5:][:3], words[-3:]):
        return words.index("v"), words.index("w")
    for first, second in _TITLE_PAIRS:
        if first in words and second in words:
            return words.index(first), words.index(second)
    for titles in (words, [_FILLER.sub("", word) for word in words]):
        cause, effect = _place_of(_CAUSE_TITLES, titles), _place_of(_EFFECT_TITLES, titles)
        if cause is not None and effect is not None:
            return cause, effect
    return None


def _place_of(known: str, titles: list[str]) -> int | None:
    return next((titles.index(word) for word in known.split() if word in titles), None)


def _has_known_titles(rows: Sequence[Row], place: int) -> bool:
    return _titled_ends(rows[place].cells) is not None


def _omits_row_numbers(rows: Sequence[Row], place: int) -> bool:
    below, width = rows[place + 1 :], len(rows[place].cells) + 1
    return all(len(row.cells) == width for row in below) and has_index(below, IndexKind.NUMBERS)


def _is_known_header(rows: Sequence[Row], place: int) -> bool:
    """Whether a row has known titles, and they are not just the names of two nodes."""
    ends = _titled_ends(rows[place].cells)
    if ends is None:
        return False
    titles = [rows[place].cells[column] for column in ends]
    if place == 0 and titles == WRITTEN_HEADER[:2]:
        return True
    shift = int(_omits_row_numbers(rows, place))
    nodes = cells_below(rows, place, [column + shift for column in ends]) - {""}
    # In "cause,effect" followed by "age,cause", the first row is an edge like the next.
    if not nodes.isdisjoint(titles):
        return False
    top = rows[0].cells
    has_edge_above = place > 0 and len(top) > 1 and not nodes.isdisjoint(top[:2])
    return not has_edge_above


def _starts_with_row_numbers(rows: Sequence[Row]) -> bool:
    """Whether the first column is an index. Its numbers could also be the names of causes."""
    top, *rest = rows
    if not has_index(rest, IndexKind.NUMBERS):
        return False
    if not top.cells[0]:
        return True
    if len(rest) < 2 or _is_arrow(rest[0].cell(1)) or is_plain_number(rest[0].cell(1)):
        return False
    return all(len(row.cells) > 2 and not is_plain_number(row.cells[2]) for row in rest)


def _looks_like_header(ends: tuple[int, int], rows: Sequence[Row], place: int) -> bool:
    """Whether a row without known titles is so unlike the edges below it that it is a header."""
    top, rest = rows[place], rows[place + 1 :]
    cause, effect = ends
    if cause > 0 and not top.cells[0]:
        return True  # R and pandas leave the cell above the row numbers blank.
    titles = (top.cell(cause), top.cell(effect))
    if not rest or not cells_below(rows, place, ends).isdisjoint(titles):
        return False
    if (titles[0].lower(), titles[1].lower()) in _R_DEFAULT_TITLES:
        return not any(row.cell(cause).startswith(titles[0][0]) for row in rest)
    # A word above a column of numbers, of kinds of edges or of arrows is that column's title.
    return any(
        not fits(title) and all(fits(row.cell(column)) for row in rest)
        for column, title in enumerate(top.cells[:_MOST_COMPARED_COLUMNS])
        for fits in (is_plain_number, KINDS.__contains__, _is_arrow)
    )


def _is_arrow(cell: str) -> bool:
    return cell in ARROWS or cell in SHORT_MARKS
