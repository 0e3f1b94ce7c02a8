"""Finds a position for each node of a graph.

A layout depends on the essential graph and the names alone, so that it gives no direction away.
"""

import math
from collections.abc import Iterable, Mapping
from functools import partial
from statistics import median
from typing import NamedTuple

import networkx as nx
import numpy as np

from explorer.engine.caches import cached
from explorer.engine.errors import GraphFault
from explorer.engine.graphs.pdag import Name, Pdag, Point, natural_key
from explorer.project.case import mec_of
from explorer.views.layout.node_sizes import node_size
from explorer.views.layout.placement import crowding, place_connected
from explorer.views.layout.special_layouts import ASPECT
from explorer.views.layout.spring_layout import Points

# What the canvas can show and still answer a key press at once.
MOST_NODES = 2_000
MOST_EDGES = 6_000

_SPACING = 130


class _PlacedComponent(NamedTuple):
    """A connected component that is laid out from the origin, with the room that it takes."""

    names: list[Name]
    points: Points
    width: float
    height: float


def fits_canvas(graph: Pdag) -> bool:
    """Returns whether the graph is small enough to draw."""
    return len(graph.nodes) <= MOST_NODES and graph.edge_count <= MOST_EDGES


def _sizes(names: Iterable[Name]) -> Points:
    return np.array([node_size(name) for name in names], float)


def arrange(graph: Pdag, fixed: Mapping[Name, Point]) -> dict[Name, Point]:
    """Returns a position for every node. The ``fixed`` ones stay, unless they overlap.

    If most nodes have no fixed position, the whole graph is laid out afresh.
    """
    placed = {name: fixed[name] for name in graph.nodes if name in fixed}
    missing = len(graph.nodes) - len(placed)
    if not placed or missing > max(3, len(placed)):
        return dict(_automatic_layout(graph))
    placed = _without_overlaps(placed)
    if missing:
        skeleton = _skeleton(graph)
        for name in skeleton:
            if name not in placed:
                anchors = sorted(placed[other] for other in skeleton[name] if other in placed)
                placed[name] = _free_position(name, anchors, placed)
    return placed


def from_file_units(graph: Pdag) -> dict[Name, Point]:
    """Returns the positions that came with a file, scaled to pixels so that labels have room."""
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
    return _rounded(names, _widened(points, _sizes(names)))


def _widened(points: Points, sizes: Points) -> Points:
    """Scales the points up until no labels touch, or until they are about three times as wide."""
    for _ in range(8):
        if not crowding(points, sizes).any():
            break
        points = points * 1.15
    return points


def _without_overlaps(placed: dict[Name, Point]) -> dict[Name, Point]:
    """Moves a node that overlaps another aside, as a longer name can make it do."""
    names = sorted(placed, key=natural_key)
    points, sizes = np.array([placed[name] for name in names], float), _sizes(names)
    if crowding(points, sizes, 0).any(axis=1).sum() > max(4, len(names) / 3):
        points = _widened(points, sizes)
        placed = _rounded(names, points)
    covering = map(np.any, np.tril(crowding(points, sizes, 0)))
    clear = {name: placed[name] for name, bad in zip(names, covering, strict=True) if not bad}
    for name in names:
        if name not in clear:
            clear[name] = _free_position(name, [placed[name]], clear)
    return {name: clear[name] for name in placed}


def _rounded(names: list[Name], points: Points) -> dict[Name, Point]:
    return {name: (round(x), round(y)) for name, (x, y) in zip(names, points.tolist(), strict=True)}


def _skeleton(graph: Pdag) -> "nx.Graph[Name]":
    skeleton: nx.Graph[Name] = nx.Graph()
    skeleton.add_nodes_from(sorted(graph.nodes, key=natural_key))
    skeleton.add_edges_from([*graph.sorted_arcs(), *graph.sorted_undirected()])
    return skeleton


@cached
def _automatic_layout(graph: Pdag) -> dict[Name, Point]:
    """Lays out each connected component, and sets them side by side."""
    skeleton = _skeleton(graph)
    blocks = []
    for members in sorted(nx.connected_components(skeleton), key=len, reverse=True):
        names = sorted(members, key=natural_key)
        number = {name: place for place, name in enumerate(names)}
        near = [sorted(number[other] for other in skeleton[name]) for name in names]
        sizes = _sizes(names)
        points = place_connected(near, sizes, partial(_chain_components, graph, number))
        points -= (points - sizes / 2).min(axis=0)
        width, height = (points + sizes / 2).max(axis=0) + 60
        blocks.append(_PlacedComponent(names, points, width, height))
    return _packed_in_rows(blocks)


def _chain_components(graph: Pdag, number: Mapping[Name, int]) -> list[list[int]]:
    """Returns the chain components among the numbered nodes, largest first."""
    try:
        mec = mec_of(graph)
    except GraphFault:
        return []
    groups = (mec.named(group) for group in mec.start.components())
    inside = sorted(sorted(number[n] for n in names) for names in groups if names[0] in number)
    return sorted(inside, key=len, reverse=True)


def _packed_in_rows(blocks: list[_PlacedComponent]) -> dict[Name, Point]:
    """Sets the components in rows that fill a wide canvas."""
    area = sum(block.width * block.height for block in blocks)
    limit = 1.25 * math.sqrt(area * ASPECT)
    positions: dict[Name, Point] = {}
    left = top = bottom = 0.0
    for names, points, width, height in blocks:
        if left and left + width > limit:
            left, top = 0, bottom
        positions |= _rounded(names, points + np.array([left, top]))
        left, bottom = left + width, max(bottom, top + height)
    return positions


def _free_position(name: Name, anchors: list[Point], placed: dict[Name, Point]) -> Point:
    """Returns the first free position on a spiral around the ``anchors``, or around all nodes."""
    others, room = np.array(list(placed.values())), (_sizes(placed) + node_size(name)) / 2 + 58
    centre = np.mean(anchors or others, axis=0)
    turn = 0
    while True:
        heading = np.array([math.cos(2.4 * turn), math.sin(2.4 * turn)])
        position = centre + 40 * math.sqrt(turn) * heading
        if (np.abs(others - position) > room).any(axis=1).all():
            return round(position[0]), round(position[1])
        turn += 1
