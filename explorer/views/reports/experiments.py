"""The trials of an experiment as tables and as sentences."""

import math
from itertools import combinations
from statistics import fmean

from explorer.engine.experiments.paired import Estimate, better_and_worse, difference
from explorer.engine.experiments.trials import Results, Trial
from explorer.engine.phrases import listing, plural
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.views.money import money
from explorer.views.reports.runs import Table


def trial_table(results: Results) -> Table:
    """Blind search, which ignores the advice, is in every row whether it was asked for or not."""
    policies = results.settings.policies
    adds_blind, adds_truth = BLIND not in policies, results.settings.truths > 1
    headings = ["sample", "psi", *(policy.name for policy in policies), "nu1"]
    if adds_blind:
        headings.append(BLIND.name)
    if adds_truth:
        headings.append("truth")
    rows: Table = [tuple(headings)]
    for trial in results.trials:
        row = [trial.sample, trial.psi, *trial.costs, trial.fewest]
        if adds_blind:
            row.append(trial.blind)
        if adds_truth:
            row.append(trial.truth)
        rows.append(tuple(row))
    return rows


def difference_table(results: Results) -> Table:
    """Each pair of policies over all trials, with the ends of the 95% interval."""
    rows: Table = [("policy", "baseline", "difference", "low", "high")]
    for baseline, policy in combinations(compared(results, BLIND), 2):
        gap = difference(results, policy, baseline, results.trials)
        ends = gap.mean, gap.mean - gap.margin, gap.mean + gap.margin
        rows.append((policy.name, baseline.name, *(round(end, 4) for end in ends)))
    return rows


def compared(results: Results, baseline: Policy) -> list[Policy]:
    """The baseline, then the other policies."""
    return list(dict.fromkeys([baseline, *results.settings.policies]))


def advice_groups(results: Results) -> dict[str, list[Trial]]:
    """The better advice and the worse, by their names on screen."""
    if not (halves := better_and_worse(results)):
        return {}
    cut = halves[0][-1].psi
    better = f"good advice (ψ {'≤' if cut else '='} {cut})"
    return {better: halves[0], f"poorer advice (ψ > {cut})": halves[1]}


def amount(results: Results, value: float, currency: str) -> str:
    if results.settings.in_money:
        # A mean that happens to end in whole cents is still no price.
        return money(round(value) if abs(value) >= 100 else value, currency)
    return f"{value:.3f}" if 0 < abs(value) < 0.01 else f"{value:.2f}"


def one_truth_conclusion(results: Results, currency: str = "") -> str:
    first, parts = results.trials[0], []
    for policy in compared(results, BLIND)[1:]:
        costs = results.costs(policy)
        fewer, more = (fmean(sign * (c - first.blind) > 0 for c in costs) for sign in (-1, 1))
        mean = money(fmean(costs), currency) if results.settings.in_money else f"{fmean(costs):.2f}"
        parts.append(
            f"“{policy.label}” averages {mean}, beating it with "
            f"{fewer:.0%} of the advice and losing with {more:.0%}"
        )
    opening = f"Blind search takes {plural(int(first.blind), 'intervention')} (ν₁ = {first.fewest})"
    if results.settings.in_money:
        opening = f"Blind search costs {money(first.blind, currency)}"
    return "; ".join([opening, *parts]) + "."


def many_truths_conclusion(results: Results, baseline: Policy, currency: str = "") -> list[str]:
    """The baseline's cost, then a sentence for each other policy."""
    truths = plural(len({trial.truth for trial in results.trials}), "drawn truth")
    mean = amount(results, fmean(results.costs(baseline)), currency)
    cost = f"costs {mean}" if results.settings.in_money else f"takes {mean} interventions"
    lines = [f"Over {truths}, “{baseline.label}” {cost} on average."]
    groups = advice_groups(results)
    for policy in compared(results, baseline)[1:]:
        overall = difference(results, policy, baseline, results.trials)
        parts = [
            f"{_gap(results, difference(results, policy, baseline, trials), currency)} with {name}"
            for name, trials in groups.items()
        ]
        parts.append(f"{_gap(results, overall, currency)} overall")
        interval = _interval(results, overall, currency)
        lines.append(f"“{policy.label}” {_verb(results)} {listing(parts)}{interval}.")
    return lines


def rivalries(results: Results, currency: str = "") -> list[str]:
    """A sentence for each pair of policies other than blind search."""
    lines = []
    for baseline, policy in combinations(compared(results, BLIND)[1:], 2):
        gap = difference(results, policy, baseline, results.trials)
        lines.append(
            f"Beside “{baseline.label}”, “{policy.label}” {_verb(results)} "
            f"{_gap(results, gap, currency)}{_interval(results, gap, currency)}."
        )
    return lines


def _verb(results: Results) -> str:
    return "costs" if results.settings.in_money else "takes"


def _gap(results: Results, gap: Estimate, currency: str) -> str:
    less = "less" if results.settings.in_money else "fewer"
    if not gap.is_clear:
        same = "the same" if results.settings.in_money else "as many"
        return same if gap.margin < 1e-9 else f"neither clearly more nor {less}"
    return f"{amount(results, abs(gap.mean), currency)} {less if gap.mean < 0 else 'more'}"


def _interval(results: Results, gap: Estimate, currency: str) -> str:
    if not 1e-9 < gap.margin < math.inf:
        return ""
    centre = abs(gap.mean) if gap.is_clear else gap.mean
    low, high = centre - gap.margin, centre + gap.margin
    low_text, high_text = (amount(results, abs(end), currency) for end in (low, high))
    if not gap.is_clear:
        low_text, high_text = f"−{low_text}", f"+{high_text}"
    return f" (95% interval: {low_text} to {high_text})"
