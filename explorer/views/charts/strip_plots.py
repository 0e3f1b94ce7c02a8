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

from explorer.views.charts.style import BLUE, GREY

if TYPE_CHECKING:
    from explorer.data.experiments.comparison import Comparison

_MOST_DOTS = 300
_TICK_STEP = 2
# A picture's own units. It is stretched to its box, while its dots and lines keep their size.
_WIDTH, _HEIGHT = 1000, 100
# The colour and the height of the observed samples, and then of the experiment's.
_SIDES = ((GREY, 26), (BLUE, 74))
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
    # Chooses the layout in assets/canvas/styles/strips.css: "samples" or "answers".
    kind: str = "samples"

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
            f'<figure class="ce-strips ce-{self.kind}">{rows}'
            f'<div class="ce-strips-axis">{ticks}</div>'
            f"<figcaption>{escape(self.caption)}</figcaption></figure>"
        )


@dataclass(frozen=True)
class TickAxis:
    """An axis of equal parts, with a multiple of ``step`` in the middle of each."""

    ticks: Sequence[float]
    step: float

    @staticmethod
    def spanning(low: float, high: float, step: float) -> TickAxis:
        first, last = floor(low / step + 0.5), ceil(high / step - 0.5)
        return TickAxis([step * count for count in range(first, max(first, last) + 1)], step)

    def x(self, value: float) -> int:
        """Returns where a value lies, in a picture's own units."""
        return round(_WIDTH * ((value - self.ticks[0]) / self.step + 0.5) / len(self.ticks))

    def grid(self) -> str:
        lines = "".join(f"M{self.x(tick)} 0V{_HEIGHT}" for tick in self.ticks)
        return line_path(lines, GREY, 1, 0.35)


def strip_plots(
    both: Comparison, roles: Sequence[str], findings: Sequence[str], remark: str
) -> StripPlots:
    """Returns a plot for each variable, with its role and finding. ``remark`` ends the caption."""
    shown = both.at_most(_MOST_DOTS)
    axis = TickAxis.spanning(shown.table.values.min(), shown.table.values.max(), _TICK_STEP)
    plots = [
        StripPlot(str(name), roles[at], findings[at], _picture(both, shown, at, axis))
        for at, name in enumerate(both.table.names)
    ]
    ticks = [str(tick).replace("-", "−") for tick in axis.ticks]
    return StripPlots(plots, ticks, f"{_KEY} {remark}")


def _picture(both: Comparison, shown: Comparison, variable: int, axis: TickAxis) -> str:
    """Draws a dot for each of the ``shown`` samples, and a bar at each mean of all samples."""
    x, paths = axis.x, [axis.grid()]
    sides = zip((both.before, both.after), (shown.before, shown.after), _SIDES, strict=True)
    for side, sample, (colour, y) in sides:
        jitter = Random(0)
        dots = "".join(
            f"M{x(value)} {y + jitter.randint(-_JITTER, _JITTER)}h.1"
            for value in sample.values[variable]
        )
        size, opacity = (7, 0.75) if sample.rows < 50 else (4, 0.65)
        bar = f"M{x(side.values[variable].mean())} {y - _HALF_BAR}v{2 * _HALF_BAR}"
        paths += [line_path(dots, colour, size, opacity), line_path(bar, colour, 4, 1)]
    return picture_url(paths)


def picture_url(paths: Sequence[str]) -> str:
    """Returns a row's picture, made of these SVG elements, as a data URL."""
    svg = (
        f"<svg xmlns='http://www.w3.org/2000/svg' viewBox='0 0 {_WIDTH} {_HEIGHT}' "
        f"preserveAspectRatio='none' stroke-linecap='round'>{''.join(paths)}</svg>"
    )
    return "data:image/svg+xml," + quote(svg, safe=" /:='")


def line_path(commands: str, colour: str, width: int, opacity: float) -> str:
    """Returns an SVG path whose lines keep their width when the picture is stretched."""
    return (
        f"<path d='{commands}' stroke='{colour}' stroke-width='{width}' opacity='{opacity}' "
        "vector-effect='non-scaling-stroke'/>"
    )
