"""A graph's nodes and edges with all their measures, as the canvas and the SVG writer take them."""

from collections.abc import Mapping, Sequence
from typing import Any, TypeAlias

import numpy as np

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name, Point
from explorer.views.canvas_assets import looks
from explorer.views.layout.badge_positions import edge_badge_positions, node_badge_positions
from explorer.views.layout.edge_routing import Boxes, Curves, routed
from explorer.views.layout.node_sizes import lines_of, node_size, text_width
from explorer.views.layout.placement import crowding

Json: TypeAlias = dict[str, Any]

# From this many edges a node, lines are drawn thinner.
_BUSY = 2.5
_THINNEST = 0.45
_MINIATURE_SIZE = np.array([340, 230])


def named_nodes(names: Sequence[Name], positions: Mapping[Name, Point]) -> list[Json]:
    """Returns each node's label, the lines that it is set in, its centre and its size."""
    return [
        {"label": str(name), "lines": lines_of(str(name))} | _box(positions[name], node_size(name))
        for name in names
    ]


def _box(centre: Sequence[float], size: Sequence[float]) -> Json:
    (x, y), (width, height) = centre, size
    return {"x": x, "y": y, "w": width, "h": height}


def in_miniature(nodes: Sequence[Json]) -> list[Json]:
    """Returns the same arrangement in less room, with names cut short, or as dots if need be."""
    if not nodes:
        return []
    boxes = boxes_of(nodes)
    scale = min(1.0, *(_MINIATURE_SIZE / np.maximum(np.ptp(boxes.centres, axis=0), 1)))
    points = boxes.centres * scale
    for letters in (8, 5, 3, 0):
        texts = [_shortened(node["label"], letters) for node in nodes]
        widths = [text_width(text, looks()["font"]["size"]) + 10 for text in texts]
        sizes = np.array([(max(26, width), 26) if letters else (10, 10) for width in widths], float)
        if not crowding(points, sizes, 22).any():
            break
    return [
        node | {"lines": [text] if text else []} | _box(point.tolist(), size.tolist())
        for node, text, point, size in zip(nodes, texts, points, sizes, strict=True)
    ]


def _shortened(name: str, letters: int) -> str:
    if len(name) <= letters:
        return name
    return f"{name[:letters].rstrip()}." if letters else ""


def boxes_of(nodes: Sequence[Json]) -> Boxes:
    """Returns the nodes' centres and sizes as arrays."""
    measures = np.array([[node[key] for key in "xywh"] for node in nodes], float).reshape(-1, 4)
    return Boxes(measures[:, :2], measures[:, 2:])


def would_be_edges(nodes: Sequence[Json], ends: Sequence[Arc]) -> list[Json]:
    """Returns the routes that edges between these pairs of nodes would take."""
    return _edges(_curves(nodes, ends))


def _curves(nodes: Sequence[Json], ends: Sequence[Arc], foremost: Sequence[int] = ()) -> Curves:
    return routed(boxes_of(nodes), np.array(ends, int).reshape(-1, 2), foremost)


def _edges(curves: Curves) -> list[Json]:
    along = edge_badge_positions(curves).tolist() if len(curves.ends) else []
    return [
        {"from": one, "to": other, "bend": int(bend), "badgePositions": badge_places}
        for (one, other), bend, badge_places in zip(
            curves.ends.tolist(), curves.bends, along, strict=True
        )
    ]


def plot(nodes: Sequence[Json], ends: Sequence[Arc], foremost: Sequence[int] = ()) -> Json:
    """Routes the edges between placed nodes, and finds room for the badges of both.

    In a large graph, only the ``foremost`` edges bend around nodes. The result's "weight" scales
    the width of lines, so that a graph with many edges stays readable.
    """
    curves = _curves(nodes, ends, foremost)
    around = node_badge_positions(curves).round().astype(int).tolist() if nodes else []
    return {
        "nodes": [
            node | {"badgePositions": badge_places}
            for node, badge_places in zip(nodes, around, strict=True)
        ],
        "edges": _edges(curves),
        "weight": round(max(_THINNEST, min(1, _BUSY * len(nodes) / (len(ends) or 1))), 2),
    }
