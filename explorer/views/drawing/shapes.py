"""The plain shapes of a picture, as assets/canvas/picture/shapes.js makes them in the browser.

Colours are names in the palettes of looks.json.
"""

import math
from collections.abc import Sequence

from explorer.engine.graphs.pdag import Point
from explorer.views.canvas_assets import looks
from explorer.views.drawing.plot import Json
from explorer.views.layout.badge_positions import HEAD_LENGTH
from explorer.views.layout.node_sizes import NODE_HEIGHT, text_width

Line = Sequence[Point]


def line(points: Line, style: Json) -> Json:
    stroke = {key: style.get(key) for key in ("stroke", "width", "dash", "opacity")}
    return {"kind": "line", "points": points, **stroke}


def text(x: float, y: float, content: str, size: float, fill: str) -> Json:
    return {"kind": "text", "x": x, "y": y, "content": content, "size": size, "fill": fill}


def box_around(box: Json, style: Json) -> Json:
    """Returns a rounded box that is larger than ``box`` by the style's "gap" on each side."""
    gap = style.get("gap", 0)
    size = {"w": box["w"] + 2 * gap, "h": box["h"] + 2 * gap}
    radius = min(box["h"], NODE_HEIGHT) / 2 + gap
    return {"kind": "box", "x": box["x"], "y": box["y"], **size, "radius": radius, **style}


def pill(at: Point, content: str, style: Json) -> list[Json]:
    """Returns a short text in a rounded box."""
    size = looks()["font"]["small"]
    box = {"x": at[0], "y": at[1], "w": max(20, text_width(content, size) + 10), "h": 20}
    return [box_around(box, {"width": 1, **style}), text(*at, content, size, style["text"])]


def badge(at: Point, look: Json, value: object, angle: float = 0) -> list[Json]:
    """Returns a badge: the look's glyph turned by ``angle``, or else its text or ``value``."""
    if "glyph" not in look:
        style = {"fill": look["fill"], "stroke": "paper", "text": "paper"}
        return pill(at, str(look.get("text", value)), style)
    return [
        part | {"points": _transformed(part["points"], at, angle)}
        if "points" in part
        else part | {"x": at[0], "y": at[1]}
        for part in looks()["glyphs"][look["glyph"]]
    ]


def arrow(points: Line, style: Json) -> tuple[Json, list[Json]]:
    """Returns an arrow's shaft, and the shapes at its ends."""
    length = min(HEAD_LENGTH, 7 + 3.6 * style["width"])
    head = looks()["ends"][style.get("head", "solid")]
    behind, angle = _cut_back(points, length * head["shaft"])
    shaft = [*behind, *_transformed([(-head["shaft"], 0)], points[-1], angle, length)]
    ends = _end_shapes(head, points[-1], angle, length, style)
    if "tail" in style:
        tail = looks()["ends"][style["tail"]]
        ends += _end_shapes(tail, points[0], _cut_back(points[::-1], length)[1], length, style)
    return line(shaft, style), ends


def _cut_back(points: Line, length: float) -> tuple[Line, float]:
    """Returns the points further than ``length`` from the last, and the angle of arrival there."""
    behind = [point for point in points if math.dist(point, points[-1]) > length] or points[:1]
    return behind, heading(behind[-1], points[-1])


def _end_shapes(end: Json, at: Point, angle: float, length: float, style: Json) -> list[Json]:
    """Returns the shapes of an arrow's head or tail."""
    colour, parts = style["stroke"], []
    for part in end["parts"]:
        points = _transformed(part["points"], at, angle, length)
        shape = {"kind": part["kind"], "points": points, "opacity": style.get("opacity")}
        if part.get("outlined"):
            fill = "paper" if part["kind"] == "polygon" else None
            parts.append(shape | {"stroke": colour, "width": 2, "fill": fill})
        else:
            parts.append(shape | {"fill": colour})
    return parts


def _transformed(points: Line, at: Point, angle: float, scale: float = 1) -> list[Point]:
    """Returns the points scaled, turned by ``angle`` and moved to ``at``."""
    cos, sin = scale * math.cos(angle), scale * math.sin(angle)
    return [(at[0] + x * cos - y * sin, at[1] + x * sin + y * cos) for x, y in points]


def heading(start: Point, stop: Point) -> float:
    """Returns the angle of the direction from ``start`` to ``stop``, in radians."""
    return math.atan2(stop[1] - start[1], stop[0] - start[0])


def point_along(points: Line, share: float, aside: float = 0) -> Point:
    """Returns the point at a ``share`` of the way along a line, moved ``aside`` from it."""
    place = share * (len(points) - 1)
    (x0, y0), (x1, y1) = points[math.floor(place)], points[math.ceil(place)]
    at = x0 + place % 1 * (x1 - x0), y0 + place % 1 * (y1 - y0)
    return _transformed([(0, aside)], at, heading(points[0], points[-1]))[0]
