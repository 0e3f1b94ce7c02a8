"""Builds a graph's styled nodes and edges with pyvis, for the canvas or for a caller's own page."""

import json
from collections.abc import Iterable, Mapping, Sequence
from copy import deepcopy
from typing import Any

from pyvis.network import Network

from explorer.engine.graphs.pdag import Name
from explorer.views.canvas_assets import looks
from explorer.views.drawing.marks import Layers
from explorer.views.drawing.plot import Json
from explorer.views.drawing.styles import edge_style, marks_on, node_style, tail_shown
from explorer.views.layout.node_sizes import NODE_HEIGHT

_OPPOSITE_CURVE = {"curvedCW": "curvedCCW", "curvedCCW": "curvedCW"}
# The room that vis-network leaves on each side of the name in a box.
_BOX_MARGIN = 5


def _network(nodes: Iterable[Json], edges: Iterable[Json]) -> Network:
    # With "in_line", a page that the network writes carries vis-network, and needs no folder lib/.
    network = Network(directed=True, cdn_resources="in_line")
    network.toggle_physics(False)
    for node in nodes:
        network.add_node(node.pop("id"), **node)
    for edge in edges:
        # A straight line ends at its arrowhead. A curve that ended there would change its shape.
        is_curved = edge["smooth"]["enabled"]
        network.add_edge(edge.pop("from"), edge.pop("to"), arrowStrikethrough=is_curved, **edge)
    return network


def canvas_data(drawing: Json, movable: bool = False) -> Json:
    """Returns the nodes, edges and options for the canvas's vis-network, all in the plain style.

    Colours are names, since only the browser knows its theme.
    """
    plain = looks()["plain"]
    network = _network(
        (
            n | plain["node"] | {"id": at, "shape": "custom"}
            for at, n in enumerate(drawing["nodes"])
        ),
        (edge | plain["open"] | {"id": at} for at, edge in enumerate(drawing["edges"])),
    )
    options = {
        "physics": False,
        "autoResize": False,
        "layout": {"improvedLayout": False},
        "interaction": {"dragNodes": movable, "selectable": movable},
        "nodes": {"chosen": False},
        "edges": {"chosen": False, "smooth": False},
    }
    network.set_options(json.dumps(options))
    nodes, edges, _, _, _, settings = network.get_network_data()
    return {
        "nodes": nodes,
        "edges": edges,
        "options": json.loads(settings),
        "weight": drawing["weight"],
    }


def styled_network(
    drawing: Json, names: Sequence[Name], tails: Mapping[int, int], marks: Layers
) -> Network:
    """Returns a network that any page with vis-network can draw, in the light theme's colours.

    Each arrow runs from its "from" node to its "to" node.
    """
    ids = _node_ids(names)
    nodes = [
        _box(node, node_style(marks_on("nodes", marks, number))) | {"id": ids[number]}
        for number, node in enumerate(drawing["nodes"])
    ]
    edges = []
    for number, edge in enumerate(drawing["edges"]):
        own = marks_on("edges", marks, number)
        start, end, smooth = edge["from"], edge["to"], dict(edge["smooth"])
        if tail_shown(tails.get(number), own) == end:
            start, end = end, start
            if smooth["enabled"]:
                smooth["type"] = _OPPOSITE_CURVE[smooth["type"]]
        style = _coloured(edge_style(number in tails, own, drawing["weight"]))
        edges.append(style | {"from": ids[start], "to": ids[end], "smooth": smooth})
    return _network(nodes, edges)


def _node_ids(names: Sequence[Name]) -> Sequence[str | int]:
    """Returns the names, if vis-network can tell nodes apart by them, or else numbers."""
    usable = all(type(name) in (str, int) for name in names)
    return names if usable and len(set(map(str, names))) == len(names) else range(len(names))


def _box(node: Json, style: Json) -> Json:
    """Returns the options that make one of vis-network's own boxes look like the canvas's node."""
    box, font = _coloured(style), looks()["font"]
    box["font"] |= {"size": font["size"], "face": font["family"]}
    box["shapeProperties"]["borderRadius"] = NODE_HEIGHT / 2
    return box | {
        "shape": "box",
        "label": "\n".join(node["lines"]),
        "x": node["x"],
        "y": node["y"],
        "widthConstraint": {"minimum": node["w"] - 2 * _BOX_MARGIN},
        "heightConstraint": {"minimum": node["h"] - 2 * _BOX_MARGIN},
    }


def _coloured(style: Json) -> Json:
    """Returns a copy of a style with the light palette's colours in place of their names."""
    style, palette = deepcopy(style), looks()["palettes"]["light"]
    groups: list[dict[str, Any]] = [style["color"], style.get("font", {})]
    for group in groups:
        group |= {key: palette[name] for key, name in group.items() if isinstance(name, str)}
    return style
