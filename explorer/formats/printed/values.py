"""The graph that a printed value stands for: pairs, a dict of lists, a matrix or edge strings."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder
from explorer.formats.common.marks import FORWARD, KINDS, UNDIRECTED, Ends
from explorer.formats.common.names import excerpt, some_of, words_of
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.scanner import start_of_content
from explorer.formats.common.typed_text import ARROW
from explorer.formats.graphs import node_link
from explorer.formats.tabular import edge_strings, edge_table, matrix
from explorer.formats.tabular.matrix_layout import NO_VALUE, is_labelled, number_in
from explorer.formats.tabular.python_literals import STRING, BareWord, LiteralParser, SetLiteral
from explorer.formats.tabular.rows import Row

# What may stand before the value in a snippet of code.
_PREAMBLE = re.compile(
    r"(?:(?:import\s|from\s++[\w.]++\s++import\s|#|\w++\s*+=\s*+[\w.]*DiGraph\(\))[^\n]*+\s*+)*+"
    r"(?P<variable>[\w.]++\s*+=\s*+)?"
)
_CALL = r"[\w.]++\(\s*+"
_OPENING = re.compile(
    rf"""(?:{_CALL}){{1,5}}(?:\w++=)?[\[{{]|[\[({{]\s*+(?:[\[({{]|[ub]?['"]|{_CALL})"""
    r"|\([^(),\n]++,[^(),\n]++[,)]|\{\s*+[\w.]++\s*+:\s*+[\[({]|\[\s*+[-0-9.]++,?[^\S\n]++[-0-9]"
)
_STRINGS = re.compile(rf"""{STRING}|#[^\n]*+|['"][^\n]*+""")
_ARROW = re.compile(ARROW)
_UNDIRECTED_CALLERS = words_of(
    "EdgeView EdgeDataView MultiEdgeView MultiEdgeDataView Graph MultiGraph UndirectedGraph "
    "MarkovNetwork DiscreteMarkovNetwork MarkovModel"
)
_KNOWN_CALLER = re.compile(
    r"(?:Out|In)(?:Multi)?Edge(?:Data)?View|(?:Multi)?DiGraph|C?P?DAG|\w*Bayesian(?:Network|Model)"
    r"|add_edges_from|AdjacencyView|array|matrix|tensor|list|tuple|set|frozenset|dict(?:_keys)?"
    r"|(?:u?int|float)\d*|str_|bool_?"
)
_NO_GRAPH = (
    "The value is no graph: it should be a list of pairs, a dict of lists, a square matrix, or "
    "lists “nodes” and “edges”."
)


def is_value(text: str) -> bool:
    start = next(_PREAMBLE.finditer(text, start_of_content(text))).end()
    return bool(_OPENING.match(text, start)) and not _ARROW.search(_STRINGS.sub("q", text[start:]))


def read(text: str, options: Options) -> Reading:
    preamble = next(_PREAMBLE.finditer(text, start_of_content(text)))
    parser = LiteralParser("\n" * text.count("\n", 0, preamble.end()) + text[preamble.end() :])
    values = parser.values()
    # One pair, or one a line, is a list without its brackets.
    is_pair = len(values) == 1 and type(values[0]) is tuple and _are_scalars(values[0])
    if is_pair and preamble["variable"]:
        raise ExplorerError(_NO_GRAPH)
    value = values[0] if len(values) == 1 and not is_pair else values
    undirected = not _UNDIRECTED_CALLERS.isdisjoint(parser.callers)
    reading = graph_of(value, options, UNDIRECTED if undirected else FORWARD)
    callers = [name for name in parser.callers if name not in _UNDIRECTED_CALLERS]
    if unknown := [name for name in callers if not _KNOWN_CALLER.fullmatch(name)]:
        reading = reading.noting(Note(f"Only what is inside {some_of(unknown)} was read."))
    elif preamble["variable"] and not (reading.notes or callers):
        variable = excerpt(preamble["variable"].rstrip("= \t\n"))
        reading = reading.noting(Note(f"The value of {variable} was read as a graph."))
    return replace(reading, format="printed")


def graph_of(value: Any, options: Options, kind: Ends = FORWARD) -> Reading:
    """``value`` comes from printed text or from JSON."""
    if isinstance(value, dict) and value:
        return _from_dict(value, options, kind)
    if not isinstance(value, list | tuple) or not value:
        raise ExplorerError(_NO_GRAPH)
    limits.check_mentions(len(value))
    if all(isinstance(item, str) and _ARROW.search(item) for item in value):
        return edge_strings.read_strings(enumerate(value, start=1), options, "Entry")
    if all(isinstance(item, dict) for item in value):
        return node_link.read({"edges": list(value)}, options, "printed")
    if not all(isinstance(item, list | tuple) for item in value):
        raise ExplorerError(_NO_GRAPH)
    if _is_matrix(value, options):
        return matrix.read(_rows(value), options, "Row")
    return _from_pairs(value, options, kind)


def _are_scalars(items: Iterable[Any]) -> bool:
    return all(isinstance(item, str | int | float) for item in items)


def _rows(lists: Iterable[Iterable[Any]]) -> list[Row]:
    return [Row(number, list(map(str, cells))) for number, cells in enumerate(lists, start=1)]


def _is_matrix(lists: Sequence[Sequence[Any]], options: Options) -> bool:
    """Two or three columns of numbers may as well be edges between numbered nodes."""
    first = lists[0]
    numbers = all(
        (isinstance(cell, BareWord) or not isinstance(cell, str))
        and (str(cell) in NO_VALUE or number_in(str(cell)) is not None)
        for cell in first
    )
    if not numbers or isinstance(first, SetLiteral):
        return False
    square = all(len(row) == len(lists) for row in lists)
    if len(first) > 3 or (square and options.cells):
        return True
    empty_diagonal = square and all(not number_in(str(row[n])) for n, row in enumerate(lists))
    return empty_diagonal or (square and isinstance(first, list) and len(first) == 3)


def _name(builder: Builder, item: Any, number: int) -> str:
    is_decimal = not isinstance(item, str) or isinstance(item, BareWord)
    if not _are_scalars([item]) or (is_decimal and (number_in(str(item)) or 0) % 1):
        raise builder.fault(number, f"{excerpt(str(item))} is not the name of a node")
    return str(item)


def _from_pairs(pairs: Sequence[Sequence[Any]], options: Options, kind: Ends) -> Reading:
    builder = Builder("printed", options, "Entry")
    for number, pair in enumerate(pairs, start=1):
        if len(pair) not in (2, 3) or (len(pair) == 3 and isinstance(pair, SetLiteral)):
            raise builder.fault(number, f"an edge has two ends, not {len(pair):,}")
        one, other, *rest = pair
        if rest and isinstance(other, str) and other in KINDS:
            other, rest = rest[0], [other]
        elif (
            rest
            and isinstance(rest[0], str)
            and not isinstance(rest[0], BareWord)
            and rest[0].lower() not in KINDS
        ):
            raise builder.fault(number, f"{excerpt(rest[0])} is a third name, or no kind of edge")
        ends = UNDIRECTED if isinstance(pair, SetLiteral) else kind
        ends = builder.remarks.ends(node_link.third_item(rest[0]), ends) if rest else ends
        if options.direction == "reverse":
            one, other = other, one
        builder.edge(_name(builder, one, number), _name(builder, other, number), number, ends)
    builder.note_look_alikes()
    reading = builder.finish(opposite="undirected")
    if isinstance(pairs[0], list) and reading.graph.arcs:
        tail, head = reading.graph.sorted_arcs()[0]
        return reading.noting(
            Note(f"Each inner list was read as an edge, such as {tail} → {head}.")
        )
    return reading


def _from_dict(value: dict[Any, Any], options: Options, kind: Ends) -> Reading:
    if node_link.is_node_link(value):
        return node_link.read(value, options, "printed")
    if all(isinstance(key, tuple) for key in value):
        pairs = [
            (*key, data if isinstance(data, dict) else {"value": data})
            for key, data in value.items()
        ]
        return _from_pairs(
            pairs, options, UNDIRECTED if isinstance(next(iter(value)), SetLiteral) else kind
        )
    if not (
        _are_scalars(value) and all(isinstance(v, list | tuple | dict) for v in value.values())
    ):
        raise ExplorerError(_NO_GRAPH)
    rows = _as_columns(value)
    if is_labelled(rows):
        return matrix.read(rows, options, "Row")
    if (titles := edge_table.find_header(rows)) and titles.start == 1:
        return edge_table.read(rows, titles, options, "Row")
    return _from_neighbours(value, options)


def _as_columns(value: dict[Any, Any]) -> list[Row]:
    """The table whose columns these are, as pandas gives them. Empty if they are none."""
    first, *others = columns = list(value.values())
    if any(type(other) is not type(first) or len(other) != len(first) for other in others):
        return []
    if not isinstance(first, dict):
        return _rows([list(value), *zip(*columns, strict=True)])
    if any(other.keys() != first.keys() for other in others):
        return []
    return _rows([["", *value], *([key, *(column[key] for column in columns)] for key in first)])


def _from_neighbours(lists: dict[Any, Any], options: Options) -> Reading:
    builder = Builder("printed", options, "Entry")
    flipped = options.direction == "reverse"
    nested = False
    for number, (key, others) in enumerate(lists.items(), start=1):
        node = builder.node(str(key), number)
        nested = nested or (isinstance(others, dict) and bool(others))
        for other in others:
            data = others[other] if isinstance(others, dict) else {}
            if not isinstance(data, dict):
                if (cell := number_in(str(data))) is None:
                    raise ExplorerError(_NO_GRAPH)
                if not cell:
                    continue
                data = {"weight": cell}
            name = _name(builder, other, number)
            one, two = (name, node) if flipped else (node, name)
            builder.edge(one, two, number, builder.remarks.ends(data, FORWARD))
    listed = {str(other) for others in lists.values() for other in others}
    if nested and listed.isdisjoint(map(str, lists)):
        raise ExplorerError(_NO_GRAPH)
    reading = builder.finish(opposite="undirected")
    if not reading.graph.arcs:
        return (
            reading
            if listed
            else reading.noting(Note("The keys were read as nodes without edges."))
        )
    tail, head = reading.graph.sorted_arcs()[0]
    taken, other = ("causes", "effects") if flipped else ("effects", "causes")
    text = f"Each list was read as the {taken} of its key, which gives {tail} → {head}."
    value = "forward" if flipped else "reverse"
    return reading.noting(Note(text, f"Read them as its {other}", "direction", value))
