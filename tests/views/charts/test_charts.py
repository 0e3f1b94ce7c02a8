import json
import re

import numpy as np
import pytest

import explorer
from explorer.engine.experiments.trials import Results, TrialSettings
from explorer.engine.mec.families import generate
from explorer.engine.policies.subset_search import BLIND
from explorer.engine.policies.with_advice import ADVICE
from explorer.views.charts.experiment import experiment_chart, separate_charts
from explorer.views.reports.experiments import many_truths_conclusion, one_truth_conclusion


def test_the_experiments_plot_and_sentence_follow_from_its_trials():
    results = Results(
        TrialSettings(explorer.essential_graph(generate("peo", 10, 2, 3)), samples=200)
    )
    results.trials = list(map(results.runner.trial, range(200)))
    line = experiment_chart(results).data[0]
    for psi, mean, deviation in zip(line.x, line.y, line.error_y.array, strict=True):
        costs = [trial.costs[0] for trial in results.trials if trial.psi == psi]
        assert (mean, deviation) == pytest.approx((np.mean(costs), np.std(costs)))
    assert results.runner.truth(0) in map(results.runner.advice, range(200))
    assert results.band == pytest.approx(0.2302, abs=1e-4)
    share = np.mean([cost < results.trials[0].blind for cost in results.costs(ADVICE)])
    assert f"beats blind search in {share:.0%}" in one_truth_conclusion(results)
    assert separate_charts(results) == (experiment_chart(results), None)


def test_the_separate_charts_hold_the_two_plots_of_the_joint_one():
    graph = explorer.essential_graph(generate("peo", 8, 2, 3))
    results = Results(TrialSettings(graph, samples=40, truths=10))
    results.trials = list(map(results.runner.trial, range(40)))
    joint, (costs, differences) = experiment_chart(results), separate_charts(results)
    assert [(t.name, t.x, t.y) for t in (*costs.data, *differences.data)] == [
        (t.name, t.x, t.y) for t in joint.data
    ]
    assert differences.layout.yaxis.ticktext[-1] == "All advice"
    beyond_blind = np.mean([trial.costs[0] - trial.blind for trial in results.trials])
    assert differences.data[0].x[-1] == pytest.approx(beyond_blind)


@pytest.mark.parametrize("truths", [1, 10])
def test_an_experiment_never_calls_the_proxy_psi(truths):
    graph = explorer.essential_graph(generate("peo", 8, 2, 3))
    results = Results(TrialSettings(graph, samples=40, truths=truths))
    results.trials = list(map(results.runner.trial, range(40)))
    words = json.dumps(json.loads(experiment_chart(results).to_json()), ensure_ascii=False)
    words += " ".join(many_truths_conclusion(results, BLIND) if truths > 1 else [])
    assert len(re.findall("[Pp]roxy for ψ", words)) == words.count("ψ") > 2
