from dataclasses import replace

from explorer import Pdag
from explorer.engine.advice.statements import Statements
from explorer.project.editing import with_arc, with_node, without_node
from explorer.project.state import Advice, LabEntry, Project

PATH = Pdag(arcs=[("a", "b"), ("b", "c"), ("c", "d")])
WORK = Project(
    title="Mine",
    graph=PATH,
    advice=Advice("statements", statements=Statements((("a", "b"), ("c", "d")), (), (("d",),))),
    k=2,
    costs=(("a", 5), ("d", 7)),
    certain=(("a", "b"),),
    arc_confidence=((("b", "c"), 0.9), (("c", "d"), 0.6)),
    targets=(("b", "a"), ("d", "c")),
    excluded=("d",),
    experiments=(LabEntry(("d",), (("c", "d"),)),),
)


def test_a_new_graph_starts_clean():
    for graph in (Pdag(arcs=[("x", "y")]), Pdag(arcs=[("a", "x"), ("x", "y"), ("y", "z")])):
        assert WORK.with_graph(graph) == Project(graph=graph, k=2)


def test_an_edit_keeps_what_still_applies():
    grown = with_node(PATH, "e")
    assert WORK.with_graph(grown) == replace(WORK, graph=grown)
    less = WORK.with_graph(without_node(PATH, "d"))
    assert (less.costs, less.targets, less.excluded) == ((("a", 5),), (("b", "a"),), ())
    assert less.arc_confidence == ((("b", "c"), 0.9),)
    assert less.advice.statements == Statements((("a", "b"),))
    assert less.experiments == WORK.experiments


def test_an_arrow_that_is_turned_loses_its_mark():
    turned = WORK.with_graph(with_arc(PATH, "b", "a"))
    assert (turned.certain, turned.targets) == ((), WORK.targets)


def test_a_rename_is_no_new_graph():
    alone = Project(graph=Pdag(["a"]), costs=(("a", 2),))
    assert alone.with_graph(Pdag(["b"])).costs == (("b", 2),)


def test_one_answer_replaces_another_on_its_edge():
    unsure = WORK.with_plan(["b"], [("a", "b"), ("b", "c")]).with_plan(["b"], [], [("b", "a")])
    assert unsure.planned == LabEntry(("b",), (("b", "c"),), (("b", "a"),))
    recorded = unsure.with_recorded(unsure.planned)
    assert recorded.planned == LabEntry()
    assert recorded.with_taken_back(1).planned == unsure.planned
