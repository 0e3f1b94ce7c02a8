"""A graph laid out and numbered for the player, the editor or a still picture."""

import json
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import NamedTuple

from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name, Pair, Pdag, Point, natural_key
from explorer.engine.mec.equivalence_class import EquivalenceClass
from explorer.views.drawing.marks import Marks, legend_entries
from explorer.views.drawing.matrix import matrix_data
from explorer.views.drawing.network import canvas_data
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


class StillGraph(NamedTuple):
    """Any graph's placed nodes and its edges, by number, with the tail of each arc."""

    names: list[Name]
    nodes: list[Json]
    ends: list[Arc]
    tails: dict[int, int]


def still_graph(graph: Pdag, positions: Mapping[Name, Point]) -> StillGraph:
    """Lays out a graph, even a cyclic one, to be shown as it is."""
    if not fits_canvas(graph):
        raise ExplorerError(too_large(graph))
    names = sorted(graph.nodes, key=natural_key)
    number = {name: place for place, name in enumerate(names)}
    arcs = {(number[u], number[v]) for u, v in graph.arcs}
    pairs = [(number[u], number[v]) for u, v in graph.sorted_undirected()]
    # As in a film, an edge runs from its lower end, so that it bends alike in every DAG of a class.
    ends = sorted((u, v) if u < v or (v, u) in arcs else (v, u) for u, v in [*arcs, *pairs])
    tails = {
        edge: u if (u, v) in arcs else v
        for edge, (u, v) in enumerate(ends)
        if (u, v) in arcs or (v, u) in arcs
    }
    return StillGraph(names, named_nodes(names, arrange(graph, positions)), ends, tails)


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
        self._gaps: dict[tuple[Arc, tuple[int, ...]], Json] = {}
        nodes = named_nodes(mec.names, arrange(mec.graph, positions))
        open_edges = [edge for edge, (u, v) in enumerate(pairs) if v in mec.start.open[u]]
        self.data: Json = canvas_data(plot(nodes, pairs, open_edges)) | {"matrix": matrix_data(mec)}

    def edge(self, arc: Arc) -> int:
        """Returns the number of an edge, given in either direction."""
        return self._ids[min(arc), max(arc)]

    def edges(self, arcs: Iterable[Arc]) -> list[int]:
        return [self.edge(arc) for arc in arcs]

    def gaps(self, asked: Sequence[tuple[Sequence[int], Sequence[int]]]) -> list[Json | None]:
        """Returns where the edge of each non-adjacent pair would run; None for an empty pair.

        Each pair comes with the edges that are lit beside it, which its label must not cover.
        """
        keys = [((min(pair), max(pair)), tuple(lit)) if pair else None for pair, lit in asked]
        if new := sorted({key for key in keys if key} - self._gaps.keys()):
            routes = would_be_edges(self.data, [pair for pair, _ in new], [lit for _, lit in new])
            self._gaps.update(zip(new, routes, strict=True))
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
    return canvas_data(drawing, movable=True) | {
        "marks": {key: list(items.items()) for key, items in layers.items()},
        "layers": legend_entries(layers.keys() - {"fault"}, marks.labels),
    }
