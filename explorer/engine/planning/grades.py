"""Grades the moves of a run against the best plan, and tells a bad choice from bad luck."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass

from explorer.engine.graphs.dags import Dag
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.planning.planner import Course, Planner, PlannerResult


@dataclass(frozen=True)
class Grade:
    """Figures are money where costs differ, and otherwise numbers of interventions."""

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
    known = start.copy()
    course = Course(planner, known)
    # The price of one node where all cost the same.
    unit = planner.settings.cost([0]) if course.equal_costs else 1.0
    counts_rounds = course.equal_costs and planner.k > 1

    def total(plan: PlannerResult) -> float:
        if counts_rounds and plan.next:
            return course.estimate_cost(plan.next).interventions
        return plan.expected_cost / unit

    plan = course.plan()
    expected = total(plan)
    for nodes in interventions:
        price = 1.0 if course.equal_costs else planner.settings.cost(nodes)
        useful = [node for node in nodes if known.open[node]]
        exact = plan.exact
        if set(nodes) == set(plan.next):
            regret = 0.0
        elif not plan.next or not known.cut_edges(nodes):
            regret = price
        elif len(nodes) == 1 and not counts_rounds and nodes[0] in plan.options:
            regret = (plan.options[nodes[0]] - plan.expected_cost) / unit
        else:
            own, best, exact = course.estimate_cost(nodes), course.estimate_cost(plan.next), False
            idle = planner.settings.cost(set(nodes).difference(useful))
            more_rounds = own.interventions - best.interventions
            regret = max(0.0, more_rounds if course.equal_costs else own.cost + idle - best.cost)
        options = {
            node: expected + (cost - plan.expected_cost) / unit
            for node, cost in plan.options.items()
        }
        known.intervene(nodes, truth)
        course.catch_up(nodes)
        following = course.plan()
        left = total(following)
        luck = expected + regret - price - left
        exact = exact and following.exact
        yield Grade(nodes, plan.next, expected, regret, options, round(luck, 12) + 0.0, exact)
        plan, expected = following, left
