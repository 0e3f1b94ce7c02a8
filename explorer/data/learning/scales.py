"""The scales on which a table's numbers may have linear relations, for the search to choose from.

Normal scores can make the relations of a skewed column linear, but they distort those that were
linear already. A relation that is not linear gives false edges in either case.
"""

from collections.abc import Collection
from dataclasses import dataclass, replace
from math import exp, log

import numpy as np

from explorer.data.normal_scores import normal_scores
from explorer.data.table import Array, Table, standardised
from explorer.engine.graphs.pdag import Name
from explorer.engine.phrases import listing

# In standard deviations of the Shapiro–Francia statistic.
_SIGNIFICANT = 3.5
# Values of that statistic. An exponential distribution has about 0.18, and a log-normal one 0.42.
_LEAST_DEPARTURE, _LARGE_DEPARTURE = 0.002, 0.2
_JUDGED_ROWS = 10_000
_MOST_OUTLIERS = 0.03
# An outlier is this many times as far from the median as the next value, and lies at least this
# many interquartile ranges from it.
_OUTLIER_GAP, _OUTLIER_DISTANCE = 1.5, 3.0


@dataclass(frozen=True, eq=False)
class Scaling:
    """A table on some choice of scales, with the variables that this changes."""

    original: Table
    # The variables that get normal scores, and those whose outliers are moved.
    ranked: tuple[int, ...] = ()
    clipped: tuple[int, ...] = ()

    def table(self) -> Table:
        if not (self.ranked or self.clipped):
            return self.original
        values = self.original.values.copy()
        for at in (*self.ranked, *self.clipped):
            values[at] = (normal_scores if at in self.ranked else _without_outliers)(values[at])
        return replace(self.original, values=values)

    def notes(self) -> list[str]:
        names, notes = self.original.names, []
        # The steps of a rating have no shape of their own to speak of.
        if ranked := [names[at] for at in self.ranked if at not in self.original.rounded]:
            notes.append(
                "Columns that are skewed or have outliers were replaced by normal scores, the "
                f"Gaussian quantiles of their ranks: {listing(ranked)}."
            )
        if clipped := [names[at] for at in self.clipped]:
            notes.append(
                f"Outliers were replaced by the nearest other value in {listing(clipped)}."
            )
        return notes


def scalings(table: Table, by_rank: Collection[Name]) -> list[Scaling]:
    """Returns up to four scalings, from the one that changes most to the table as it is.

    Normal scores go to all the columns that are skewed or have heavy tails, to the worst of them,
    or to none. The variables in ``by_rank`` always get them.
    """
    sample = table.at_most(_JUDGED_ROWS)
    numbers = [at for at, labels in enumerate(table.categories) if not labels]
    departures = {
        at: np.inf if table.names[at] in by_rank else _departure(sample.values[at])
        for at in numbers
    }
    with_outliers = [
        at
        for at in numbers
        if departures[at] and at not in table.rounded
        if (np.abs(_without_outliers(table.values[at]) - table.values[at]) > 0).any()
    ]
    levels = (_LEAST_DEPARTURE, _LARGE_DEPARTURE, np.inf)
    choices = (tuple(at for at in numbers if departures[at] >= level) for level in levels)
    found = [
        Scaling(table, ranked, tuple(at for at in with_outliers if at not in ranked))
        for ranked in dict.fromkeys(choices)
    ]
    return [*found, replace(found[-1], clipped=())] if found[-1].clipped else found


def _departure(values: Array) -> float:
    """Returns the Shapiro–Francia statistic 1 − W′ if the values are skewed or heavy-tailed, or 0.

    Its significance is judged by Royston's (1993) approximation.
    """
    filled = values[~np.isnan(values)]
    if len(filled) < 5 or not np.ptp(filled):
        return 0.0
    standard = standardised(filled)
    if abs((standard**3).mean()) < 0.3 and (standard**4).mean() < 3.3:
        return 0.0
    departure = 1 - float(standard @ standardised(normal_scores(filled)) / len(filled)) ** 2
    size = log(min(len(filled), 5_000))
    mean = -1.2725 + 1.0521 * (log(size) - size)
    spread = 1.0308 - 0.26758 * (log(size) + 2 / size)
    return departure if departure > exp(mean + _SIGNIFICANT * spread) else 0.0


def _without_outliers(values: Array) -> Array:
    """Moves the few values that lie beyond a wide gap to the nearest other value."""
    filled = np.sort(values[~np.isnan(values)])
    low, middle, high = np.quantile(filled, [0.25, 0.5, 0.75])
    ends = []
    for side in (filled[::-1], filled):
        tail = side[-2 - int(_MOST_OUTLIERS * len(filled)) :]
        distances = np.abs(tail - middle)
        reach = np.maximum(_OUTLIER_GAP * distances[:-1], _OUTLIER_DISTANCE * (high - low))
        gaps = np.flatnonzero((distances[1:] > reach) & (high > low))
        ends.append(tail[gaps[0] if len(gaps) else -1])
    return np.asarray(values.clip(*ends))
