"""Means and paired differences over an experiment's trials, with 95% intervals."""

import math
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import accumulate
from statistics import NormalDist, fmean

from explorer.engine.experiments.trials import Results, Trial
from explorer.engine.policies.record import Policy

# Student's t at 97.5% for 1 to 4 degrees of freedom, where the series below is not close.
_T_FOR_FEW = (12.706, 4.303, 3.182, 2.776)
_Z = NormalDist().inv_cdf(0.975)
# A point of the plot stands for at least this many trials, and this share of them.
_LEAST_TRIALS, _LEAST_SHARE = 10, 0.02


@dataclass(frozen=True)
class Estimate:
    """A mean with its 95% confidence interval."""

    mean: float
    # Half the width of the interval: infinite where one truth is all there is.
    margin: float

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
    truths = len(residuals)
    if truths < 2:
        return Estimate(mean, math.inf)
    spread = math.sqrt(truths / (truths - 1) * sum(r * r for r in residuals.values()))
    return Estimate(mean, _student_quantile(truths - 1) * spread / len(values))


def difference(
    results: Results, policy: Policy, baseline: Policy, trials: Sequence[Trial]
) -> Estimate:
    """Estimates what ``policy`` costs beyond ``baseline``, on the same truth and advice."""
    pairs = zip(results.costs(policy, trials), results.costs(baseline, trials), strict=True)
    return estimate([own - other for own, other in pairs], trials)


def better_and_worse(results: Results) -> list[list[Trial]]:
    """Splits the trials by ψ into two groups of similar size, or none if all have the same ψ."""
    levels = results.levels()
    if len(levels) < 2:
        return []
    counts = list(accumulate(map(len, levels)))
    cut = min(range(1, len(levels)), key=lambda at: abs(2 * counts[at - 1] - counts[-1]))
    return [[trial for level in part for trial in level] for part in (levels[:cut], levels[cut:])]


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


def _student_quantile(freedom: int) -> float:
    """Returns Student's t at 97.5%, to within 0.1%, by the Cornish–Fisher expansion."""
    if freedom <= len(_T_FOR_FEW):
        return _T_FOR_FEW[freedom - 1]
    z = _Z
    terms = (
        (z**3 + z) / 4,
        (5 * z**5 + 16 * z**3 + 3 * z) / 96,
        (3 * z**7 + 19 * z**5 + 17 * z**3 - 15 * z) / 384,
        (79 * z**9 + 776 * z**7 + 1482 * z**5 - 1920 * z**3 - 945 * z) / 92160,
    )
    return z + sum(term / freedom**power for power, term in enumerate(terms, start=1))
