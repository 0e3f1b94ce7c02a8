"""Writes a cost as money where there are prices, and otherwise as a number of interventions."""

from collections.abc import Iterable
from dataclasses import dataclass

from explorer.project.case import SearchCase
from explorer.views.money import money


@dataclass(frozen=True)
class CostFormat:
    """How the costs of one search, study or experiment are written."""

    in_money: bool = False
    currency: str = ""
    # What is counted where costs are not money.
    noun: str = "intervention"

    @property
    def verb(self) -> str:
        """The verb before a cost: a search "costs" money, and "takes" interventions."""
        return "costs" if self.in_money else "takes"

    def amount(self, value: float) -> str:
        """Returns money with its currency, or a count without its noun: "€12" or "2.5"."""
        return money(value, self.currency if self.in_money else "")

    def with_unit(self, value: float) -> str:
        """Returns money with its currency, or a count with its noun: "2.5 interventions"."""
        return self._with_noun(self.amount(value))

    def mean(self, value: float, *, keep_cents: bool = False) -> str:
        """Returns a mean over many trials. A count has fixed decimals, so that means compare.

        A mean that happens to end in whole cents is still no price, so from 100 on it is rounded
        unless ``keep_cents`` is set.
        """
        if not self.in_money:
            return f"{value:.3f}" if 0 < abs(value) < 0.01 else f"{value:.2f}"
        return self.amount(value if keep_cents or abs(value) < 100 else round(value))

    def mean_with_unit(self, value: float) -> str:
        """Returns a mean over many trials, with its noun if it is a count."""
        return self._with_noun(self.mean(value))

    def axis_title(self, title_for_money: str) -> str:
        """Returns the title of a chart's axis of costs, such as "Spent (€)" or "Interventions"."""
        if not self.in_money:
            return f"{self.noun.capitalize()}s"
        return f"{title_for_money} ({self.currency})" if self.currency else title_for_money

    def _with_noun(self, figure: str) -> str:
        if self.in_money:
            return figure
        return f"{figure} {self.noun}" if figure == "1" else f"{figure} {self.noun}s"


@dataclass(frozen=True)
class Prices(CostFormat):
    """The format of a search's costs, with the price of each node. It is money if those differ."""

    # What an intervention on each node costs; empty where all cost the same.
    costs: tuple[float, ...] = ()
    # What one unit on screen costs: where all nodes cost the same, the unit is an intervention.
    unit: float = 1

    def total(self, nodes: Iterable[int]) -> float:
        """Returns the price of an intervention on ``nodes``, where prices differ."""
        return sum(self.costs[node] for node in nodes)


def prices_of(case: SearchCase, currency: str = "") -> Prices:
    """Returns the prices of a case's nodes."""
    if not case.costs_differ:
        return Prices(unit=case.settings.cost([0]))
    costs = tuple(case.settings.cost([node]) for node in range(len(case.mec.names)))
    return Prices(in_money=True, currency=currency, costs=costs)
