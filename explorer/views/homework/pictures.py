"""The pictures of one worksheet, all with the same positions, and the project that has them too."""

import math
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import pairwise

from explorer.engine.graphs.dags import Arc
from explorer.engine.graphs.pdag import Name, Point
from explorer.project.homework.assignment import read_code
from explorer.project.homework.selection import worksheets
from explorer.project.homework.sheet import Worksheet
from explorer.project.state import Project
from explorer.views.drawing.drawing import Drawing, Json
from explorer.views.drawing.marks import Layers
from explorer.views.drawing.svg import picture_svg
from explorer.views.layout.paper_layout import paper_positions

# In pixels, from a node's outline to the centre of its badge.
_BADGE_GAP = 9


def worksheet_project(code: str) -> Project:
    """Returns the case that a key's code names, with the positions that it has on paper."""
    assignment, number = read_code(code)
    sheet = worksheets(assignment, number)[-1]
    return replace(sheet.project(), positions=_positions(sheet))


def _positions(sheet: Worksheet) -> dict[Name, Point]:
    return paper_positions(sheet.case.mec.graph)


class SheetPictures:
    """Draws one sheet's graph. A picture depends only on the skeleton and on what it is given."""

    def __init__(self, sheet: Worksheet) -> None:
        self.sheet = sheet
        self._drawing = Drawing(sheet.case.mec, _positions(sheet))
        nodes, adjacent = self._drawing.data["nodes"], sheet.case.mec.adjacent
        # The canvas keeps several badges of a node apart, and so can put one nearer another node.
        # On paper a node has one badge at most, which can touch it.
        for node, near in zip(nodes, adjacent, strict=True):
            offset = _between_edges(node, [nodes[other] for other in near])
            node["badgePositions"] = [offset] * len(node["badgePositions"])

    def svg(
        self,
        arrows: Iterable[Arc] = (),
        edges: Mapping[str, Iterable[Arc]] | None = None,
        nodes: Layers | None = None,
    ) -> str:
        """Returns the skeleton with these arrows, and with marks on edges and nodes by layer."""
        drawing = self._drawing
        marks = {key: dict.fromkeys(drawing.edges(arcs), 0) for key, arcs in (edges or {}).items()}
        tails = {drawing.edge(arc): arc[0] for arc in arrows}
        return picture_svg(drawing.data, tails, marks | (nodes or {}), None, dark=False)


def _between_edges(node: Json, neighbours: Iterable[Json]) -> Point:
    """Returns the offset of a badge in the widest angle between a node's edges."""
    angles = sorted(math.atan2(n["y"] - node["y"], n["x"] - node["x"]) for n in neighbours)
    gaps = pairwise([*angles, angles[0] + math.tau])
    middle = sum(max(gaps, key=lambda gap: round(gap[1] - gap[0], 6))) / 2
    reach = node["h"] / 2 + _BADGE_GAP
    return reach * math.cos(middle), reach * math.sin(middle)
