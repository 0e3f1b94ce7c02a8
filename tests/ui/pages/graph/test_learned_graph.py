"""The Graph page's figures, changes, repairs and roles, without a browser."""

from explorer.engine.graphs.roles import Roles
from explorer.formats.project_file import pack
from explorer.project import editing
from explorer.project.state import Learned, Project
from explorer.views.drawing.support_marks import support_marks
from tests.oracle import graph
from tests.promises.visits import canvas, press, rerun, visit
from tests.ui.test_random_walk import run

GRAPH = graph("a>c b>c c>d a-e")
LINKS = (("a", "c", 1), ("b", "c", 1), ("c", "d", 0.9), ("a", "e", 0.8), ("b", "e", 0.4))
ARROWS = (("a", "c", 0.9), ("b", "c", 0.67), ("c", "d", 0.73))
LEARNED = Learned("t.csv", 100, 30, LINKS, arrows=ARROWS, graph=GRAPH)


def test_an_arrow_shows_its_own_support_and_an_edit_none():
    marks = support_marks(LEARNED, GRAPH)
    figures = {"".join(edge): text for edge, text in marks.edge_labels.items()}
    assert figures == {"ac": "90%", "bc": "67%", "cd": "73%", "ae": "80%"}
    assert marks.edges == {"weak": {("b", "c")}, "assumed": []}

    marks = support_marks(LEARNED, graph("a-c b>c d>c e>a b-e"))
    assert marks.edge_labels == {("c", "a"): "100%", ("b", "c"): "67%"}
    assert set(map(frozenset, marks.edges["assumed"])) == set(map(frozenset, ["cd", "ae", "be"]))
    assert marks.edges["weak"] == {("b", "c")}


def gesture(app, kind, *ends):
    data = canvas(app)
    events = [{"type": kind, "ends": ends, "number": data["acknowledged"] + 1}]
    app.session_state[data["key"]] = {"outbox": {"visit": data["visit"], "events": events}}
    return run(app)


def said(app):
    return " ".join(element.value for element in (*app.error, *app.markdown)).replace("\\", "")


def test_edits_are_repaired_listed_and_undone():
    app = visit(f"/graph?project={pack(Project('t', GRAPH, learned=LEARNED))}")
    work = app.session_state.work
    gesture(app, "add_edge", "d", "a")
    assert work.project.graph == GRAPH and "keeps your edit and reverses" in said(app)
    press(app, "Draw it and repair the graph")
    assert ("d", "a") in work.project.graph.arcs
    gesture(app, "undo")

    gesture(app, "reverse", "c", "d")
    assert "You set d → c; it was learned the other way round" in said(app)
    gesture(app, "undirect", "a", "c")
    assert "The other arrows imply c → a." in said(app)
    gesture(app, "add_edge", "b", "e")
    faulty = work.project.graph
    assert "No DAG fits" in said(app) and "Add" not in [button.label for button in app.button]
    press(app, "Repair the graph")
    assert work.project.graph == graph("a-c b>c d>c a>e b>e")
    gesture(app, "undo")
    assert work.project.graph == faulty


def test_pasted_roles_reach_the_project():
    app = visit(f"/graph?project={pack(Project('t', GRAPH))}")
    work = app.session_state.work
    for text in (
        "dag { a [exposure] d [outcome] a -> c <- b c -> d a -- e }",
        "a -> c -> d; b -> c; e",
    ):
        next(box for box in app.text_area if box.label.startswith("As text")).set_value(text)
        assert rerun(app).session_state.work.project.roles == Roles("a", "d")
    assert work.project.graph == editing.without_edge(GRAPH, "a", "e")
