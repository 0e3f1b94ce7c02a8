"""The cost of a search against the quality of its advice."""

import math
from itertools import accumulate
from statistics import fmean, pstdev
from typing import Any

import plotly.graph_objects as go

from explorer.engine.experiments.paired import Estimate, difference, estimate, points
from explorer.engine.experiments.trials import Results
from explorer.engine.policies.record import Policy
from explorer.engine.policies.subset_search import BLIND
from explorer.views.charts.style import GREY, LAYOUT, plain, series
from explorer.views.reports.experiments import advice_groups, compared

_Trace = dict[str, Any]

_BLIND_LOOK = {"line": {"color": GREY, "dash": "dash"}, "marker": {"symbol": "cross", "size": 9}}


def experiment_chart(results: Results, baseline: Policy = BLIND, currency: str = "") -> go.Figure:
    """A point's ``customdata`` starts with its places in ``compared(results, BLIND)`` and in
    ``points(results)``.
    """
    unit = "Interventions"
    if results.settings.in_money:
        unit = f"Cost ({plain(currency)})" if currency else "Cost"
    if results.settings.truths == 1:
        traces, axes = _one_truth(results, unit)
    else:
        traces, axes = _many_truths(results, baseline, unit)
    layout = LAYOUT | {"height": 430, "clickmode": "event+select", "dragmode": False} | axes
    return go.Figure([{"type": "scatter", **trace} for trace in traces], layout)


def taken_apart(chart: go.Figure) -> tuple[go.Figure, go.Figure | None]:
    """An ``experiment_chart`` as its costs and, if it has them, its paired differences."""
    layout, traces = chart.layout.to_plotly_json(), [t.to_plotly_json() for t in chart.data]
    if "xaxis2" not in layout:
        return chart, None
    whole, first_axes = {"domain": [0, 1]}, {"xaxis": "x", "yaxis": "y"}
    across, down = layout.pop("xaxis2"), layout.pop("yaxis2")
    costs = go.Figure(
        [trace for trace in traces if "xaxis" not in trace],
        layout | {"xaxis": layout["xaxis"] | whole},
    )
    differences = go.Figure(
        [trace | first_axes for trace in traces if "xaxis" in trace],
        layout | {"xaxis": across | whole | {"anchor": "y"}, "yaxis": down | {"anchor": "x"}},
    )
    return costs, differences


def _look(results: Results, policy: Policy) -> _Trace:
    policies = results.settings.policies
    if policy in policies:
        return series(policies.index(policy), policy.label)
    return series(0, policy.label) | _BLIND_LOOK


def _reference(name: str, x: list[float], y: list[float], dash: str) -> _Trace:
    line = {"dash": dash, "color": GREY}
    return {"x": x, "y": y, "name": name, "mode": "lines", "line": line, "hoverinfo": "skip"}


def _floor_name(results: Results) -> str:
    return "Least possible (floor)" if results.settings.in_money else "Fewest on single nodes (ν₁)"


def _psi_axis(highest: float, title: str) -> dict[str, Any]:
    return {"title": {"text": title}, "dtick": max(1, int(highest) // 12), "zeroline": False}


def _one_truth(results: Results, unit: str) -> tuple[list[_Trace], dict[str, Any]]:
    """The paper's plot, over the cumulative share of the advice."""
    levels, first, traces = points(results), results.trials[0], []
    values = [level[0].psi for level in levels]
    for policy in results.settings.policies:
        costs = [results.costs(policy, level) for level in levels]
        place = compared(results, BLIND).index(policy)
        traces.append(
            _look(results, policy)
            | {
                "x": values,
                "y": list(map(fmean, costs)),
                "error_y": {"array": list(map(pstdev, costs)), "thickness": 1},
                "customdata": [[place, at, len(c), pstdev(c)] for at, c in enumerate(costs)],
                "hovertemplate": "ψ = %{x}: %{y:.2f} ± %{customdata[3]:.2f} over "
                "%{customdata[2]} DAGs",
            }
        )
    span = [values[0] - 0.4, values[-1] + 0.4]
    traces.append(_reference(_floor_name(results), span, [first.floor] * 2, "dot"))
    if BLIND not in results.settings.policies:
        traces.append(_reference(BLIND.label, span, [first.blind] * 2, "dash"))
    shares = [count / len(results.trials) for count in accumulate(map(len, levels))]
    band = [min(1, share + results.band) for share in shares]
    band += [max(0, share - results.band) for share in reversed(shares)]
    below = {"yaxis": "y2", "showlegend": False}
    shade = {"fill": "toself", "fillcolor": "rgba(134,141,153,0.25)", "mode": "none"}
    traces.append({"x": values + values[::-1], "y": band, "hoverinfo": "skip", **shade, **below})
    hover = "%{y:.0%} of the advice has ψ ≤ %{x}<extra></extra>"
    traces.append(
        {"x": values, "y": shares, "line": {"color": GREY}, "hovertemplate": hover, **below}
    )
    psi = _psi_axis(values[-1], "Advice error (ψ) for the verifying set used")
    share = {"title": {"text": "Share up to ψ"}, "tickformat": ".0%", "range": [0, 1.05]}
    return traces, {
        "xaxis": psi | {"anchor": "y2"},
        "yaxis": {"title": {"text": unit}, "domain": [0.335, 1]},
        "yaxis2": share | {"domain": [0, 0.285]},
    }


def _many_truths(
    results: Results, baseline: Policy, unit: str
) -> tuple[list[_Trace], dict[str, Any]]:
    """Cost against ψ on the left, and the paired differences on the right."""
    groups, traces = points(results), []
    x = [fmean(trial.psi for trial in group) for group in groups]
    spans = [" to ".join(dict.fromkeys([str(g[0].psi), str(g[-1].psi)])) for g in groups]
    for place, policy in enumerate(compared(results, BLIND)):
        means = [estimate(results.costs(policy, group), group) for group in groups]
        traces.append(
            _look(results, policy)
            | {
                "x": x,
                "y": [mean.mean for mean in means],
                "error_y": _bars(means),
                "legendgroup": str(place),
                "customdata": [[place, at, len(g), spans[at]] for at, g in enumerate(groups)],
                "hovertemplate": "ψ = %{customdata[3]}: %{y:.2f} over %{customdata[2]} runs",
            }
        )
    if results.settings.k == 1 or results.settings.in_money:
        floors = [fmean(trial.floor for trial in group) for group in groups]
        traces.append(_reference(_floor_name(results), x, floors, "dot"))
    psi = _psi_axis(x[-1], "Advice error (ψ): 0 is best")
    axes = {"xaxis": psi, "yaxis": {"title": {"text": unit}}}
    if others := compared(results, baseline)[1:]:
        rows = advice_groups(results) | {"all advice": results.trials}
        reach = 0.0
        for place, policy in enumerate(others):
            gaps = [difference(results, policy, baseline, trials) for trials in rows.values()]
            shift = 0.6 * ((place + 0.5) / len(others) - 0.5)
            traces.append(_differences(results, policy, gaps, shift))
            ends = (abs(gap.mean) + (0 if math.isinf(gap.margin) else gap.margin) for gap in gaps)
            reach = max(reach, *ends)
        axes["xaxis"] = psi | {"domain": [0, 0.55]}
        axes |= _difference_axes(list(rows), baseline, 1.1 * reach or 1)
    return traces, axes


def _differences(results: Results, policy: Policy, gaps: list[Estimate], shift: float) -> _Trace:
    return _look(results, policy) | {
        "x": [gap.mean for gap in gaps],
        "y": [row + shift for row in range(len(gaps))],
        "error_x": _bars(gaps),
        "text": [f"{gap.mean:+,.2f} ± {gap.margin:,.2f}" for gap in gaps],
        "hovertemplate": "%{text}",
        "mode": "markers",
        "xaxis": "x2",
        "yaxis": "y2",
        "legendgroup": str(compared(results, BLIND).index(policy)),
        "showlegend": False,
    }


def _difference_axes(rows: list[str], baseline: Policy, reach: float) -> dict[str, Any]:
    """Zero is in the middle, so that each word of the title stands under its own side."""
    zero = {"zeroline": True, "zerolinecolor": GREY, "zerolinewidth": 2, "range": [-reach, reach]}
    title = f"← cheaper  ·  dearer →<br>than “{plain(baseline.label)}”"
    labels = [plain(row[0].upper() + row[1:]).replace(" (", "<br>(") for row in rows]
    return {
        "xaxis2": zero | {"domain": [0.68, 1], "anchor": "y2", "title": {"text": title}},
        "yaxis2": {
            "anchor": "x2",
            "tickvals": list(range(len(rows))),
            "ticktext": labels,
            "range": [len(rows) - 0.5, -0.5],
            "showgrid": False,
            "zeroline": False,
        },
    }


def _bars(estimates: list[Estimate]) -> dict[str, Any]:
    margins = [None if math.isinf(entry.margin) else entry.margin for entry in estimates]
    return {"array": margins, "thickness": 1.5}
