"""The floor of a truth: the cheapest vertex cover of its covered edges, which no policy beats."""

from collections.abc import Sequence

from explorer.engine.graphs.dags import Arc
from explorer.engine.planning.settings import PlanSettings


def floor(covered: list[Arc], settings: PlanSettings) -> float:
    """Returns the least that verifying a DAG costs, given its ``covered_arcs`` in their order."""
    size = 1 + max(map(max, covered), default=0)
    return floor_and_waste(covered, [settings.cost([node]) for node in range(size)])[0]


def floor_and_waste(covered: list[Arc], costs: Sequence[float]) -> tuple[float, list[float]]:
    """Returns the floor, and for each node how much more the cheapest cover with it costs.

    Whatever a search pays above the floor is the sum of this waste over its moves.
    """
    # What taking a node adds to the cheapest cover without it: first of its subtree, then of all.
    extra, total = list(costs), 0.0
    for tail, head in reversed(covered):
        if extra[head] > 0:
            saved = min(extra[head], max(extra[tail], 0.0))
            extra[tail] -= extra[head]
            total += saved
    for tail, head in covered:
        elsewhere = extra[tail] + max(extra[head], 0.0)
        if elsewhere > 0:
            extra[head] -= elsewhere
    return total, [waste if waste > 0 else 0.0 for waste in extra]
