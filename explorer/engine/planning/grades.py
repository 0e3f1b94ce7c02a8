"""Grades the moves of a run against the best plan, and tells a bad choice from bad luck."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from explorer.engine.graphs.dags import Dag
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.planner import PlanInProgress, Planner, PlannerResult


@dataclass(frozen=True)
class Grade:
    """How one move compares with the best plan's.

    The figures are money where costs differ, and otherwise numbers of interventions.
    """

    nodes: tuple[int, ...]
    # The plan's move, and its expected total from before the move.
    best: tuple[int, ...]
    expected_cost: float
    # What choosing ``nodes`` adds to that.
    regret: float
    # The expected total for each node, had it gone first.
    options: dict[int, float]
    # How much less was left to pay after the answer than expected. It alone uses the truth.
    luck: float
    exact: bool


def grade_moves(
    planner: Planner, start: Knowledge, interventions: Iterable[tuple[int, ...]], truth: Dag
) -> Iterator[Grade]:
    """Replays the interventions against ``truth``, and yields a grade for each."""
    known = start.copy()
    progress = PlanInProgress(planner, known)
    unit = _unit_price(planner, progress)
    counts_rounds = progress.equal_costs and planner.k > 1

    def total(plan: PlannerResult) -> float:
        if counts_rounds and plan.next:
            return progress.estimate_cost(plan.next).interventions
        return plan.expected_cost / unit

    plan = progress.plan()
    expected = total(plan)
    for nodes in interventions:
        price = _price(planner, progress, nodes)
        regret, is_regret_exact = _regret(planner, progress, known, plan, nodes)
        options = {
            node: expected + (cost - plan.expected_cost) / unit
            for node, cost in plan.options.items()
        }
        known.intervene(nodes, truth)
        progress.update_after(nodes)
        following = progress.plan()
        left = total(following)
        luck = expected + regret - price - left
        exact = is_regret_exact and following.exact
        # Adding 0.0 turns a negative zero into zero.
        yield Grade(nodes, plan.next, expected, regret, options, round(luck, 12) + 0.0, exact)
        plan, expected = following, left


def _regret(
    planner: Planner,
    progress: PlanInProgress,
    known: Knowledge,
    plan: PlannerResult,
    nodes: tuple[int, ...],
) -> tuple[float, bool]:
    """Returns what choosing ``nodes`` adds to the expected total, and whether that is exact."""
    if set(nodes) == set(plan.next):
        return 0.0, plan.exact
    if not plan.next or not known.cut_edges(nodes):
        return _price(planner, progress, nodes), plan.exact
    counts_rounds = progress.equal_costs and planner.k > 1
    if len(nodes) == 1 and not counts_rounds and nodes[0] in plan.options:
        extra_cost = plan.options[nodes[0]] - plan.expected_cost
        return extra_cost / _unit_price(planner, progress), plan.exact
    own, best = progress.estimate_cost(nodes), progress.estimate_cost(plan.next)
    if progress.equal_costs:
        return max(0.0, own.interventions - best.interventions), False
    # The estimate leaves out nodes that have no open edge, but they are paid for.
    idle_cost = planner.settings.cost({node for node in nodes if not known.open[node]})
    return max(0.0, own.cost + idle_cost - best.cost), False


def _price(planner: Planner, progress: PlanInProgress, nodes: tuple[int, ...]) -> float:
    """Returns the price of a move in the unit of grades: money, or else one intervention."""
    return 1.0 if progress.equal_costs else planner.settings.cost(nodes)


def _unit_price(planner: Planner, progress: PlanInProgress) -> float:
    """Returns how much money the unit of grades is: one node's price where all cost the same."""
    return planner.settings.cost([0]) if progress.equal_costs else 1.0
