"""Tables with one edge a row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from explorer.engine.pdag import Pdag
from explorer.formats import limits
from explorer.formats.builder import Builder
from explorer.formats.edges import isolated
from explorer.formats.marks import ARROWS, FORWARD, KINDS, UNDIRECTED, Ends, truth
from explorer.formats.names import is_prose, shown, some_of
from explorer.formats.options import Options
from explorer.formats.results import Note, Reading
from explorer.formats.rows import MOST_TITLE_ROWS, Row
from explorer.formats.spreadsheet import table_text

_CAUSES = "from source src cause parent tail origin start regulator von"
_EFFECTS = "to target dst dest destination effect child head end nach"
_ORDERED_PAIRS = (
    ("node1", "node2"),
    ("variable1", "variable2"),
    ("var1", "var2"),
    ("vertex1", "vertex2"),
    ("nodea", "nodeb"),
    ("ursache", "wirkung"),
    ("causa", "efecto"),
    ("cause", "effet"),
)
# These are also likely names of nodes, so they count as a header only if no edge uses them.
_R_DEFAULTS = (("v1", "v2"), ("x1", "x2"))
_FILLER = re.compile(r"(?:node|variable|var|name|id)s?$|^(?:node|variable)")
_NOT_ALPHANUMERIC = re.compile(r"[\W_]+")
_DECIMAL = re.compile(r"[-+]?[0-9]*+[.,][0-9]++(?:[eE][-+]?[0-9]++)?")
_TYPED_HEADER = ["from", "to", "type"]


class Columns(NamedTuple):
    """``start`` is the place of the first row below the header."""

    start: int
    cause: int
    effect: int


def find_header(rows: Sequence[Row]) -> Columns | None:
    """The first row that names a cause column and an effect column, if only titles are above."""
    for place, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if found := _named_columns(row.cells):
            # A header that R wrote over row names is one cell short.
            below = rows[place + 1 :]
            shift = __is_numbered(below) and all(len(r.cells) == len(row.cells) + 1 for r in below)
            columns = Columns(place + 1, found[0] + shift, found[1] + shift)
            others = (r for r in below if r.cells != row.cells)
            used = {r.cell(column) for r in others for column in columns[1:]} - {""}
            titles = [row.cells[column] for column in found]
            # In "cause,effect" followed by "age,cause", the first row is an edge like the next.
            are_nodes = not used.isdisjoint(titles) and (place or titles != _TYPED_HEADER[:2])
            return None if are_nodes or (place and _is_edge_in(rows[0], used)) else columns
    return None


def _is_edge_in(row: Row, names: set[str]) -> bool:
    return len(row.cells) > 1 and not names.isdisjoint(row.cells[:2])


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    words = [_NOT_ALPHANUMERIC.sub("", cell.lower()) for cell in cells[:1000]]
    for first, second in _ORDERED_PAIRS:
        if first in words and second in words:
            return words.index(first), words.index(second)
    for spelt in (words, [_FILLER.sub("", word) for word in words]):
        cause, effect = (
            next((spelt.index(word) for word in known.split() if word in spelt), None)
            for known in (_CAUSES, _EFFECTS)
        )
        if cause is not None and effect is not None:
            return cause, effect
    return None


def __is_numbered(rows: Sequence[Row]) -> bool:
    """Whether the first column holds row numbers, perhaps with gaps."""
    firsts = [row.cells[0] for row in rows]
    return all(map(str.isdecimal, firsts)) and len(set(firsts)) == len(firsts)


def read(rows: Sequence[Row], columns: Columns | None, options: Options, unit: str) -> Reading:
    """``columns`` is what ``find_header`` found, if anything."""
    builder = Builder("csv", options, unit)
    columns = columns or _guess_columns(builder, rows, options)
    header = rows[columns.start - 1] if columns.start else Row(0, [])
    body = [row for row in rows[columns.start :] if row.cells != header.cells]
    limits.check_edges(sum(len(row.cells) > 1 for row in body))
    kinds = _kinds(builder, header, body, columns)
    lone = []
    for place, row in enumerate(body):
        cause, effect = row.cell(columns.cause), row.cell(columns.effect)
        if cause and effect:
            builder.edge(cause, effect, row.number, kinds[place] if kinds else FORWARD)
        elif _is_lone_name(row, cause or effect, columns, typed=bool(kinds)):
            lone.append(builder.node(cause or effect, row.number))
        else:
            raise builder.fault(row.number, f"{shown(' '.join(row.cells))} is not an edge")
    if lone:
        text = f"A row with one name gave a node, not an edge: {some_of(lone)}."
        builder.notes.append(Note(text))
    if not kinds and (unused := _other_titles(header, columns)):
        text = f"Every row was read as an edge, whatever stands under {some_of(unused)}."
        builder.notes.append(Note(text))
    builder.note_look_alikes()
    # A table that can say "undirected" has no need of opposite rows for it.
    return builder.finish(opposite="cycle" if kinds else "undirected")


def _is_lone_name(row: Row, name: str, columns: Columns, *, typed: bool) -> bool:
    """A row that lacks an end but has a score is a damaged edge or a total, not a node."""
    beyond = row.cells[max(columns.cause, columns.effect) + 1 :]
    return bool(name) and not any(beyond) and (typed or not is_prose(name))


def _other_titles(header: Row, columns: Columns) -> list[str]:
    return list(filter(None, header.cells[max(columns.cause, columns.effect) + 1 :]))


def _guess_columns(builder: Builder, rows: Sequence[Row], options: Options) -> Columns:
    """The columns of a table whose header, if it has one, is in no known words."""
    top, rest = rows[0], rows[1:]
    numbered_by_r = not top.cells[0] and __is_numbered(rest)
    numbered = numbered_by_r or (
        len(rows) > 2
        and __is_numbered(rest)
        and all(len(row.cells) > 2 and not _is_number(row.cells[2]) for row in rest)
        and rest[0].cell(1) not in ARROWS
        and not _is_number(rest[0].cell(1))
    )
    cause = int(numbered)
    effect = cause + (2 if rows[-1].cell(cause + 1).lower() in ARROWS else 1)
    if options.header is None:
        has_header = numbered_by_r or _looks_like_header(top, rest, cause, effect)
    else:
        has_header = options.header == "yes"
    body = rest if has_header else rows
    if options.format is None:
        _check_holds_edges(builder, body, cause, effect)
    example = f"{body[0].cell(cause)} → {body[0].cell(effect)}" if body else "no edge"
    if has_header:
        text = f"The first row was read as a header, and the next as {example}."
        builder.notes.append(Note(text, "Read it as an edge", "header", "no"))
    else:
        text = f"The first row is no known header, so it was read as the edge {example}."
        builder.notes.append(Note(text, "Read it as a header", "header", "yes"))
    if any(len(row.cells) > effect + 1 for row in body):
        builder.notes.append(
            Note(f"The nodes were taken from columns {cause + 1} and {effect + 1}.")
        )
    return Columns(int(has_header), cause, effect)


def _check_holds_edges(builder: Builder, body: Sequence[Row], cause: int, effect: int) -> None:
    """Refuses prose, measurements and adjacency lists, which also come in rows and columns."""
    advice = "if this is a table of edges, give it a header that names the columns from and to"
    for row in body:
        for name in (row.cell(cause), row.cell(effect)):
            if is_prose(name) or ": " in name or _DECIMAL.fullmatch(name):
                raise builder.fault(
                    row.number, f"{shown(name)} does not look like a node; {advice}"
                )
        extra = row.cell(effect + 1)
        if extra and not (is_edge_data(extra) or extra.lower() in KINDS):
            raise builder.fault(row.number, f"{shown(extra)} is a third name in one row; {advice}")
    numeric = [{_is_number(r.cell(column)) for r in body} for column in (cause, effect)]
    if len(body) > 1 and numeric == [{False}, {True}]:
        raise builder.fault(body[0].number, f"the rows pair names with numbers; {advice}")


def is_edge_data(cell: str) -> bool:
    """A weight, or the attributes that networkx writes after an edge."""
    return cell.startswith("{") or _is_number(cell)


def _is_number(cell: str) -> bool:
    return cell.lstrip("-").isdecimal() or bool(_DECIMAL.fullmatch(cell))


def _looks_like_header(top: Row, rest: Sequence[Row], cause: int, effect: int) -> bool:
    ends = (top.cell(cause), top.cell(effect))
    if not rest or any(row.cell(column) in ends for row in rest for column in (cause, effect)):
        return False
    if (ends[0].lower(), ends[1].lower()) in _R_DEFAULTS:
        return not any(row.cell(cause)[:1] == ends[0][0] for row in rest)
    # A word over a column of numbers or arrows.
    return any(
        all(fits(row.cell(column)) for row in rest) and not fits(top.cell(column))
        for column in range(min(len(top.cells), 10))
        for fits in (_is_number, KINDS.__contains__)
    )


def _kinds(builder: Builder, header: Row, body: Sequence[Row], columns: Columns) -> list[Ends]:
    """What kind of edge each row is, if a column says so."""
    titles = [cell.lower() for cell in header.cells]
    holding = next(
        (
            column
            for row in body
            for column, cell in enumerate(row.cells)
            if column not in columns[1:] and cell.lower() in KINDS
        ),
        None,
    )
    for title, yes, no in (("directed", FORWARD, UNDIRECTED), ("undirected", UNDIRECTED, FORWARD)):
        if holding is None and title in titles:
            column = titles.index(title)
            answers = [truth(row.cell(column) or title == "directed") for row in body]
            if None in answers:
                raise builder.fault(body[answers.index(None)].number, f"{title} is TRUE or FALSE")
            return [yes if answer else no for answer in answers]
    if holding is None:
        return [FORWARD] * len(body) if titles == _TYPED_HEADER else []
    for row in body:
        if (cell := row.cell(holding)) and cell.lower() not in KINDS:
            cause = f"{shown(cell)} is not a kind of edge such as directed, undirected or -->"
            raise builder.fault(row.number, cause)
    return [KINDS.get(row.cell(holding).lower(), FORWARD) for row in body]


def write(graph: Pdag) -> str:
    rows = [(tail, head, "directed") for tail, head in graph.sorted_arcs()]
    rows += [(one, other, "undirected") for one, other in graph.sorted_undirected()]
    rows += [(node, "", "") for node in isolated(graph)]
    # Two columns are what most programs expect, so the third comes only when it is needed.
    needs_type = (
        len(rows) > len(graph.arcs)
        or ("from", "to") in graph.arcs
        or any((head, tail) in graph.arcs for tail, head in graph.arcs)
    )
    return table_text(row[: 3 if needs_type else 2] for row in [_TYPED_HEADER, *rows])
