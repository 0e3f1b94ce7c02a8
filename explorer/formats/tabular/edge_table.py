"""Tables with one edge a row."""

import re
from collections.abc import Sequence
from typing import NamedTuple

from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import ARROWS, FORWARD, KINDS
from explorer.formats.common.names import excerpt, is_prose, some_of
from explorer.formats.common.options import Options
from explorer.formats.common.plain_names import is_code, is_plain
from explorer.formats.common.results import Note, Reading
from explorer.formats.graphs.typed_edges import isolated
from explorer.formats.tabular.edge_kinds import SHORT_MARKS, kinds_of
from explorer.formats.tabular.rows import MOST_TITLE_ROWS, Row
from explorer.formats.tabular.spreadsheet import SPREADSHEET_ERRORS, table_text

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
# A comment or a directive, unlike "#tag", "@handle" or "# of visits".
_REMARK = re.compile(r"[#@!*]\S*+\s(?!of\b)|#$")
_SYNTAX = re.compile(
    r"^#(?:define|undef|include|if)|: | = |://|->|<-|^(?:from \S++ )?import [\w.]++$"
)
TYPED_HEADER = ["from", "to", "type"]


class Columns(NamedTuple):
    """``start`` is the place of the first row below the header."""

    start: int
    cause: int
    effect: int
    # Whether the rows start with numbers that have no title, as R writes them.
    under_row_numbers: bool = False


def find_header(rows: Sequence[Row]) -> Columns | None:
    """The first row that names a cause column and an effect column, if only titles are above."""
    for place, row in enumerate(rows[:MOST_TITLE_ROWS]):
        if found := _named_columns(row.cells):
            # A header that R wrote over row names is one cell short.
            below = rows[place + 1 :]
            shift = _is_numbered(below) and all(len(r.cells) == len(row.cells) + 1 for r in below)
            columns = Columns(place + 1, found[0] + shift, found[1] + shift, shift)
            others = (r for r in below if r.cells != row.cells)
            used = {r.cell(column) for r in others for column in columns[1:3]} - {""}
            titles = [row.cells[column] for column in found]
            # In "cause,effect" followed by "age,cause", the first row is an edge like the next.
            are_nodes = not used.isdisjoint(titles) and (place or titles != TYPED_HEADER[:2])
            return None if are_nodes or (place and _is_edge_in(rows[0], used)) else columns
    return None


def _is_edge_in(row: Row, names: set[str]) -> bool:
    return len(row.cells) > 1 and not names.isdisjoint(row.cells[:2])


def _named_columns(cells: list[str]) -> tuple[int, int] | None:
    words = [_NOT_ALPHANUMERIC.sub("", cell.lower()) for cell in cells[:1000]]
    if words[-5:][:3] == ["v", "w", "e"] or words[-3:] == ["v", "w", "e"]:  # DAGitty's edges().
        return words.index("v"), words.index("w")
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


def _is_numbered(rows: Sequence[Row]) -> bool:
    """Whether the first column holds row numbers, perhaps with gaps."""
    firsts = [row.cells[0] for row in rows]
    return all(map(str.isdecimal, firsts)) and len(set(firsts)) == len(firsts)


def read(rows: Sequence[Row], columns: Columns | None, options: Options, unit: str) -> Reading:
    """``columns`` is what ``find_header`` found, if anything."""
    builder = Builder("csv", options, unit)
    columns = columns or _guess_columns(builder, rows, options)
    header = rows[columns.start - 1] if columns.start else Row(0, [])
    body = [row for row in rows[columns.start :] if row.cells != header.cells]
    if columns.under_row_numbers:
        header = Row(header.number, ["", *header.cells])
    limits.check_edges(sum(len(row.cells) > 1 for row in body))
    if options.format is None:
        _check_is_no_list_of_strengths(builder, header, body, columns)
    kinds = kinds_of(builder, header, body, (columns.cause, columns.effect))
    if not kinds and [cell.lower() for cell in header.cells] == TYPED_HEADER:
        kinds = [FORWARD] * len(body)
    lone = []
    for place, row in enumerate(body):
        cause, effect = row.cell(columns.cause), row.cell(columns.effect)
        if cause and effect:
            builder.edge(cause, effect, row.number, kinds[place] if kinds else FORWARD)
        elif _is_lone_name(row, cause or effect, columns, typed=bool(kinds)):
            lone.append(builder.node(cause or effect, row.number))
        else:
            raise builder.fault(row.number, f"{excerpt(' '.join(row.cells))} is not an edge")
    if lone:
        builder.note(f"A row with one name gave a node, not an edge: {some_of(lone)}.")
    if spoiled := [name for name in SPREADSHEET_ERRORS if builder.knows(name)]:
        builder.note(f"A spreadsheet’s error was read as a name: {some_of(spoiled)}.")
    builder.note_look_alikes()
    # A table that can say "undirected" has no need of opposite rows for it.
    return builder.finish(opposite="cycle" if kinds else "undirected")


def _is_lone_name(row: Row, name: str, columns: Columns, *, typed: bool) -> bool:
    """A row that lacks an end but has a score is a damaged edge or a total, not a node."""
    beyond = row.cells[max(columns.cause, columns.effect) + 1 :]
    return bool(name) and not any(beyond) and (typed or not is_prose(name))


def _check_is_no_list_of_strengths(
    builder: Builder, header: Row, body: Sequence[Row], columns: Columns
) -> None:
    pairs = {(row.cell(columns.cause), row.cell(columns.effect)) for row in body}
    if header.cells[-2:] == ["strength", "direction"] and any(p[::-1] in pairs for p in pairs):
        raise builder.fault(
            header.number,
            "this is bnlearn's table of arc strengths, which lists each pair both ways whether "
            "joined or not; save arcs(averaged.network(…)) instead",
        )


def _guess_columns(builder: Builder, rows: Sequence[Row], options: Options) -> Columns:
    """The columns of a table whose header, if it has one, is in no known words."""
    top, rest = rows[0], rows[1:]
    numbered_by_r = not top.cells[0] and _is_numbered(rest)
    numbered = numbered_by_r or (
        len(rows) > 2
        and _is_numbered(rest)
        and all(len(row.cells) > 2 and not _is_number(row.cells[2]) for row in rest)
        and not _is_mark(rest[0].cell(1))
        and not _is_number(rest[0].cell(1))
    )
    cause = int(numbered)
    effect = cause + (2 if _is_mark(rows[-1].cell(cause + 1)) and rows[-1].cell(cause + 2) else 1)
    if options.header is None:
        has_header = numbered_by_r or _looks_like_header(top, rest, cause, effect)
    else:
        has_header = options.header == "yes"
    body = rest if has_header else rows
    if options.format is None:
        _check_holds_edges(builder, body, cause, effect)
    joint = body[0].cell(cause + 1) if body and effect > cause + 1 else "→"
    example = f"{body[0].cell(cause)} {joint} {body[0].cell(effect)}" if body else "no edge"
    if has_header:
        text = f"The first row was read as a header, and the next as {example}."
        builder.notes.append(Note(text, "Read it as an edge", "header", "no"))
    else:
        text = f"The first row is no known header, so it was read as the edge {example}."
        builder.notes.append(Note(text, "Read it as a header", "header", "yes"))
    return Columns(int(has_header), cause, effect)


def _is_mark(cell: str) -> bool:
    return cell in ARROWS or cell in SHORT_MARKS


def _check_holds_edges(builder: Builder, body: Sequence[Row], cause: int, effect: int) -> None:
    """Refuses prose, measurements and adjacency lists, which also come in rows and columns."""
    advice = "if this is a table of edges, give it a header that names the columns from and to"
    for row in body:
        for name in (row.cell(cause), row.cell(effect)):
            if not name.isalnum() and _is_no_name(name):
                raise builder.fault(
                    row.number, f"{excerpt(name)} does not look like a node; {advice}"
                )
        extra = row.cell(effect + 1)
        if extra and not (is_edge_data(extra) or extra.lower() in KINDS):
            raise builder.fault(
                row.number, f"{excerpt(extra)} is a third name in one row; {advice}"
            )
    names = [row.cell(column) for row in body for column in (cause, effect)]
    lone = sum(not row.cell(effect) for row in body)
    # Where no name comes twice, nothing else speaks for a graph.
    odd = len(set(names)) == len(names) and not all(map(is_plain, names))
    if odd or 2 * lone > len(body) or set(names[::2]) == {"import"}:
        line = excerpt(" ".join(body[0].cells))
        raise builder.fault(body[0].number, f"{line} does not start a list of edges; {advice}")
    numeric = [{_is_number(r.cell(column)) for r in body} for column in (cause, effect)]
    if len(body) > 1 and numeric == [{False}, {True}]:
        raise builder.fault(body[0].number, f"the rows pair names with numbers; {advice}")


def _is_no_name(cell: str) -> bool:
    is_marked = _SYNTAX.search(cell) or _REMARK.match(cell) or _DECIMAL.fullmatch(cell)
    return is_prose(cell) or is_code(cell) or bool(is_marked)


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
        for fits in (_is_number, KINDS.__contains__, _is_mark)
    )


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
    return table_text(row[: 3 if needs_type else 2] for row in [TYPED_HEADER, *rows])
