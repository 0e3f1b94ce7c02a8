"""The node, edge and option data of a canvas, built with pyvis."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace

from pyvis.network import Network

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name, Pair, Pdag, Point
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.views.drawing.marks import Marks, legend_entries
from explorer.views.drawing.matrix import matrix_data
from explorer.views.drawing.plot import Json as Json
from explorer.views.drawing.plot import named_nodes, plot, would_be_edges
from explorer.views.layout.positions import MOST_EDGES, MOST_NODES, arrange, fits_canvas


def compact_json(data: object) -> str:
    """Returns compact JSON, as it is sent to the browser."""
    return json.dumps(data, allow_nan=False, separators=(",", ":"))


def too_large(graph: Pdag) -> str:
    """Returns the message for a graph that has too many nodes or edges to draw."""
    edges = graph.edge_count
    return (
        f"This graph has {len(graph.nodes):,} nodes and {edges:,} edges; the canvas shows up to "
        f"{MOST_NODES:,} nodes and {MOST_EDGES:,} edges."
    )


def _network_data(drawing: Json, movable: bool = False) -> Json:
    """Passes the nodes and edges through pyvis, and returns the data that vis-network takes."""
    network = Network(directed=True)
    for number, node in enumerate(drawing["nodes"]):
        network.add_node(number, shape="custom", **node)
    for edge in drawing["edges"]:
        details = {key: value for key, value in edge.items() if key not in ("from", "to")}
        network.add_edge(edge["from"], edge["to"], **details)
    interaction = {"dragNodes": movable, "selectable": movable}
    options = {"physics": False, "autoResize": False, "layout": {"improvedLayout": False}}
    network.set_options(json.dumps(options | {"interaction": interaction}))
    nodes, lines, _, _, _, settings = network.get_network_data()
    return {
        # Colours and arrowheads belong to the frame, not to the drawing.
        "nodes": [{key: value for key, value in n.items() if key != "color"} for n in nodes],
        "edges": [{key: value for key, value in e.items() if key != "arrows"} for e in lines],
        "options": json.loads(settings),
        "weight": drawing["weight"],
    }


class Drawing:
    """A class's skeleton, laid out for the canvas.

    Edges are numbered by their ends alone, so that a number gives no direction away.
    """

    def __init__(self, mec: EquivalenceClass, positions: Mapping[Name, Point]) -> None:
        if not fits_canvas(mec.graph):
            raise ExplorerError(too_large(mec.graph))
        self.mec = mec
        pairs = [(u, v) for u, near in enumerate(mec.adjacent) for v in sorted(near) if u < v]
        self._ids = {pair: number for number, pair in enumerate(pairs)}
        self._gaps: dict[Arc, Json] = {}
        nodes = named_nodes(mec.names, arrange(mec.graph, positions))
        open_edges = [edge for edge, (u, v) in enumerate(pairs) if v in mec.start.open[u]]
        self.data: Json = _network_data(plot(nodes, pairs, open_edges)) | {
            "matrix": matrix_data(mec)
        }

    def edge(self, arc: Arc) -> int:
        """Returns the number of an edge, given in either direction."""
        return self._ids[min(arc), max(arc)]

    def edges(self, arcs: Iterable[Arc]) -> list[int]:
        return [self.edge(arc) for arc in arcs]

    def gaps(self, pairs: Sequence[Sequence[int]]) -> list[Json | None]:
        """Returns where the edge of each non-adjacent pair would run; None for an empty pair."""
        keys = [(min(pair), max(pair)) if pair else None for pair in pairs]
        if new := sorted({key for key in keys if key} - self._gaps.keys()):
            self._gaps.update(zip(new, would_be_edges(self.data["nodes"], new), strict=True))
        return [self._gaps[key] if key else None for key in keys]

    def named_edges(self, pairs: Iterable[Pair]) -> list[int]:
        """Returns the numbers of the edges among ``pairs`` that the drawing has."""
        numbers = self.mec.numbers
        arcs = [(numbers[u], numbers[v]) for u, v in pairs if u in numbers and v in numbers]
        return self.edges(arc for arc in arcs if arc[1] in self.mec.adjacent[arc[0]])


def editable_drawing(
    graph: Pdag,
    positions: Mapping[Name, Point],
    compelled: Iterable[Pair],
    faults: Iterable[Pair],
    marks: Marks | None = None,
) -> Json:
    """Returns the editor's data for any graph, even a cyclic one.

    ``compelled`` are the arcs of the essential graph, and ``faults`` the edges to mark as wrong.
    """
    number = {name: place for place, name in enumerate(graph.nodes)}
    tails = {frozenset(arc): number[arc[0]] for arc in compelled}
    pairs = [*graph.sorted_arcs(), *graph.sorted_undirected()]
    ends = [(number[u], number[v]) for u, v in pairs]
    drawing = plot(named_nodes(graph.nodes, arrange(graph, positions)), ends)
    for place, (edge, pair) in enumerate(zip(drawing["edges"], pairs, strict=True)):
        edge |= {"arrow": place < len(graph.arcs), "compelled": tails.get(frozenset(pair))}
    marks = marks or Marks()
    marks = replace(marks, edges={**marks.edges, "fault": list(faults)})
    layers = marks.numbered(graph.nodes, ends)
    return _network_data(drawing, movable=True) | {
        "marks": {key: list(items.items()) for key, items in layers.items()},
        "layers": legend_entries(layers.keys() - {"fault"}, marks.labels),
    }
