"""Turns one moment of a graph into shapes, by the looks in assets/canvas/picture/looks.json.

The browser does the same in scene.js; a test holds the two to the same shapes.
"""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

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


class _Mark(NamedTuple):
    """What one layer puts on one node or edge."""

    look: Json
    value: Any
    # How many nodes or edges the layer marks in all.
    layer_size: int


def routes_of(nodes: Sequence[Json], edges: Sequence[Json]) -> list[Line]:
    """Returns the points of each edge between its nodes' outlines: two if it is straight."""
    ends = np.array([(edge["from"], edge["to"]) for edge in edges], int).reshape(-1, 2)
    curves = Curves(boxes_of(nodes), ends, np.array([edge["bend"] for edge in edges], float))
    lines = curves.visible(np.linspace(0, 1, 17)).tolist()
    return [line if edge["bend"] else line[::16] for edge, line in zip(edges, lines, strict=True)]


def scene(
    drawing: Json, tails: Mapping[int, int], marks: Layers, gap: Json | None = None
) -> list[Json]:
    """Returns the shapes of a picture, in the order in which they are painted.

    ``tails`` gives the tail of each settled edge. ``gap`` is the route of the missing edge between
    two nodes that a rule needs to be non-adjacent.
    """
    levels: _Levels = {level: [] for level in _LEVELS}
    nodes, edges = drawing["nodes"], drawing["edges"]
    if gap:
        [points] = routes_of(nodes, [gap])
        levels["lit"].append(shapes.line(points, looks()["plain"]["gap"]))
        at = shapes.point_along(points, *gap["badgePositions"][0])
        levels["badges"] += shapes.pill(at, "no edge", {"fill": "paper", "text": "witness"})
    for number, (edge, points) in enumerate(zip(edges, routes_of(nodes, edges), strict=True)):
        own = _marks_on("edges", marks, number)
        _add_edge(levels, edge, points, tails.get(number), own, drawing["weight"])
    for number, node in enumerate(nodes):
        _add_node(levels, node, _marks_on("nodes", marks, number))
    return [shape for level in levels.values() for shape in level]


def swatch(layer: str) -> list[Json]:
    """Returns a sample of one layer's look. "open" and "arrow" are the plain edges."""
    levels: _Levels = {level: [] for level in _LEVELS}
    look = looks()["nodes"].get(layer) or looks()["edges"].get(layer, {})
    own_marks = [_Mark(look, look.get("sample", 0), 1)]
    if layer in looks()["nodes"]:
        badge_places = looks()["swatch"]["badgePositions"]
        _add_node(
            levels,
            {"x": 0, "y": 0, "w": 36, "h": 28, "lines": [], "badgePositions": badge_places},
            own_marks,
        )
    else:
        tail = 0 if layer == "arrow" or look.get("arrow") else None
        points = looks()["swatch"]["line"]
        _add_edge(levels, {"from": 0, "badgePositions": [(0.5, 0)]}, points, tail, own_marks, 1)
    return [shape for level in levels.values() for shape in level]


def is_drawn(layer: str, marks: Layers, tails: Mapping[int, int]) -> bool:
    """Returns whether a layer shows anything. The advice's guess shows only on open edges."""
    if looks()["edges"].get(layer, {}).get("believed") == "along":
        return any(edge not in tails for edge in marks.get(layer, ()))
    return bool(marks.get(layer))


def _marks_on(kind: str, marks: Layers, number: int) -> list[_Mark]:
    """Returns the marks on one of the "nodes" or "edges", in the order of looks.json."""
    return [
        _Mark(look, marks[layer][number], len(marks[layer]))
        for layer, look in looks()[kind].items()
        if number in marks.get(layer, ())
    ]


def _add_edge(
    levels: _Levels, edge: Json, points: Line, tail: int | None, marks: list[_Mark], weight: float
) -> None:
    """Adds an edge's bands, labels, badge and line. Of several badges, the last one shows."""
    style = dict(looks()["plain"]["open" if tail is None else "arrow"])
    badge_places = [shapes.point_along(points, *place) for place in edge["badgePositions"]]
    badge: list[Json] = []
    is_settled, sizes = tail is not None, looks()["sizes"]
    for mark in marks:
        look, value = mark.look, mark.value
        if look.get("believed") == "along" and is_settled:
            continue
        if look.get("believed") == "head" and not is_settled:
            tail = value
        levels["under"] += _bands(mark, points, weight)
        style = _restyled(style, mark)
        if "badge" in look:
            at, angle = badge_places[0], 0.0
            if "believed" in look:
                near = [
                    shapes.point_along(points, edge["badgePositions"][0][0] + d)
                    for d in (-0.05, 0.05)
                ]
                angle = shapes.heading(*(near if value == edge["from"] else near[::-1]))
                at = shapes.point_along(points, edge["badgePositions"][0][0])
            badge = shapes.badge(at, look["badge"], value, angle)
        if "label" in look and (mark.layer_size <= sizes["many_labels"] or len(marks) > 1):
            at = badge_places[1] if badge else badge_places[0]
            levels["badges"] += shapes.pill(at, str(value), look["label"])
    levels["badges"] += badge
    is_lit = any(_is_highlight(mark.look) for mark in marks)
    style["width"] *= max(weight, 0.8) if is_lit else weight
    line, ends = _line_and_ends(edge, points, tail, style)
    levels["lit" if is_lit else "calm"].append(line)
    levels["heads"] += ends


def _is_highlight(look: Json) -> bool:
    """Returns whether a look restyles an edge's line so that it stands out."""
    return bool(look.get("lit")) and "style" in look


def _restyled(style: Json, mark: _Mark) -> Json:
    """Returns a line's style with the mark's on top. A highlight on many edges is kept thin."""
    style, sizes = {**style, **mark.look.get("style", {})}, looks()["sizes"]
    if _is_highlight(mark.look) and mark.layer_size > sizes["many"]:
        style["width"] = min(style["width"], sizes["many_width"])
    return style


def _bands(mark: _Mark, points: Line, weight: float) -> list[Json]:
    """Returns the broad lines that a mark puts under an edge, narrower if it marks many edges."""
    bands, tints = [], looks()["tints"]
    for band in mark.look.get("bands", ()):
        colour = tints[mark.value % len(tints)] if band["stroke"] == "tint" else band["stroke"]
        width = band["width"]
        if mark.layer_size > looks()["sizes"]["many"]:
            width = band.get("many_width", width)
        bands.append(shapes.line(points, band | {"stroke": colour, "width": width * weight}))
    return bands


def _line_and_ends(
    edge: Json, points: Line, tail: int | None, style: Json
) -> tuple[Json, list[Json]]:
    """Returns an edge's line and, if it has a direction, the shapes at its ends."""
    if tail is None:
        return shapes.line(points, style), []
    return shapes.arrow(points if tail == edge["from"] else points[::-1], style)


def _add_node(levels: _Levels, node: Json, own_marks: list[_Mark]) -> None:
    """Adds a node's halo, rings, badges, box and name."""
    style, font = dict(looks()["plain"]["node"]), looks()["font"]
    badge_places = [
        (node["x"] + across, node["y"] + down) for across, down in node["badgePositions"]
    ]
    for look, value, _ in own_marks:
        style |= look.get("style", {})
        if "halo" in look:
            levels["under"].append(shapes.box_around(node, look["halo"]))
        levels["nodes"] += [shapes.box_around(node, ring) for ring in look.get("rings", ())]
        if "badge" in look:
            at = badge_places[1 + look["badge"]["position"]]
            levels["badges"] += shapes.badge(at, look["badge"], value)
        if "label" in look:
            levels["badges"] += shapes.pill(badge_places[0], str(value), look["label"])
    levels["nodes"].append(shapes.box_around(node, style))
    top = node["y"] - font["leading"] * (len(node["lines"]) - 1) / 2
    for row, content in enumerate(node["lines"]):
        y = top + row * font["leading"]
        levels["names"].append(shapes.text(node["x"], y, content, font["size"], style["text"]))
