"""What the exact solver knows of a state, and how it compares and combines such values."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

# Costs within this share of each other differ only by rounding.
TIE = 1e-12


@dataclass(slots=True)
class PlanValue:
    """The best plan's figures for one state, or for all the states that an outcome leaves.

    Treat it as immutable. It is not frozen only because the solver makes millions.
    """

    # The total weight of the DAGs that are still possible.
    weight: int
    expected_cost: float
    worst_cost: float
    open_targets: int


SETTLED = PlanValue(1, 0.0, 0.0, 0)


def combined(one: PlanValue, other: PlanValue) -> PlanValue:
    """Returns the value of two independent states taken together."""
    return PlanValue(
        one.weight * other.weight,
        one.expected_cost + other.expected_cost,
        one.worst_cost + other.worst_cost,
        one.open_targets + other.open_targets,
    )


def is_better(cost: float, worst: float, best: float, best_worst: float) -> bool:
    """Whether a plan costs less in expectation, or the same in expectation and less at worst."""
    return cost < best * (1 - TIE) or (cost <= best * (1 + TIE) and worst < best_worst * (1 - TIE))


def move_totals(
    cost: float, outcomes: Iterable[PlanValue], total_weight: int, limit: float = math.inf
) -> tuple[float, float]:
    """Returns the expected and the worst total of a move that has this cost and these outcomes.

    Both are infinite if the expected total passes ``limit``. The other outcomes are then not read.
    """
    expected, worst = cost, 0.0
    for outcome in outcomes:
        expected += outcome.weight / total_weight * outcome.expected_cost
        if expected > limit:
            return math.inf, math.inf
        if outcome.worst_cost > worst:
            worst = outcome.worst_cost
    return expected, cost + worst
