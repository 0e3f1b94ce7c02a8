"""A graph's nodes and edges with all their measures, as the canvas and the SVG writer take them."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name, Point
from explorer.views.layout.badge_positions import (
    edge_badge_positions,
    gap_label_positions,
    node_badge_positions,
)
from explorer.views.layout.edge_routing import Boxes, Curves, Numbers, routed
from explorer.views.layout.node_sizes import lines_of, node_size
from explorer.views.layout.spring_layout import Points

Json: TypeAlias = dict[str, Any]

# From this many edges per node, lines are drawn thinner.
_BUSY = 2.5
_THINNEST = 0.45


def named_nodes(names: Sequence[Name], positions: Mapping[Name, Point]) -> list[Json]:
    """Returns each node's label, the lines that it is set in, its centre and its size."""
    return [
        {"label": str(name), "lines": lines_of(str(name))}
        | box_at(positions[name], node_size(name))
        for name in names
    ]


def box_at(centre: Sequence[float], size: Sequence[float]) -> Json:
    (x, y), (width, height) = centre, size
    return {"x": x, "y": y, "w": width, "h": height}


def boxes_of(nodes: Sequence[Json]) -> Boxes:
    """Returns the nodes' centres and sizes as arrays."""
    measures = np.array([[node[key] for key in "xywh"] for node in nodes], float).reshape(-1, 4)
    return Boxes(measures[:, :2], measures[:, 2:])


def curves_of(nodes: Sequence[Json], edges: Sequence[Json]) -> Curves:
    """Returns the curves of edges that have been routed."""
    ends = _as_array([(edge["from"], edge["to"]) for edge in edges])
    return Curves(boxes_of(nodes), ends, np.array([edge["bend"] for edge in edges], float))


def would_be_edges(drawing: Json, ends: Sequence[Arc], lit: Sequence[Sequence[int]]) -> list[Json]:
    """Returns the routes that edges between these pairs of nodes would take.

    Each has a position for its label, clear above all of the edges that are ``lit`` with it.
    """
    curves = routed(boxes_of(drawing["nodes"]), _as_array(ends))
    edges = curves_of(drawing["nodes"], drawing["edges"])
    return _edges(curves, gap_label_positions(curves, edges, lit)[:, None])


def _as_array(ends: Sequence[Arc]) -> Numbers:
    return np.array(ends, int).reshape(-1, 2)


def _edges(curves: Curves, badge_positions: Points) -> list[Json]:
    columns = curves.ends, curves.bends, curves.roundness, badge_positions
    return [
        {"from": u, "to": v, "bend": int(bend), "smooth": _smooth(roundness), "badgePositions": at}
        for (u, v), bend, roundness, at in zip(*(c.tolist() for c in columns), strict=True)
    ]


def _smooth(roundness: float) -> Json:
    """Returns vis-network's option for a curve, whose side is given by the sign."""
    if not roundness:
        return {"enabled": False}
    side = "curvedCCW" if roundness > 0 else "curvedCW"
    return {"enabled": True, "type": side, "roundness": abs(roundness)}


def plot(
    nodes: Sequence[Json], ends: Sequence[Arc], foremost: Sequence[int] = (), straight: bool = False
) -> Json:
    """Routes the edges between placed nodes, and finds room for the badges of both.

    In a large graph, only the ``foremost`` edges bend around nodes, and with ``straight`` none do.
    The result's "weight" scales the width of lines, so that a graph with many edges stays readable.
    """
    boxes, pairs = boxes_of(nodes), _as_array(ends)
    curves = (
        Curves(boxes, pairs, np.zeros(len(ends))) if straight else routed(boxes, pairs, foremost)
    )
    around = node_badge_positions(curves).round().astype(int).tolist() if nodes else []
    return {
        "nodes": [
            node | {"badgePositions": badge_places}
            for node, badge_places in zip(nodes, around, strict=True)
        ],
        "edges": _edges(curves, edge_badge_positions(curves)) if ends else [],
        "weight": round(max(_THINNEST, min(1, _BUSY * len(nodes) / (len(ends) or 1))), 2),
    }
