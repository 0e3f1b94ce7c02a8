"""Estimates a total effect by linear regression on the exposure and an adjustment set."""

from collections.abc import Collection, Iterable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from explorer.data.experiments.comparison import columns_by_node
from explorer.data.preparing.columns import Kind
from explorer.data.preparing.encoding import EncodedVariable, encode_variable
from explorer.data.preparing.missing_codes import likely_codes, likely_codes_text
from explorer.data.preparing.selection import Selection
from explorer.data.table import Array, standardised
from explorer.data.thresholds import FEW_STEPS, INTERVAL_LEVEL
from explorer.engine.errors import ExplorerError
from explorer.engine.graphs.pdag import Name, Pair, natural_key
from explorer.engine.phrases import listing
from explorer.engine.student_t import t_quantile

_FEWEST_DEGREES_OF_FREEDOM = 5
# Less than this share of the exposure's variance is rounding error.
_LEAST_VARIANCE_LEFT = 1e-10


class NoEstimate(ExplorerError):
    """The table's columns do not allow a linear estimate. The message says why."""


@dataclass(frozen=True)
class EffectEstimate:
    """The change in the outcome for each unit of the exposure, with its confidence interval."""

    value: float
    interval: tuple[float, float]
    # The rows that have all the values needed.
    rows: int


@dataclass(frozen=True)
class Estimates:
    """What a table says about one effect, for each of several adjustment sets."""

    by_set: Mapping[frozenset[Name], EffectEstimate]
    # Whether the exposure's or the outcome's column allows no estimate at all.
    is_refused: bool
    # What the estimates mean and assume, and why any is missing.
    notes: tuple[str, ...]


def estimates_for(
    selection: Selection, names: Sequence[Name], ends: Pair, sets: Iterable[frozenset[Name]]
) -> Estimates:
    """Estimates the effect between ``ends`` for each set. ``names`` are the graph's variables."""
    try:
        regression = _EffectRegression(selection, names, *ends)
    except NoEstimate as reason:
        return Estimates({}, True, (f"No estimate is given. {reason}",))
    by_set, reasons = {}, []
    for adjust in dict.fromkeys(sets):
        try:
            by_set[adjust] = regression.estimate(adjust)
        except NoEstimate as reason:
            reasons.append(f"An estimate is missing. {reason}")
    notes = regression.describe(by_set.values()) if by_set else []
    return Estimates(by_set, False, (*notes, *dict.fromkeys(reasons)))


class _EffectRegression:
    """Regressions of one outcome on one exposure, in the rows of a table that were observed.

    It raises ``NoEstimate`` if these two columns allow none, whatever the adjustment set.
    """

    def __init__(
        self, selection: Selection, names: Sequence[Name], exposure: Name, outcome: Name
    ) -> None:
        self._selection, self._exposure, self._outcome = selection, exposure, outcome
        self._columns = columns_by_node(names, selection.columns)
        self._check_columns([exposure, outcome], "")
        if self._kind(outcome) != "number":
            raise NoEstimate(
                f"{outcome} is read as categories, and a linear effect needs a numeric outcome."
            )
        # For an exposure with two categories: the effect is that of the second against the first.
        self._categories = self._encoded(exposure, self._complete_rows([exposure])).categories
        if len(self._categories) > 2:
            raise NoEstimate(
                f"{exposure} is read as {len(self._categories)} categories, and a linear effect "
                "needs an exposure that is a number or has two categories."
            )

    def estimate(self, adjust: Collection[Name]) -> EffectEstimate:
        """Returns the exposure's least-squares coefficient, given the variables in ``adjust``."""
        others = sorted(adjust, key=natural_key)
        self._check_columns(others, ", or mark it as latent to look for another adjustment set")
        rows = self._complete_rows([self._exposure, self._outcome, *others])
        count = int(rows.sum())
        too_few = NoEstimate(f"There are too few rows with all the values needed: {count:,}.")
        if count < 2 + _FEWEST_DEGREES_OF_FREEDOM:
            raise too_few
        ends = np.array([self._encoded(n, rows).values for n in (self._exposure, self._outcome)])
        ends -= ends.mean(axis=1, keepdims=True)
        terms = np.concatenate([np.ones((1, count)), *(self._terms(n, rows) for n in others)])
        fit, _, rank, _ = np.linalg.lstsq(terms.T, ends.T)
        exposure, outcome = ends - fit.T @ terms
        if (freedom := count - int(rank) - 1) < _FEWEST_DEGREES_OF_FREEDOM:
            raise too_few
        if (spread := exposure @ exposure) <= _LEAST_VARIANCE_LEFT * (ends[0] @ ends[0]):
            fault = (
                f"follows exactly from {listing(others)}" if np.ptp(ends[0]) else "does not vary"
            )
            raise NoEstimate(f"{self._exposure} {fault} in these rows.")
        value = float(exposure @ outcome / spread)
        error = float(np.linalg.norm(outcome - value * exposure) / np.sqrt(freedom * spread))
        margin = t_quantile((1 + INTERVAL_LEVEL) / 2, freedom) * error
        return EffectEstimate(value, (value - margin, value + margin), count)

    def describe(self, estimates: Iterable[EffectEstimate]) -> list[str]:
        """Says what the estimates measure and assume, and what in the rows may bias them."""
        cause = f"for each unit of {self._exposure}"
        if len(self._categories) == 2:
            before, after = self._categories
            cause = f"when {self._exposure} is {after} rather than {before}"
        notes = [
            f"An estimate is the change in {self._outcome} {cause}, with its "
            f"{INTERVAL_LEVEL:.0%} confidence interval. It assumes that all effects are linear."
        ]
        observed = int(self._selection.is_observed.sum())
        if lost := observed - min(estimate.rows for estimate in estimates):
            notes.append(f"Up to {lost:,} of {observed:,} rows were left out for missing values.")
        if codes := likely_codes(self._columns.values()):
            notes.append(f"{likely_codes_text(codes)} If so, declare that: it biases an estimate.")
        return notes

    def _check_columns(self, names: Sequence[Name], further_remedy: str) -> None:
        if lacking := [name for name in names if name not in self._columns]:
            raise NoEstimate(
                f"The table has no column for {listing(lacking)}. Give each variable the name of "
                f"its column{further_remedy}."
            )

    def _kind(self, name: Name) -> Kind:
        """Returns how a column is read. The graph needs it even if learning would leave it out."""
        column = self._columns[name]
        kind = self._selection.kind(column)
        if kind == "ordered":
            # A few steps are adjusted for one by one, which assumes nothing of their spacing.
            is_adjusted_for = name not in (self._exposure, self._outcome)
            by_steps = column.words or (is_adjusted_for and column.distinct <= FEW_STEPS)
            return "category" if by_steps else "number"
        if kind == "left out":
            return "category" if column.words else "number"
        return kind

    def _complete_rows(self, names: Sequence[Name]) -> Array:
        filled = (~np.isnan(self._columns[name].values) for name in names)
        return np.asarray(np.all([self._selection.is_observed, *filled], axis=0))

    def _encoded(self, name: Name, rows: Array) -> EncodedVariable:
        try:
            return encode_variable([self._columns[name]], [rows], self._kind(name))
        except ExplorerError as refusal:
            raise NoEstimate(str(refusal)) from refusal

    def _terms(self, name: Name, rows: Array) -> Array:
        """Returns a number as one term, or a category as a 0/1 term for each value but one."""
        values, categories = self._encoded(name, rows)
        if not categories:
            return standardised(values[None])
        return np.asarray(values == np.arange(1, len(categories))[:, None], float)
