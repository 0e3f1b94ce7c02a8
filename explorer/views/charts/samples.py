"""Charts the rows from before an experiment beside those from during it."""

from typing import Any

import numpy as np
import plotly.graph_objects as go

from explorer.data.experiments.comparison import Comparison
from explorer.data.table import Array, Table
from explorer.engine.phrases import shortened
from explorer.views.charts.style import BLUE, GREY, LAYOUT, escaped

# Each side's name, colour and marker.
_SIDES = (("observed", GREY, "circle-open"), ("in the experiment", BLUE, "diamond"))
_MOST_POINTS = 300


def question_chart(both: Comparison, varied: int, other: int) -> go.Figure:
    """Plots the variable ``other`` against ``varied``, before and during the experiment.

    An effect of the varied variable still moves with it in the experiment, and a cause does not.
    """
    table, figure = both.table, go.Figure(layout=LAYOUT | {"height": 240})
    x_title, y_title = (_short(table.names[at]) for at in (varied, other))
    if table.categories[other]:
        _add_shares(figure, both, varied, other)
        y_title = f"share of {y_title}"
    else:
        add = _add_boxes if table.categories[varied] else _add_dots
        for side, look in zip(_sides(both), _SIDES, strict=True):
            add(figure, side, varied, other, *look)
    return figure.update_xaxes(title=x_title).update_yaxes(title=y_title)


def _sides(both: Comparison) -> tuple[Table, Table]:
    return both.before, both.after


def _short(name: object, most: int = 30) -> str:
    return escaped(shortened(str(name), most))


def _add_dots(
    figure: go.Figure, side: Table, x: int, y: int, name: str, colour: str, symbol: str
) -> None:
    dots = side.at_most(_MOST_POINTS).values
    marker = {"color": colour, "symbol": symbol, "size": 5, "opacity": 0.6}
    figure.add_scatter(x=dots[x], y=dots[y], mode="markers", marker=marker, name=name)
    if np.ptp(side.values[x]):
        trend = np.polynomial.Polynomial.fit(side.values[x], side.values[y], 1)
        ends = np.array([dots[x].min(), dots[x].max()])
        line = {"color": colour, "width": 3}
        figure.add_scatter(x=ends, y=trend(ends), mode="lines", line=line, showlegend=False)
    figure.update_traces(hoverinfo="skip")


def _add_boxes(
    figure: go.Figure, side: Table, x: int, y: int, name: str, colour: str, _symbol: str
) -> None:
    rows = side.at_most(10 * _MOST_POINTS).values
    labels = [_short(side.categories[x][int(code)]) for code in rows[x]]
    figure.add_box(x=labels, y=rows[y], name=name, marker_color=colour, boxpoints=False)
    figure.update_layout(boxmode="group").update_xaxes(type="category")


def _add_shares(figure: go.Figure, both: Comparison, x: int, y: int) -> None:
    """Adds stacked bars: the shares of the categories of ``y`` in each group of ``x``."""
    table = both.table
    group, names = _groups(table, x)
    side = (np.arange(table.rows) >= both.observed).astype(int)
    counts = np.zeros((2, len(names), len(table.categories[y])))
    np.add.at(counts, (side, group, table.values[y].astype(int)), 1)
    sides, groups = counts.sum(2).nonzero()
    bars = [[_SIDES[at][0] for at in sides], [names[at] for at in groups]]
    for code, label in enumerate(table.categories[y]):
        shares = counts[sides, groups, code] / counts[sides, groups].sum(1)
        look: dict[str, Any] = {"pattern": {"shape": ["", "/", ".", "x"][code % 4]}}
        figure.add_bar(x=bars, y=shares, name=_short(label, 16), marker=look)
    figure.update_layout(barmode="stack").update_yaxes(tickformat=".0%")


def _groups(table: Table, variable: int) -> tuple[Array, list[str]]:
    """Returns each row's group and the groups' names: the variable's categories, or its thirds."""
    values = table.values[variable]
    if table.categories[variable]:
        return values.astype(int), [_short(label, 16) for label in table.categories[variable]]
    return np.searchsorted(np.quantile(values, [1 / 3, 2 / 3]), values), ["low", "middle", "high"]
