"""The next node in one component: exact if the work budget allows, else from drawn DAGs.

A choice depends on its component and effort alone, so a cache changes nothing but the time.
"""

from collections.abc import Mapping
from dataclasses import dataclass

from explorer.engine.caches import SizeBoundedCache
from explorer.engine.planning.budget import Budget, OverBudget
from explorer.engine.planning.component import Component
from explorer.engine.planning.exact import Solver, is_better
from explorer.engine.planning.ranking import Ranking

_FEWEST_DRAWS = 4


@dataclass(frozen=True)
class Effort:
    """Units of work for the solver; failing that, the most draws and their units of work."""

    solving: int
    draws: int
    drawing: int

    def ranking(self, component: Component) -> Ranking:
        affordable = self.drawing // draw_units(component)
        return Ranking(component, max(_FEWEST_DRAWS, min(self.draws, affordable)))


FULL = Effort(400_000, 400, 60_000)
# For a run that began with an estimate, and has many more moves to make.
BRISK = Effort(12_000, 100, 12_000)
# For the simulated runs behind an estimated total.
ROUGH = Effort(400, 16, 1_500)


def draw_units(component: Component) -> int:
    edges = sum(map(len, component.adjacent)) // 2
    return 2 * len(component) + edges // 20 + 2 * len(component.targets or ())


@dataclass(frozen=True)
class Choice:
    # The equally good nodes. There are none if no allowed intervention can settle a target.
    best: tuple[int, ...]
    # What each allowed node adds to the expected total by going first.
    regrets: Mapping[int, float]
    # The expected and the worst total, where they are exact.
    totals: tuple[float, float] | None


def choose(component: Component, effort: Effort) -> Choice:
    return (_choose_roughly if effort is ROUGH else _choose_with_care)(component, effort)


def _choose(component: Component, effort: Effort) -> Choice:
    costs = {node: component.costs[node] for node in component.allowed}
    if not costs or not component.target_edges:
        return Choice((), costs, (0.0, 0.0))
    try:
        solver = Solver(component, Budget(effort.solving))
        moves = solver.first_moves()
    except OverBudget:
        if regrets := effort.ranking(component).regrets():
            return Choice(tuple(node for node in regrets if not regrets[node]), regrets, None)
        return Choice((), costs, (0.0, 0.0))
    _, expected, worst, _ = solver.value(solver.whole)
    if not expected:
        return Choice((), costs, (0.0, 0.0))
    regrets = {
        node: total - expected if is_better(expected, 0, total, 0) else 0.0
        for node, (total, _) in moves.items()
    }
    best = tuple(node for node in moves if not is_better(expected, worst, *moves[node]))
    return Choice(best, regrets, (expected, worst))


# Two caches, or the many quick choices of one estimate would push out the few that took long.
_careful_choices = SizeBoundedCache(megabytes=20, most_entries=512)
_rough_choices = SizeBoundedCache(megabytes=10, most_entries=512)
_choose_with_care = _careful_choices(_choose)
_choose_roughly = _rough_choices(_choose)


def forget() -> None:
    """Empties the caches, so that a plan can be timed from scratch."""
    _careful_choices.clear()
    _rough_choices.clear()
