"""A class as a map, whose DAGs are joined by single reversals."""

from collections.abc import Mapping, Sequence

import plotly.graph_objects as go

from explorer.engine.graphs.pdag import Point
from explorer.views.charts.style import GREY, LAYOUT


def class_map_chart(
    points: Sequence[Point],
    links: Sequence[tuple[int, int]],
    costs: Sequence[float],
    cost_label: str,
    flags: Mapping[str, int],
) -> go.Figure:
    """Each DAG a point whose ``customdata`` is its place; ``flags`` names some of them."""
    figure = go.Figure(
        layout=LAYOUT | {"height": 520, "clickmode": "event+select", "dragmode": False}
    )
    xs, ys = (
        [value for one, other in links for value in (points[one][axis], points[other][axis], None)]
        for axis in (0, 1)
    )
    line = {"color": "rgba(134,141,153,0.5)", "width": 1}
    figure.add_scatter(x=xs, y=ys, mode="lines", line=line, hoverinfo="skip", showlegend=False)
    looks = (
        ("diamond-open", "#0b6cc4", 34),
        ("circle-open", "#d55e00", 26),
        ("square-open", GREY, 26),
    )
    for (name, place), (symbol, colour, size) in zip(flags.items(), looks, strict=False):
        marker = {"symbol": symbol, "size": size, "color": colour, "line": {"width": 3}}
        x, y = points[place]
        figure.add_scatter(x=[x], y=[y], name=name, mode="markers", marker=marker, hoverinfo="skip")
    steps: dict[str, object] = {"title": {"text": cost_label, "side": "right"}, "thickness": 12}
    if max(costs) - min(costs) < 10 and all(cost == int(cost) for cost in costs):
        steps["dtick"] = 1
    figure.add_scatter(
        x=[x for x, _ in points],
        y=[y for _, y in points],
        mode="markers",
        marker={
            "size": 15 if len(points) < 100 else 10,
            "color": list(costs),
            "colorscale": "Viridis",
            "colorbar": steps,
            "line": {"color": GREY, "width": 1},
        },
        customdata=[[place] for place in range(len(points))],
        text=[f"DAG {place + 1} · {cost_label}: {cost:,.10g}" for place, cost in enumerate(costs)],
        hoverinfo="text",
        showlegend=False,
    )
    figure.update_xaxes(visible=False)
    figure.update_yaxes(visible=False)
    return figure
