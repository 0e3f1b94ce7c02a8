"""Signs that an experiment was not ideal, or that the graph does not describe it.

The posterior can be confident and wrong in either case. Each family of tests is corrected for its
size, so that together they warn of about one ideal experiment in twenty.
"""

from collections.abc import Collection, Iterator, Mapping
from functools import cached_property
from typing import TypeVar

import numpy as np
import pandas as pd

from explorer.data.dependence import (
    features,
    least_squares_residuals,
    p_value,
    residuals,
    residuals_of_blocks,
    residuals_of_rows,
)
from explorer.data.experiments.comparison import Comparison
from explorer.data.experiments.posterior import Posterior
from explorer.data.normal_scores import rank_shares
from explorer.data.table import Array, standardised
from explorer.data.thresholds import DECISIVE
from explorer.engine.graphs.dags import topological_order
from explorer.engine.graphs.pdag import Name
from explorer.engine.meek.knowledge import Knowledge
from explorer.engine.phrases import listing

_LEVEL = 0.015
_FEW_ROWS = 30
_FEW_ROWS_PER_CELL = 5
# More rows would only find departures too slight to matter.
_MOST_ROWS = 10_000

_Key = TypeVar("_Key")


class ExperimentChecks:
    """Tests the rows of an experiment against the graph and against the observed rows.

    Nodes are the graph's numbers. ``column`` maps those in the table to their places there.
    """

    def __init__(
        self,
        comparison: Comparison,
        column: Mapping[int, int],
        varied: Collection[int],
        posterior: Posterior,
    ) -> None:
        self._observed_rows = comparison.observed
        self._experiment_rows = comparison.table.rows - comparison.observed
        self._both = comparison.at_most(_MOST_ROWS)
        self._column, self._varied, self._posterior = column, sorted(varied), posterior
        self._others = [node for node in column if node not in varied]
        self._dag = posterior.likeliest_dag()
        self._is_experiment_row = self._both.is_experiment_row[None]

    def changed(self) -> list[int]:
        """Returns the other variables that moved, at a false discovery rate of 2%.

        The procedure is Benjamini and Hochberg's.
        """
        ranked = sorted(self._others, key=self._marginal_p_values.__getitem__)
        passing = [
            place
            for place, node in enumerate(ranked, start=1)
            if self._marginal_p_values[node] < 0.02 * place / len(ranked)
        ]
        return sorted(ranked[: max(passing, default=0)])

    def warnings(self, *, ideal: bool) -> Iterator[str]:
        """Yields the checks that fail. Only an ``ideal`` experiment must cut off the causes."""
        yield from self._too_few_rows()
        yield from self._repeated_rows()
        beyond = _significant(
            {node: self._marginal_p_values[node] for node in self._unlikely_descendants()}
        )
        if beyond:
            yield (
                f"{self._listed(beyond)} moved, which the graph says varying "
                f"{self._listed(self._varied)} cannot do. The experiment may have touched more "
                "than its target, or the two tables differ in other ways."
            )
        judged = [
            node for node in self._others if node not in beyond and self._has_all_parents(node)
        ]
        if altered := _significant(
            {node: self._change_p_value(node, self._parents(node)) for node in judged}
        ):
            yield (
                f"The graph does not fit the experiment: {self._listed(altered)} changed in a way "
                "that the causes in the graph do not explain."
            )
        if ideal and (pairs := _significant(self._dependence_on_causes())):
            signs = listing((f"{self._name(v)} still follows {self._name(u)}" for v, u in pairs), 3)
            yield f"In the experiment {signs}, so it does not seem to have been set from outside."
        if pairs := _significant(self._missing_edges()):
            links = listing((f"{self._name(u)} – {self._name(v)}" for u, v in pairs), 4)
            yield (
                "The graph does not fit the observed rows. It cannot explain why these variables "
                f"depend on each other: {links}."
            )

    def unmoved_targets(self) -> list[int]:
        """Returns the varied nodes that look as if nothing had been done to them."""
        return [
            node
            for node in self._varied
            if self._change_p_value(node, self._parents(node)) > _LEVEL
            and not _significant(self._changes_of_dependence(node))
        ]

    def _changes_of_dependence(self, node: int) -> dict[int, float]:
        """Returns, for each parent, the p-value of a change in the node's dependence on it."""
        table, parents = self._both.table, self._parents(node)
        (left,) = residuals(table, [self._column[node]], parents)
        side = residuals_of_rows(table, self._is_experiment_row, parents)
        p_values = {}
        for parent in parents:
            (cause,) = residuals(table, [parent], [])
            p_values[parent] = p_value((left[:, None] * cause).reshape(-1, table.rows), side)
        return p_values

    @cached_property
    def _marginal_p_values(self) -> dict[int, float]:
        return {node: self._change_p_value(node, []) for node in self._others}

    def _change_p_value(self, node: int, given: list[int]) -> float:
        """Returns the p-value of a change between the tables that ``given`` does not explain."""
        table, at = self._both.table, self._column[node]
        side = residuals_of_rows(table, self._is_experiment_row, given)
        (left,) = residuals(table, [at], given)
        slopes = [variable for variable in given if not table.categories[variable]]
        if table.categories[at]:
            # A category's chances are not linear in its numeric causes, so curves are fitted too.
            bends = [np.tanh(standardised(table.values[slopes]) - knot) for knot in (-1, 0, 1)]
            basis = residuals_of_rows(table, np.concatenate(bends), given)
            return p_value(
                least_squares_residuals(left, basis), least_squares_residuals(side, basis)
            )
        ranks = _ranks(left[0])
        shape = [left[0], ranks, standardised(np.abs(ranks))]
        shape += [left[0] * standardised(table.values[cause]) for cause in slopes]
        return (
            p_value(residuals_of_rows(table, np.array(shape), given), side)
            if left.std() > 1e-6
            else 1
        )

    def _unlikely_descendants(self) -> list[int]:
        chance = dict.fromkeys(self._others, 0.0)
        for outcome in self._posterior.outcomes:
            if outcome.probability > 1e-4:
                for node in chance.keys() & _may_descend(outcome.known, self._varied):
                    chance[node] += outcome.probability
        return [node for node in self._others if chance[node] < 1 - DECISIVE]

    def _dependence_on_causes(self) -> dict[tuple[int, int], float]:
        after = self._both.after
        pairs = [(v, u) for v in self._varied for u in sorted(self._dag[v]) if u in self._others]
        return {
            pair: p_value(*residuals(after, [self._column[node] for node in pair], []))
            for pair in pairs
        }

    def _missing_edges(self) -> dict[tuple[int, int], float]:
        """Returns the p-value of each independence that the DAG claims in the observed rows.

        Each node is tested against those before it, given its parents.
        """
        before, p_values = self._both.before, {}
        blocks = {node: features(before, at) for node, at in self._column.items()}
        order = [node for node in topological_order(self._dag) if node in self._column]
        for place, node in enumerate(order):
            if self._has_all_parents(node):
                earlier = [other for other in order[:place] if other not in self._dag[node]]
                wanted = [blocks[one] for one in (node, *earlier)]
                own, *others = residuals_of_blocks(before, wanted, self._parents(node))
                for other, left in zip(earlier, others, strict=True):
                    p_values[other, node] = p_value(own, left)
        return p_values

    def _too_few_rows(self) -> Iterator[str]:
        table, wanted = self._both.table, _FEW_ROWS
        for node in self._varied:
            for other in (n for n in self._column if n in self._dag[node] or node in self._dag[n]):
                ends = (table.categories[self._column[end]] for end in (node, other))
                wanted = max(wanted, _FEW_ROWS_PER_CELL * int(np.prod([len(e) or 1 for e in ends])))
        if min(self._observed_rows, self._experiment_rows) < wanted:
            yield (
                f"The rows are too few to trust these probabilities: {self._observed_rows:,} "
                f"observed and {self._experiment_rows:,} from the experiment, where each side "
                f"should have {wanted}."
            )

    def _repeated_rows(self) -> Iterator[str]:
        table, observed = self._both.table, self._both.observed
        others = [self._column[node] for node in self._others]
        # Noise never repeats, unless values are so coarse that rows also repeat within a table.
        rows = pd.DataFrame(table.values[others].T)
        again = rows.duplicated().to_numpy()
        copied = again[:observed].mean() < 0.05 and again[observed:].mean() > 0.9
        if copied or np.array_equal(self._both.before.values, self._both.after.values):
            yield "The experiment's rows repeat the observed ones; it needs rows of its own."

    def _has_all_parents(self, node: int) -> bool:
        """Whether the tables hold all of the node's parents."""
        return self._dag[node] <= self._column.keys()

    def _parents(self, node: int) -> list[int]:
        return [self._column[parent] for parent in sorted(self._dag[node])]

    def _name(self, node: int) -> Name:
        return self._both.table.names[self._column[node]]

    def _listed(self, nodes: list[int]) -> str:
        return listing(map(self._name, nodes), 6)


def _significant(p_values: Mapping[_Key, float]) -> list[_Key]:
    """Returns the keys that are significant after Bonferroni's correction, smallest p first."""
    ranked = sorted(p_values, key=p_values.__getitem__)
    return [key for key in ranked if p_values[key] < _LEVEL / len(ranked)]


def _ranks(values: Array) -> Array:
    return standardised(rank_shares(values.round(9)))


def _may_descend(known: Knowledge, sources: list[int]) -> set[int]:
    reached, frontier = set(sources), list(sources)
    for node in frontier:
        onward = known.adjacent[node] - known.parents[node] - reached
        reached |= onward
        frontier += onward
    return reached
