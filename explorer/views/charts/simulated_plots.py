"""Strip plots of rows that are simulated before and during an intervention."""

from explorer.engine.graphs.pdag import Pdag
from explorer.engine.phrases import plural
from explorer.project.analysis.simulated_shifts import simulated_shifts
from explorer.views.charts.strip_plots import StripPlots, strip_plots

_MOST_SHOWN = 12
_VARIED = "(intervened\u00a0on)"


def neighbour_plots(truth: Pdag, varied: tuple[str, ...], rows: int) -> StripPlots:
    """Returns the plots of the varied nodes and their neighbours, each named with its role."""
    return _plots(truth, varied, rows, _roles(truth, varied))


def lesson_plots(truth: Pdag, varied: tuple[str, ...], rows: int) -> StripPlots:
    """Returns the plots without saying which variables are effects, since the lesson asks that."""
    roles = {name: _VARIED if name in varied else "" for name in truth.nodes}
    return _plots(truth, varied, rows, roles)


def _roles(truth: Pdag, varied: tuple[str, ...]) -> dict[str, str]:
    """Returns the varied nodes and then their neighbours, each with its role in the experiment."""
    roles: dict[str, str] = {}
    for tail, head in sorted(truth.arcs):
        if tail in varied and head not in varied:
            roles.setdefault(head, "(an effect)")
    # A cause of one varied node still moves if it is an effect of another.
    for tail, head in sorted(truth.arcs):
        if head in varied and tail not in varied:
            roles.setdefault(tail, "(a cause)")
    return dict.fromkeys(varied, _VARIED) | dict(sorted(roles.items()))


def _plots(truth: Pdag, varied: tuple[str, ...], rows: int, roles: dict[str, str]) -> StripPlots:
    """Simulates the experiment, and plots the first of the variables in ``roles``."""
    names = list(roles)[:_MOST_SHOWN]
    both, shifts = simulated_shifts(truth, names, varied, rows)
    findings = []
    for shift, margin in shifts:
        verdict = "changed" if abs(shift) > margin else "no clear change"
        findings.append(f"{verdict}: {shift:+.2f}\u00a0±\u00a0{margin:.2f}".replace("-", "−"))
    remark = (
        "The numbers are the change in the mean ± two standard errors. Each group has "
        f"{plural(rows, 'sample')}, simulated from the true DAG with made-up linear effects."
    )
    if len(roles) > len(names):
        remark += f" Only {len(names)} of the {len(roles):,} variables are shown."
    return strip_plots(both, [roles[name] for name in names], findings, remark)
