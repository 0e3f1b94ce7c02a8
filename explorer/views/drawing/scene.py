"""Turns one moment of a graph into shapes, by the looks in assets/canvas/picture/looks.json.

The browser does the same in scene.js; a test holds the two to the same shapes.
"""

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from explorer.views.canvas_assets import looks
from explorer.views.drawing import shapes
from explorer.views.drawing.marks import Layers
from explorer.views.drawing.plot import Json, boxes_of
from explorer.views.drawing.shapes import Line
from explorer.views.layout.edge_routing import Curves

# Arrowheads and names come last, so that no mark can hide one.
_LEVELS = ("under", "calm", "lit", "nodes", "badges", "heads", "names")

_Levels = dict[str, list[Json]]
_Worn = list[tuple[Json, Any, int]]


def routes_of(nodes: Sequence[Json], edges: Sequence[Json]) -> list[Line]:
    ends = np.array([(edge["from"], edge["to"]) for edge in edges], int).reshape(-1, 2)
    curves = Curves(boxes_of(nodes), ends, np.array([edge["bend"] for edge in edges], float))
    lines = curves.visible(np.linspace(0, 1, 17)).tolist()
    return [line if edge["bend"] else line[::16] for edge, line in zip(edges, lines, strict=True)]


def scene(
    drawing: Json, tails: Mapping[int, int], marks: Layers, gap: Json | None = None
) -> list[Json]:
    """``gap`` is a would-be edge between two nodes that a rule needs to be non-adjacent."""
    levels: _Levels = {level: [] for level in _LEVELS}
    nodes, edges = drawing["nodes"], drawing["edges"]
    if gap:
        [points] = routes_of(nodes, [gap])
        levels["lit"].append(shapes.line(points, looks()["plain"]["gap"]))
        at = shapes.spot_on(points, *gap["badgePositions"][0])
        levels["badges"] += shapes.pill(at, "no edge", {"fill": "paper", "text": "witness"})
    for number, (edge, points) in enumerate(zip(edges, routes_of(nodes, edges), strict=True)):
        worn = _worn("edges", marks, number)
        _add_edge(levels, edge, points, tails.get(number), worn, drawing["weight"])
    for number, node in enumerate(nodes):
        _add_node(levels, node, _worn("nodes", marks, number))
    return [shape for level in levels.values() for shape in level]


def swatch(layer: str) -> list[Json]:
    """A sample of one layer's look. "open" and "arrow" are the plain edges."""
    levels: _Levels = {level: [] for level in _LEVELS}
    look = looks()["nodes"].get(layer) or looks()["edges"].get(layer, {})
    worn = [(look, look.get("sample", 0), 1)]
    if layer in looks()["nodes"]:
        spots = looks()["swatch"]["badgePositions"]
        _add_node(
            levels, {"x": 0, "y": 0, "w": 36, "h": 28, "lines": [], "badgePositions": spots}, worn
        )
    else:
        tail = 0 if layer == "arrow" or look.get("arrow") else None
        points = looks()["swatch"]["line"]
        _add_edge(levels, {"from": 0, "badgePositions": [(0.5, 0)]}, points, tail, worn, 1)
    return [shape for level in levels.values() for shape in level]


def is_drawn(layer: str, marks: Layers, tails: Mapping[int, int]) -> bool:
    if looks()["edges"].get(layer, {}).get("believed") == "along":
        return any(edge not in tails for edge in marks.get(layer, ()))
    return bool(marks.get(layer))


def _worn(kind: str, marks: Layers, number: int) -> _Worn:
    """The looks on one node or edge, each with its value and how many wear it."""
    return [
        (look, marks[layer][number], len(marks[layer]))
        for layer, look in looks()[kind].items()
        if number in marks.get(layer, ())
    ]


def _add_edge(
    levels: _Levels, edge: Json, points: Line, tail: int | None, worn: _Worn, weight: float
) -> None:
    style = dict(looks()["plain"]["open" if tail is None else "arrow"])
    spots = [shapes.spot_on(points, *spot) for spot in edge["badgePositions"]]
    badge: list[Json] = []
    settled, sizes = tail is not None, looks()["sizes"]
    for look, value, wearers in worn:
        many = wearers > sizes["many"]
        if look.get("believed") == "along" and settled:
            continue
        if look.get("believed") == "head" and not settled:
            tail = value
        for band in look.get("bands", ()):
            tints = looks()["tints"]
            colour = tints[value % len(tints)] if band["stroke"] == "tint" else band["stroke"]
            width = ((many and band.get("many_width")) or band["width"]) * weight
            levels["under"].append(shapes.line(points, band | {"stroke": colour, "width": width}))
        style |= look.get("style", {})
        if many and "style" in look and look.get("lit"):
            style["width"] = min(style["width"], sizes["many_width"])
        if "badge" in look:
            at, angle = spots[0], 0.0
            if "believed" in look:
                near = [
                    shapes.spot_on(points, edge["badgePositions"][0][0] + d) for d in (-0.05, 0.05)
                ]
                angle = shapes.heading(*(near if value == edge["from"] else near[::-1]))
                at = shapes.spot_on(points, edge["badgePositions"][0][0])
            badge = shapes.badge(at, look["badge"], value, angle)
        if "label" in look and (wearers <= sizes["many_labels"] or len(worn) > 1):
            levels["badges"] += shapes.pill(spots[bool(badge)], str(value), look["label"])
    levels["badges"] += badge
    lit = any(look.get("lit") and "style" in look for look, _, _ in worn)
    style["width"] *= max(weight, 0.8) if lit else weight
    shaft, ends = shapes.line(points, style), list[Json]()
    if tail is not None:
        shaft, ends = shapes.arrow(points if tail == edge["from"] else points[::-1], style)
    levels["lit" if lit else "calm"].append(shaft)
    levels["heads"] += ends


def _add_node(levels: _Levels, node: Json, worn: _Worn) -> None:
    style, font = dict(looks()["plain"]["node"]), looks()["font"]
    spots = [(node["x"] + across, node["y"] + down) for across, down in node["badgePositions"]]
    for look, value, _ in worn:
        style |= look.get("style", {})
        if "halo" in look:
            levels["under"].append(shapes.around(node, look["halo"]))
        levels["nodes"] += [shapes.around(node, ring) for ring in look.get("rings", ())]
        if "badge" in look:
            at = spots[1 + look["badge"]["spot"]]
            levels["badges"] += shapes.badge(at, look["badge"], value)
        if "label" in look:
            levels["badges"] += shapes.pill(spots[0], str(value), look["label"])
    levels["nodes"].append(shapes.around(node, style))
    top = node["y"] - font["leading"] * (len(node["lines"]) - 1) / 2
    for row, content in enumerate(node["lines"]):
        y = top + row * font["leading"]
        levels["names"].append(shapes.text(node["x"], y, content, font["size"], style["text"]))
