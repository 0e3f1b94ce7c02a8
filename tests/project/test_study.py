from dataclasses import replace
from itertools import permutations
from random import Random

import pytest

import explorer
from explorer import Pdag
from explorer.engine.advice.statements import Statements
from explorer.formats import catalogue
from explorer.project.beliefs import beliefs_of, with_mark
from explorer.project.editing import with_arc, without_edge
from explorer.project.outlook import next_experiment, outlook_of, part_of
from explorer.project.plan_tree import plan_tree
from explorer.project.state import Advice, LabEntry, Project
from explorer.project.study import learned_graph, study_of, without_conflict

PATH = Pdag(arcs=zip("abcdef", "bcdefg", strict=True))
SACHS = catalogue.examples()[0]["sachs"].project().graph


def questions(project):
    entry, study = next_experiment(project), study_of(project)
    return entry.nodes, study.mec.named_arcs(study.known.cut_edges(study.mec.numbered(entry.nodes)))


@pytest.mark.parametrize(
    ("settings", "first", "cost"),
    [
        ({"confidence": 0.5}, "d", 1.8571),
        ({"confidence": 0.9}, "b", 1.0125),
        ({"arc_confidence": tuple((arc, 0.9) for arc in PATH.sorted_arcs())}, "b", 1.0125),
        ({"confidence": 0.5, "costs": (("a", 5), ("b", 5)), "targets": (("b", "a"),)}, "c", 2.4286),
        ({"graph": Pdag(undirected=PATH.arcs)}, "d", 1.8571),
    ],
)
def test_the_drawing_is_the_belief_that_is_planned_for(settings, first, cost):
    project = replace(Project(graph=PATH), **settings)
    assert next_experiment(project).nodes == (first,)
    assert outlook_of(project).plan.expected_cost == pytest.approx(cost, abs=1e-4)


def test_statements_are_believed_only_as_far_as_they_go():
    said = Advice("statements", statements=Statements(required=(("e", "f"),)))
    beliefs = beliefs_of(Project(graph=Pdag(undirected=PATH.arcs), advice=said))
    assert {belief.arc for belief in beliefs.values()} == {("e", "f"), ("f", "g")}


def test_a_certain_arrow_is_not_tested():
    project = with_mark(Project(graph=PATH), ("b", "c"), 1)
    assert questions(project) in ((("a",), (("a", "b"),)), (("b",), (("b", "a"),)))
    assert next_experiment(with_mark(project, ("a", "b"), 1)).nodes == ()


@pytest.mark.parametrize("seed", range(12))
def test_a_study_ends_without_a_repeat_and_learns_only_what_is_true(seed):
    rng, truth = Random(seed), explorer.sample_dag(SACHS, seed=seed)
    project = Project(graph=SACHS, certain=tuple(rng.sample(truth.sorted_arcs(), seed % 3)))
    doubt = (0, 0.4, 1)[seed // 4]
    while next_experiment(project).nodes:
        nodes, asked = questions(project)
        assert nodes not in [entry.nodes for entry in project.experiments]
        unclear = tuple(pair for pair in asked if rng.random() < doubt)
        answers = (p if p in truth.arcs else p[::-1] for p in asked if p not in unclear)
        project = project.with_recorded(LabEntry(nodes, tuple(answers), unclear))
    assert not study_of(project).conflicts
    assert learned_graph(project).arcs <= truth.arcs
    assert doubt or learned_graph(project) == truth


def test_an_answer_counts_as_one_even_where_it_would_follow():
    for answers in permutations([("b", "c"), ("c", "d")]):
        study = study_of(Project(graph=PATH, experiments=(LabEntry(("c",), answers),)))
        assert [step.rule for step in study.rounds[0].arrows] == ["intervention"] * 2 + ["R1"] * 3


def test_an_edit_that_contradicts_the_log_is_a_conflict_until_it_is_resolved():
    project = Project(graph=PATH, experiments=(LabEntry(("b",), (("b", "a"), ("b", "c"))),))
    for graph in (with_arc(PATH, "c", "b"), without_edge(PATH, "b", "c")):
        edited = project.with_graph(graph)
        assert ("b", "c") in [conflict.arc for conflict in study_of(edited).conflicts]
        assert not study_of(edited.with_graph(PATH)).conflicts
        while conflicts := study_of(edited).conflicts:
            edited = without_conflict(edited, conflicts[0])
        assert edited.experiments[0].nodes == ("b",)


def test_the_tree_adds_up_to_the_plan():
    outlook = outlook_of(Project(graph=SACHS, costs=(("PKA", 10), ("PKC", 3))))
    tree = plan_tree(outlook, 600)

    def totals(branch):
        if not branch.left:
            return 0, 0
        after = [(child.probability, *totals(child)) for child in branch.branches]
        cost = branch.plan.cost
        return cost + sum(p * mean for p, mean, _ in after), cost + max(w for *_, w in after)

    assert not tree.cut_short and plan_tree(outlook, 3).cut_short
    assert totals(tree.root) == pytest.approx((5.8449, outlook.plan.worst_cost), abs=1e-4)


def test_the_parts_of_a_diagram_add_up_to_the_whole():
    project = Project(graph=SACHS, experiments=(LabEntry(("Raf",), (("Raf", "Mek"),)),))
    parts = [outlook_of(part_of(project, name)) for name in ("PKA", "PIP2")]
    total = sum(part.plan.expected_cost for part in parts)
    assert total == pytest.approx(outlook_of(project).plan.expected_cost)
