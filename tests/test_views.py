import json
from random import Random

import numpy as np
import pytest

import explorer
from explorer import Pdag
from explorer.engine.case import case_of
from explorer.engine.counting import Count
from explorer.engine.experiment import Plan, Results
from explorer.engine.families import FAMILIES, generate
from explorer.engine.policies import POLICIES
from explorer.engine.project import Advice, Project
from explorer.views import charts, layout, reports
from explorer.views.drawing import Drawing
from explorer.views.placement import crowding
from explorer.views.run_films import watch_film
from explorer.views.terms import count_text
from tests import oracle


@pytest.mark.parametrize("policy", POLICIES)
def test_each_frames_counters_match_its_picture(policy):
    for seed in range(40):
        truth = oracle.random_dag(seed, 6)
        case = case_of(Project(graph=truth, advice=Advice(seed=seed)))
        search = case.search(policy, 1 + seed % 2).finish(case.truth)
        positions = dict.fromkeys(truth.nodes, (0, 0))
        film = json.loads(
            watch_film(Drawing(case.space, positions), case, search, policy).to_text()
        )
        edges, names, dags = film["drawing"]["edges"], case.space.names, oracle.members(truth)
        for index, frame in enumerate(film["frames"]):
            shown = {
                (names[tail], names[edges[edge]["from"] + edges[edge]["to"] - tail])
                for edge, tail, since in film["panes"][0]["views"]["Known"]
                if since <= index
            }
            used, _, still_open, left, *_ = frame["counters"]
            assert int(still_open) == len(edges) - len(shown)
            assert all(earlier < index for earlier in frame.get("because", ()))
            if frame.get("stop"):
                assert int(left) == sum(shown <= arcs for arcs in dags)
        assert (shown, int(used)) == (truth.arcs, len(search.interventions))


@pytest.mark.parametrize("family", FAMILIES)
def test_the_layout_is_clear_and_ignores_the_directions(family):
    for size in (3, 12, 70):
        dag = generate(family, size, 2, size)
        other = explorer.sample_dag(dag, seed=1)
        shuffled = Pdag(Random(0).sample(dag.nodes, size), other.arcs)
        positions = layout.tidy(dag)
        assert layout.tidy(shuffled) == positions
        widths = np.array([layout.node_width(name) - 2 for name in positions])
        assert not crowding(np.array(list(positions.values())), widths).any()


def test_a_files_positions_keep_their_shape():
    dag = oracle.graph("a>b b>c").with_positions({"a": (0, 0), "b": (0.1, 0), "c": (0.1, 0.2)})
    (ax, ay), (bx, by), (cx, cy) = layout.from_file_units(dag).values()
    assert (ay, bx) == (by, cx) and bx - ax > 60
    assert cy - by == pytest.approx(2 * (bx - ax), abs=2)


def test_counts_of_any_size_are_readable():
    texts = [count_text(count) for count in (Count(1234), Count(3 * 10**5000), Count(24, False))]
    assert texts == ["1,234", "3.0 × 10⁵⁰⁰⁰", "≤ 24"]


def test_names_stay_text_in_charts():
    case = case_of(Project(graph=Pdag(arcs=[("<b>$x$", "y")])))
    figure = charts.progress_chart({"advice": case.search("advice", 1).finish(case.truth)}, 1)
    assert figure.data[0].text[1] in ("after &lt;b&gt;&#36;x&#36;", "after y")


def test_the_experiments_plot_and_sentence_follow_from_its_trials():
    results = Results(Plan(explorer.essential_graph(generate("peo", 10, 2, 3)), samples=200))
    results.trials = list(map(results.bench.trial, range(200)))
    line = charts.experiment_chart(results).data[0]
    for psi, mean, deviation in zip(line.x, line.y, line.error_y.array, strict=True):
        costs = [trial.costs[0] for trial in results.trials if trial.psi == psi]
        assert (mean, deviation) == pytest.approx((np.mean(costs), np.std(costs)))
    assert results.bench.truth in map(results.bench.advice, range(200))
    assert results.band == pytest.approx(0.2302, abs=1e-4)
    share = np.mean([cost < results.bench.blind for cost in results.costs("advice")])
    assert f"beating it with {share:.0%}" in reports.conclusion(results)
