"""The plot of cost against ψ, with every point as a share of the plot's width and height."""

import math
from collections.abc import Sequence

from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE, NAIVE
from explorer.project.analysis.theorem import MeasuredTruth, mean_costs
from explorer.views.charts.style import round_step
from explorer.views.drawing.drawing import Json

# Zero has no logarithm, so it stands at the left end, and the logarithmic scale starts after a gap.
# It starts at 2, since ψ counts both ends of an edge and so is never 1.
_LOG_SCALE_START = 0.12
_MOST_COST_TICKS = 7

_SERIES = {
    ADVICE.name: {
        "label": "The paper's algorithm",
        "help": "It searches the neighbourhood of Ṽ only once enough nodes are on open edges.",
        "colour": "now",
        "marker": "circle",
        "dash": "",
    },
    NAIVE.name: {
        "label": "Naive variant",
        "help": "It searches the neighbourhood of Ṽ again after every hop.",
        "colour": "advice",
        "marker": "square",
        "dash": "8 4",
    },
    BLIND.name: {
        "label": "Blind search",
        "help": "It ignores the advice and searches the whole graph.",
        "colour": "witness",
        "marker": "diamond",
        "dash": "2 3",
    },
}


def cost_plot(truths: Sequence[MeasuredTruth]) -> Json:
    """Returns the axes, each truth's place along the ψ axis, and a series for each policy.

    A series has a cost and a height for each truth. Its line joins the mean costs at each ψ.
    """
    doublings = math.ceil(math.log2(max(4, *(truth.psi for truth in truths)) / 2))
    cost_ticks = _cost_ticks(truths)
    top = cost_ticks[-1]

    def across(psi: int) -> float:
        if not psi:
            return 0
        return round(_LOG_SCALE_START + (1 - _LOG_SCALE_START) * math.log2(psi / 2) / doublings, 4)

    def up(cost: float) -> float:
        return round(cost / top, 4)

    series = []
    for name, look in _SERIES.items():
        costs, means = [truth.costs[name] for truth in truths], mean_costs(truths, name)
        series.append(
            look
            | {
                "costs": costs,
                "heights": [up(cost) for cost in costs],
                "line": [(across(psi), up(mean)) for psi, mean in means.items() if psi],
                "overflow": f"rises to {max(costs)}" if max(costs) > top else "",
            }
        )
    distinct = {(truth.psi, *truth.costs.values()) for truth in truths}
    has_means = len(distinct) > len({truth.psi for truth in truths})
    psi_ticks = [0, *(2 * 2**power for power in range(doublings + 1))]
    return {
        "across": [across(truth.psi) for truth in truths],
        "gap": _LOG_SCALE_START / 2,
        "psiTicks": [(across(psi), str(psi)) for psi in psi_ticks],
        "costTicks": [(up(cost), str(cost)) for cost in cost_ticks],
        "psiTitle": "Advice error (ψ), on a logarithmic scale from 2",
        "costTitle": "Interventions" + (" (lines join the means at each ψ)" if has_means else ""),
        "series": series,
    }


def _cost_ticks(truths: Sequence[MeasuredTruth]) -> range:
    """Returns round costs from 0 to the top of the axis.

    The axis ends below the naive variant's costs if they would flatten the other two lines.
    """
    others = max(truth.costs[policy.name] for truth in truths for policy in (ADVICE, BLIND))
    highest = max(others, *(truth.costs[NAIVE.name] for truth in truths))
    if highest > 3 * others:
        highest = 2 * others
    step = round(round_step(max(1, highest / _MOST_COST_TICKS)))
    return range(0, highest + step, step)
