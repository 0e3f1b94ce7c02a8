"""One decomposable score for numbers, categories and both mixed.

A set of variables is modelled as a table of counts over its categories and, within each cell, a
Gaussian over its numbers, with the cell's own means and one shared covariance (the homogeneous
conditional Gaussian of Lauritzen and Wermuth 1989). A family scores fit(child and parents) −
fit(parents), so Markov equivalent DAGs score the same.

Counts get their marginal likelihood (BDeu, with less prior weight on rare categories) and the
Gaussian its BIC. Sets are bit masks.
"""

from math import lgamma, log, prod

import numpy as np

from explorer.data.rounding import before_rounding
from explorer.data.table import Array, Table, standardised
from explorer.engine.graphs.masks import members

# Keeps the score finite when a column is an exact function of others.
_RIDGE = 1e-9
# How many rows the Dirichlet prior is worth.
PRIOR_ROWS = 5.0
_MOST_PRIOR_OVER_SEEN = 8
_MOST_CELLS = 1e12
_MOST_KEPT_BYTES = 30_000_000


class Score:
    """Scores families of variables on one table, and caches all that it can reuse."""

    def __init__(self, table: Table) -> None:
        self.size = len(table.names)
        # Roughly the microseconds spent, but counted, so that a budget gives the same result.
        self.work = 0.0
        self._table, self._rows = table, table.rows
        self._levels = [len(labels) for labels in table.categories]
        self._numbers = np.flatnonzero(np.equal(self._levels, 0))
        self._categories = np.flatnonzero(self._levels)
        self._category_mask = sum(1 << int(variable) for variable in self._categories)
        self._place = {int(variable): at for at, variable in enumerate(self._numbers)}
        self._values = standardised(table.values[self._numbers])
        self._covariance = self._values @ self._values.T / self._rows
        if table.rounded:
            places = [self._place[variable] for variable in table.rounded]
            self._values, self._covariance = before_rounding(self._values, self._covariance, places)
        self._covariance += _RIDGE * np.eye(len(self._numbers))
        self._codes = table.values[self._categories].astype(np.intp)
        self._shares = _prior_shares(self._codes, [self._levels[at] for at in self._categories])
        self._fits: dict[int, float] = {0: 0.0}
        self._extended: dict[int, Array] = {}
        # What took a pass over the rows, and serves every set with the same categories.
        self._groups: dict[tuple[int, ...], tuple[float, Array]] = {}
        self._sums: dict[tuple[tuple[int, ...], int | None], Array] = {}
        self._counted: dict[tuple[int, ...], Array] = {}
        self._kept_bytes = 0

    def family(self, child: int, parents: int) -> float:
        """Returns the score of ``child`` with the mask ``parents`` as its parents."""
        return self.fit(parents | 1 << child) - self.fit(parents)

    def gains(self, child: int, parents: int) -> Array:
        """Returns what each variable would add to ``family`` as one more parent."""
        whole = parents | 1 << child
        gains = self._with_each(whole) - self._with_each(parents) - self.family(child, parents)
        gains.put(members(whole), -np.inf)
        return np.asarray(gains)

    def fit(self, variables: int) -> float:
        """Returns the score of a joint model of these variables."""
        if variables not in self._fits:
            self._fits[variables] = self._new_fit(variables)
        return self._fits[variables]

    def _new_fit(self, variables: int) -> float:
        for last in members(variables):
            if (fits := self._extended.get(variables ^ 1 << last)) is not None:
                return float(fits[last])
        categories, numbers = self._split(variables)
        fit, within = self._grouped(categories)
        self.work += 20
        spread = np.linalg.slogdet(within.take(numbers, 0).take(numbers, 1))[1] if numbers else 0.0
        return fit + float(self._gaussian(spread, len(numbers), self._possible_cells(categories)))

    def _with_each(self, variables: int) -> Array:
        """Returns the ``fit`` of the set with each other variable added in turn."""
        if variables not in self._extended:
            fits = np.empty(self.size)
            if len(self._numbers):
                fits[self._numbers] = self.fit(variables) + self._each_number(variables)
            if len(self._categories):
                fits[self._categories] = self._each_category(variables)
            self._extended[variables] = fits
        return self._extended[variables]

    def _each_number(self, variables: int) -> Array:
        categories, numbers = self._split(variables)
        within = self._grouped(categories)[1]
        shared = within.take(numbers, 0)
        slopes = np.linalg.solve(shared.take(numbers, 1), shared)
        left = within.diagonal() - (shared * slopes).sum(0)
        self.work += 50
        parameters = self._possible_cells(categories) + len(numbers) + 1
        return np.asarray(
            -self._rows / 2 * np.log(np.maximum(left, _RIDGE)) - parameters / 2 * log(self._rows)
        )

    def _each_category(self, variables: int) -> Array:
        categories, numbers = self._split(variables)
        counts = self._totals(categories, None)
        if categories not in self._counted:
            priors = self._priors(categories)[None, :, None] * self._shares[:, None, :]
            self._counted[categories] = self._dirichlet(counts, priors.reshape(counts.shape))
            self.work += 80 + counts.size / 50
        fits = self._counted[categories]
        if not numbers:
            return fits
        self.work += 120 + counts.size * len(numbers) / 50
        sums = np.stack([self._totals(categories, number) for number in numbers], axis=1)
        between = (sums / np.maximum(counts, 1)[:, None]) @ sums.swapaxes(1, 2) / self._rows
        spread = np.linalg.slogdet(self._covariance[numbers][:, numbers] - between)[1]
        possible = self._possible_cells(categories) * np.take(self._levels, self._categories)
        return fits + self._gaussian(spread, len(numbers), possible)

    def _grouped(self, categories: tuple[int, ...]) -> tuple[float, Array]:
        """Returns the fit of the categories' counts, and the numbers' covariance within cells."""
        if not categories:
            return 0.0, self._covariance
        if categories not in self._groups:
            cell, bound = self._table.cells(categories)
            counts = np.bincount(cell, minlength=bound)
            sums = np.array([np.bincount(cell, row, bound) for row in self._values])
            sums = sums.reshape(len(self._values), bound)
            within = self._covariance - (sums / np.maximum(counts, 1)) @ sums.T / self._rows
            fit = self._dirichlet(counts[None], self._priors(categories)[None])
            self._spend(50, len(categories) + len(sums), within)
            self._groups[categories] = float(fit[0]), within
        return self._groups[categories]

    def _totals(self, categories: tuple[int, ...], number: int | None) -> Array:
        """Returns, for each further category, a number's sum in each finer cell, or the counts."""
        if (categories, number) not in self._sums:
            cell, bound = self._table.cells(categories)
            widest = max(self._levels)
            spaced, weights = cell * widest, None if number is None else self._values[number]
            totals = np.array(
                [np.bincount(spaced + c, weights, bound * widest) for c in self._codes]
            )
            self._spend(20, len(categories) + len(totals), totals)
            self._sums[categories, number] = totals
        return self._sums[categories, number]

    def _spend(self, overhead: int, passes: int, kept: Array) -> None:
        """Counts passes over the rows, and makes room for their result."""
        self.work += overhead + passes * (3 + self._rows / 400)
        self._kept_bytes += kept.nbytes
        if self._kept_bytes > _MOST_KEPT_BYTES:
            self._groups, self._sums, self._kept_bytes = {}, {}, 0

    def _split(self, variables: int) -> tuple[tuple[int, ...], list[int]]:
        """Returns the set's categories, and the places of its numbers in the covariance."""
        numbers = [self._place[v] for v in members(variables & ~self._category_mask)]
        return tuple(members(variables & self._category_mask)), numbers

    def _possible_cells(self, categories: tuple[int, ...]) -> float:
        return float(min(prod(self._levels[variable] for variable in categories), _MOST_CELLS))

    def _gaussian(
        self, log_determinant: float | Array, numbers: int, cells: float | Array
    ) -> Array:
        parameters = numbers * (cells + (numbers + 1) / 2)
        return np.asarray(-self._rows / 2 * log_determinant - parameters / 2 * log(self._rows))

    def _priors(self, categories: tuple[int, ...]) -> Array:
        """Returns how many of the prior's rows lie in each cell that has any real rows."""
        cell, bound = self._table.cells(categories)
        row_in_cell, priors = np.zeros(bound, np.intp), np.full(bound, PRIOR_ROWS)
        row_in_cell[cell] = np.arange(self._rows)
        for at in np.searchsorted(self._categories, categories):
            priors *= self._shares[at, self._codes[at, row_in_cell]]
        return priors

    def _dirichlet(self, counts: Array, priors: Array) -> Array:
        """Returns the log marginal likelihood of each row of ``counts``."""
        row, column = counts.nonzero()
        prior = priors[row, column]
        terms = _log_gamma(counts[row, column] + prior) - _log_gamma(prior)
        constant = lgamma(PRIOR_ROWS) - lgamma(PRIOR_ROWS + self._rows)
        return np.bincount(row, terms, len(counts)) + constant


def _prior_shares(codes: Array, levels: list[int]) -> Array:
    """Returns how the prior is shared among each variable's categories.

    The shares are equal, except that a rare category gets less. An equal share would suit it so
    badly that any parent at all would improve the score.
    """
    shares = np.zeros((len(levels), max(levels, default=0)))
    for at, count in enumerate(levels):
        seen = (np.bincount(codes[at], minlength=count) + 1) / (codes.shape[1] + count)
        shares[at, :count] = np.minimum(1 / count, _MOST_PRIOR_OVER_SEEN * seen)
        shares[at, seen.argmax()] += 1 - shares[at].sum()
    return shares


def _log_gamma(x: Array) -> Array:
    """Returns log Γ(x), which numpy lacks, to eight places by Stirling's series at x + 4."""
    z = x + 4
    series = (1 / 12 - (1 / 360 - 1 / (1260 * z * z)) / (z * z)) / z
    steps = np.log(x * (x + 1) * (x + 2) * (x + 3))
    return np.asarray((z - 0.5) * np.log(z) - z + 0.5 * log(2 * np.pi) + series - steps)
