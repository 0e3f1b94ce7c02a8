"""Amounts on screen: money once costs differ, else interventions."""

from collections.abc import Iterable
from dataclasses import dataclass

from explorer.project.case import SearchCase
from explorer.views.money import money


@dataclass(frozen=True)
class Prices:
    # What an intervention on each node costs; empty where all cost the same.
    costs: tuple[float, ...] = ()
    currency: str = ""
    # What one unit on screen costs: where all nodes cost the same, the unit is an intervention.
    unit: float = 1

    @property
    def differ(self) -> bool:
        return bool(self.costs)

    def total(self, nodes: Iterable[int]) -> float:
        return sum(self.costs[node] for node in nodes)

    def amount(self, value: float) -> str:
        """A bare figure: money, or a mean number of interventions."""
        return money(value, self.currency)

    def expected(self, value: float) -> str:
        """The figure with its unit, for a sentence."""
        figure = self.amount(value)
        return figure if self.differ else f"{figure} intervention{'s' * (figure != '1')}"


def prices_of(case: SearchCase, currency: str = "") -> Prices:
    if not case.costs_differ:
        return Prices(unit=case.settings.cost([0]))
    return Prices(tuple(case.settings.cost((n,)) for n in range(len(case.mec.names))), currency)
