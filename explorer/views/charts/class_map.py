"""Charts a class as a map: a point for each DAG, joined to those that are one reversal away."""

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
    """Returns the map, coloured by ``costs``. The ``customdata`` of a DAG's point is its place.

    ``flags`` gives up to three DAGs a name and an outline, by their places.
    """
    figure = go.Figure(
        layout=LAYOUT | {"height": 520, "clickmode": "event+select", "dragmode": False}
    )
    # One trace draws all the links, as plotly lifts the pen at each None.
    xs: list[float | None] = []
    ys: list[float | None] = []
    for one, other in links:
        xs += [points[one][0], points[other][0], None]
        ys += [points[one][1], points[other][1], None]
    line = {"color": "rgba(134,141,153,0.5)", "width": 1}
    figure.add_scatter(x=xs, y=ys, mode="lines", line=line, hoverinfo="skip", showlegend=False)
    outlines = (
        ("diamond-open", "#0b6cc4", 34),
        ("circle-open", "#d55e00", 26),
        ("square-open", GREY, 26),
    )
    for (name, place), (symbol, colour, size) in zip(flags.items(), outlines, strict=False):
        marker = {"symbol": symbol, "size": size, "color": colour, "line": {"width": 3}}
        x, y = points[place]
        figure.add_scatter(x=[x], y=[y], name=name, mode="markers", marker=marker, hoverinfo="skip")
    colour_bar: dict[str, object] = {
        "title": {"text": cost_label, "side": "right"},
        "thickness": 12,
    }
    if max(costs) - min(costs) < 10 and all(cost == int(cost) for cost in costs):
        colour_bar["dtick"] = 1
    figure.add_scatter(
        x=[x for x, _ in points],
        y=[y for _, y in points],
        mode="markers",
        marker={
            "size": 15 if len(points) < 100 else 10,
            "color": list(costs),
            "colorscale": "Viridis",
            "colorbar": colour_bar,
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
