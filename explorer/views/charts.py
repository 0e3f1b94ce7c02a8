"""The plotly figures."""

from collections.abc import Mapping, Sequence
from html import escape
from itertools import accumulate

import plotly.graph_objects as go
from plotly.subplots import make_subplots

from explorer.engine.experiment import Results
from explorer.engine.pdag import Point
from explorer.engine.search import Search
from explorer.views.captions import node_list
from explorer.views.reports import open_edge_counts
from explorer.views.terms import policy_label

# Okabe and Ito's colours, each with a marker of its own.
_SERIES = [
    ("#1f86d0", "circle"),
    ("#e69f00", "square"),
    ("#009e73", "diamond"),
    ("#cc79a7", "triangle-up"),
    ("#d55e00", "x"),
    ("#56b4e9", "triangle-down"),
    ("#a39a1c", "star"),
]
_GREY = "#868d99"
_LAYOUT = {
    "margin": {"l": 10, "r": 10, "t": 40, "b": 10},
    "legend": {"orientation": "h", "y": 1.02, "yanchor": "bottom", "x": 0},
}


def plain(text: str) -> str:
    """Plotly reads a little HTML, and TeX between dollar signs."""
    return escape(text, quote=False).replace("$", "&#36;")


def _series(index: int, name: str) -> dict[str, object]:
    colour, symbol = _SERIES[index % len(_SERIES)]
    return {
        "name": plain(policy_label(name)),
        "mode": "lines+markers",
        "line": {"color": colour},
        "marker": {"symbol": symbol, "size": 10},
    }


def progress_chart(runs: Mapping[str, Search], fewest: int) -> go.Figure:
    figure = go.Figure(layout=_LAYOUT | {"height": 340, "showlegend": True})
    for index, (policy, search) in enumerate(runs.items()):
        moves = [f"after {node_list(nodes, search.space.names)}" for nodes in search.interventions]
        figure.add_scatter(
            y=open_edge_counts(search),
            text=[plain(move) for move in ("after observation", *moves)],
            hovertemplate="%{y} open %{text}<extra></extra>",
            **_series(index, policy),
        )
    figure.add_vline(
        fewest, line={"dash": "dot", "color": _GREY}, annotation_text="fewest on single nodes (ν₁)"
    )
    longest = max(len(search.interventions) for search in runs.values())
    figure.update_xaxes(title="Interventions", dtick=max(1, longest // 12))
    figure.update_yaxes(title="Open edges", rangemode="tozero")
    return figure


def experiment_chart(results: Results) -> go.Figure:
    """The paper's plot. A point's ``customdata`` starts with its policy's place in the plan."""
    figure = make_subplots(2, 1, shared_xaxes=True, row_heights=[0.7, 0.3], vertical_spacing=0.05)
    policies = results.plan.policies
    for index, policy in enumerate(policies):
        levels = results.levels(policy)
        figure.add_scatter(
            x=[level.psi for level in levels],
            y=[level.mean for level in levels],
            error_y={"array": [level.deviation for level in levels], "thickness": 1},
            customdata=[[index, len(level.samples), level.deviation] for level in levels],
            hovertemplate="ψ = %{x}: %{y:.2f} ± %{customdata[2]:.2f} over %{customdata[1]} DAGs",
            **_series(index, policy),
        )
    levels = results.levels(policies[0])
    values = [level.psi for level in levels]
    span = [values[0] - 0.4, values[-1] + 0.4]
    references = [("Fewest on single nodes (ν₁)", results.bench.fewest, "dot")]
    if "blind" not in policies:
        references.append((policy_label("blind"), results.bench.blind, "dash"))
    for name, height, dash in references:
        line = {"dash": dash, "color": _GREY}
        figure.add_scatter(
            x=span, y=[height] * 2, name=name, mode="lines", line=line, hoverinfo="skip"
        )
    shares = [n / len(results.trials) for n in accumulate(len(level.samples) for level in levels)]
    band = [min(1, share + results.band) for share in shares]
    band += [max(0, share - results.band) for share in reversed(shares)]
    below = {"row": 2, "col": 1, "showlegend": False}
    shade = {"fill": "toself", "fillcolor": "rgba(134,141,153,0.25)", "mode": "none"}
    figure.add_scatter(x=values + values[::-1], y=band, hoverinfo="skip", **shade, **below)
    hover = "%{y:.0%} of the advice has ψ ≤ %{x}<extra></extra>"
    figure.add_scatter(x=values, y=shares, line={"color": _GREY}, hovertemplate=hover, **below)
    figure.update_layout(_LAYOUT | {"height": 430, "clickmode": "event+select", "dragmode": False})
    figure.update_xaxes(dtick=max(1, values[-1] // 16))
    figure.update_xaxes(title="Advice error (ψ) for the verifying set used", row=2)
    figure.update_yaxes(title="Interventions", row=1)
    figure.update_yaxes(title="Share up to ψ", tickformat=".0%", range=[0, 1.05], row=2)
    return figure


def class_map_chart(
    points: Sequence[Point],
    links: Sequence[tuple[int, int]],
    costs: Sequence[int],
    cost_label: str,
    flags: Mapping[str, int],
) -> go.Figure:
    """Each DAG a point whose ``customdata`` is its place; ``flags`` names some of them."""
    figure = go.Figure(
        layout=_LAYOUT | {"height": 460, "clickmode": "event+select", "dragmode": False}
    )
    xs, ys = (
        [value for one, other in links for value in (points[one][axis], points[other][axis], None)]
        for axis in (0, 1)
    )
    line = {"color": "rgba(134,141,153,0.5)", "width": 1}
    figure.add_scatter(x=xs, y=ys, mode="lines", line=line, hoverinfo="skip", showlegend=False)
    for (name, place), symbol in zip(flags.items(), ("circle-open", "square-open"), strict=False):
        marker = {"symbol": symbol, "size": 28, "color": "#d55e00", "line": {"width": 3}}
        x, y = points[place]
        figure.add_scatter(x=[x], y=[y], name=name, mode="markers", marker=marker, hoverinfo="skip")
    steps = {"title": {"text": cost_label, "side": "right"}, "dtick": 1, "thickness": 12}
    figure.add_scatter(
        x=[x for x, _ in points],
        y=[y for _, y in points],
        mode="markers",
        marker={
            "size": 15 if len(points) < 100 else 10,
            "color": list(costs),
            "colorscale": "Viridis",
            "colorbar": steps,
            "line": {"color": _GREY, "width": 1},
        },
        customdata=[[place] for place in range(len(points))],
        text=[f"DAG {place + 1} · {cost_label}: {cost}" for place, cost in enumerate(costs)],
        hoverinfo="text",
        showlegend=False,
    )
    figure.update_xaxes(visible=False)
    figure.update_yaxes(visible=False)
    return figure
