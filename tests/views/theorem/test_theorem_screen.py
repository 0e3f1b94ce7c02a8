"""At every position, the picture, the plot and the sentences say what the engine finds."""

import json
import re
from functools import cache
from itertools import pairwise

import pytest

from explorer.project.analysis.theorem import measure_truth
from explorer.views.theorem.graphs import GRAPHS
from explorer.views.theorem.screen import theorem_screen

pytestmark = pytest.mark.parametrize("key", GRAPHS)


@cache
def screen_and_truths(key):
    family = GRAPHS[key].family
    truths = [measure_truth(family, position) for position in range(len(family.sources))]
    return json.loads(theorem_screen(GRAPHS[key], truths)), truths


def active(spans, position):
    return {
        item: value
        for item, value, first, *until in spans
        if first <= position and (not until or position < until[0])
    }


def test_the_graph_shows_each_truth_and_what_psi_counts(key):
    screen, truths = screen_and_truths(key)
    family, edges = GRAPHS[key].family, screen["drawing"]["edges"]
    nodes = screen["drawing"]["nodes"]
    names = [node["label"] for node in nodes]
    assert {node["label"]: (node["x"], node["y"]) for node in nodes} == GRAPHS[key].positions
    assert len(screen["layers"]) <= 6 and all(e["label"] for e in screen["layers"].values())
    for position, truth in enumerate(truths):
        arcs = {
            edge: (names[tail], names[edges[edge]["from"] + edges[edge]["to"] - tail])
            for edge, tail in active(screen["tails"], position).items()
        }
        marks = {layer: active(spans, position) for layer, spans in screen["marks"].items()}
        assert set(arcs.values()) == set(family.arcs(position))
        assert {arcs[edge] for edge in marks["differs"]} == set(arcs.values()) - set(family.arcs(0))
        assert [names[node] for node in marks["picked"]] == [family.sources[position]]
        assert (marks["hops"], len(marks["relevant"])) == (truth.hops, truth.psi)
        assert marks["cover"].keys() == {node for node, hop in truth.hops.items() if not hop}
        ends = {edges[edge][end] for edge in marks["truth_covered"] for end in ("from", "to")}
        shown = screen["positions"][position]
        assert f"within {max(marks['hops'][end] for end in ends)} hop" in shown["psiText"]
        assert ", ".join(names[node] for node in sorted(marks["cover"])) in shown["psiText"]
        assert shown["psiHeading"].endswith(f": {len(marks['relevant'])}")


def test_each_sentence_is_true_whichever_search_wins(key):
    screen, truths = screen_and_truths(key)
    edges, outcomes = len(screen["drawing"]["edges"]), set()
    for shown, truth in zip(screen["positions"], truths, strict=True):
        text, own, blind = shown["costText"], truth.costs["advice"], truth.costs["blind"]
        assert re.search(rf"makes {own} interventions?, and ν₁ is {truth.fewest}\.", text)
        for policy, name in (("naive", "naive variant"), ("blind", "blind search")):
            gap, way = re.search(rf"{name} makes (?:(\d+) (more|fewer)|the same)", text).groups()
            assert (
                own + {"more": 1, "fewer": -1, None: 0}[way] * int(gap or 0) == truth.costs[policy]
            )
        assert ("does not promise" in text) == (blind < own)
        assert ("saves" in text) == (own < blind and bool(truth.wrong))
        count = f"{len(truth.wrong)} of the advice's {edges} arrows"
        assert shown["costHeading"].startswith(count if truth.wrong else "The advice is right")
        if "most arrows are wrong" in shown["psiText"]:
            assert len(truth.wrong) > edges / 2 > truth.psi
        outcomes.add((own > blind) - (own < blind))
    assert outcomes >= {-1, 1}
    assert ("most arrows are wrong" in shown["psiText"]) == (key == "psi-figure")


def test_the_axis_is_logarithmic_and_zero_stands_apart(key):
    screen, truths = screen_and_truths(key)
    plot = screen["plot"]
    (zero, *ticks), per_doubling = plot["psiTicks"], plot["psiTicks"][2][0] - plot["psiTicks"][1][0]
    assert zero == [0, "0"] and 0 < plot["gap"] < ticks[0][0] and ticks[-1][0] == 1
    for (left, smaller), (right, larger) in pairwise(ticks):
        assert (int(larger), right - left) == (2 * int(smaller), pytest.approx(per_doubling, 0.01))
    top = int(plot["costTicks"][-1][1])
    for position, truth in enumerate(truths):
        across = plot["across"][position]
        read = int(ticks[0][1]) * 2 ** ((across - ticks[0][0]) / per_doubling) if across else 0
        assert read == pytest.approx(truth.psi, 0.01)
        for series, cost in zip(plot["series"], truth.costs.values(), strict=True):
            assert series["costs"][position] == round(series["heights"][position] * top) == cost
    for series in plot["series"]:
        assert min(across for across, _ in series["line"]) > plot["gap"]
        assert bool(series["overflow"]) == (max(series["heights"]) > 1)
    for look in ("dash", "marker", "colour"):
        assert len({series[look] for series in plot["series"]}) == 3
    assert ("means" in plot["costTitle"]) == (key == "psi-figure")
