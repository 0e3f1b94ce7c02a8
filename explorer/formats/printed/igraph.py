"""Reads a graph as igraph prints it in R or Python, and checks it against its stated counts."""

import re
from collections.abc import Iterator

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import FORWARD, UNDIRECTED
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.results import Note, Reading
from explorer.formats.common.unpack import filled_lines

OPENING = re.compile(
    r"\s*+(?:IGRAPH (?:\w{7} )?[DU](?P<named>[N-])[W-][B-] (?P<nodes>\d{1,9}) (?P<edges>\d{1,9}) --"
    r"|\+ (?P<shown>\d{1,9})/\d++ edges?\b)"
)
_ATTRIBUTE = re.compile(r"(?<!\S)(\S++) \(([ve])(?:/\w)?\)")
_INDEX = re.compile(r"\[\d++\]")
_ARROW = re.compile("(->|--)")
_SAVE_INSTEAD = "save the graph as GraphML with write_graph"


def read(text: str, options: Options) -> Reading:
    opening = OPENING.match(text)
    assert opening, "only text that opens this way comes here"
    builder = Builder("printed", options)
    edges = 0
    for number, line in _edge_lines(text, builder):
        for one, arrow, other in _edges(line, number, named=opening["named"] != "-"):
            builder.edge(one, other, number, FORWARD if arrow == "->" else UNDIRECTED)
            edges += 1
    reading = builder.finish()
    promised = int(opening["edges"] or opening["shown"])
    # A list of neighbours gives an undirected edge from both sides.
    if promised not in (edges, len(reading.graph.undirected)):
        raise ExplorerError(f"The printout shows {edges:,} of {promised:,} edges; {_SAVE_INSTEAD}.")
    missing = int(opening["nodes"] or 0) - len(reading.graph.nodes)
    if opening["nodes"] and missing < 0:
        raise ExplorerError(f"The names in the printout cannot be told apart; {_SAVE_INSTEAD}.")
    if missing > 0:
        note = Note(f"The printout does not name the nodes without edges ({missing:,}).")
        return reading.noting(note)
    return reading


def _edge_lines(text: str, builder: Builder) -> Iterator[tuple[int, str]]:
    """Yields the lines of the section of edges, and notes the attributes that are listed."""
    in_edges = False
    for number, line in filled_lines(text):
        if line.startswith("+"):
            in_edges = bool(re.match(r"\+ (?:\d++/\d++ )?edges?\b(?! attr)", line))
        elif in_edges:
            yield number, line
        if not in_edges:
            for key, owner in _ATTRIBUTE.findall(line):
                if key != "name":
                    builder.remarks.unused("nodes" if owner == "v" else "edges", key)


def _edges(line: str, number: int, *, named: bool) -> Iterator[tuple[str, str, str]]:
    """Yields the first node, the arrow and the second node of each edge on a line.

    R sets edges apart by spaces. Python sets them apart by commas, or lists each node's neighbours.
    """
    if index := _INDEX.match(line):
        line = line[index.end() :]
    pieces = _ARROW.split(line)
    limits.check_mentions(len(pieces) // 2)
    first, arrows, after_arrows = pieces[0], pieces[1::2], pieces[2::2]
    if not arrows:
        raise fault(number, f"{excerpt(line)} is not a list of edges; {_SAVE_INSTEAD}")
    lists_neighbours = not index and first.endswith(" ") and (named or len(arrows) == 1)
    if lists_neighbours:
        if len(arrows) > 1:
            raise fault(number, f"the names cannot be told apart; {_SAVE_INSTEAD}")
        for other in filter(str.strip, after_arrows[0].split("," if named else None)):
            yield first, arrows[0], other
        return
    for arrow, between in zip(arrows[:-1], after_arrows, strict=False):
        others, following = _split_between_arrows(between.strip(), number, named=named)
        yield from ((first, arrow, other) for other in filter(None, others))
        first = following
    last = after_arrows[-1].strip()
    others = [last.rstrip(",")] if named else last.split()
    yield from ((first, arrows[-1], other) for other in filter(None, others))


def _split_between_arrows(between: str, number: int, *, named: bool) -> tuple[list[str], str]:
    """Returns the nodes at which one arrow ends, and the node at which the next one starts."""
    names = re.split(r", |\s{2,}+", between) if named else []
    if len(names) < 2:
        names = between.split() or [""]
    if named and len(names) != 2:
        raise fault(
            number, f"the names in {excerpt(between)} cannot be told apart; {_SAVE_INSTEAD}"
        )
    return names[:-1], names[-1]
