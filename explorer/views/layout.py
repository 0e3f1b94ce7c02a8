"""Where nodes go. Only the skeleton and the names count: a layout must not give the truth away."""

import math
from collections.abc import Mapping
from functools import lru_cache
from statistics import median

import networkx as nx
import numpy as np

from explorer.engine.pdag import Name, Pdag, Point, natural_key
from explorer.views.placement import NODE_HEIGHT, Points, crowding, place_connected

# What the canvas can show and still answer a key press at once.
MOST_NODES = 2_000
MOST_EDGES = 6_000

_ASPECT = 1.9
_SPACING = 130


def fits_canvas(graph: Pdag) -> bool:
    return len(graph.nodes) <= MOST_NODES and len(graph.arcs) + len(graph.undirected) <= MOST_EDGES


def node_width(name: Name) -> float:
    """About what the canvas will measure."""
    return max(NODE_HEIGHT, 10.5 * min(32, len(str(name))) + 22)


def arrange(graph: Pdag, fixed: Mapping[Name, Point]) -> dict[Name, Point]:
    """A position for every node, leaving the ``fixed`` ones where they are."""
    placed = {name: fixed[name] for name in graph.nodes if name in fixed}
    missing = len(graph.nodes) - len(placed)
    if not placed or missing > max(3, len(placed)):
        return dict(_automatic(graph))
    if missing:
        skeleton = _skeleton(graph)
        for name in skeleton:
            if name not in placed:
                placed[name] = _free_spot(name, list(skeleton[name]), placed)
    return placed


def tidy(graph: Pdag) -> dict[Name, Point]:
    return dict(_automatic(graph))


def from_file_units(graph: Pdag) -> dict[Name, Point]:
    """A file's positions, scaled to canvas pixels so that labels have room."""
    names = list(graph.positions)
    if len(names) < 2 or not fits_canvas(graph):
        return {}
    points = np.array([graph.positions[name] for name in names])
    points /= np.abs(points).max() or 1
    gaps = np.linalg.norm(points[:, None] - points[None], axis=2) + 9 * np.eye(len(names))
    typical = median(gaps.min(axis=1))
    if typical < 1e-4:
        return {}
    points = (points - points.mean(axis=0)) * (0.8 * _SPACING / typical)
    widths = np.array([node_width(name) for name in names])
    for _ in range(8):
        if not crowding(points, widths).any():
            break
        points *= 1.15
    return _rounded(names, points)


def _rounded(names: list[Name], points: Points) -> dict[Name, Point]:
    return {name: (round(x), round(y)) for name, (x, y) in zip(names, points.tolist(), strict=True)}


def _skeleton(graph: Pdag) -> "nx.Graph[Name]":
    skeleton: nx.Graph[Name] = nx.Graph()
    skeleton.add_nodes_from(sorted(graph.nodes, key=natural_key))
    skeleton.add_edges_from([*graph.sorted_arcs(), *graph.sorted_undirected()])
    return skeleton


@lru_cache(maxsize=16)
def _automatic(graph: Pdag) -> dict[Name, Point]:
    skeleton = _skeleton(graph)
    blocks = []
    for members in sorted(nx.connected_components(skeleton), key=len, reverse=True):
        names = sorted(members, key=natural_key)
        number = {name: place for place, name in enumerate(names)}
        near = [sorted(number[other] for other in skeleton[name]) for name in names]
        widths = np.array([node_width(name) for name in names])
        points = place_connected(near, widths)
        points -= [(points[:, 0] - widths / 2).min(), points[:, 1].min()]
        size = (points[:, 0] + widths / 2).max() + 60, points[:, 1].max() + 100
        blocks.append((names, points, size))
    return _packed(blocks)


def _packed(blocks: list[tuple[list[Name], Points, Point]]) -> dict[Name, Point]:
    """Sets the components in rows that fill a wide canvas."""
    area = sum(width * height for _, _, (width, height) in blocks)
    limit = 1.25 * math.sqrt(area * _ASPECT)
    positions: dict[Name, Point] = {}
    left = top = bottom = 0.0
    for names, points, (width, height) in blocks:
        if left and left + width > limit:
            left, top = 0, bottom
        positions |= _rounded(names, points + np.array([left, top]))
        left, bottom = left + width, max(bottom, top + height)
    return positions


def _free_spot(name: Name, neighbours: list[Name], placed: dict[Name, Point]) -> Point:
    """The first clear place on a spiral around the node's neighbours."""
    others, widths = np.array(list(placed.values())), np.array([node_width(n) for n in placed])
    anchors = sorted(placed[other] for other in neighbours if other in placed)
    centre = np.mean(anchors or others, axis=0)
    turn = 0
    while True:
        spot = centre + 40 * math.sqrt(turn) * np.array(
            [math.cos(2.4 * turn), math.sin(2.4 * turn)]
        )
        across, down = np.abs(others - spot).T
        if ((across > (widths + node_width(name)) / 2 + 60) | (down > 100)).all():
            return round(spot[0]), round(spot[1])
        turn += 1
