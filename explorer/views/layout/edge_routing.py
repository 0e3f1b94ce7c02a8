"""Where edges run. An edge is a parabola that bends around any third node in its way."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from explorer.views.canvas_assets import looks
from explorer.views.layout.node_sizes import NODE_HEIGHT
from explorer.views.layout.spring_layout import Points

Numbers: TypeAlias = NDArray[np.int_]

_BENDS = np.array([0, 26, -26, 46, -46, 70, -70, 100, -100, 140, -140])
_TWO_WAY_BEND = 18
_CLEARANCE = 9
# Between an outline and the end of an edge.
_STAND_OFF = looks()["sizes"]["stand_off"]
# Nodes times edges above which only the edges that matter most are bent.
_ROUTING_LIMIT = 150_000


@dataclass(frozen=True)
class Boxes:
    """The nodes' rounded outlines."""

    centres: Points
    sizes: Points

    def distance(self, nodes: Numbers, points: Points) -> Points:
        """How far each row of ``points`` lies outside the outline of its node."""
        radius = np.minimum(self.sizes[nodes, 1], NODE_HEIGHT)[:, None] / 2
        core = self.sizes[nodes] / 2 - radius
        beyond = np.maximum(np.abs(points - self.centres[nodes, None]) - core[:, None], 0)
        return np.asarray(np.hypot(beyond[..., 0], beyond[..., 1]) - radius)


@dataclass(frozen=True)
class Curves:
    boxes: Boxes
    ends: Numbers
    bends: Points

    def at(self, times: Points) -> Points:
        """Each curve at its row of ``times``, which run from 0 to 1 between the nodes' centres."""
        start, stop = (self.boxes.centres[self.ends[:, end]] for end in (0, 1))
        along = stop - start
        aside = along[:, ::-1] * [-1, 1] / np.maximum(np.hypot(*along.T), 1e-6)[:, None]
        bulge = 4 * times * (1 - times) * self.bends[:, None]
        straight = start[:, None] + times[..., None] * along[:, None]
        return np.asarray(straight + bulge[..., None] * aside[:, None])

    def visible(self, shares: Points) -> Points:
        """Each curve at ``shares`` of its way from one outline to the other."""
        first, last = self._leaving(0), self._leaving(1)
        return self.at(first + shares * (last - first))

    def _leaving(self, end: int) -> Points:
        inside = np.full((len(self.ends), 1), float(end))
        outside = 1 - inside
        for _ in range(12):
            middle = (inside + outside) / 2
            within = self.boxes.distance(self.ends[:, end], self.at(middle)) < _STAND_OFF
            inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
        return np.asarray(outside)


def routed(boxes: Boxes, ends: Numbers, foremost: Sequence[int] = ()) -> Curves:
    """Each edge with the least bend that clears the other nodes, or else touches the fewest."""
    bends = np.zeros(len(ends))
    if foremost and len(ends) * len(boxes.centres) > _ROUTING_LIMIT:
        bends[list(foremost)] = routed(boxes, ends[list(foremost)]).bends
        return Curves(boxes, ends, bends)
    edges, nodes, times = passed_nodes(boxes, ends, float(_BENDS.max()))
    least = np.full(len(ends), np.inf)
    for bend in _BENDS:
        points = Curves(boxes, ends[edges], np.full(len(edges), bend)).at(times)
        touching = boxes.distance(nodes, points).min(axis=1) < _CLEARANCE
        hits = np.bincount(edges[touching], minlength=len(ends))
        # A wide detour must be worth it.
        cost = hits + (hits > 0) * abs(bend) / 50
        bends[cost < least] = bend
        least = np.minimum(least, cost)
        blocked = least[edges] > 0
        edges, nodes, times = edges[blocked], nodes[blocked], times[blocked]
    pairs = set(map(tuple, ends.tolist()))
    bends[np.array([(v, u) in pairs for u, v in ends.tolist()], dtype=bool)] = _TWO_WAY_BEND
    return Curves(boxes, ends, bends)


def passed_nodes(boxes: Boxes, ends: Numbers, reach: float) -> tuple[Numbers, Numbers, Points]:
    """Edges, the third nodes within ``reach`` of their chords, and the times of passing them."""
    if len(ends) * len(boxes.centres) > _ROUTING_LIMIT:
        ends = ends[:0]
    start = boxes.centres[ends[:, 0]]
    along = boxes.centres[ends[:, 1]] - start
    length = np.maximum(np.hypot(*along.T), 1e-6)[:, None]
    ahead, aside = (
        axis @ boxes.centres.T - (axis * start).sum(axis=1, keepdims=True)
        for axis in (along / length, along[:, ::-1] * [-1, 1] / length)
    )
    room = np.hypot(*boxes.sizes.T) / 2 + _CLEARANCE
    near = (np.abs(aside) < reach + room) & (ahead > -room) & (ahead < length + room)
    near[np.arange(len(ends))[:, None], ends] = False
    edges, nodes = np.nonzero(near)
    passing = ahead[edges, nodes, None] + room[nodes, None] * np.linspace(-1, 1, 15)
    return edges, nodes, np.clip(passing / length[edges], 0, 1)
