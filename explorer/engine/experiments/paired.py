"""Means and paired differences over an experiment's trials, with 95% intervals."""

import math
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean

from explorer.engine.experiments.trials import Results, Trial
from explorer.engine.policies.record import Policy
from explorer.engine.student_t import t_quantile

# Student's t at 97.5% for 1 to 4 degrees of freedom, where ``t_quantile`` is not close.
_T_FOR_FEW = (12.706, 4.303, 3.182, 2.776)
# A point of the plot stands for at least this many trials, and this share of them.
_LEAST_TRIALS, _LEAST_SHARE = 10, 0.02


@dataclass(frozen=True)
class Estimate:
    """A mean with its 95% confidence interval."""

    mean: float
    # Half the width of the interval: infinite where one truth is all there is.
    margin: float

    @property
    def has_interval(self) -> bool:
        return math.isfinite(self.margin)

    @property
    def interval(self) -> tuple[float, float]:
        return self.mean - self.margin, self.mean + self.margin

    @property
    def is_clear(self) -> bool:
        """Whether the interval leaves out zero."""
        return abs(self.mean) > self.margin + 1e-9


def estimate(values: Sequence[float], trials: Sequence[Trial]) -> Estimate:
    """Returns the mean of ``values``, one for each trial, with its interval.

    Trials that share a truth are not independent, so the error is summed truth by truth.
    """
    mean = fmean(values)
    residuals: dict[int, float] = defaultdict(float)
    for trial, value in zip(trials, values, strict=True):
        residuals[trial.truth] += value - mean
    return Estimate(mean, margin_of_total(residuals.values(), len(residuals)) / len(values))


def margin_of_total(residuals: Iterable[float], observations: int) -> float:
    """Returns half the width of a total's 95% interval, from each observation's residual."""
    if observations < 2:
        return math.inf
    spread = math.sqrt(observations / (observations - 1) * math.fsum(r * r for r in residuals))
    freedom = observations - 1
    quantile = _T_FOR_FEW[freedom - 1] if freedom <= len(_T_FOR_FEW) else t_quantile(0.975, freedom)
    return quantile * spread


def difference(
    results: Results, policy: Policy, baseline: Policy, trials: Sequence[Trial]
) -> Estimate:
    """Estimates what ``policy`` costs beyond ``baseline``, on the same truth and advice."""
    pairs = zip(results.costs(policy, trials), results.costs(baseline, trials), strict=True)
    return estimate([own - other for own, other in pairs], trials)


def good_and_poorer(results: Results) -> list[list[Trial]]:
    """Returns the trials with good advice and the others, or nothing if either group is empty."""
    good = [trial for trial in results.trials if trial.has_good_advice]
    poorer = [trial for trial in results.trials if not trial.has_good_advice]
    return [good, poorer] if good and poorer else []


def points(results: Results) -> list[list[Trial]]:
    """Returns the trials behind each point of the plot. Over many truths, rare ψ are pooled."""
    if results.settings.truths == 1:
        return results.levels()
    least = max(_LEAST_TRIALS, _LEAST_SHARE * len(results.trials))
    groups: list[list[Trial]] = []
    for level in results.levels():
        if groups and len(groups[-1]) < least:
            groups[-1] += level
        else:
            groups.append(level)
    if len(groups) > 2 and len(groups[-1]) < least:
        groups[-2:] = [groups[-2] + groups[-1]]
    return groups
