from dataclasses import replace

from explorer import Pdag
from explorer.project.learning import disagreements, with_learned_graph
from explorer.project.state import Learned, Planning, Project

LEARNED = Pdag("abcde", ["bc", "dc"], ["ab"])
SOURCE = Learned("t.csv", 100)


def test_a_drawing_becomes_advice_and_keeps_its_costs():
    drawing = Project("Mine", Pdag(arcs=["Ab", "cb", "ce", "ex"]), planning=Planning((("A", 5.0),)))
    project = with_learned_graph(drawing, LEARNED, SOURCE)
    assert (project.title, project.graph, project.planning.costs) == (
        "Mine",
        LEARNED,
        (("a", 5.0),),
    )
    assert set(project.advice.statements.required) == {("a", "b"), ("c", "b"), ("c", "e")}
    again = with_learned_graph(project, Pdag("abcde", undirected=["ab"]), SOURCE)
    assert again.learned.drawn == project.learned.drawn


def test_work_on_other_variables_is_no_advice():
    project = with_learned_graph(Project("Mine", Pdag(arcs=["xy"])), LEARNED, SOURCE)
    assert project == Project("t.csv", LEARNED, learned=replace(SOURCE, graph=LEARNED))


def test_disagreements():
    drawn = (("b", "a"), ("c", "b"), ("d", "e"), ("e", "x"))
    assert list(disagreements(drawn, LEARNED)) == [
        "You drew c → b; here it points the other way.",
        "You drew d → e; here they are not joined.",
        "You did not draw d → c.",
        "You drew x, which this graph lacks.",
    ]
