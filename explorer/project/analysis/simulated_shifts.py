"""Simulates an intervention, and measures how far the mean of each variable shifts."""

from __future__ import annotations

from collections.abc import Sequence
from math import sqrt
from typing import TYPE_CHECKING, NamedTuple

from explorer.engine.graphs.pdag import Pdag
from explorer.project.case import mec_of

if TYPE_CHECKING:
    from explorer.data.experiments.comparison import Comparison

_SEED = 1


class MeanShift(NamedTuple):
    change: float
    # Two standard errors of the change.
    margin: float


def simulated_shifts(
    truth: Pdag, names: Sequence[str], varied: Sequence[str], rows: int
) -> tuple[Comparison, list[MeanShift]]:
    """Returns rows before and during the intervention, and the shift of each named variable."""
    # Deferred: most visits simulate nothing.
    from explorer.data.experiments.comparison import simulated_comparison

    both = simulated_comparison(mec_of(truth), names, varied, rows, _SEED)
    return both, [
        MeanShift(
            after.mean() - before.mean(), 2 * sqrt((before.var(ddof=1) + after.var(ddof=1)) / rows)
        )
        for before, after in zip(both.before.values, both.after.values, strict=True)
    ]
