"""Places one connected graph so that its labels have room, which networkx's layouts do not."""

import math
from collections.abc import Callable

import numpy as np
from numpy.typing import NDArray

from explorer.views.layout.special_layouts import ASPECT, special_layout
from explorer.views.layout.spring_layout import Points, hop_counts, spread, stress

_FEW_NODES = 24
_POLISH_UP_TO_EDGES = 130
_BEND_UP_TO_NODES = 60
_BENDS = (-280, -230, 230, 280)
_WORTH_BENDING = 0.85


def place_connected(
    near: list[list[int]], sizes: Points, groups: Callable[[], list[list[int]]]
) -> Points:
    """Returns a position for each node of a connected graph, such that no two labels overlap.

    ``near`` lists each node's neighbours. In a large graph, the nodes of each of the ``groups``
    are kept side by side.
    """
    special = special_layout(near, sizes)
    if special is not None and not crowding(special, sizes).any():
        return special
    points, distances, unit = _fitted_to_canvas(near, sizes)
    edges = [(one, other) for one, others in enumerate(near) for other in others if one < other]
    if len(edges) > _POLISH_UP_TO_EDGES:
        small_groups = [group for group in groups() if len(group) <= len(near) / 8]
        return _grouped_on_grid(points, near, sizes, small_groups)
    points = _polish(points, np.array(edges), sizes, distances, unit)
    return _snapped_to_grid(points, sizes, []) if crowding(points, sizes).any() else points


def _fitted_to_canvas(near: list[list[int]], sizes: Points) -> tuple[Points, Points, Points]:
    """Lays the graph out by stress, then turns, bends and stretches it to fill a wide canvas.

    Returns the points, the distance in hops that each pair should keep, and the width and height
    of one hop in pixels.
    """
    size, hops = len(near), hop_counts(near)
    # Dense graphs need longer edges for their nodes to have room.
    density = max(1.0, math.sqrt(size / 6) / float(hops.mean()))
    unit = (sizes.mean(axis=0) + np.array([85 if size <= _FEW_NODES else 50, 68])) * density
    straight = stress(hops)
    points, distances = _turned(straight, unit), hops.astype(float)
    if size <= _BEND_UP_TO_NODES:
        bent = min((_turned(_bent(straight, angle), unit) for angle in _BENDS), key=_extent)
        if _extent(bent) < _WORTH_BENDING * _extent(points):
            # Polishing must keep the bend, which the counts of hops would pull straight.
            points, distances = bent, np.linalg.norm((bent[:, None] - bent) / unit, axis=2).clip(1)
    if size > _FEW_NODES:
        # Width that the canvas has to spare becomes room between the nodes.
        width, height = np.ptp(points, axis=0)
        stretch = np.array([np.clip(ASPECT * height / width, 1, 2), 1])
        points, unit = points * stretch, unit * stretch
    return points, distances, unit


def _grouped_on_grid(
    points: Points, near: list[list[int]], sizes: Points, groups: list[list[int]]
) -> Points:
    """Draws each group together around its centre, then moves all nodes onto a grid."""
    for group in groups:
        inside = {node: place for place, node in enumerate(group)}
        own = spread([[inside[other] for other in near[node] if other in inside] for node in group])
        points[group] = points[group].mean(axis=0) + (own - own.mean(axis=0)) * _cell(sizes)
    return _snapped_to_grid(points, sizes, [node for group in groups for node in group])


def crowding(points: Points, sizes: Points, margin: float = 12) -> NDArray[np.bool_]:
    """Returns for each pair of nodes whether their labels are closer than ``margin``."""
    touching = np.ones((len(points), len(points)), bool)
    for place, half in zip(points.T, (sizes.T + margin) / 2, strict=True):
        touching &= np.abs(place[:, None] - place) < half[:, None] + half
    np.fill_diagonal(touching, False)
    return touching


def _turned(points: Points, unit: Points) -> Points:
    """Returns the points scaled by ``unit``, at the angle that fills a wide canvas best."""
    angles = np.radians(range(0, 180, 10))
    turns = [np.array([[np.cos(a), np.sin(a)], [-np.sin(a), np.cos(a)]]) for a in angles]
    options: list[Points] = [points @ turn * unit for turn in turns]
    return min(options, key=lambda option: round(_extent(option)))


def _extent(points: Points) -> float:
    """Returns the height of the smallest wide canvas that holds the points."""
    return float((np.ptp(points, axis=0) / [ASPECT, 1]).max())


def _bent(points: Points, angle: float) -> Points:
    """Bends a long, thin layout into an arc of ``angle`` degrees. A broad one stays as it is."""
    along, aside = (points - (points.min(axis=0) + points.max(axis=0)) / 2).T
    radius = np.ptp(along) / math.radians(angle)
    if np.abs(aside).max() > abs(radius):
        return points
    turn = along / radius
    return np.asarray(np.stack([np.sin(turn), -np.cos(turn)], axis=1) * (radius - aside)[:, None])


def _polish(
    points: Points, edges: NDArray[np.int_], sizes: Points, hops: Points, unit: Points
) -> Points:
    """Moves one node at a time to where it overlaps and crosses least."""
    rng = np.random.default_rng(0)
    for reach in np.geomspace(110, 10, max(6, min(24, 500 // len(points)))):
        for node in range(len(points)):
            candidates = points[node] + np.vstack([[0, 0], rng.normal(0, reach, (20, 2))])
            others = np.arange(len(points)) != node
            offsets = candidates[:, None] - points[others]
            distances = np.linalg.norm(offsets / unit, axis=2)
            cost = ((distances / hops[node, others] - 1) ** 2).sum(axis=1)
            room = (np.abs(offsets) - (sizes[node] + sizes[others]) / 2).max(axis=2)
            cost += (np.clip(1 - room / 60, 0, None) ** 2).sum(axis=1) * 12
            points[node] = candidates[
                (cost + _crossing_cost(node, candidates, points, edges, sizes)).argmin()
            ]
    return points


def _crossing_cost(
    node: int, candidates: Points, points: Points, edges: NDArray[np.int_], sizes: Points
) -> Points:
    """Returns a cost for each candidate position of ``node``: edges near labels, and crossings."""
    own = (edges == node).any(axis=1)
    ends, rest = edges[own].sum(axis=1) - node, edges[~own]
    starts, stops = points[rest[:, 0]], points[rest[:, 1]]
    cost = _closeness_to_label(candidates[:, None], sizes[node], starts, stops).sum(axis=1)
    here, there = candidates[:, None, None], points[ends][:, None]
    third = (np.arange(len(points)) != ends[:, None]) & (np.arange(len(points)) != node)
    cost += (_closeness_to_label(points, sizes, here, there) * third).sum(axis=(1, 2))
    crossed = (_side(here, there, starts) * _side(here, there, stops) < 0) & (
        _side(starts, stops, here) * _side(starts, stops, there) < 0
    )
    return np.asarray(3 * cost + 0.35 * crossed.sum(axis=(1, 2)))


def _side(start: Points, stop: Points, point: Points) -> Points:
    """Returns a number whose sign says on which side of the line through a segment a point is."""
    along, out = stop - start, point - start
    return along[..., 0] * out[..., 1] - along[..., 1] * out[..., 0]


def _closeness_to_label(centre: Points, size: Points, start: Points, stop: Points) -> Points:
    """Returns 0 for a segment clear of a node's label, rising to 1 for one through its centre."""
    radii = size / 2 + 23
    first, along = (start - centre) / radii, (stop - start) / radii
    share = np.clip(-(first * along).sum(axis=-1) / ((along**2).sum(axis=-1) + 1e-9), 0, 1)
    return np.asarray(np.clip(1 - np.linalg.norm(first + share[..., None] * along, axis=-1), 0, 1))


def _cell(sizes: Points) -> Points:
    """Returns the width and height of a grid cell that has room for any label."""
    return np.asarray(sizes.max(axis=0) + np.array([56, 50]))


def _snapped_to_grid(points: Points, sizes: Points, first: list[int]) -> Points:
    """Moves each node to the nearest free cell of a grid whose odd rows are shifted by half.

    The nodes in ``first`` choose first, and then the others from the centre outward.
    """
    cell = _cell(sizes)
    reach = math.ceil(math.sqrt(len(points)))
    steps = [
        (across, down) for across in range(-reach, reach + 1) for down in range(-reach, reach + 1)
    ]
    steps.sort(key=lambda step: math.hypot(step[0] * cell[0], step[1] * cell[1]))
    taken: set[tuple[int, int]] = set()
    result = points.copy()
    outward = np.linalg.norm(points - points.mean(axis=0), axis=1).argsort().tolist()
    for node in dict.fromkeys([*first, *outward]):
        column, row = (round(value) for value in points[node] / cell)
        nearest_first = ((column + across, row + down) for across, down in steps)
        free = next(place for place in nearest_first if place not in taken)
        taken.add(free)
        result[node] = (free[0] + free[1] % 2 / 2) * cell[0], free[1] * cell[1]
    return result
