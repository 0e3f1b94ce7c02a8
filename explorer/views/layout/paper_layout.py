"""Places a small graph in a box of a fixed shape, with room to draw arrowheads on it by hand.

The canvas's layout has any shape, and lets edges meet at narrow angles, which zooming makes up for.
This one puts the nodes on a triangular grid by simulated annealing. It sees only the skeleton and
the names, and its costs are whole numbers, so that every machine finds the same positions.
"""

from functools import cache
from random import Random
from typing import NamedTuple

import numpy as np

from explorer.engine.graphs.pdag import Name, Pdag, Point, natural_key
from explorer.views.layout.edge_routing import Numbers

# In pixels: across to the next point of the grid, and down to the next row.
_STEP, _ROW = 60, 52
_SHORTEST_GAP = 100
_BEST_LENGTH = 120
# From the centre of a node to an edge that passes it.
_LEAST_CLEARANCE, _GOOD_CLEARANCE = 48, 70
# Between two edges of a node, in degrees.
_LEAST_ANGLE, _GOOD_ANGLE = 24, 42

_FORBIDDEN = 100_000
_CROSSING = 400
_TIGHT = 40
# The largest random cost that is added to a place, in each round of one attempt.
_NOISE = (1200, 900, 700, 500, 400, 300, 220, 160, 110, 70, 40, 20, 0, 0)
_FEWEST_ATTEMPTS, _ATTEMPTS_TO_UNCROSS, _MOST_ATTEMPTS = 3, 12, 200


class _GridCosts(NamedTuple):
    """The grid's points, and tables that are indexed by their numbers."""

    points: Numbers
    # Of nodes at a and b, and of an edge between them.
    crowding: Numbers
    length: Numbers
    # Of the edge from a to b with a node at c, and with a second edge from a to c.
    passing: Numbers
    angle: Numbers
    # On which side of the line from a to b the point c lies: 1, 0 or -1.
    side: Numbers


def paper_positions(graph: Pdag) -> dict[Name, Point]:
    """Returns a position for each node of a sparse graph of up to about twelve nodes."""
    names = sorted(graph.nodes, key=natural_key)
    joined = np.array([[graph.joins(one, other) for other in names] for one in names])
    grid = _grid(*((7, 5) if len(names) <= 7 else (8, 6) if len(names) <= 10 else (9, 7)))
    rng = Random(0)
    attempts: list[tuple[int, list[int]]] = []
    while len(attempts) < _MOST_ATTEMPTS:
        attempts.append(_annealed(grid, joined, rng))
        cost, places = min(attempts)
        # A crossing is counted at each of its four nodes.
        good_enough = _FORBIDDEN if len(attempts) >= _ATTEMPTS_TO_UNCROSS else 4 * _CROSSING
        if len(attempts) >= _FEWEST_ATTEMPTS and cost < good_enough:
            break
    return {name: (x, y) for name, (x, y) in zip(names, grid.points[places].tolist(), strict=True)}


@cache
def _grid(columns: int, rows: int) -> _GridCosts:
    points = np.array(
        [
            (_STEP * column + _STEP // 2 * (row % 2), _ROW * row)
            for row in range(rows)
            for column in range(columns - row % 2)
        ]
    )
    across, down = (points[None, :, axis] - points[:, None, axis] for axis in (0, 1))
    squared = across**2 + down**2
    dot = across[:, :, None] * across[:, None] + down[:, :, None] * down[:, None]
    cross = across[:, :, None] * down[:, None] - down[:, :, None] * across[:, None]
    degrees = np.degrees(np.arctan2(np.abs(cross), dot))
    is_beside = (dot > 0) & (dot < squared[:, :, None])
    clearance = np.where(is_beside, np.abs(cross) / np.sqrt(squared.clip(1))[:, :, None], np.inf)
    return _GridCosts(
        points,
        _FORBIDDEN * (squared < _SHORTEST_GAP**2) + _TIGHT // 2 * (squared < _BEST_LENGTH**2),
        np.abs(squared - _BEST_LENGTH**2) // 700,
        _FORBIDDEN * (clearance < _LEAST_CLEARANCE) + _TIGHT * (clearance < _GOOD_CLEARANCE),
        _FORBIDDEN * (degrees < _LEAST_ANGLE) + _TIGHT * (degrees < _GOOD_ANGLE),
        np.sign(cross),
    )


def _annealed(grid: _GridCosts, joined: Numbers, rng: Random) -> tuple[int, list[int]]:
    """Returns the cost of one attempt, and each node's point of the grid."""
    count, size = len(joined), len(grid.points)
    places = np.array([rng.randrange(size) for _ in range(count)])
    around = [_surroundings(joined, node) for node in range(count)]
    for noise in _NOISE:
        for node in range(count):
            chance = np.frombuffer(rng.randbytes(size), np.uint8).astype(int) * noise // 256
            places[node] = (_costs(grid, places, around[node]) + chance).argmin()
    cost = sum(int(_costs(grid, places, own)[at]) for own, at in zip(around, places, strict=True))
    return cost, places.tolist()


class _Surroundings(NamedTuple):
    """The nodes on which the cost of one node's place depends. A row of a table is one role."""

    others: Numbers
    neighbours: Numbers
    # The two ends of each edge that is not the node's own.
    edges: Numbers
    # A neighbour, and a third node that the edge to it might pass.
    passed: Numbers
    # Two neighbours; and a neighbour with one of its other neighbours.
    forks: Numbers
    paths: Numbers
    # A neighbour, and the two ends of an edge that the edge to it might cross.
    crossed: Numbers


def _surroundings(joined: Numbers, node: int) -> _Surroundings:
    others = [other for other in range(len(joined)) if other != node]
    near = [other for other in others if joined[node, other]]
    edges = [(u, v) for u in others for v in others if u < v and joined[u, v]]
    passed = [(u, v) for u in near for v in others if u != v]

    def table(groups: list[tuple[int, int]] | list[tuple[int, int, int]], roles: int) -> Numbers:
        return np.array(groups, int).reshape(-1, roles).T

    return _Surroundings(
        np.array(others, int),
        np.array(near, int),
        table(edges, 2),
        table(passed, 2),
        table([(u, v) for u, v in passed if u < v and joined[node, v]], 2),
        table([(u, v) for u, v in passed if joined[u, v]], 2),
        table([(w, u, v) for w in near for u, v in edges], 3),
    )


def _costs(grid: _GridCosts, places: Numbers, around: _Surroundings) -> Numbers:
    """Returns what one node would cost at each point of the grid, if all others stay."""
    others, neighbours, edges, passed, forks, paths, (w, u, v) = (places[n] for n in around)
    side = grid.side
    crossings = (side[w, :, u] * side[w, :, v] < 0) & (side[u, v] * side[u, v, w][:, None] < 0)
    terms = [
        grid.crowding[others],
        grid.length[neighbours],
        grid.passing[edges[0], edges[1]],
        grid.passing[passed[0], :, passed[1]],
        grid.angle[:, forks[0], forks[1]].T,
        grid.angle[paths[0], paths[1]],
        _CROSSING * crossings,
    ]
    return np.asarray(np.concatenate(terms).sum(axis=0))
