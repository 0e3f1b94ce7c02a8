"""Finds the best DAG for a prepared table, and for resamples of its rows."""

from collections.abc import Sequence
from dataclasses import replace
from random import Random
from typing import NamedTuple

import numpy as np

from explorer.data.learning.constraints import Constraints
from explorer.data.learning.imputation import filled_at_random, refilled
from explorer.data.learning.orders import OrderSearch, ScoredOrder
from explorer.data.learning.scales import Scaling
from explorer.data.score import Score
from explorer.data.table import Table
from explorer.engine.advice.statements import Statements
from explorer.engine.graphs.dags import Dag

# With categories or gaps each step reads every row, so no more than this many are used for it.
SEARCH_ROWS = 20_000

_RESTARTS_PER_VARIABLE = 25
# In the score's units of work. Counting cells takes longer than looking up a covariance.
_BUDGET_FOR_NUMBERS = 400_000
_BUDGET_WITH_CATEGORIES = 3_000_000
# Beyond this many variables the budget grows with their number.
_USUAL_SIZE = 40
# The shares of the budget for a search that starts near its result, and for trying a reading.
_QUICK, _TRIAL = 0.12, 0.3
# A reading with less than this share of another's gain is taken to miss edges, not to be simpler.
_LEAST_GAIN_KEPT = 0.8
_IMPUTATION_ROUNDS = 5
_SWEEPS = 4


class _TriedReading(NamedTuple):
    """One reading of a table, with its gaps filled in, and the best order found for it."""

    scaling: Scaling
    table: Table
    best: ScoredOrder

    def edges(self) -> int:
        return sum(map(len, self.best.dag))

    def gain(self) -> float:
        """Returns how much better the DAG scores than one without edges."""
        score = Score(self.table)
        return self.best.value - sum(score.family(at, 0) for at in range(score.size))


class DagFit:
    """The best ``dag`` found, with the ``scaling`` that was chosen and the ``table`` that gave it.

    A wrong reading of the columns leaves dependences that take further edges to explain. So each
    reading is tried, and the one that needs the fewest edges is chosen.
    """

    def __init__(self, scalings: Sequence[Scaling], constraints: Constraints, seed: int) -> None:
        self._constraints, self._seed = constraints, seed
        original = scalings[0].original
        self._gaps, self._steps = np.isnan(original.values), original.rounded
        has_choice = len(scalings) > 1 or self._steps
        effort = _TRIAL if has_choice else 1.0
        chosen = self._trial(scalings[0], self._completed(scalings[0]), effort, None)
        for scaling in scalings[1:]:
            chosen = self._simpler(chosen, scaling, self._completed(scaling))
        if self._steps:
            # A rating may be a cause itself, or only a rough measure of one.
            chosen = self._simpler(
                chosen, chosen.scaling, replace(chosen.table, rounded=self._steps)
            )
        if has_choice:
            chosen = self._trial(chosen.scaling, chosen.table, 1.0, chosen.best)
        self.scaling, self.table, self._best = chosen.scaling, chosen.table, chosen.best
        self.dag = chosen.best.dag

    def resampled(self, number: int) -> Dag:
        """Returns the best DAG for one bootstrap resample of the rows."""
        rng, table = np.random.default_rng([self._seed, number]), self.table
        if self._gaps.any():
            with_steps = replace(table, rounded=self._steps)
            table = replace(table, values=refilled(with_steps, self._gaps, self.dag, rng, 1).values)
        table = table.take(rng.integers(table.rows, size=table.rows))
        return self._search(table, Random(int(rng.integers(2**32))), _QUICK, self._best).dag

    def without_constraints(self) -> Dag:
        """Returns the best DAG that the data alone give, on the same reading of the table."""
        free = Constraints(self.table.names, Statements())
        return self._search(self.table, Random(self._seed), _TRIAL, self._best, free).dag

    def _trial(
        self, scaling: Scaling, table: Table, effort: float, start: ScoredOrder | None
    ) -> _TriedReading:
        return _TriedReading(scaling, table, self._search(table, Random(self._seed), effort, start))

    def _simpler(self, chosen: _TriedReading, scaling: Scaling, table: Table) -> _TriedReading:
        """Tries another reading, and returns it if it explains about as much with fewer edges."""
        other = self._trial(scaling, table, _TRIAL, chosen.best)
        if other.edges() < chosen.edges() and other.gain() >= _LEAST_GAIN_KEPT * chosen.gain():
            return other
        return chosen

    def _completed(self, scaling: Scaling) -> Table:
        """Returns the scaled table with its gaps filled in, and its ratings taken at face value."""
        table = scaling.table()
        if self._gaps.any():
            rng, best = np.random.default_rng(self._seed), None
            table = filled_at_random(table, rng)
            for _ in range(_IMPUTATION_ROUNDS):
                best = self._search(replace(table, rounded=()), Random(self._seed), _QUICK, best)
                table = refilled(table, self._gaps, best.dag, rng, _SWEEPS)
        return replace(table, rounded=())

    def _search(
        self,
        table: Table,
        rng: Random,
        effort: float,
        start: ScoredOrder | None,
        constraints: Constraints | None = None,
    ) -> ScoredOrder:
        constraints = constraints or self._constraints
        part, budget = table, _BUDGET_FOR_NUMBERS
        if any(table.categories):
            part, budget = table.at_most(SEARCH_ROWS), _BUDGET_WITH_CATEGORIES
        search = OrderSearch(Score(part), part.rows, constraints)
        size = len(table.names)
        restarts = round(effort * _RESTARTS_PER_VARIABLE * size)
        best = search.best(rng, restarts, effort * budget * max(1, size / _USUAL_SIZE), start)
        if part is table:
            return best
        return OrderSearch(Score(table), table.rows, constraints).along(best.order, best)
