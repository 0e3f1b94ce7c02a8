"""Draws a hop neighbourhood as one region, as assets/canvas/picture/region.js does."""

from collections.abc import Mapping, Sequence

from explorer.views.canvas_assets import looks
from explorer.views.drawing import shapes
from explorer.views.drawing.plot import Json
from explorer.views.drawing.shapes import Line
from explorer.views.layout.node_sizes import NODE_HEIGHT

# The route of each edge, by its two ends.
_Routes = Mapping[tuple[int, int], Line]


def region_shapes(drawing: Json, routes: Sequence[Line], hops: Mapping[int, int]) -> list[Json]:
    """Returns the region's shapes. ``hops`` gives each of its nodes' distance from the centre."""
    look, boxes, radius = looks()["region"], drawing["nodes"], max(hops.values())
    contours = look["contours"][: radius + 1]
    ends = [(edge["from"], edge["to"]) for edge in drawing["edges"]]
    joining = _joining_edges(dict(zip(ends, routes, strict=True)), hops)
    found = []
    for depth, contour in enumerate(contours):
        nodes = sorted(node for node in hops if hops[node] <= radius - depth)
        edges = {
            e: route
            for e, route in joining.items()
            if max(map(hops.__getitem__, e)) <= radius - depth
        }
        # A slightly larger area underneath shows as the outline of the whole.
        found += _area(boxes, nodes, edges, contour["gap"] + contour["outline"], look["stroke"])
        found += _area(boxes, nodes, edges, contour["gap"], contour["fill"])
    # A ring can pass behind a node that is not in it, so each node stands on its own ring's colour.
    for node, box in enumerate(boxes):
        if node not in hops or radius - hops[node] < len(contours) - 1:
            fill = contours[radius - hops[node]]["fill"] if node in hops else "paper"
            found.append(shapes.box_around(box, {"gap": look["clearing"], "fill": fill}))
    return found


def _joining_edges(routes: _Routes, hops: Mapping[int, int]) -> _Routes:
    """Returns the edges inside the region. Of very many, it keeps one for each node."""
    inside = {(u, v): route for (u, v), route in routes.items() if u in hops and v in hops}
    if len(inside) <= looks()["region"]["many_edges"]:
        return inside
    inward: dict[int, tuple[int, int]] = {}
    for u, v in inside:
        if hops[u] != hops[v]:
            inward.setdefault(u if hops[u] > hops[v] else v, (u, v))
    return {edge: inside[edge] for edge in inward.values()}


def _area(
    boxes: Sequence[Json], nodes: Sequence[int], edges: _Routes, gap: float, fill: str
) -> list[Json]:
    """Returns the shapes that together fill the area within ``gap`` of some nodes and edges."""
    centres = [(box["x"], box["y"]) for box in boxes]
    later: dict[int, list[int]] = {}
    for u, v in edges:
        later.setdefault(u, []).append(v)
    triangles = [(u, v, w) for u, v in edges for w in later.get(v, ()) if (u, w) in edges]
    strip = {"stroke": fill, "width": NODE_HEIGHT + 2 * gap}
    return [
        *(shapes.polygon([centres[node] for node in corners], fill) for corners in triangles),
        *(
            shapes.line([centres[u], *way[1:-1], centres[v]], strip)
            for (u, v), way in edges.items()
        ),
        *(shapes.box_around(boxes[node], {"gap": gap, "fill": fill}) for node in nodes),
    ]
