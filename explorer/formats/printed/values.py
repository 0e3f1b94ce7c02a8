"""Reads the graph in a printed value: pairs, a dict of lists, a matrix or edge strings."""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name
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
from explorer.formats.tabular.edge_columns import named_columns
from explorer.formats.tabular.grid.cell_values import cell_value, is_word
from explorer.formats.tabular.json_rows import are_columns
from explorer.formats.tabular.matrix_layout import is_labelled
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
    "The value is not a graph: it should be a list of pairs, a dict of lists, a square matrix, "
    "or lists “nodes” and “edges”."
)


def is_value(text: str) -> bool:
    """Whether a text starts like a list, a tuple or a dict, and has no arrow outside quotes."""
    start = next(_PREAMBLE.finditer(text, start_of_content(text))).end()
    return bool(_OPENING.match(text, start)) and not ARROW.search(_STRINGS.sub("q", text[start:]))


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
    """Returns the graph of a value from printed text or JSON. ``kind`` is what a pair means."""
    if isinstance(value, dict) and value:
        return _from_dict(value, options, kind)
    if not isinstance(value, list | tuple) or not value:
        raise ExplorerError(_NO_GRAPH)
    limits.check_mentions(len(value))
    if all(isinstance(item, str) and ARROW.search(item) for item in value):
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


def _is_quoted(item: Any) -> bool:
    return isinstance(item, str) and not isinstance(item, BareWord)


def _rows(lists: Iterable[Iterable[Any]]) -> list[Row]:
    return [Row(number, list(map(str, cells))) for number, cells in enumerate(lists, start=1)]


def _is_matrix(lists: Sequence[Sequence[Any]], options: Options) -> bool:
    """Whether lists are the rows of a matrix. Lists of two or three numbers may also be edges."""
    first = lists[0]
    if isinstance(first, SetLiteral) or any(_is_quoted(c) or is_word(str(c)) for c in first):
        return False
    if len(first) > 3:
        return True
    if any(len(row) != len(lists) for row in lists):
        return False
    has_empty_diagonal = not any(cell_value(str(row[place])) for place, row in enumerate(lists))
    is_three_by_three = isinstance(first, list) and len(first) == 3
    return bool(options.cells) or has_empty_diagonal or is_three_by_three


def _name(builder: Builder, item: Any, number: int) -> str:
    """Returns the name that an item gives a node. A number with decimals is a weight instead."""
    if _is_quoted(item):
        return str(item)
    if not _are_scalars([item]) or not (cell_value(str(item)) or 0.0).is_integer():
        raise builder.fault(number, f"{excerpt(str(item))} is not the name of a node")
    return str(item)


def _from_pairs(pairs: Sequence[Sequence[Any]], options: Options, kind: Ends) -> Reading:
    builder = Builder("printed", options, "Entry")
    for number, pair in enumerate(pairs, start=1):
        one, other, ends = _edge_of(builder, pair, number, kind)
        if options.direction == "reverse":
            one, other = other, one
        builder.edge(_name(builder, one, number), _name(builder, other, number), number, ends)
    builder.note_look_alikes()
    reading = builder.finish(opposite="undirected")
    if not (isinstance(pairs[0], list) and reading.graph.arcs):
        return reading
    tail, head = reading.graph.sorted_arcs()[0]
    return reading.noting(Note(f"Each inner list was read as an edge, such as {tail} → {head}."))


def _edge_of(
    builder: Builder, items: Sequence[Any], number: int, kind: Ends
) -> tuple[Any, Any, Ends]:
    """Returns the two nodes of a pair and its kind of edge, which a third item may give."""
    is_set = isinstance(items, SetLiteral)
    if len(items) == 2:
        return items[0], items[1], UNDIRECTED if is_set else kind
    if len(items) != 3 or is_set:
        raise builder.fault(number, f"an edge has two ends, not {len(items):,}")
    one, other, third = items
    if isinstance(other, str) and other in KINDS:
        other, third = third, other  # The arrow stands between the names.
    elif _is_quoted(third) and third.lower() not in KINDS:
        raise builder.fault(number, f"{excerpt(third)} is a third name, or an unknown kind of edge")
    return one, other, builder.remarks.ends(node_link.third_item(third), kind)


def _from_dict(value: dict[Any, Any], options: Options, kind: Ends) -> Reading:
    if node_link.is_node_link(value):
        return node_link.read(value, options, "printed")
    if all(isinstance(key, tuple) for key in value):
        pairs = [
            (*key, data if isinstance(data, dict) else {"value": data})
            for key, data in value.items()
        ]
        keys_are_sets = isinstance(next(iter(value)), SetLiteral)
        return _from_pairs(pairs, options, UNDIRECTED if keys_are_sets else kind)
    holds_collections = all(isinstance(item, list | tuple | dict) for item in value.values())
    if not (_are_scalars(value) and holds_collections):
        raise ExplorerError(_NO_GRAPH)
    rows = _as_columns(value)
    if is_labelled(rows):
        return matrix.read(rows, options, "Row")
    columns = named_columns(rows)
    if columns and not columns.parts.titles:
        return edge_table.read(columns, options, "Row")
    if are_columns(value.values()):
        raise ExplorerError(_NO_GRAPH)
    return _from_neighbours(value, options)


def _as_columns(value: dict[Any, Any]) -> list[Row]:
    """Returns the rows of a dict of columns, as pandas gives it, or no rows for any other dict."""
    first, *others = columns = list(value.values())
    if any(type(other) is not type(first) or len(other) != len(first) for other in others):
        return []
    if not isinstance(first, dict):
        return _rows([list(value), *zip(*columns, strict=True)])
    if any(other.keys() != first.keys() for other in others):
        return []
    return _rows([["", *value], *([key, *(column[key] for column in columns)] for key in first)])


def _from_neighbours(lists: dict[Any, Any], options: Options) -> Reading:
    """Returns the graph of a dict that gives each node's effects, or in reverse its causes."""
    builder = Builder("printed", options, "Entry")
    reverse = options.direction == "reverse"
    for number, (key, others) in enumerate(lists.items(), start=1):
        node = builder.node(str(key), number)
        for other, attributes in _neighbours(others):
            name = _name(builder, other, number)
            tail, head = (name, node) if reverse else (node, name)
            builder.edge(tail, head, number, builder.remarks.ends(attributes, FORWARD))
    listed = {str(other) for others in lists.values() for other in others}
    is_nested = any(isinstance(others, dict) and others for others in lists.values())
    # Nested dicts that share no keys with the outer one are records or settings.
    if is_nested and listed.isdisjoint(map(str, lists)):
        raise ExplorerError(_NO_GRAPH)
    reading = builder.finish(opposite="undirected")
    if not listed:
        return reading.noting(Note("The keys were read as nodes without edges."))
    if not reading.graph.arcs:
        return reading
    return reading.noting(_direction_note(*reading.graph.sorted_arcs()[0], reverse=reverse))


def _neighbours(others: Any) -> Iterator[tuple[Any, dict[Any, Any]]]:
    """Yields each neighbour in a list or a dict, with its edge's attributes. Zero means no edge."""
    for other in others:
        data = others[other] if isinstance(others, dict) else {}
        if isinstance(data, dict):
            yield other, data
        elif (weight := cell_value(str(data))) is None:
            raise ExplorerError(_NO_GRAPH)
        elif weight:
            yield other, {"weight": weight}


def _direction_note(tail: Name, head: Name, *, reverse: bool) -> Note:
    taken, other = ("causes", "effects") if reverse else ("effects", "causes")
    text = f"Each list was read as the {taken} of its key, which gives {tail} → {head}."
    return Note(text, f"Read them as its {other}", "direction", "forward" if reverse else "reverse")
