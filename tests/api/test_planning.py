import copy
import dataclasses
import math
import os
import pickle
import subprocess
import sys

import pytest
from pytest import approx

import explorer
from explorer import ExplorerError, Pdag
from explorer.formats.catalogue import examples
from tests.oracle import graph

CHAIN = graph("a>b b>c c>d d>e e>f f>g")
SACHS, CHILD, INSURANCE = (
    examples()[0][key].project().graph for key in ("sachs", "child", "insurance")
)


@pytest.mark.parametrize(
    ("dag", "settings", "best", "expected", "others"),
    [
        (CHAIN, {"confidence": 0.5}, "d", 1.8571, {"c": 2.1429, "a": 2.5714}),
        (CHAIN, {"confidence": 0.9}, "b", 1.0125, {"a": 1.1125, "d": 1.9988}),
        (
            CHAIN,
            {"confidence": 0.5, "costs": {"d": 10}},
            "c e",
            2.1429,
            {"b": 2.2857, "d": 10.8571},
        ),
        (
            CHAIN,
            {"confidence": 0.5, "costs": {"a": 5, "b": 5}, "targets": [("a", "b")]},
            "c",
            2.4286,
            {"d": 2.8571, "a": 5},
        ),
        (
            SACHS,
            {"confidence": 0.5},
            "PKA PKC Plcg PIP2 PIP3",
            4.2917,
            {"Raf": 4.3274, "Jnk": 5.1131},
        ),
        (SACHS, {}, "PKA PIP3", 3.9419, {"PKC": 4.1047}),
        (SACHS, {"costs": {"PKA": 10, "PKC": 3}}, "Raf PIP3", 5.8449, {"PKA": 13.1431}),
        (CHILD, {"confidence": 0.5}, "Disease", 2.3333, {}),
        (INSURANCE, {"confidence": 0.5}, "SocioEcon", 2.0976, {}),
    ],
)
def test_checked_values(dag, settings, best, expected, others):
    found = explorer.plan(dag, dag, **settings)
    assert found.exact and found.expected_cost == approx(expected, abs=1e-4)
    ties = {node for node, total in found.options.items() if total == found.expected_cost}
    assert ties == set(best.split()) and found.next == {next(iter(found.options))}
    assert {node: found.options[node] for node in others} == approx(others, abs=1e-4)
    assert explorer.search(dag, dag, "plan", **settings).interventions[0] == found.next


def test_without_advice_no_dag_is_favoured():
    assert explorer.plan(CHAIN, confidence=0.99) == explorer.plan(CHAIN, CHAIN, 0.5)
    assert explorer.search(CHAIN, policy="plan", confidence=0.99).interventions[0] == {"d"}


def test_confidence_by_arc_needs_no_advice_and_reads_either_way():
    overall = explorer.plan(CHAIN, CHAIN, 0.9).options
    assert explorer.plan(CHAIN, confidence=dict.fromkeys(CHAIN.arcs, 0.9)).options == approx(
        overall
    )
    reverse = {(v, u): 0.1 for u, v in CHAIN.arcs}
    assert explorer.plan(CHAIN, CHAIN, reverse).options == approx(overall)


def test_planning_goes_on_after_an_experiment_refutes_the_advice():
    truth = graph("g>f f>e e>d d>c c>b b>a")
    rest = explorer.plan(explorer.essential_graph(truth, [{"d"}]), CHAIN)
    assert rest.options == approx(explorer.plan(graph("e-f f-g"), graph("e>f f>g")).options)


def test_nothing_is_bought_that_cannot_help():
    kite = graph("v>w w>a w>b a>b")
    found = explorer.plan(kite, excluded=["w", "a", "b"], targets=[("a", "b")])
    assert (found.next, found.expected_cost, found.unreachable) == (set(), 0, {frozenset("ab")})
    assert not explorer.plan(Pdag()).next and not explorer.plan(CHAIN, targets=[]).next


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        *(
            ({"costs": {"b": bad}}, f"cost of b must be a positive number, not {bad!r}")
            for bad in (0, -2, math.nan, math.inf, True, "3", None)
        ),
        *(
            ({"confidence": bad}, f"above 0 and below 1, not {bad!r}")
            for bad in (0, 1, 75, math.nan, True, "high", None)
        ),
        ({"costs": {"b": 1e300}}, "b, 1e.300, is too large"),
        ({"costs": {"z": 1}}, "z, which is not a node"),
        ({"costs": [1, 2]}, "must be a mapping"),
        ({"confidence": {("a", "b"): 1}}, "in a → b must be"),
        ({"confidence": {("a", "c"): 0.6}}, "a – c, but the graph does not join"),
        ({"confidence": {"ab": 0.6}}, "not 'ab'"),
        ({"confidence": {("a", "b"): 0.6, ("b", "a"): 0.6}}, "do not add up"),
        ({"excluded": ["z"]}, "z, which is not a node"),
        ({"excluded": "ab"}, "not 'ab'"),
        ({"targets": ("a", "b")}, "pair of nodes, not 'a'"),
        ({"targets": [("a", "c")]}, "a – c, but the graph does not join"),
    ],
)
@pytest.mark.parametrize("function", [explorer.plan, explorer.search])
def test_refusals_name_the_item(function, settings, message):
    with pytest.raises(ExplorerError, match=message):
        function(CHAIN, **settings)


def test_other_policies_are_priced_stop_at_the_targets_and_refuse_exclusions():
    whole = explorer.search(SACHS, SACHS, "blind", 2, costs={"PKA": 10})
    assert whole.cost == sum(
        10 if v == "PKA" else 1 for nodes in whole.interventions for v in nodes
    )
    for arc in sorted(SACHS.arcs):
        made = explorer.search(SACHS, SACHS, "blind", 2, targets=[arc]).interventions
        assert made == whole.interventions[: len(made)]
        assert arc in explorer.essential_graph(SACHS, made).arcs
        assert arc not in explorer.essential_graph(SACHS, made[:-1]).arcs
    with pytest.raises(ExplorerError, match='Only the policy "plan" can leave out Akt'):
        explorer.search(SACHS, excluded=["Akt"])


def test_reading_the_steps_calls_no_policy_again():
    calls = []

    def first_open(known, advice, k):
        calls.append(k)
        yield {"d"}
        raise ValueError("no idea")

    with pytest.raises(ExplorerError) as caught:
        explorer.search(CHAIN, CHAIN, first_open)
    run = caught.value.run
    assert "steps" not in vars(run)
    assert [step.nodes for step in run.steps if step.kind == "intervened"] == [("d",)]
    assert calls == [1] and run.steps is run.steps and pickle.loads(pickle.dumps(run)) == run


def test_a_run_is_the_same_value_before_its_steps_are_read():
    def fresh():
        return explorer.search(CHAIN, costs={"a": 2})

    plain = type(fresh())(fresh().interventions, fresh().steps)
    assert repr(fresh()) == f"Run(interventions={plain.interventions}, steps={plain.steps})"
    twins = [
        pickle.loads(pickle.dumps(fresh())),
        copy.deepcopy(fresh()),
        dataclasses.replace(fresh()),
    ]
    assert all(twin == plain == fresh() and twin.cost == fresh().cost for twin in twins)


def test_plans_depend_on_neither_hash_seed_nor_what_was_planned_before():
    script = """
import explorer, sys
from explorer.engine.mec.families import generate
g = generate("peo", 26, 2, 1)
truth, advice = explorer.sample_dag(g, 1), explorer.sample_dag(g, 2)
jobs = [
    lambda: explorer.plan(truth, advice, excluded=set(g.nodes[:3])).options,
    lambda: explorer.search(truth, advice, "plan", 2, targets=set(truth.sorted_arcs()[:9])).steps,
    lambda: explorer.search(truth, advice, "plan", excluded=set(g.nodes[:3])).steps,
]
print(sorted(repr(job()) for job in jobs[:: int(sys.argv[1])]))
"""
    outputs = {
        subprocess.check_output(
            [sys.executable, "-c", script, order], env=os.environ | {"PYTHONHASHSEED": seed}
        )
        for seed, order in (("1", "1"), ("2", "-1"))
    }
    assert len(outputs) == 1
