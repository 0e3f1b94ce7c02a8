import re
from urllib.parse import unquote

import numpy as np
import pytest

from explorer.data.experiments.comparison import Comparison
from explorer.data.table import Table
from explorer.views.charts.strip_plots import strip_plots


def figure_of(name, observed, experiment):
    both = Comparison(Table((name,), np.array([[*observed, *experiment]]), ((),)), len(observed))
    return strip_plots(both, ["<i>"], ["<i>"], "<i>")


def test_dots_and_means_stand_at_their_values_on_the_axis():
    figure = figure_of("x", [-2.9, 0.9], [1.0, 4.0])
    assert figure.ticks == ["−2", "0", "2", "4"]
    svg = unquote(figure.plots[0].picture)

    def values(pattern):
        # Four labels, each in the middle of its quarter, make an axis from −3 to 5.
        return [-3 + 8 * int(x) / 1000 for x in re.findall(pattern, svg)]

    assert values(r"M(\d+) \d+h") == pytest.approx([-2.9, 0.9, 1, 4], abs=0.01)
    assert values(r"M(\d+) \d+v") == pytest.approx([-1, 2.5], abs=0.01)


def test_names_stay_text():
    markup = figure_of("<i>", [0.0, 1.0], [2.0, 3.0]).to_html()
    assert "<i>" not in markup and markup.count("&lt;i&gt;") == 4
