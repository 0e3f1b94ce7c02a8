from itertools import permutations
from random import Random

import pytest

import explorer
from explorer import Pdag
from explorer.engine.advice.statements import Statements
from explorer.formats import catalogue
from explorer.project.editing import with_arc, without_edge
from explorer.project.graph_changes import with_graph
from explorer.project.lab.beliefs import beliefs_of, with_mark
from explorer.project.lab.form import form_of
from explorer.project.lab.lab_plan import component_project, lab_plan_of
from explorer.project.lab.plan_tree import plan_tree
from explorer.project.lab.study import learned_graph, study_of, without_conflict
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Advice, Planning, Project

PATH = Pdag(arcs=zip("abcdef", "bcdefg", strict=True))
SACHS = catalogue.examples()[0]["sachs"].project().graph


def questions(project):
    form = form_of(project)
    return form.entry.nodes, form.questions


def logged(nodes, arcs):
    return Lab((LabEntry.from_arcs(nodes, arcs),))


@pytest.mark.parametrize(
    ("settings", "first", "cost"),
    [
        ({"confidence": 0.5}, "d", 1.8571),
        ({"confidence": 0.9}, "b", 1.0125),
        ({"arc_confidence": tuple((arc, 0.9) for arc in PATH.sorted_arcs())}, "b", 1.0125),
        ({"confidence": 0.5, "costs": (("a", 5), ("b", 5)), "targets": (("b", "a"),)}, "c", 2.4286),
    ],
)
def test_the_drawing_is_the_belief_that_is_planned_for(settings, first, cost):
    project = Project(graph=PATH, planning=Planning(**settings))
    assert form_of(project).entry.nodes == (first,)
    assert lab_plan_of(project).plan.expected_cost == pytest.approx(cost, abs=1e-4)


def test_undirected_edges_are_planned_for_without_a_belief():
    project = Project(graph=Pdag(undirected=PATH.arcs))
    assert form_of(project).entry.nodes == ("d",)
    assert lab_plan_of(project).plan.expected_cost == pytest.approx(1.8571, abs=1e-4)


def test_statements_are_believed_only_as_far_as_they_go():
    said = Advice("statements", statements=Statements(required=(("e", "f"),)))
    beliefs = beliefs_of(Project(graph=Pdag(undirected=PATH.arcs), advice=said))
    assert {belief.arc for belief in beliefs.values()} == {("e", "f"), ("f", "g")}


def test_a_certain_arrow_is_not_tested():
    project = with_mark(Project(graph=PATH), ("b", "c"), 1)
    assert questions(project) in ((("a",), (("a", "b"),)), (("b",), (("b", "a"),)))
    assert form_of(with_mark(project, ("a", "b"), 1)).entry.nodes == ()


@pytest.mark.parametrize("seed", range(12))
def test_a_study_ends_without_a_repeat_and_learns_only_what_is_true(seed):
    rng, truth = Random(seed), explorer.sample_dag(SACHS, seed=seed)
    project = Project(graph=SACHS).with_planning(
        certain=tuple(rng.sample(truth.sorted_arcs(), seed % 3))
    )
    doubt = (0, 0.4, 1)[seed // 4]
    while form_of(project).entry.nodes:
        nodes, asked = questions(project)
        assert nodes not in [entry.nodes for entry in project.lab.experiments]
        unclear = tuple(pair for pair in asked if rng.random() < doubt)
        answers = (p if p in truth.arcs else p[::-1] for p in asked if p not in unclear)
        project = project.with_lab(
            project.lab.with_recorded(LabEntry.from_arcs(nodes, answers, unclear))
        )
    assert not study_of(project).conflicts
    assert learned_graph(project).arcs <= truth.arcs
    assert doubt or learned_graph(project) == truth


def test_an_answer_counts_as_one_even_where_it_would_follow():
    for answers in permutations([("b", "c"), ("c", "d")]):
        study = study_of(Project(graph=PATH, lab=logged("c", answers)))
        assert [step.rule for step in study.rounds[0].arrows] == ["intervention"] * 2 + ["R1"] * 3


def test_an_edit_that_contradicts_the_log_is_a_conflict_until_it_is_resolved():
    project = Project(graph=PATH, lab=logged("b", [("b", "a"), ("b", "c")]))
    for graph in (with_arc(PATH, "c", "b"), without_edge(PATH, "b", "c")):
        edited = with_graph(project, graph)
        assert ("b", "c") in [conflict.arc for conflict in study_of(edited).conflicts]
        assert not study_of(with_graph(edited, PATH)).conflicts
        while conflicts := study_of(edited).conflicts:
            edited = without_conflict(edited, conflicts[0])
        assert edited.lab.experiments[0].nodes == ("b",)


def test_the_tree_adds_up_to_the_plan():
    lab_plan = lab_plan_of(Project(graph=SACHS, planning=Planning((("PKA", 10), ("PKC", 3)))))
    tree = plan_tree(lab_plan, 600)

    def totals(branch):
        if not branch.left:
            return 0, 0
        after = [(child.probability, *totals(child)) for child in branch.branches]
        cost = branch.plan.cost
        return cost + sum(p * mean for p, mean, _ in after), cost + max(w for *_, w in after)

    assert not tree.cut_short and plan_tree(lab_plan, 3).cut_short
    assert totals(tree.root) == pytest.approx((5.8449, lab_plan.plan.worst_cost), abs=1e-4)


def test_the_parts_of_a_diagram_add_up_to_the_whole():
    project = Project(graph=SACHS, lab=logged(["Raf"], [("Raf", "Mek")]))
    parts = [lab_plan_of(component_project(project, name)) for name in ("PKA", "PIP2")]
    total = sum(part.plan.expected_cost for part in parts)
    assert total == pytest.approx(lab_plan_of(project).plan.expected_cost)
