"""Turns one moment of a graph into shapes, by the looks in assets/canvas/picture/looks.json.

The browser does the same with vis-network and scene.js; a test holds the two to the same shapes.
"""

from collections.abc import Mapping, Sequence

import numpy as np

from explorer.views.canvas_assets import looks
from explorer.views.drawing import shapes
from explorer.views.drawing.marks import Layers
from explorer.views.drawing.plot import Json, curves_of
from explorer.views.drawing.region import region_shapes
from explorer.views.drawing.shapes import Line
from explorer.views.drawing.styles import Mark, edge_style, marks_on, node_style, tail_shown

# Arrowheads and names come last, so that no mark can hide one.
_LEVELS = ("under", "plain", "lit", "nodes", "badges", "plain_heads", "lit_heads", "names")

_Levels = dict[str, list[Json]]


def routes_of(nodes: Sequence[Json], edges: Sequence[Json]) -> list[Line]:
    """Returns the points of each edge between its nodes' outlines: two if it is straight."""
    lines = curves_of(nodes, edges).visible(np.linspace(0, 1, 17)).tolist()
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
    routes = routes_of(nodes, edges)
    if marks.get("hops"):
        levels["under"] += region_shapes(drawing, routes, marks["hops"])
    if gap:
        [points] = routes_of(nodes, [gap])
        levels["under"].append(shapes.line(points, looks()["plain"]["gap"]))
        at = shapes.point_along(points, *gap["badgePositions"][0])
        levels["badges"] += shapes.pill(at, "no edge", {"fill": "paper", "text": "witness"})
    for number, (edge, points) in enumerate(zip(edges, routes, strict=True)):
        own = marks_on("edges", marks, number)
        _add_edge(levels, edge, points, tails.get(number), own, drawing["weight"])
    for number, node in enumerate(nodes):
        _add_node(levels, node, marks_on("nodes", marks, number))
    return [shape for level in levels.values() for shape in level]


def swatch(layer: str) -> list[Json]:
    """Returns a sample of one layer's look. "open" and "arrow" are the plain edges."""
    levels: _Levels = {level: [] for level in _LEVELS}
    look = looks()["nodes"].get(layer) or looks()["edges"].get(layer, {})
    own_marks = [Mark(look, look.get("sample", 0), 1)]
    if layer in looks()["nodes"]:
        box = {"x": 0, "y": 0, "w": 36, "h": 28, "lines": []}
        if "region" in look:
            region = looks()["region"]
            fill, width = (region["contours"][0][key] for key in ("fill", "outline"))
            style = {"gap": 9, "fill": fill, "stroke": region["stroke"], "width": width}
            levels["under"].append(shapes.box_around(box, style))
        _add_node(levels, box | {"badgePositions": looks()["swatch"]["badgePositions"]}, own_marks)
    else:
        tail = 0 if layer == "arrow" or look.get("arrow") else None
        edge = {"from": 0, "to": 1, "badgePositions": [(0.4, 0)]}
        _add_edge(levels, edge, looks()["swatch"]["line"], tail, own_marks, 1)
    return [shape for level in levels.values() for shape in level]


def is_drawn(layer: str, marks: Layers, tails: Mapping[int, int]) -> bool:
    """Returns whether a layer shows anything. The advice's guess shows only on open edges."""
    if looks()["edges"].get(layer, {}).get("believed") == "along":
        return any(edge not in tails for edge in marks.get(layer, ()))
    return bool(marks.get(layer))


def _add_edge(
    levels: _Levels, edge: Json, points: Line, tail: int | None, marks: list[Mark], weight: float
) -> None:
    """Adds an edge's bands, labels, badge and line. Of several badges, the last one shows."""
    if tail is not None:
        marks = [mark for mark in marks if mark.look.get("believed") != "along"]
    badge: list[Json] = []
    for mark in marks:
        levels["under"] += _bands(mark, points, weight)
        if "badge" in mark.look:
            badge = _edge_badge(edge, points, tail, mark)
        is_among_few = mark.layer_size <= looks()["sizes"]["many_labels"]
        if "label" in mark.look and (is_among_few or len(marks) > 1):
            at = shapes.point_along(points, *edge["badgePositions"][1 if badge else 0])
            levels["badges"] += shapes.pill(at, str(mark.value), mark.look["label"])
    levels["badges"] += badge
    is_reversed = tail_shown(tail, marks) == edge["to"]
    style = edge_style(tail is not None, marks, weight)
    line, heads = shapes.edge(points[::-1] if is_reversed else points, style)
    level = "lit" if any(mark.is_highlight for mark in marks) else "plain"
    levels[level].append(line)
    levels[f"{level}_heads"] += heads[::-1] if is_reversed else heads


def _edge_badge(edge: Json, points: Line, tail: int | None, mark: Mark) -> list[Json]:
    """Returns a badge on an edge, turned if it stands for a direction."""
    look, (share, aside) = mark.look, edge["badgePositions"][0]
    at = shapes.point_along(points, share, 0 if "believed" in look else aside)
    if "believed" not in look and "reversed" not in look["badge"]:
        return shapes.badge(at, look["badge"], mark.value)
    near = [shapes.point_along(points, share + shift) for shift in (-0.05, 0.05)]
    points_forward = mark.value == edge["from"] if "believed" in look else tail != edge["from"]
    angle = shapes.heading(*(near if points_forward else near[::-1]))
    return shapes.badge(at, look["badge"], mark.value, angle)


def _bands(mark: Mark, points: Line, weight: float) -> list[Json]:
    """Returns the broad lines that a mark puts under an edge, narrower if it marks many edges."""
    bands, tints = [], looks()["tints"]
    for band in mark.look.get("bands", ()):
        colour = tints[mark.value % len(tints)] if band["stroke"] == "tint" else band["stroke"]
        width = band["width"]
        if mark.layer_size > looks()["sizes"]["many"]:
            width = band.get("many_width", width)
        bands.append(shapes.line(points, band | {"stroke": colour, "width": width * weight}))
    return bands


def _add_node(levels: _Levels, node: Json, marks: list[Mark]) -> None:
    """Adds a node's rings, badges, box and name."""
    style, font = node_style(marks), looks()["font"]
    badge_places = [
        (node["x"] + across, node["y"] + down) for across, down in node["badgePositions"]
    ]
    for look, value, _ in marks:
        levels["under"] += [shapes.box_around(node, ring) for ring in look.get("rings", ())]
        # The centre of a region needs no number.
        if "badge" in look and not ("region" in look and value == 0):
            at = badge_places[1 + look["badge"]["position"]]
            levels["badges"] += shapes.badge(at, look["badge"], value)
        if "label" in look:
            levels["badges"] += shapes.pill(badge_places[0], str(value), look["label"])
    outline = {
        "fill": style["color"]["background"],
        "stroke": style["color"]["border"],
        "width": style["borderWidth"],
        "dash": style["shapeProperties"]["borderDashes"] or None,
    }
    levels["nodes"].append(shapes.box_around(node, outline))
    top = node["y"] - font["leading"] * (len(node["lines"]) - 1) / 2
    for row, content in enumerate(node["lines"]):
        y, colour = top + row * font["leading"], style["font"]["color"]
        levels["names"].append(shapes.text(node["x"], y, content, font["size"], colour))
