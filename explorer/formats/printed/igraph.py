"""A graph as igraph prints it in R or Python. The counts in its first line check the reading."""

import re
from collections.abc import Iterator

from explorer.engine.errors import ExplorerError
from explorer.formats.common import limits
from explorer.formats.common.builder import Builder, fault
from explorer.formats.common.marks import FORWARD, UNDIRECTED
from explorer.formats.common.names import excerpt
from explorer.formats.common.options import Options
from explorer.formats.common.results import Reading
from explorer.formats.common.unpack import filled_lines

OPENING = re.compile(
    r"\s*+(?:IGRAPH (?:\w{7} )?[DU](?P<named>[N-])[W-][B-] (?P<nodes>\d{1,9}) (?P<edges>\d{1,9}) --"
    r"|\+ (?P<shown>\d{1,9})/\d++ edges?\b)"
)
_ATTRIBUTE = re.compile(r"(?<!\S)(\S++) \(([ve])(?:/\w)?\)")
_INDEX = re.compile(r"\[\d++\]")
_ARROW = re.compile("(->|--)")
_WAY_OUT = "save the graph as GraphML with write_graph"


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
        raise ExplorerError(f"The printout shows {edges:,} of {promised:,} edges; {_WAY_OUT}.")
    missing = int(opening["nodes"] or 0) - len(reading.graph.nodes)
    if opening["nodes"] and missing < 0:
        raise ExplorerError(f"The names in the printout cannot be told apart; {_WAY_OUT}.")
    if missing > 0:
        builder.note(f"The printout does not name the nodes without edges ({missing:,}).")
    return builder.finish()


def _edge_lines(text: str, builder: Builder) -> Iterator[tuple[int, str]]:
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
    """R sets edges apart by spaces, Python by commas, or lists each node's neighbours."""
    if index := _INDEX.match(line):
        line = line[index.end() :]
    pieces = _ARROW.split(line)
    limits.check_mentions(len(pieces) // 2)
    if len(pieces) == 1:
        raise fault(number, f"{excerpt(line)} is not a list of edges; {_WAY_OUT}")
    if not index and pieces[0].endswith(" ") and (named or len(pieces) == 3):
        if len(pieces) > 3:
            raise fault(number, f"the names cannot be told apart; {_WAY_OUT}")
        for other in filter(str.strip, pieces[2].split("," if named else None)):
            yield pieces[0], pieces[1], other
        return
    one = pieces[0]
    for place in range(1, len(pieces), 2):
        between, is_last = pieces[place + 1].strip(), place == len(pieces) - 2
        if is_last:
            others, following = [between.rstrip(",")] if named else between.split(), ""
        elif named:
            *others, following = re.split(r", |\s{2,}+", between)
            if not others:
                *others, following = between.split() or [""]
            if len(others) != 1:
                raise fault(
                    number, f"the names in {excerpt(between)} cannot be told apart; {_WAY_OUT}"
                )
        else:
            *others, following = between.split() or [""]
        yield from ((one, pieces[place], other) for other in filter(None, others))
        one = following
