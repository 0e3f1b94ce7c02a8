"""The rules among which an estimated plan chooses, and those of them that need no samples."""

from collections import Counter
from enum import Enum, auto

from explorer.engine.graphs.chordal import clique_separator
from explorer.engine.planning.component import Component


class MoveRule(Enum):
    """A way to choose the next node. Where two cost about the same, the earlier is followed."""

    LEAST_WASTE = auto()
    TARGETS_PER_COST = auto()
    EDGES_PER_COST = auto()
    EVEN_SPLIT = auto()
    MOST_EDGES = auto()
    SEPARATOR = auto()

    @property
    def needs_samples(self) -> bool:
        return self in (MoveRule.LEAST_WASTE, MoveRule.EVEN_SPLIT)


def ranked_without_samples(component: Component, rule: MoveRule) -> list[int]:
    """Returns the allowed nodes, best first, by a rule that looks only at edges and costs."""
    costs, degrees = component.costs, list(map(len, component.open))
    if rule is MoveRule.MOST_EDGES:
        return sorted(component.allowed, key=lambda node: (-degrees[node], costs[node]))
    ranked = sorted(component.allowed, key=lambda node: costs[node] / degrees[node])
    ends = Counter(node for edge in component.targets or () for node in edge)
    if rule is MoveRule.TARGETS_PER_COST:
        ranked.sort(key=lambda node: -ends[node] / costs[node])
    if rule is MoveRule.SEPARATOR:
        graph = {node: set(near) for node, near in enumerate(component.adjacent)}
        separator = set(clique_separator(graph, set(ends or graph)))
        ranked.sort(key=lambda node: node not in separator)
    return ranked
