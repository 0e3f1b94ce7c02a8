"""Shrinks a graph to a picture that can be read at about 200 pixels."""

from collections.abc import Sequence

import numpy as np

from explorer.views.canvas_assets import looks
from explorer.views.drawing.drawing import StillGraph
from explorer.views.drawing.marks import Layers
from explorer.views.drawing.plot import Json, box_at, boxes_of, plot
from explorer.views.layout.node_sizes import text_width
from explorer.views.layout.placement import crowding

_SIZE = np.array([340, 230])
# With more edges than this, arrowheads would run together, so only marked edges keep theirs.
MOST_ARROWS = 40
_FINE_WEIGHT = 0.3
_DOT, _FINE_DOT = 10, 5


def miniature(graph: StillGraph, marks: Layers) -> tuple[Json, dict[int, int]]:
    """Returns the small drawing, and the tails of the edges that are shown as arrows in it."""
    if len(graph.ends) <= MOST_ARROWS:
        return plot(_shrunk(graph.nodes, _DOT), graph.ends), graph.tails
    marked = {edge for key, items in marks.items() if key in looks()["edges"] for edge in items}
    drawing = plot(_shrunk(graph.nodes, _FINE_DOT), graph.ends, straight=True)
    tails = {edge: tail for edge, tail in graph.tails.items() if edge in marked}
    return drawing | {"weight": _FINE_WEIGHT}, tails


def _shrunk(nodes: Sequence[Json], dot: int) -> list[Json]:
    """Returns the same arrangement in less room, with names cut short, or as dots if need be."""
    if not nodes:
        return []
    boxes = boxes_of(nodes)
    scale = min(1.0, *(_SIZE / np.maximum(np.ptp(boxes.centres, axis=0), 1)))
    points = boxes.centres * scale
    for letters in (8, 5, 3, 0):
        texts = [_shortened(node["label"], letters) for node in nodes]
        widths = [text_width(text, looks()["font"]["size"]) + 10 for text in texts]
        sizes = np.array([(max(26, w), 26) if letters else (dot, dot) for w in widths], float)
        if not crowding(points, sizes, 22).any():
            break
    return [
        node | {"lines": [text] if text else []} | box_at(point.tolist(), size.tolist())
        for node, text, point, size in zip(nodes, texts, points, sizes, strict=True)
    ]


def _shortened(name: str, letters: int) -> str:
    if len(name) <= letters:
        return name
    return f"{name[:letters].rstrip()}." if letters else ""
