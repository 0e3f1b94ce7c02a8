"""Where badges and labels sit, clear of names and of either end of every edge.

Both ends count, so that a position gives no direction away and stays put when an arrow appears.
"""

from collections.abc import Sequence

import numpy as np

from explorer.views.canvas_assets import looks
from explorer.views.layout.edge_routing import Curves, passed_nodes
from explorer.views.layout.node_sizes import NODE_HEIGHT
from explorer.views.layout.placement import crowding
from explorer.views.layout.spring_layout import Points

HEAD_LENGTH: int = looks()["sizes"]["head"]
_BADGE_RADIUS = 12
_LABEL_HALF_WIDTH = 26
_BADGES_ON_A_NODE = 3
# Along an edge and beside it, best first. Off centre, since edges often cross at their middles.
_ON_EDGE = np.array(
    [(share, 0) for share in (0.44, 0.56, 0.5, 0.36, 0.64, 0.28, 0.72, 0.2, 0.8)]
    + [(0.5, 20), (0.5, -20)]
)
# Above this many edges, a badge no longer keeps clear of other edges.
_FEW_EDGES = 120
_ON_GAP = np.array(
    [(share, aside) for aside in (0, 18, -18, 40, -40) for share in (0.5, 0.35, 0.65, 0.22, 0.78)]
)
# Points along the label "no edge", from its centre.
_GAP_LABEL = np.array([(across, 0) for across in (-26, -13, 0, 13, 26)])


def edge_badge_positions(curves: Curves) -> Points:
    """Returns two positions for each edge, each a share of its length and a distance beside it."""
    count = len(curves.ends)
    line = curves.visible(np.linspace(0, 1, 25))
    tips = line[:, [0, -1]]
    points = _points_at(curves, _ON_EDGE)
    cost = np.arange(len(_ON_EDGE)) / 20 + (_ON_EDGE[:, 1] != 0)
    cost = cost + 2 * _shortfall(_distances(points, tips).min(axis=2), HEAD_LENGTH + 8)
    edges, nodes, _ = passed_nodes(curves.boxes, curves.ends, np.abs(curves.bends).max() + 30)
    near_names = _shortfall(curves.boxes.distance(nodes, points[edges]), HEAD_LENGTH + 8)
    np.add.at(cost, edges, near_names / 2)
    if count <= _FEW_EDGES:
        taken = np.full((count, 2), np.inf)
        for edge in range(count):
            others = np.delete(line, edge, axis=0).reshape(-1, 2)
            cost[edge] += (
                _shortfall(_distances(points[edge], others).min(axis=1, initial=99), 16) / 8
            )
            cost[edge] += _shortfall(_distances(points[edge], taken).min(axis=1), 40) / 8
            taken[edge] = points[edge, cost[edge].argmin()]
    first = cost.argmin(axis=1)
    cost += _shortfall(_distances(points, points[np.arange(count), first, None])[..., 0], 30)
    return np.asarray(_ON_EDGE[np.stack([first, cost.argmin(axis=1)], axis=1)])


def gap_label_positions(gaps: Curves, edges: Curves, lit: Sequence[Sequence[int]]) -> Points:
    """Returns a position on each missing edge for its label, as ``edge_badge_positions`` does.

    The label keeps clear of the gap's own ends, of the ``lit`` edges, and if it can of all others.
    """
    lines = edges.visible(np.linspace(0, 1, 25))
    labels = (_points_at(gaps, _ON_GAP)[:, :, None] + _GAP_LABEL).reshape(len(gaps.ends), -1, 2)
    near = _shortfall(np.minimum(*(gaps.boxes.distance(end, labels) for end in gaps.ends.T)), 12)
    for gap, own in enumerate(lit):
        lit_points = lines[list(own)].reshape(-1, 2)
        near[gap] += _shortfall(_distances(labels[gap], lit_points).min(axis=1, initial=99), 20)
        if len(lines) <= _FEW_EDGES:
            everyone = np.arange(len(edges.boxes.centres))
            to_edges = _distances(labels[gap], lines.reshape(-1, 2)).min(axis=1)
            to_names = edges.boxes.distance(everyone, labels[gap][None]).min(axis=0)
            near[gap] += _shortfall(to_edges, 14) / 3 + _shortfall(to_names, 12)
    cost = near.reshape(len(lit), len(_ON_GAP), -1).max(axis=2) + np.arange(len(_ON_GAP)) / 10
    return np.asarray(_ON_GAP[cost.argmin(axis=1)])


def _points_at(curves: Curves, positions: Points) -> Points:
    """Returns each curve's points at ``positions``: shares of its length, and distances aside."""
    tips = curves.visible(np.array([0, 1]))
    along = tips[:, 1] - tips[:, 0]
    aside = along[:, ::-1] * [-1, 1] / np.maximum(np.hypot(*along.T), 1e-6)[:, None]
    return np.asarray(curves.visible(positions[:, 0]) + positions[:, 1, None] * aside[:, None])


def node_badge_positions(curves: Curves) -> Points:
    """Returns offsets from each node's centre: one for a label, then three for badges."""
    half, everyone = curves.boxes.sizes[:, None] / 2, np.arange(len(curves.boxes.sizes))
    rows = np.array(
        [(x, y, out) for out in (8, 36) for x in (0, 1, -1, 0.5, -0.5) for y in (1, -1)]
    )
    labels = half * rows[:, :2] + rows[:, [0, 1]] * rows[:, 2:] * [1.5, 1]
    shifts = np.array([[-1, 0], [0, 0], [1, 0]]) * (_LABEL_HALF_WIDTH - 8)
    cost = _overlap_cost(curves, np.concatenate([labels + shift for shift in shifts], axis=1))
    cost = cost.reshape(len(everyone), len(shifts), -1).sum(axis=1)
    label = labels[everyone, (cost + np.arange(len(rows)) / 4).argmin(axis=1)]

    turns = np.radians(
        [-45, -135, 45, 135, -70, -110, 70, 110, -20, -160, 20, 160, -90, 90, 0, 180]
    )
    heading = np.tile(np.stack([np.cos(turns), np.sin(turns)], axis=1), (3, 1))
    out = np.repeat([7, 18, 36], len(turns))[:, None]
    radius = np.minimum(half[..., 1:], NODE_HEIGHT / 2)
    badges = (half - radius) * np.sign(heading.round(6)) + heading * (radius + out)
    cost = _overlap_cost(curves, badges) + np.arange(len(heading)) / 8
    cost += (
        _shortfall(_distances(badges, label[:, None])[..., 0], _LABEL_HALF_WIDTH + _BADGE_RADIUS)
        / 4
    )
    chosen = [label]
    for _ in range(_BADGES_ON_A_NODE):
        chosen.append(badges[everyone, cost.argmin(axis=1)])
        cost += _shortfall(_distances(badges, chosen[-1][:, None])[..., 0], 2 * _BADGE_RADIUS + 2)
    return np.stack(chosen, axis=1)


def _overlap_cost(curves: Curves, offsets: Points) -> Points:
    """Returns how badly a badge at each offset would meet an arrowhead or another node."""
    boxes = curves.boxes
    points = boxes.centres[:, None] + offsets
    cost = np.zeros(points.shape[:2])
    line = curves.visible(np.array([0, 0.05, 0.95, 1]))
    for end, tip, behind in ((0, line[:, 0], line[:, 1]), (1, line[:, 3], line[:, 2])):
        back = (behind - tip) / np.maximum(np.hypot(*(behind - tip).T), 1e-6)[:, None]
        head = tip[:, None] + back[:, None] * np.array([[4], [HEAD_LENGTH - 5]])
        nodes = curves.ends[:, end]
        gaps = _distances(points[nodes], head).min(axis=2)
        np.maximum.at(cost, nodes, _shortfall(gaps, _BADGE_RADIUS + 9))
    nodes, others = np.nonzero(crowding(boxes.centres, boxes.sizes, 80))
    np.add.at(cost, nodes, _shortfall(boxes.distance(others, points[nodes]), _BADGE_RADIUS + 8))
    return cost


def _distances(points: Points, others: Points) -> Points:
    """Returns the distance from each of ``points`` to each of ``others``."""
    across, down = (points[..., None, axis] - others[..., None, :, axis] for axis in (0, 1))
    return np.asarray(np.hypot(across, down))


def _shortfall(distance: Points, wanted: float) -> Points:
    """Returns by how much each distance is less than ``wanted``, or 0."""
    return np.maximum(wanted - distance, 0)
