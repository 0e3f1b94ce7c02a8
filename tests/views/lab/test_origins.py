"""Every arrow says where it came from, and a doubt reaches all that follows from it."""

from dataclasses import replace

import pytest

import explorer
from explorer.project.case import mec_of
from explorer.project.editing import with_arc, without_edge
from explorer.project.graph_changes import project_of, with_graph
from explorer.project.lab.arrow_status import arrow_statuses
from explorer.project.lab.beliefs import with_mark
from explorer.project.lab_log import Lab, LabEntry, Measured
from explorer.project.learning import with_learned_graph
from explorer.project.state import Learned, Project
from explorer.views.drawing.drawing import Drawing
from explorer.views.lab.film import lab_film, study_picture
from explorer.views.lab.plan_description import describe_plan
from explorer.views.lab.status_text import status_text
from tests import corpus, oracle
from tests.views.lab.reports import text_of


def statuses(project):
    return {"".join(status.arc): status for status in arrow_statuses(project)}


def texts(project):
    return {arc: status_text(status, project) for arc, status in statuses(project).items()}


def doubtful(project):
    return {arc for arc, status in statuses(project).items() if status.is_doubtful}


def learned(words, **shares):
    """A learned graph. ``ab=(0.9, 0.6)`` gives the support of a link and of its direction."""
    graph = oracle.graph(words)
    edges = {"".join(edge): (1, 1) for edge in (*graph.arcs, *graph.sorted_undirected())} | shares
    support = tuple((*edge, link) for edge, (link, _) in edges.items())
    arrows = tuple(
        (*edge, share) for edge, (_, share) in edges.items() if tuple(edge) in graph.arcs
    )
    return with_learned_graph(Project(), graph, Learned("t.csv", 500, 30, support, arrows=arrows))


def test_a_drawn_arrow_is_assumed_and_names_the_missing_links_behind_it():
    project = Project(graph=oracle.graph("a>c b>c c>d d>e"))
    assert {status.kind for status in arrow_statuses(project)} == {"assumed"}
    assert "no link between c and e" in texts(project)["de"]
    assert "the collider a → c ← b, with no link between a and b" in texts(project)["de"]
    assert "bserved" not in text_of(project) and "learned" not in text_of(project).lower()


def test_what_follows_from_a_certain_arrow_names_it():
    project = with_mark(Project(graph=oracle.graph("a>b b>c")), ("a", "b"), 1)
    assert texts(project)["bc"].endswith("it rests on a → b, which you gave as known.")


@corpus.needs_corpus
def test_each_arrow_that_a_new_link_would_open_names_that_link():
    project = project_of(explorer.load(corpus.FOLDER / "dagitty" / "shrier_platt_2008.dagitty"))
    assert "16 arrows are assumed" in text_of(project)
    edited = with_graph(project, with_arc(project.graph, "Coach", "Genetics"))
    opened = {arc for arc, status in statuses(edited).items() if status.step is None}
    were_assumed = [arc for arc, old in statuses(project).items() if old.step and arc in opened]
    assert (len(opened), len(were_assumed)) == (7, 3)
    for arc in were_assumed:
        text = texts(project)[arc]
        assert "between Coach and Genetics" in text or "between Genetics and Coach" in text


@pytest.mark.parametrize("is_older_project", [False, True])
def test_a_correction_by_hand_is_not_a_finding_of_the_data(is_older_project):
    project = learned("a>c b>c a>d b>d c>d e-f f-g", cd=(0.73, 0.73))
    if is_older_project:
        project = replace(project, learned=replace(project.learned, graph=None))
    edited = with_graph(project, with_arc(with_arc(project.graph, "d", "c"), "e", "f"))
    kinds = {arc: status.kind for arc, status in statuses(edited).items()}
    assert [arc for arc in sorted(kinds) if kinds[arc] != "observed"] == ["dc", "ef", "fg"]
    assert texts(edited)["dc"].startswith("You reversed this arrow by hand")
    assert "and c → d in 73%" in texts(edited)["dc"]
    assert "follows because you chose the direction e → f" in texts(edited)["fg"]
    assert "You reversed c → d. You chose the direction e → f." in text_of(edited)


def test_an_arrow_set_by_hand_takes_no_doubt_from_a_collider_that_it_makes():
    project = learned("a-b b-c p-q", ac=(0.45, 0))
    edited = with_graph(project, with_arc(with_arc(project.graph, "a", "b"), "c", "b"))
    assert not doubtful(edited) and "is not a finding of the data" in texts(edited)["cb"]


def test_an_arrow_that_a_removed_link_forces_is_assumed():
    project = learned("a>c b>c a>d b>d c-d e-f")
    edited = with_graph(project, without_edge(project.graph, "b", "d"))
    assert "follows because you removed the link b – d" in texts(edited)["cd"]


def test_a_direction_set_by_hand_in_a_learned_dag_is_believed():
    project = learned("a-b")
    assert statuses(with_graph(project, with_arc(project.graph, "b", "a")))["ba"].kind == "believed"


def test_a_weak_direction_is_told_apart_from_its_link_and_its_doubt_passes_on():
    project = learned("a>c b>c c>d x>z y>z", ac=(1, 0.67))
    assert "in 100% of 30 resamples, and this direction in 67%" in texts(project)["ac"]
    assert doubtful(project) == {"ac", "cd"}


@pytest.mark.parametrize(
    ("probability", "warnings", "cause"),
    [
        (0.9999, ("Others moved.",), "raised a warning. Others moved."),
        (0.2, (), "goes against its table"),
        (0.8, (), "a probability below 0.95"),
    ],
)
def test_a_doubtful_answer_reaches_what_follows_the_headline_and_the_picture(
    probability, warnings, cause
):
    measured = Measured("a.csv", 80, False, (("a", "b", probability),), warnings)
    log = (LabEntry.from_arcs("a", [("a", "b")], (), measured), LabEntry.from_arcs("p", ["pq"]))
    project = Project("T", oracle.graph("a>b b>c c>d p>q"), lab=Lab(log))
    assert doubtful(project) == {"ab", "bc", "cd"}
    assert "because it rests on a → b" in texts(project)["cd"]
    text = text_of(project)
    assert text.startswith("T 3 arrows are in doubt") and cause in text.partition("so far")[0]
    assert describe_plan(project).ending()[0] == "The plan has ended, but 3 arrows are in doubt"
    drawing = Drawing(mec_of(project.graph), {})
    for film in (study_picture(project, drawing), lab_film(project, drawing, LabEntry(), None)):
        marked = film.panes[0].layer("doubtful").at(len(film.frames) - 1)
        assert set(marked) == set(drawing.named_edges(["ab", "bc", "cd"]))


def test_a_link_that_the_data_may_have_missed_casts_doubt_on_what_its_absence_implies():
    project = learned("a-b b-c", ac=(0.45, 0))
    project = project.with_lab(Lab((LabEntry.from_arcs("a", [("a", "b")]),)))
    assert doubtful(project) == {"bc"} and "a and c not to be linked" in texts(project)["bc"]
