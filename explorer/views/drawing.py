"""The node, edge and option data of a canvas, built with pyvis."""

import json
from collections.abc import Iterable, Mapping, Sequence
from typing import Any, TypeAlias

from pyvis.network import Network

from explorer.engine.dags import Arc
from explorer.engine.errors import ExplorerError
from explorer.engine.pdag import Name, Pair, Pdag, Point
from explorer.engine.space import Space
from explorer.views.layout import MOST_EDGES, MOST_NODES, arrange, fits_canvas

Json: TypeAlias = dict[str, Any]


def to_text(data: object) -> str:
    return json.dumps(data, allow_nan=False, separators=(",", ":"))


def too_large(graph: Pdag) -> str:
    edges = len(graph.arcs) + len(graph.undirected)
    return (
        f"This graph has {len(graph.nodes):,} nodes and {edges:,} edges; the canvas shows up to "
        f"{MOST_NODES:,} nodes and {MOST_EDGES:,} edges."
    )


def _network_data(
    names: Sequence[Name],
    positions: Mapping[Name, Point],
    edges: Iterable[tuple[int, int, Json]],
    movable: bool = False,
) -> Json:
    network = Network(directed=True)
    for number, name in enumerate(names):
        x, y = positions[name]
        network.add_node(number, label=str(name), shape="custom", x=x, y=y)
    for one, other, details in edges:
        network.add_edge(one, other, **details)
    interaction = {"dragNodes": movable, "selectable": movable}
    options = {"physics": False, "autoResize": False, "layout": {"improvedLayout": False}}
    network.set_options(json.dumps(options | {"interaction": interaction}))
    nodes, lines, _, _, _, settings = network.get_network_data()
    return {
        # Colours and arrowheads belong to the frame, not to the drawing.
        "nodes": [{key: value for key, value in n.items() if key != "color"} for n in nodes],
        "edges": [{key: value for key, value in e.items() if key != "arrows"} for e in lines],
        "options": json.loads(settings),
    }


class Drawing:
    """A space's skeleton. Edges are numbered by their ends alone, so no direction leaks."""

    def __init__(self, space: Space, positions: Mapping[Name, Point]) -> None:
        if not fits_canvas(space.graph):
            raise ExplorerError(too_large(space.graph))
        self.space = space
        pairs = [(u, v) for u, near in enumerate(space.adjacent) for v in sorted(near) if u < v]
        self._ids = {pair: number for number, pair in enumerate(pairs)}
        placed = arrange(space.graph, positions)
        self.data = _network_data(space.names, placed, ((u, v, {}) for u, v in pairs))

    def edge(self, arc: Arc) -> int:
        return self._ids[min(arc), max(arc)]

    def edges(self, arcs: Iterable[Arc]) -> list[int]:
        return [self.edge(arc) for arc in arcs]

    def named_edges(self, pairs: Iterable[Pair]) -> list[int]:
        """The edges among ``pairs`` that the drawing has."""
        numbers = self.space.numbers
        arcs = [(numbers[u], numbers[v]) for u, v in pairs if u in numbers and v in numbers]
        return self.edges(arc for arc in arcs if arc[1] in self.space.adjacent[arc[0]])


def editable_drawing(
    graph: Pdag, positions: Mapping[Name, Point], compelled: Iterable[Pair], faults: Iterable[Pair]
) -> Json:
    """Any graph, even a cyclic one, with each edge's direction in the essential graph."""
    number = {name: place for place, name in enumerate(graph.nodes)}
    tails = {frozenset(arc): number[arc[0]] for arc in compelled}
    marked = set(map(frozenset, faults))

    def edge(pair: Pair, directed: bool) -> tuple[int, int, Json]:
        key = frozenset(pair)
        details = {"arrow": directed, "compelled": tails.get(key), "fault": key in marked}
        return number[pair[0]], number[pair[1]], details

    edges = [edge(arc, True) for arc in graph.sorted_arcs()]
    edges += [edge(pair, False) for pair in graph.sorted_undirected()]
    return _network_data(graph.nodes, arrange(graph, positions), edges, movable=True)
