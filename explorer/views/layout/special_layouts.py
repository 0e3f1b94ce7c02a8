"""Fixed layouts for some graphs: rows for a path, a ring for a dense graph, a wheel for a hub."""

import math

import networkx as nx
import numpy as np

from explorer.views.layout.spring_layout import Points, spread

# The width of the canvas over its height.
ASPECT = 1.8

# From this many edges a node, no arrangement inside a disc keeps the edges off the names.
_RING_DENSITY = 4
_LARGEST_RING = 130
_FEWEST_SPOKES = 28


def special_layout(near: list[list[int]], sizes: Points) -> Points | None:
    """Returns the positions of a connected graph's nodes if a fixed layout suits it, or else None.

    ``near`` lists each node's neighbours.
    """
    size, degrees = len(near), list(map(len, near))
    if sum(degrees) == 2 * (size - 1) and max(degrees) <= 2:
        return _path_in_rows(near, sizes)
    if size > _LARGEST_RING:
        return None
    if sum(degrees) >= 2 * _RING_DENSITY * size:
        across, down = spread(near).T
        ranks = np.arctan2(down, across).argsort().argsort()
        return np.asarray(_ring(size, sizes, 14)[ranks])
    if max(degrees) >= max(_FEWEST_SPOKES, 0.7 * size):
        return _wheel(near, sizes, degrees.index(max(degrees)))
    return None


def _path_in_rows(near: list[list[int]], sizes: Points) -> Points:
    """Lays out a path in rows that run right and left in turn."""
    size, (step, drop) = len(near), sizes.max(axis=0) + 70
    per_row = size if size <= 7 else math.ceil(math.sqrt(size * 210 / step))
    points = np.zeros((size, 2))
    before, node = -1, min(range(size), key=lambda end: len(near[end]))
    for place in range(size):
        row, column = divmod(place, per_row)
        points[node] = step * (per_row - 1 - column if row % 2 else column), drop * row
        before, node = node, next((other for other in near[node] if other != before), node)
    return points


def _ring(count: int, sizes: Points, gap: float) -> Points:
    """Returns ``count`` evenly spaced points on an ellipse, with ``gap`` between their labels."""
    cell = sizes.max(axis=0) + gap
    turns = np.linspace(0, 2 * math.pi, 2001)
    rim = np.stack([max(1, ASPECT * cell[1] / cell[0]) * np.cos(turns), np.sin(turns)], axis=1)
    # Measured by the longer step, across or down, since labels are boxes.
    walked = np.r_[0, np.abs(np.diff(rim, axis=0)).max(axis=1).cumsum()]
    places = rim[np.searchsorted(walked, np.arange(count) * walked[-1] / count)]
    return np.asarray(places * cell * max(1.05 * count, 28) / walked[-1])


def _wheel(near: list[list[int]], sizes: Points, hub: int) -> Points:
    """Puts the hub in the centre, joined nodes side by side on a ring, and leaves outside it."""
    rest = nx.from_dict_of_lists(dict(enumerate(near)))
    rest.remove_node(hub)
    order: list[int] = []
    for part in sorted(map(sorted, nx.connected_components(rest)), key=len, reverse=True):
        order += _in_a_row(rest, part)
    leaves = min(sum(not rest[node] for node in order), len(order) // 2)
    inner, outer = order[: len(order) - leaves], order[len(order) - leaves :]
    points = np.zeros((len(near), 2))
    points[inner] = rim = _ring(len(inner), sizes, 24)
    gaps = (rim + np.roll(rim, 1, axis=0)) / 2
    beyond = 1 + (1.5 * (sizes.max(axis=0) + 12) / np.abs(rim).max(axis=0)).max()
    points[outer] = beyond * gaps[np.arange(leaves) * len(inner) // max(1, leaves)]
    return points


def _in_a_row(graph: "nx.Graph[int]", part: list[int]) -> list[int]:
    """Orders a connected part's nodes so that neighbours are close to each other."""
    place = {node: at for at, node in enumerate(part)}
    points = spread([sorted(place[other] for other in graph[node]) for node in part])
    return [part[at] for at in points[:, 0].argsort(kind="stable")]
