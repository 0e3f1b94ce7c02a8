"""Places one connected graph: stress majorisation (Gansner, Koren, North 2004), then clean-up.

networkx's layouts know nothing of label sizes, and its stress layout needs SciPy.
"""

import math
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Points: TypeAlias = NDArray[np.float64]

NODE_HEIGHT = 42
_POLISH_UP_TO_EDGES = 130
_PIVOTS = 30


def place_connected(near: list[list[int]], widths: Points) -> Points:
    """``near`` lists each node's neighbours. No two labels overlap in the result."""
    size = len(near)
    pairs = [(one, other) for one in range(size) for other in near[one] if one < other]
    if len(pairs) == size - 1 and max(map(len, near)) <= 2:
        return _snake(near, widths)
    hops = _hop_counts(near)
    # Dense graphs need longer edges for their nodes to have room.
    crowd = max(1.0, math.sqrt(size / 6) / float(hops.mean()))
    unit = np.array([float(widths.mean()) + 85, 105]) * crowd
    points = _stress(hops) * unit
    if len(pairs) <= _POLISH_UP_TO_EDGES:
        points = _polish(points, np.array(pairs), widths, hops.astype(float), unit)
    return _snapped(points, widths) if crowding(points, widths).any() else points


def spread(near: list[list[int]]) -> Points:
    """Places a connected graph whose nodes have no labels."""
    return _stress(_hop_counts(near)) if len(near) > 2 else np.eye(2)[: len(near)]


def crowding(points: Points, widths: Points) -> NDArray[np.bool_]:
    """For each pair of nodes, whether their labels touch."""
    across, down = (np.abs(points[:, None, axis] - points[None, :, axis]) for axis in (0, 1))
    touching: NDArray[np.bool_] = (across < (widths[:, None] + widths) / 2 + 12) & (
        down < NODE_HEIGHT + 12
    )
    np.fill_diagonal(touching, False)
    return touching


def _snake(near: list[list[int]], widths: Points) -> Points:
    """A path, in rows that run left and right in turn."""
    size, step = len(near), float(widths.max()) + 62
    per_row = size if size <= 7 else math.ceil(math.sqrt(size * 210 / step))
    points = np.zeros((size, 2))
    before, node = -1, min(range(size), key=lambda end: len(near[end]))
    for place in range(size):
        row, column = divmod(place, per_row)
        points[node] = step * (per_row - 1 - column if row % 2 else column), 110 * row
        before, node = node, next((other for other in near[node] if other != before), node)
    return points


def _hop_counts(near: list[list[int]]) -> NDArray[np.float32]:
    """All distances, by a breadth-first search from every node at once on bit sets."""
    size = len(near)
    reach, everyone = [1 << node for node in range(size)], (1 << size) - 1
    hops = np.zeros((size, size), np.uint16)
    while any(bits != everyone for bits in reach):
        packed = b"".join((everyone ^ bits).to_bytes((size + 7) // 8, "little") for bits in reach)
        rows = np.frombuffer(packed, np.uint8).reshape(size, -1)
        hops += np.unpackbits(rows, axis=1, count=size, bitorder="little")
        wider = reach.copy()
        for node, others in enumerate(near):
            for other in others:
                wider[node] |= reach[other]
        reach = wider
    return hops.astype(np.float32)


def _stress(hops: NDArray[np.float32]) -> Points:
    """Points whose distances are close to ``hops``, with the longer axis across."""
    size = len(hops)
    squares = hops[:, :: max(1, size // _PIVOTS)] ** 2
    squares = squares - squares.mean(axis=0)
    start = np.linalg.svd(squares - squares.mean(axis=1, keepdims=True), full_matrices=False)[0]
    points = start[:, :2] * (hops.max() / 2 / np.abs(start[:, :2]).max())
    points += np.random.default_rng(0).normal(0, 0.1, (size, 2)).astype(np.float32)
    inverse = np.divide(1, hops, out=np.zeros_like(hops), where=hops > 0)
    weights = inverse**2
    totals = weights.sum(axis=1, keepdims=True)
    for _ in range(min(200, max(12, 30_000_000 // size**2))):
        across, down = (points[:, None, axis] - points[None, :, axis] for axis in (0, 1))
        push = inverse / np.sqrt(across * across + down * down + np.float32(1e-6))
        points = ((weights - push) @ points + push.sum(axis=1, keepdims=True) * points) / totals
    points -= points.mean(axis=0)
    axes = np.linalg.svd(points, full_matrices=False)[2]
    return np.asarray(points @ axes.T, dtype=np.float64)


def _polish(
    points: Points, edges: NDArray[np.int_], widths: Points, hops: Points, unit: Points
) -> Points:
    """Moves one node at a time to where it overlaps and crosses least."""
    rng = np.random.default_rng(0)
    for reach in np.geomspace(110, 10, max(6, min(24, 500 // len(points)))):
        for node in range(len(points)):
            spots = points[node] + np.vstack([[0, 0], rng.normal(0, reach, (20, 2))])
            others = np.arange(len(points)) != node
            offsets = spots[:, None] - points[others]
            distances = np.linalg.norm(offsets / unit, axis=2)
            cost = ((distances / hops[node, others] - 1) ** 2).sum(axis=1)
            room = np.maximum(
                np.abs(offsets[..., 0]) - (widths[node] + widths[others]) / 2,
                np.abs(offsets[..., 1]) - NODE_HEIGHT,
            )
            cost += (np.clip(1 - room / 46, 0, None) ** 2).sum(axis=1) * 12
            points[node] = spots[(cost + _tangle(node, spots, points, edges, widths)).argmin()]
    return points


def _tangle(
    node: int, spots: Points, points: Points, edges: NDArray[np.int_], widths: Points
) -> Points:
    """For each spot of ``node``: the cost of edges that graze nodes, and of crossings."""
    own = (edges == node).any(axis=1)
    ends, rest = edges[own].sum(axis=1) - node, edges[~own]
    starts, stops = points[rest[:, 0]], points[rest[:, 1]]
    cost = _grazing(spots[:, None], widths[node], starts, stops).sum(axis=1)
    here, there = spots[:, None, None], points[ends][:, None]
    third = (np.arange(len(points)) != ends[:, None]) & (np.arange(len(points)) != node)
    cost += (_grazing(points, widths, here, there) * third).sum(axis=(1, 2))
    crossed = (_side(here, there, starts) * _side(here, there, stops) < 0) & (
        _side(starts, stops, here) * _side(starts, stops, there) < 0
    )
    return np.asarray(3 * cost + 0.35 * crossed.sum(axis=(1, 2)))


def _side(start: Points, stop: Points, point: Points) -> Points:
    along, out = stop - start, point - start
    return along[..., 0] * out[..., 1] - along[..., 1] * out[..., 0]


def _grazing(centre: Points, width: Points | np.float64, start: Points, stop: Points) -> Points:
    """From 0 for a segment clear of a node's label, to 1 for one through its centre."""
    radii = np.stack(np.broadcast_arrays(width / 2 + 24, NODE_HEIGHT / 2 + 22), axis=-1)
    first, along = (start - centre) / radii, (stop - start) / radii
    share = np.clip(-(first * along).sum(axis=-1) / ((along**2).sum(axis=-1) + 1e-9), 0, 1)
    return np.asarray(np.clip(1 - np.linalg.norm(first + share[..., None] * along, axis=-1), 0, 1))


def _snapped(points: Points, widths: Points) -> Points:
    """Each node in the nearest free cell of a brick pattern, from the centre outward."""
    cell = np.array([float(widths.max()) + 34, NODE_HEIGHT + 44])
    reach = math.ceil(math.sqrt(len(points)))
    steps = [
        (across, down) for across in range(-reach, reach + 1) for down in range(-reach, reach + 1)
    ]
    steps.sort(key=lambda step: math.hypot(step[0] * cell[0], step[1] * cell[1]))
    taken: set[tuple[int, int]] = set()
    result = points.copy()
    for node in np.linalg.norm(points - points.mean(axis=0), axis=1).argsort():
        column, row = (round(value) for value in points[node] / cell)
        free = next(spot for dx, dy in steps if (spot := (column + dx, row + dy)) not in taken)
        taken.add(free)
        result[node] = (free[0] + free[1] % 2 / 2) * cell[0], free[1] * cell[1]
    return result
