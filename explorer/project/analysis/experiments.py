"""The statistics of an experiment's trials: mean costs, paired differences and points to plot."""

from collections.abc import Sequence
from dataclasses import dataclass
from itertools import combinations
from statistics import fmean, pstdev

from explorer.engine.experiments.paired import (
    Estimate,
    better_and_worse,
    difference,
    estimate,
    points,
)
from explorer.engine.experiments.trials import Results, Trial
from explorer.engine.policies.record import Policy


@dataclass(frozen=True)
class PairedDifference:
    """What ``policy`` costs beyond ``baseline``, over all trials."""

    policy: Policy
    baseline: Policy
    estimate: Estimate


@dataclass(frozen=True)
class PsiGroup:
    """The trials behind one point of the plot, whose advice has about the same error ψ."""

    results: Results
    trials: Sequence[Trial]
    # The share of all trials that are in this group or in one with a lower ψ.
    share_so_far: float

    @property
    def lowest_psi(self) -> int:
        return self.trials[0].psi

    @property
    def highest_psi(self) -> int:
        return self.trials[-1].psi

    @property
    def mean_psi(self) -> float:
        return fmean(trial.psi for trial in self.trials)

    @property
    def mean_floor(self) -> float:
        return fmean(trial.floor for trial in self.trials)

    def cost(self, policy: Policy) -> Estimate:
        """Returns the policy's mean cost in these trials, with its 95% interval."""
        return estimate(self.results.costs(policy, self.trials), self.trials)

    def cost_deviation(self, policy: Policy) -> float:
        """Returns the standard deviation of the policy's cost in these trials."""
        return pstdev(self.results.costs(policy, self.trials))


def psi_groups(results: Results) -> list[PsiGroup]:
    """Returns a group of trials for each point of the plot, in order of ψ."""
    groups, counted = [], 0
    for trials in points(results):
        counted += len(trials)
        groups.append(PsiGroup(results, trials, counted / len(results.trials)))
    return groups


def compared(results: Results, baseline: Policy) -> list[Policy]:
    """Returns the baseline, followed by the experiment's other policies."""
    return [baseline, *policies_other_than(results, baseline)]


def policies_other_than(results: Results, baseline: Policy) -> list[Policy]:
    """Returns the experiment's policies without the baseline, each once."""
    return [policy for policy in dict.fromkeys(results.settings.policies) if policy != baseline]


def mean_cost(results: Results, policy: Policy) -> float:
    """Returns the policy's mean cost over all trials."""
    return fmean(results.costs(policy))


def shares_against_blind(results: Results, policy: Policy) -> tuple[float, float]:
    """Returns the shares of trials in which the policy costs less than blind search, and more."""
    pairs = list(zip(results.costs(policy), results.trials, strict=True))
    cheaper = fmean(cost < trial.blind for cost, trial in pairs)
    dearer = fmean(cost > trial.blind for cost, trial in pairs)
    return cheaper, dearer


def paired_differences(results: Results, policies: Sequence[Policy]) -> list[PairedDifference]:
    """Compares each two of ``policies``, with the earlier one as the baseline."""
    return [
        PairedDifference(policy, baseline, difference(results, policy, baseline, results.trials))
        for baseline, policy in combinations(policies, 2)
    ]


def highest_psi_of_good_advice(results: Results) -> int | None:
    """Returns the ψ that splits the trials most evenly, or None if all have the same ψ."""
    halves = better_and_worse(results)
    return halves[0][-1].psi if halves else None


def differences_by_advice(results: Results, policy: Policy, baseline: Policy) -> list[Estimate]:
    """Returns what ``policy`` costs beyond ``baseline`` with good advice, poorer advice and all.

    Where all trials have the same ψ, only the last of the three is there.
    """
    groups = [*better_and_worse(results), results.trials]
    return [difference(results, policy, baseline, trials) for trials in groups]
