"""Two models of what an experiment did, each of which gives every DAG of a class a weight.

Scored on all rows alike, the DAGs of a class would tie. So a weight is a product over families of
the family's score under the model, divided by its score on all rows alike.
"""

from collections.abc import Collection, Mapping
from math import log

import numpy as np

from explorer.data.experiments.category_shifts import shift_gains
from explorer.data.experiments.comparison import Comparison
from explorer.data.experiments.posterior import (
    Mass,
    Posterior,
    posterior,
    with_causes,
    work_of_assuming,
)
from explorer.data.score import Score
from explorer.data.table import Array, standardised
from explorer.engine.checkpoints import checkpoint
from explorer.engine.graphs.masks import members
from explorer.engine.mec.counting import DagCounter
from explorer.engine.meek.knowledge import Knowledge

# The prior chances that the experiment changed the mechanism of a varied variable, and of another.
_TARGET_CHANGED, _OTHER_CHANGED = 0.95, 0.05
# The work of summing over every DAG, in nodes and edges copied.
_BUDGET_FOR_SUMS = 500_000
_LEAST_SPREAD = 1e-6


class _TooManyDags(Exception):
    """Summing over every DAG would take too much work."""


class IdealModel:
    """The varied variables lost their causes, and nothing else changed (Cooper and Yoo 1999).

    ``column`` maps the graph's nodes to their places in the tables.
    """

    def __init__(
        self, both: Comparison, column: Mapping[int, int], varied: Collection[int]
    ) -> None:
        self._column, self._varied = column, varied
        self._observed, self._pooled = Score(both.before), Score(both.table)
        self._counter = DagCounter()

    def log_weight(self, node: int, parents: set[int]) -> float:
        family = self._family(node, parents)
        return self._observed.family(*family) - self._pooled.family(*family)

    def mass(self, known: Knowledge) -> Mass:
        count = self._counter.count(known)
        weight = sum(self.log_weight(node, known.parents[node]) for node in self._varied)
        return Mass(log(count.value) + weight, count.exact)

    def _family(self, node: int, parents: set[int]) -> tuple[int, int]:
        """Returns a family as the score takes it, less any parents that the tables lack."""
        return self._column[node], sum(1 << self._column[p] for p in parents if p in self._column)


class CautiousModel(IdealModel):
    """Any mechanism may have changed, most likely that of a varied variable (Tian and Pearl 2001).

    A family has one set of parameters for both tables, or one set for each. A varied variable of
    categories, whose family has many parameters, may also have been set or shifted.
    """

    def __init__(
        self, both: Comparison, column: Mapping[int, int], varied: Collection[int], start: Knowledge
    ) -> None:
        super().__init__(both, column, varied)
        self._both, self._experiment = both, Score(both.after)
        self._change_of_scale = _change_of_scale(both)
        # Outside the components of the varied nodes, every outcome has the same DAGs.
        self._region = set().union(*(c for c in start.components() if not c.isdisjoint(varied)))
        self._weights: dict[tuple[int, int], float] = {}
        self._sums: dict[frozenset[tuple[int, frozenset[int]]], float] = {}
        self._work = 0
        self.weighs_all_families = True

    def log_weight(self, node: int, parents: set[int]) -> float:
        if node not in self._column:
            return 0.0
        if (family := self._family(node, parents)) not in self._weights:
            prior = _TARGET_CHANGED if node in self._varied else _OTHER_CHANGED
            gains = self._gains_of_changes(*family, node in self._varied)
            ratio = np.logaddexp.reduce(gains) - log(len(gains))
            self._weights[family] = float(np.logaddexp(log(1 - prior), log(prior) + ratio))
        return self._weights[family]

    def _gains_of_changes(self, child: int, parents: int, is_varied: bool) -> list[float]:
        """Returns the log Bayes factor of each way in which a family may have changed."""
        lost = self._observed.family(child, parents) - self._pooled.family(child, parents)
        gains = [lost + self._experiment.family(child, parents) + self._change_of_scale[child]]
        categories = self._both.table.categories
        if is_varied and categories[child]:
            if all(categories[parent] for parent in members(parents)):
                return gains + shift_gains(self._both, child, members(parents))
            gains.append(lost + self._experiment.family(child, 0))
        return gains

    def mass(self, known: Knowledge) -> Mass:
        if self.weighs_all_families:
            return Mass(self._log_sum(known, self._region), exact=True)
        return Mass(super().mass(known).log, exact=False)

    def _log_sum(self, known: Knowledge, nodes: set[int]) -> float:
        """Returns the log of the weights of these nodes' families, summed over the DAGs."""
        total = sum(
            self.log_weight(n, known.parents[n]) for n in sorted(nodes) if not known.open[n]
        )
        parts = (part for part in known.components() if len(part) > 1 and part <= nodes)
        return total + sum(self._log_sum_of_component(known, part) for part in parts)

    def _log_sum_of_component(self, known: Knowledge, component: set[int]) -> float:
        """Sums over the node that comes first, of which each DAG on a component has just one."""
        key = frozenset((node, frozenset(known.parents[node])) for node in component)
        if key not in self._sums:
            sums = []
            for source in sorted(n for n in component if known.parents[n].isdisjoint(component)):
                checkpoint()
                self._work += work_of_assuming(known)
                if self._work > _BUDGET_FOR_SUMS:
                    raise _TooManyDags
                if after := with_causes(known, {source: set()}):
                    sums.append(self._log_sum(after, component))
            self._sums[key] = float(np.logaddexp.reduce(sums))
        return self._sums[key]


def _change_of_scale(both: Comparison) -> Array:
    """Returns what to add to a number's scores in the two tables, to compare them with the pooled.

    A ``Score`` standardises each table on its own.
    """
    pooled = standardised(both.table.values)
    sides = np.split(pooled, [both.observed], axis=1)
    change = -sum(side.shape[1] * np.log(side.std(axis=1).clip(_LEAST_SPREAD)) for side in sides)
    return np.where([not labels for labels in both.table.categories], change, 0.0)


def ideal_posterior(
    both: Comparison, column: Mapping[int, int], varied: Collection[int], known: Knowledge
) -> Posterior:
    return posterior(known, varied, IdealModel(both, column, varied))


def cautious_posterior(
    both: Comparison, column: Mapping[int, int], varied: Collection[int], known: Knowledge
) -> Posterior:
    """Returns the cautious posterior, estimated from the varied nodes' families if it must be."""
    model = CautiousModel(both, column, varied, known)
    try:
        return posterior(known, varied, model)
    except _TooManyDags:
        model.weighs_all_families = False
        return posterior(known, varied, model)
