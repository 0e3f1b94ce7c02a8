"""Where edges run. An edge is a parabola that bends around any third node in its way."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

from explorer.views.canvas_assets import looks
from explorer.views.layout.node_sizes import NODE_HEIGHT
from explorer.views.layout.spring_layout import Points

Numbers: TypeAlias = NDArray[np.int_]

_BENDS = np.array([0, 26, -26, 46, -46, 70, -70, 100, -100, 140, -140])
_TWO_WAY_BEND = 18
# vis-network bends an edge by its "roundness" r. The parabola's control point lies (1 + r) / 2 of
# the chord's length from the start, turned r quarter-turns away from the chord.
_ROUNDNESS = np.linspace(0, 0.7, 71)
_BEND_OVER_LENGTH = (1 + _ROUNDNESS) / 4 * np.sin(_ROUNDNESS * np.pi / 2)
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
        """Returns how far each row of ``points`` lies outside the outline of its node."""
        radius = np.minimum(self.sizes[nodes, 1], NODE_HEIGHT)[:, None] / 2
        core = self.sizes[nodes] / 2 - radius
        beyond = np.maximum(np.abs(points - self.centres[nodes, None]) - core[:, None], 0)
        return np.asarray(np.hypot(beyond[..., 0], beyond[..., 1]) - radius)


@dataclass(frozen=True)
class Curves:
    """The edges as parabolas. A bend is how far an edge's middle lies beside its chord."""

    boxes: Boxes
    ends: Numbers
    bends: Points

    @cached_property
    def roundness(self) -> Points:
        """The roundness at which vis-network draws each bend, with the bend's sign."""
        start, stop = (self.boxes.centres[self.ends[:, end]] for end in (0, 1))
        shares = np.abs(self.bends) / np.maximum(np.hypot(*(stop - start).T), 1e-6)
        sizes = np.interp(shares, _BEND_OVER_LENGTH, _ROUNDNESS).round(3)
        return np.asarray(np.sign(self.bends) * sizes)

    def at(self, times: Points) -> Points:
        """Returns each curve's points at its ``times``, from 0 to 1 between the nodes' centres."""
        start, stop = (self.boxes.centres[self.ends[:, end]] for end in (0, 1))
        along = stop - start
        turn, reach = self.roundness[:, None] * np.pi / 2, (1 + np.abs(self.roundness[:, None])) / 2
        control = reach * (np.cos(turn) * along + np.sin(turn) * along[:, ::-1] * [-1, 1])
        pull, progress = (2 * times * (1 - times))[..., None], (times**2)[..., None]
        return np.asarray(start[:, None] + pull * control[:, None] + progress * along[:, None])

    def visible(self, shares: Points) -> Points:
        """Returns each curve's points at ``shares`` of its way from one outline to the other."""
        first, last = self._time_at_outline(0), self._time_at_outline(1)
        return self.at(first + shares * (last - first))

    def _time_at_outline(self, end: int) -> Points:
        """Finds by bisection the time at which each curve leaves the node at this end."""
        inside = np.full((len(self.ends), 1), float(end))
        outside = 1 - inside
        for _ in range(12):
            middle = (inside + outside) / 2
            within = self.boxes.distance(self.ends[:, end], self.at(middle)) < _STAND_OFF
            inside, outside = np.where(within, middle, inside), np.where(within, outside, middle)
        return np.asarray(outside)


def routed(boxes: Boxes, ends: Numbers, foremost: Sequence[int] = ()) -> Curves:
    """Gives each edge the least bend that clears the other nodes, or else touches the fewest."""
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
        cost = np.where(hits > 0, hits + abs(bend) / 50, 0)
        bends[cost < least] = bend
        least = np.minimum(least, cost)
        blocked = least[edges] > 0
        edges, nodes, times = edges[blocked], nodes[blocked], times[blocked]
    # The two arcs of a two-way pair bend apart.
    pairs = set(map(tuple, ends.tolist()))
    bends[np.array([(v, u) in pairs for u, v in ends.tolist()], dtype=bool)] = _TWO_WAY_BEND
    return Curves(boxes, ends, bends)


def passed_nodes(boxes: Boxes, ends: Numbers, reach: float) -> tuple[Numbers, Numbers, Points]:
    """Finds the nodes within ``reach`` of each edge's chord, other than its own ends.

    Returns three arrays with a row for each such meeting: the edge, the node, and some times at
    which the edge passes the node. A very large graph gets no rows.
    """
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
