"""Rates a graded move: how good the choice was, and how lucky the result."""

from collections.abc import Sequence
from dataclasses import dataclass
from statistics import median
from typing import Literal

from explorer.engine.planning.grades import Grade

# As shares of a typical move's cost: the regret from which a choice is poor, the luck that is
# worth a word, and the size of a rounding error.
_POOR = 0.5
_NOTABLE_LUCK = 0.25
_ROUNDING = 1e-9

ChoiceRating = Literal["good", "fair", "bad"]
LuckRating = Literal["none", "slight", "good", "bad"]


@dataclass(frozen=True)
class Rating:
    choice: ChoiceRating
    luck: LuckRating


def rate(grade: Grade, costs: Sequence[float]) -> Rating:
    """Rates a move's regret and luck. ``costs`` are by node, and empty if all are the same."""
    typical = _typical_cost(grade, costs)
    return Rating(_rate_choice(grade.regret / typical), _rate_luck(grade.luck, typical))


def _typical_cost(grade: Grade, costs: Sequence[float]) -> float:
    """Returns the median cost of the moves on offer, or the expected total if that is less."""
    if not costs:
        return 1
    typical = median(costs[node] for node in grade.options or grade.nodes)
    return min(typical, grade.expected_cost or typical)


def _rate_choice(relative_regret: float) -> ChoiceRating:
    if relative_regret <= _ROUNDING:
        return "good"
    return "fair" if relative_regret < _POOR else "bad"


def _rate_luck(luck: float, typical_cost: float) -> LuckRating:
    if abs(luck) <= _ROUNDING * typical_cost:
        return "none"
    if abs(luck) < _NOTABLE_LUCK * typical_cost:
        return "slight"
    return "good" if luck > 0 else "bad"
