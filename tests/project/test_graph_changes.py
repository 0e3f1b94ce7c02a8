"""What is entered about a node or an edge outlasts its removal, and follows a new name."""

from dataclasses import replace

import pytest

from explorer import ExplorerError, Pdag
from explorer.engine.advice.statements import Statements
from explorer.formats import catalogue
from explorer.project.case import case_of, drawn_arcs, with_advice_recorded
from explorer.project.editing import with_arc, with_node, without_edge, without_node
from explorer.project.graph_changes import with_graph, with_nodes_renamed
from explorer.project.lab.constraints import with_cost
from explorer.project.lab.lab_plan import spent
from explorer.project.lab_log import Lab, LabEntry
from explorer.project.state import Advice, Planning, Project, Settings
from explorer.project.typed_graph import typed_over
from tests.oracle import graph

PATH = graph("a>b b>c c>d")
WORK = Project(
    title="Mine",
    graph=PATH,
    advice=Advice("statements", statements=Statements((("a", "b"), ("c", "d")), (), (("d",),))),
    settings=Settings(k=2),
    planning=Planning(
        costs=(("a", 5), ("d", 7)),
        certain=(("a", "b"),),
        arc_confidence=((("b", "c"), 0.9), (("c", "d"), 0.6)),
        targets=(("b", "a"), ("d", "c")),
    ),
    lab=Lab(excluded=("d",)),
)


def example(key):
    return catalogue.examples()[0][key].project()


def test_what_is_entered_for_a_removed_node_does_not_apply():
    left = with_graph(WORK, without_node(PATH, "d")).applicable
    assert (left.costs, left.targets, left.excluded) == ((("a", 5),), (("b", "a"),), ())
    assert left.arc_confidence == ((("b", "c"), 0.9),)
    assert left.advice.statements == Statements((("a", "b"),))


@pytest.mark.parametrize("key", ["lab-greenhouse", "sachs", "microservices", "psi-figure"])
def test_everything_applies_again_when_a_node_or_an_edge_returns(key):
    whole = with_advice_recorded(replace(example(key), example=""))
    smaller = [without_node(whole.graph, name) for name in whole.graph.nodes]
    for less in smaller + [without_edge(whole.graph, *arc) for arc in whole.graph.arcs]:
        visited = with_advice_recorded(with_graph(whole, less))
        case_of(visited)
        assert with_advice_recorded(with_graph(visited, whole.graph)) == whole


def test_changes_made_while_a_node_is_away_keep_its_entries():
    away = with_cost(with_graph(WORK, without_node(PATH, "d")), "b", 3)
    said = Statements(required=(("c", "b"),), tiers=(("a",),), tier_numbers=(2,))
    back = with_graph(away.with_advice(Advice("statements", statements=said)), PATH).applicable
    assert dict(back.costs) == {"a": 5, "b": 3, "d": 7}
    assert back.advice.statements == Statements((("c", "b"), ("c", "d")), (), (("d",), ("a",)))


def test_an_experiment_stays_paid_for_when_its_variable_is_removed():
    study = with_cost(WORK, "d", 1200.5).with_lab(
        Lab((LabEntry.from_arcs("d", [("c", "d")]), LabEntry.from_arcs("a", [("a", "b")])))
    )
    assert spent(with_graph(study, without_node(PATH, "d"))) == spent(study) == 1205.5


def test_a_mark_waits_while_its_arrow_is_turned():
    turned = with_graph(WORK, with_arc(PATH, "b", "a"))
    assert (turned.applicable.certain, turned.applicable.targets) == ((), WORK.planning.targets)
    assert with_graph(turned, PATH) == WORK


def test_own_advice_is_set_aside_while_other_kinds_are_tried():
    own = drawn_arcs(PATH, 1)
    tried = WORK.with_advice(Advice("chosen", arcs=own)).with_advice(Advice("perfect"))
    assert (tried.advice.set_aside, tried.advice.statements) == (own, WORK.advice.statements)


def test_a_node_cannot_take_the_name_of_another():
    with pytest.raises(ExplorerError, match="already a node named b"):
        with_nodes_renamed(WORK, {"a": "b"})


def test_a_new_node_that_is_given_a_removed_name_is_that_nodes_return():
    added = with_graph(WORK, with_node(without_node(PATH, "d"), "new"))
    assert with_nodes_renamed(added, {"new": "d"}).applicable.costs == WORK.planning.costs


def test_a_node_with_entries_that_takes_a_removed_name_keeps_both_costs():
    renamed = with_nodes_renamed(with_graph(WORK, without_node(PATH, "d")), {"a": "d"})
    assert dict(renamed.planning.costs) == {"d": 5, "d (deleted)": 7}


@pytest.mark.parametrize(
    ("text", "renames"),
    [
        ("x>b b>c c>d", {"a": "x"}),
        ("x>b b>c c>y", {"a": "x", "d": "y"}),
        ("z>y y>c c>d", {"a": "z", "b": "y"}),
        ("z>y y>x x>d", {"a": "z", "b": "y", "c": "x"}),
        ("x>b b>c c>y b>e", None),
    ],
)
def test_several_names_can_be_changed_in_one_text(text, renames):
    typed = typed_over(WORK, graph(text))
    assert typed.extent != "new graph"
    assert typed.renames == (renames or {"a": "x", "d": "y"})
    costs = {typed.renames.get(name, name): cost for name, cost in WORK.planning.costs}
    assert dict(typed.as_edit().applicable.costs) == costs


@pytest.mark.parametrize(
    ("text", "extent"),
    [
        ("a>b b>c c>d d>e", "small edit"),
        ("a>b b>c", "small edit"),
        ("b>a b>c c>d", "small edit"),
        ("a>b b>c a>e b>e", "large edit"),
        ("a>b", "large edit"),
        ("x>y", "new graph"),
        ("w>x x>y y>z", "new graph"),
        ("a>x x>b b>y", "new graph"),
    ],
)
def test_the_extent_of_a_typed_change(text, extent):
    assert typed_over(WORK, graph(text)).extent == extent


def test_two_names_can_be_swapped_in_the_text():
    typed = typed_over(WORK, graph("d>b b>c c>a"))
    assert (typed.swap, typed.extent) == (("a", "d"), "large edit")
    assert dict(typed.as_edit().applicable.costs) == {"a": 5, "d": 7}
    assert dict(typed.as_swap().applicable.costs) == {"a": 7, "d": 5}
    assert typed_over(WORK, graph("a>b b>c b>d")).swap is None


def test_a_graph_typed_over_an_example_takes_nothing_from_it():
    typed = typed_over(example("preliminaries"), Pdag(arcs=["AB", "BC"]))
    assert typed.extent == "new graph"
    assert typed.as_new_project() == Project(graph=Pdag(arcs=["AB", "BC"]))
