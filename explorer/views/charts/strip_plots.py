"""Strip plots of variables before and during an intervention, one under the other on one axis.

Only the dots are pictures. The words stay text, which wraps at any width and follows the theme.
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass
from html import escape
from math import ceil, floor
from random import Random
from typing import TYPE_CHECKING
from urllib.parse import quote

from explorer.views.charts.style import GREY

if TYPE_CHECKING:
    from explorer.data.comparison import Comparison

_MOST_DOTS = 300
_TICK_STEP = 2
# A picture's own units. It is stretched to its box, while its dots and lines keep their size.
_WIDTH, _HEIGHT = 1000, 100
# The colour and the height of the observed samples, and then of the experiment's.
_SIDES = ((GREY, 26), ("#1f86d0", 74))
_JITTER, _HALF_BAR = 14, 23
_KEY = (
    "In each plot, the grey dots above were observed, and the blue dots below come from the "
    "experiment. A bar marks each mean."
)


@dataclass(frozen=True)
class StripPlot:
    name: str
    # What the variable is in the experiment, and how its mean changed.
    role: str
    finding: str
    # The dots, as the data URL of an SVG picture.
    picture: str


@dataclass(frozen=True)
class StripPlots:
    plots: Sequence[StripPlot]
    # The axis is divided into equal parts, and each of these labels stands in the middle of one.
    ticks: Sequence[str]
    caption: str

    def to_html(self) -> str:
        """Returns the figure with the same elements as assets/canvas/player/strip_plots.js."""
        rows = "".join(
            f"<div><b>{escape(plot.name)}</b> {escape(plot.role)}"
            f"<small>{escape(plot.finding)}</small></div>"
            f'<img alt="" src="{plot.picture}">'
            for plot in self.plots
        )
        ticks = "".join(f"<small>{tick}</small>" for tick in self.ticks)
        return (
            f'<figure class="ce-strips">{rows}<div class="ce-strips-axis">{ticks}</div>'
            f"<figcaption>{escape(self.caption)}</figcaption></figure>"
        )


def strip_plots(
    both: Comparison, roles: Sequence[str], findings: Sequence[str], remark: str
) -> StripPlots:
    """Returns a plot for each variable, with its role and finding. ``remark`` ends the caption."""
    shown = both.at_most(_MOST_DOTS)
    first = floor(shown.table.values.min() / _TICK_STEP + 0.5)
    last = ceil(shown.table.values.max() / _TICK_STEP - 0.5)
    ticks = [_TICK_STEP * step for step in range(first, max(first, last) + 1)]
    plots = [
        StripPlot(str(name), roles[at], findings[at], _picture(both, shown, at, ticks))
        for at, name in enumerate(both.table.names)
    ]
    return StripPlots(plots, [str(tick).replace("-", "−") for tick in ticks], f"{_KEY} {remark}")


def _picture(both: Comparison, shown: Comparison, variable: int, ticks: Sequence[int]) -> str:
    """Draws a dot for each of the ``shown`` samples, and a bar at each mean of all samples."""

    def x(value: float) -> int:
        return round(_WIDTH * ((value - ticks[0]) / _TICK_STEP + 0.5) / len(ticks))

    paths = [_path("".join(f"M{x(tick)} 0V{_HEIGHT}" for tick in ticks), GREY, 1, 0.35)]
    sides = zip((both.before, both.after), (shown.before, shown.after), _SIDES, strict=True)
    for side, sample, (colour, y) in sides:
        jitter = Random(0)
        dots = "".join(
            f"M{x(value)} {y + jitter.randint(-_JITTER, _JITTER)}h.1"
            for value in sample.values[variable]
        )
        size, opacity = (7, 0.75) if sample.rows < 50 else (4, 0.65)
        bar = f"M{x(side.values[variable].mean())} {y - _HALF_BAR}v{2 * _HALF_BAR}"
        paths += [_path(dots, colour, size, opacity), _path(bar, colour, 4, 1)]
    svg = (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {_WIDTH} {_HEIGHT}' "
        f"preserveAspectRatio='none' stroke-linecap='round'>{''.join(paths)}</svg>"
    )
    return "data:image/svg+xml," + quote(svg, safe=" /:='")


def _path(commands: str, colour: str, width: int, opacity: float) -> str:
    return (
        f"<path d='{commands}' stroke='{colour}' stroke-width='{width}' opacity='{opacity}' "
        "vector-effect='non-scaling-stroke'/>"
    )
