"""The graphs that the theorem's screen offers, with the places of their nodes."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from explorer.engine.caches import cached
from explorer.engine.graphs.pdag import Point
from explorer.project.analysis.theorem import TruthFamily, advice_of, path_family, psi_figure_family
from explorer.views.drawing.drawing import Drawing

_COLUMN_WIDTH, _ROW_HEIGHT = 118, 104
_CHAIN_NODES = 12


@dataclass(frozen=True, eq=False)
class TheoremGraph:
    """A family of truths under its name in the menu. ``invitation`` says what to try on it."""

    label: str
    family: TruthFamily
    positions: Mapping[str, Point]
    invitation: str


def _in_rows(path: Sequence[str], columns: int, left: int = 0) -> dict[str, Point]:
    """Places a path in rows that run to the right and to the left in turn."""
    positions: dict[str, Point] = {}
    for place, name in enumerate(path):
        row, along = divmod(place, columns)
        column = columns - 1 - along if row % 2 else along
        positions[name] = left + column * _COLUMN_WIDTH, row * _ROW_HEIGHT
    return positions


def _path(nodes: int, columns: int) -> TheoremGraph:
    family = path_family(nodes)
    invitation = (
        f"The advice's arrows all point away from {family.sources[0]}. "
        "The graph shows the truth: drag its source, the node without parents, along the path."
    )
    return TheoremGraph(
        f"A path of {nodes} nodes", family, _in_rows(family.path, columns), invitation
    )


def _psi_figure(label: str, *, swapped: bool) -> TheoremGraph:
    family = psi_figure_family(_CHAIN_NODES, swapped=swapped)
    chain = _in_rows(family.path[-2::-1], 4, left=320)
    triangles = {"a": (0, 25), "b": (130, -45), "c": (165, 90), "d": (130, 235), "e": (0, 165)}
    first, *_, last = family.sources
    invitation = (
        f"The advice's source, the node without parents, is {first}. "
        f"The graph shows the truth: drag its source along the chain to {last}."
    )
    return TheoremGraph(label, family, chain | triangles, invitation)


GRAPHS = {
    "short-path": _path(32, columns=8),
    "long-path": _path(256, columns=22),
    "psi-figure": _psi_figure("The paper's ψ figure", swapped=False),
    "psi-figure-swapped": _psi_figure("The ψ figure, truth and advice swapped", swapped=True),
}


@cached
def drawing_for(graph: TheoremGraph) -> Drawing:
    mec, _ = advice_of(graph.family)
    return Drawing(mec, graph.positions)
