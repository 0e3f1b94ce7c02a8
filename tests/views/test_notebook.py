import html
import re
from xml.etree import ElementTree

import pytest

import explorer
from explorer import Pdag
from explorer.engine.mec.families import generate
from explorer.views.notebook import plan_html

AWKWARD = Pdag(arcs=[("<b>&", 2), (2, ("x", 1))])


def test_a_graph_is_a_picture_with_its_names():
    picture = ElementTree.fromstring(AWKWARD._repr_svg_())
    assert set(picture.itertext()) >= {"<b>&", "2", "('x', 1)"}
    assert Pdag(arcs=["ab", "ba"])._repr_svg_()
    assert generate("path", 5000)._repr_svg_() is Pdag()._repr_svg_() is None


def test_a_run_is_a_player_even_after_a_fault():
    calls = []

    def stumbles(known, advice, k):
        calls.append(known)
        yield {("x", 1)}
        raise KeyError("oops")

    with pytest.raises(explorer.ExplorerError) as refusal:
        explorer.search(AWKWARD, policy=stumbles)
    frame = refusal.value.run._repr_html_()
    assert frame.startswith("<iframe") and frame.count("<") == 2
    assert "KeyError" in html.unescape(frame) and len(calls) == 1


def test_a_plan_is_a_table():
    rows = re.findall("<tr>(.*?)</tr>", explorer.plan(AWKWARD)._repr_html_())
    cells = [re.findall(r">([^<]+)<", row) for row in rows[1:]]
    assert cells[0] == ["2", "1", "–"] and ["&lt;b&gt;&amp;", "1.67", "+0.67"] in cells
    assert "Estimated total" in plan_html({"a"}, 2.0, {"a": 2.0}, exact=False)
