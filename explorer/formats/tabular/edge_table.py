"""Reads and writes tables with one edge a row."""

import re
from collections.abc import Sequence

from explorer.engine.graphs.pdag import Pdag
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import FORWARD, KINDS
from explorer.formats.common.names import excerpt, is_prose, some_of
from explorer.formats.common.options import Options
from explorer.formats.common.plain_names import is_code, is_plain
from explorer.formats.common.results import Note, Reading
from explorer.formats.graphs.typed_edges import isolated
from explorer.formats.tabular.edge_columns import WRITTEN_HEADER, EdgeColumns, guessed_columns
from explorer.formats.tabular.edge_kinds import kinds_of
from explorer.formats.tabular.grid.cell_values import is_plain_number
from explorer.formats.tabular.rows import Row
from explorer.formats.tabular.spreadsheet import SPREADSHEET_ERRORS, table_text

_DECIMALS = re.compile(r"[.,]\d")
# A comment or a directive, unlike "#tag", "@handle" or "# of visits".
_COMMENT = re.compile(r"[#@!*]\S*+\s(?!of\b)|#$")
_SYNTAX = re.compile(
    r"^#(?:define|undef|include|if)|: | = |://|->|<-|^(?:from \S++ )?import [\w.]++$"
)
_ADD_A_HEADER = "if this is a table of edges, give it a header that names the columns from and to"


def is_edge_data(cell: str) -> bool:
    """Whether a cell holds a weight, or the attributes that networkx writes after an edge."""
    return cell.startswith("{") or is_plain_number(cell)


def read(columns: EdgeColumns, options: Options, unit: str) -> Reading:
    """Returns the graph of a table whose columns of causes and effects are known."""
    return _read_edges(Builder("csv", options, unit), columns, options)


def read_without_known_header(rows: Sequence[Row], options: Options, unit: str) -> Reading:
    """Returns the graph in a table's first columns, with a note on how its first row was read."""
    builder = Builder("csv", options, unit)
    columns = guessed_columns(rows, options.header)
    if options.format is None:
        _check_rows_are_edges(builder, columns)
        _check_names_form_a_graph(builder, columns)
    builder.notes.append(_first_row_note(columns))
    return _read_edges(builder, columns, options)


def write(graph: Pdag) -> str:
    rows = [(tail, head, "directed") for tail, head in graph.sorted_arcs()]
    rows += [(one, other, "undirected") for one, other in graph.sorted_undirected()]
    rows += [(node, "", "") for node in isolated(graph)]
    # Two columns are what most programs expect, so the third comes only when it is needed.
    needs_type = (
        len(rows) > len(graph.arcs)
        or ("from", "to") in graph.arcs
        # With two columns, an arc from a node named "to" can read back as a matrix.
        or any(tail == "to" for tail, _ in graph.arcs)
        or any((head, tail) in graph.arcs for tail, head in graph.arcs)
    )
    width = 3 if needs_type else 2
    return table_text(row[:width] for row in [WRITTEN_HEADER, *rows])


def _read_edges(builder: Builder, columns: EdgeColumns, options: Options) -> Reading:
    header, body = columns.parts.column_names, columns.parts.body
    limits.check_edges(sum(len(row.cells) > 1 for row in body))
    if options.format is None:
        _refuse_arc_strengths(builder, columns)
    kinds = kinds_of(builder, header, body, (columns.cause, columns.effect))
    if not kinds and [cell.lower() for cell in header.cells] == WRITTEN_HEADER:
        kinds = [FORWARD] * len(body)
    lone_nodes = []
    for place, row in enumerate(body):
        cause, effect = columns.ends(row)
        if cause and effect:
            builder.edge(cause, effect, row.number, kinds[place] if kinds else FORWARD)
        elif _is_lone_node(row, columns, has_kinds=bool(kinds)):
            lone_nodes.append(builder.node(cause or effect, row.number))
        else:
            raise builder.fault(row.number, f"{excerpt(' '.join(row.cells))} is not an edge")
    _note_doubtful_nodes(builder, lone_nodes)
    # A table that can say "undirected" has no need of opposite rows for it.
    return builder.finish(opposite="cycle" if kinds else "undirected")


def _is_lone_node(row: Row, columns: EdgeColumns, *, has_kinds: bool) -> bool:
    """Whether a row with one end is a node. With a score, it is a damaged edge or a total."""
    cause, effect = columns.ends(row)
    name = cause or effect
    further_cells = row.cells[max(columns.cause, columns.effect) + 1 :]
    return bool(name) and not any(further_cells) and (has_kinds or not is_prose(name))


def _note_doubtful_nodes(builder: Builder, lone_nodes: list[str]) -> None:
    if lone_nodes:
        builder.note(f"A row with one name gave a node, not an edge: {some_of(lone_nodes)}.")
    if errors := [name for name in SPREADSHEET_ERRORS if builder.knows(name)]:
        builder.note(f"A spreadsheet’s error was read as a name: {some_of(errors)}.")
    builder.note_look_alikes()


def _refuse_arc_strengths(builder: Builder, columns: EdgeColumns) -> None:
    header = columns.parts.header
    if header.cells[-2:] != ["strength", "direction"]:
        return
    pairs = set(map(columns.ends, columns.parts.body))
    if any((effect, cause) in pairs for cause, effect in pairs):
        raise builder.fault(
            header.number,
            "this is bnlearn's table of arc strengths, which lists each pair both ways whether "
            "joined or not; save arcs(averaged.network(…)) instead",
        )


def _first_row_note(columns: EdgeColumns) -> Note:
    example = "no edge"
    if columns.parts.body:
        row = columns.parts.body[0]
        cause, effect = columns.ends(row)
        arrow = row.cell(columns.cause + 1) if columns.effect > columns.cause + 1 else "→"
        example = f"{cause} {arrow} {effect}"
    if columns.parts.has_header:
        text = f"The first row was read as a header, and the next as {example}."
        return Note(text, "Read it as an edge", "header", "no")
    text = f"The first row is not a known header, so it was read as the edge {example}."
    return Note(text, "Read it as a header", "header", "yes")


def _check_rows_are_edges(builder: Builder, columns: EdgeColumns) -> None:
    """Refuses prose, measurements and adjacency lists, which also come in rows and columns."""
    for row in columns.parts.body:
        for name in columns.ends(row):
            if not name.isalnum() and _cannot_be_a_name(name):
                cause = f"{excerpt(name)} does not look like a node; {_ADD_A_HEADER}"
                raise builder.fault(row.number, cause)
        third = row.cell(columns.effect + 1)
        if third and not (is_edge_data(third) or third.lower() in KINDS):
            cause = f"{excerpt(third)} is a third name in one row; {_ADD_A_HEADER}"
            raise builder.fault(row.number, cause)


def _check_names_form_a_graph(builder: Builder, columns: EdgeColumns) -> None:
    """Refuses rows that could each be an edge, but together look like some other list."""
    body = columns.parts.body
    if not body:
        return
    causes = [row.cell(columns.cause) for row in body]
    effects = [row.cell(columns.effect) for row in body]
    names = causes + effects
    # Where no name comes twice, only ordinary names speak for a graph.
    is_unrelated_text = len(set(names)) == len(names) and not all(map(is_plain, names))
    if is_unrelated_text or 2 * effects.count("") > len(body) or set(causes) == {"import"}:
        line = excerpt(" ".join(body[0].cells))
        cause = f"{line} does not start a list of edges; {_ADD_A_HEADER}"
        raise builder.fault(body[0].number, cause)
    effects_are_numbers = len(body) > 1 and all(map(is_plain_number, effects))
    if effects_are_numbers and not any(map(is_plain_number, causes)):
        raise builder.fault(body[0].number, f"the rows pair names with numbers; {_ADD_A_HEADER}")


def _cannot_be_a_name(cell: str) -> bool:
    if is_prose(cell) or is_code(cell) or _SYNTAX.search(cell) or _COMMENT.match(cell):
        return True
    return bool(_DECIMALS.search(cell)) and is_plain_number(cell)
