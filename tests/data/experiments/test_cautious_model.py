from collections import Counter
from itertools import combinations, permutations

import numpy as np
import pandas as pd
import pytest

from benchmarks.learning import sachs_tables
from benchmarks.networks import linear_rows
from explorer import Pdag, essential_graph, evidence, simulate
from explorer.data.experiments import models, posterior
from explorer.data.thresholds import verdict
from explorer.engine.mec.equivalence_class import EquivalenceClass
from tests.corpus import needs_corpus
from tests.data.frames import CHAIN

FAN = Pdag(arcs=["ab", "ac", "bc", "bd", "cd", "de"])


def verdicts(seen, truth):
    return Counter(verdict(p) for arc, p in seen.probability.items() if arc in truth.arcs)


@pytest.mark.parametrize("on", ["b", "d", "ad"])
@pytest.mark.parametrize("arcs", [[], ["ac"]])
def test_the_posterior_is_the_sum_over_the_listed_class(on, arcs):
    known = Pdag("abcde", arcs, [arc for arc in FAN.arcs if "".join(arc) not in arcs])
    before, after = linear_rows(FAN, 40, 1), linear_rows(FAN, 30, 1, on[0], 0.7, soft=True)
    seen = evidence(known, before, after.assign(c=after.c + 0.7), list(on), ideal=False)
    mec = EquivalenceClass(known)
    model = models.CautiousModel(
        seen.comparison, dict(enumerate(range(5))), mec.numbered(on), mec.start
    )
    orders = permutations("abcde")
    dags = {Pdag("abcde", [sorted(arc, key=order.index) for arc in FAN.arcs]) for order in orders}
    weights = {
        dag: np.exp(sum(model.log_weight(*family) for family in enumerate(mec.member(dag))))
        for dag in dags
        if essential_graph(dag) == essential_graph(FAN) and known.arcs <= dag.arcs
    }
    for arc, probability in seen.probability.items():
        share = sum(w for dag, w in weights.items() if arc in dag.arcs) / sum(weights.values())
        assert probability == pytest.approx(share)


def test_a_shifted_number_is_read_right_and_the_ideal_model_is_contradicted():
    said = Counter()
    for seed, node in enumerate("abcde" * 2):
        tables = linear_rows(FAN, 500, seed), linear_rows(FAN, 500, seed, node, 1, soft=True)
        said += verdicts(evidence(FAN, *tables, [node], ideal=False), FAN)
        ideal = evidence(FAN, *tables, [node])
        assert ("contradicts" in " ".join(ideal.warnings)) == (False in verdicts(ideal, FAN))
    assert said[True] >= 0.9 * said.total() and not said[False]


def yes_or_no(seed, shift=0.0):
    rng = np.random.default_rng(seed)
    x = rng.random(1_000) < 0.5
    y = rng.logistic(size=1_000) < 2 * x - 1 + shift
    z = rng.logistic(size=1_000) < 2 * y - 1
    return pd.DataFrame({"x": x, "y": y, "z": z})


def test_a_shifted_category_is_read_right():
    truth = Pdag(arcs=["xy", "yz"])
    seen = evidence(truth, yes_or_no(0), yes_or_no(1, 1.5), ["y"], ideal=False)
    assert verdicts(seen, truth) == {True: 2} and not seen.warnings


def test_an_experiment_that_did_nothing_decides_nothing():
    rows = simulate(CHAIN, 1_000)
    seen = evidence(CHAIN, rows[:500], rows[500:], ["b"], ideal=False)
    assert verdicts(seen, CHAIN) == {None: 2} and "no sign that b was set" in seen.notes[0]


@pytest.mark.parametrize("ideal", [True, False])
def test_a_large_class_gets_few_tries_and_a_labelled_estimate(ideal, monkeypatch):
    monkeypatch.setattr(posterior, "_BUDGET_IN_EDGES", 2_000)
    monkeypatch.setattr(models, "_BUDGET_FOR_SUMS", 2_000)
    clique = Pdag(arcs=combinations(np.random.default_rng(0).permutation(20).tolist(), 2))
    node = next(n for n in clique.nodes if sum(head == n for _, head in clique.arcs) == 10)
    tables = simulate(clique, 3_000), simulate(clique, 3_000, intervene=[node])
    seen = evidence(clique, *tables, [node], ideal=ideal)
    assert verdicts(seen, clique)[True] >= 18
    assert ideal or "are estimates" in seen.warnings[-1]


@needs_corpus
def test_sachs_experiments():
    truth, observed, varied = sachs_tables()
    said = Counter()
    for target, rows in varied:
        said += verdicts(evidence(truth, observed, rows, [target], ideal=False), truth)
    assert said[True] >= 7 and said[False] <= 3
