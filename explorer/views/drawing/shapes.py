"""The plain shapes of a picture, as assets/canvas/picture/shapes.js makes them in the browser.

Colours are names in the palettes of looks.json.
"""

import math
from collections.abc import Sequence

from explorer.engine.graphs.pdag import Point
from explorer.views.canvas_assets import looks
from explorer.views.drawing.plot import Json
from explorer.views.layout.node_sizes import NODE_HEIGHT, text_width

Line = Sequence[Point]


def line(points: Line, style: Json) -> Json:
    stroke = {key: style.get(key) for key in ("stroke", "width", "dash", "opacity", "cap")}
    return {"kind": "line", "points": points, **stroke}


def polygon(points: Line, fill: str) -> Json:
    return {"kind": "polygon", "points": points, "fill": fill}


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


def edge(points: Line, style: Json) -> tuple[Json, list[Json]]:
    """Returns the line and the arrowheads that vis-network draws for an edge with this style."""
    colour, opacity = style["color"]["color"], style["color"]["opacity"]
    heads, is_straight = [], len(points) == 2
    for end in ("from", "to"):
        # Each turn brings the end in question last, and two restore the order.
        points, arrow = points[::-1], style["arrows"][end]
        if arrow["enabled"]:
            length = 15 * arrow["scaleFactor"] + 3 * style["width"]
            tip, angle = points[-1], _angle_of_arrival(points, length)
            outline = _transformed(looks()["arrowheads"][arrow["type"]], tip, angle, length)
            heads.append(polygon(outline, colour) | {"opacity": opacity if opacity < 1 else None})
            if is_straight:
                points = [points[0], *_transformed([(-0.9, 0)], tip, angle, length)]
    stroke = {
        "stroke": colour,
        "width": style["width"],
        "opacity": opacity if opacity < 1 else None,
    }
    if style["dashes"]:
        stroke |= {"dash": style["dashes"], "cap": "round"}
    return line(points, stroke), heads


def _angle_of_arrival(points: Line, length: float) -> float:
    """Returns the direction to a line's last point from the nearest that is ``length`` away."""
    behind = [point for point in points if math.dist(point, points[-1]) > length] or points[:1]
    return heading(behind[-1], points[-1])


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
